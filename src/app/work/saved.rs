//! A session as the text that a browser keeps through a reload. docs/work.md has the format.

use std::hash::{DefaultHasher, Hasher};
use std::sync::Arc;

use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, percent_encode};

use super::history::History;
use super::record::{Bytes, Record};

const HEADING: &str = "wifi-contracts work 2";
const ESCAPED: &AsciiSet = &CONTROLS.add(b' ').add(b'%');
/// A longer value is written once, however many steps hold it.
const LONGEST_IN_PLACE: usize = 120;
/// A longer one is left to the host, as a tab's storage is small.
const LONGEST_IN_TEXT: usize = 30_000;

/// All that a reload brings back.
#[derive(Clone, Default)]
pub struct Session {
    pub work: Record,
    pub history: History,
    /// What she had at each entry of the browser's history, by its number.
    pub places: Vec<(u32, Record)>,
    /// What is no part of her work, such as her theme.
    pub page: Record,
}

#[derive(Debug, PartialEq)]
pub struct Saved {
    pub text: String,
    /// The values that the text only names.
    pub bulk: Vec<(String, Bytes)>,
}

/// Finds such a value by its name.
pub type Bulk<'a> = &'a dyn Fn(&str) -> Option<Bytes>;

/// Knows the long values that it last wrote, so that none is hashed twice.
#[derive(Default)]
pub struct Keeper {
    named: Vec<(String, Bytes)>,
}

impl Keeper {
    pub fn write(&mut self, Session { work, history, places, page }: &Session) -> Saved {
        let known = std::mem::take(&mut self.named);
        let mut text = HEADING.to_owned();
        let mut line = |kind: &str, record: &Record| {
            text.extend(["\n", kind]);
            for (name, value) in &record.0 {
                text.extend([" ", name]);
                match value {
                    Some(long) if long.len() > LONGEST_IN_PLACE => text.extend(["@", self.name(long, &known)]),
                    Some(short) => text.extend(["="].into_iter().chain(percent_encode(short, ESCAPED))),
                    None => {}
                }
            }
        };
        line("work", work);
        line("page", page);
        history.past.iter().for_each(|step| line("past", step));
        history.future.iter().for_each(|step| line("future", step));
        places.iter().for_each(|(number, place)| line(&number.to_string(), place));

        let mut bulk = Vec::new();
        for (at, (name, bytes)) in self.named.iter().enumerate() {
            if self.named[..at].iter().any(|earlier| earlier.0 == *name) {
                continue;
            }
            if bytes.len() > LONGEST_IN_TEXT {
                text.extend(["\nbulk ", name]);
                bulk.push((name.clone(), bytes.clone()));
            } else {
                text.extend(["\nlong ", name, "="].into_iter().chain(percent_encode(bytes, ESCAPED)));
            }
        }
        Saved { text, bulk }
    }

    fn name(&mut self, value: &Bytes, known: &[(String, Bytes)]) -> &str {
        let is_it = |named: &(String, Bytes)| Arc::ptr_eq(&named.1, value);
        let at = self.named.iter().position(is_it).unwrap_or_else(|| {
            let name = known.iter().find(|named| is_it(named)).map_or_else(|| hash(value), |named| named.0.clone());
            self.named.push((name, value.clone()));
            self.named.len() - 1
        });
        &self.named[at].0
    }
}

fn hash(bytes: &[u8]) -> String {
    let mut hasher = DefaultHasher::new();
    hasher.write(bytes);
    hasher.finish().to_string()
}

impl Session {
    /// Undoes steps until no value is `lost` and the work can be read, and says whether that came about.
    pub fn go_back_to_whole(&mut self, lost: &[String], is_readable: &dyn Fn(&Record) -> bool) -> bool {
        let mut lost = lost.to_vec();
        self.history.future.clear();
        while let Some(step) = self.history.past.pop() {
            lost.retain(|name| step.0.iter().all(|entry| entry.0 != *name));
            self.work.apply(step);
            if lost.is_empty() && is_readable(&self.work) {
                return true;
            }
        }
        false
    }

    /// `None` for any other text. With it come the names in the work whose values could not be found.
    pub fn read(text: &str, bulk: Bulk) -> Option<(Self, Vec<String>)> {
        let lines = text.strip_prefix(HEADING)?.strip_prefix('\n')?.lines();
        let lines: Vec<(&str, &str)> = lines.map(|line| line.split_once(' ').unwrap_or((line, ""))).collect();
        let mut long = Record::default();
        for &(kind, rest) in &lines {
            match kind {
                "long" => long.0.append(&mut read_record(rest, &Record::default()).0.0),
                "bulk" => long.0.push((rest.to_owned(), bulk(rest))),
                _ => {}
            }
        }
        let mut session = Self::default();
        let mut lost = Vec::new();
        for (kind, rest) in lines {
            let (record, missing) = read_record(rest, &long);
            match (kind, kind.parse()) {
                ("work", _) => (session.work, lost) = (record, missing),
                ("page", _) => session.page = record,
                // A step that cannot be taken bars the way to those beyond it.
                ("past", _) if !missing.is_empty() => session.history.past.clear(),
                ("future", _) if !missing.is_empty() => session.history.future.clear(),
                ("past", _) => session.history.past.push(record),
                ("future", _) => session.history.future.push(record),
                (_, Ok(number)) if missing.is_empty() => session.places.push((number, record)),
                _ => {}
            }
        }
        Some((session, lost))
    }
}

fn read_record(line: &str, long: &Record) -> (Record, Vec<String>) {
    let mut record = Record::default();
    let mut missing = Vec::new();
    for entry in line.split_terminator(' ') {
        let (name, value) = entry.split_at(entry.find(['=', '@']).unwrap_or(entry.len()));
        match value.split_at_checked(1) {
            Some(("=", short)) => record.put_bytes(name, percent_decode_str(short).collect::<Vec<u8>>().into()),
            Some((_, id)) => match long.bytes(id) {
                Some(bytes) => record.put_bytes(name, bytes.clone()),
                None => missing.push(name.to_owned()),
            },
            None => record.0.push((name.to_owned(), None)),
        }
    }
    (record, missing)
}
