//! The rows at fault: all of them counted, and then either refused or left out and listed.

use std::collections::BTreeMap;

use super::Found;
use crate::Error;
use crate::error::Remedy;
use crate::number::{grouped, joined};

/// The most lines, or runs of lines, that a message lists for one flaw.
const MOST_LISTED: usize = 20;

/// What is wrong with a row. Where several things are, the first in this order counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Flaw {
    AboveHeader,
    OtherTable,
    Totals,
    Malformed,
    /// Its owner said that this measurement stands for none.
    MarkedMissing,
    Missing,
    NoNumber,
    OutOfRange,
    /// A measurement that rescaling would make valid.
    Zero,
    Negative,
    /// A number that could mean two things.
    Doubtful,
}

impl Flaw {
    fn words(self) -> &'static str {
        match self {
            Self::AboveHeader => "a row above the header",
            Self::OtherTable => "another table",
            Self::Totals => "a totals row",
            Self::Malformed => "cells that do not fit the header",
            Self::MarkedMissing => "a value that stands for none",
            Self::Missing => "a missing value",
            Self::NoNumber => "an unreadable value",
            Self::OutOfRange => "a value out of range",
            Self::Zero => "a zero",
            Self::Negative => "a negative value",
            Self::Doubtful => "a doubtful decimal mark",
        }
    }
}

#[derive(Default)]
pub struct Faults {
    lines: BTreeMap<usize, Flaw>,
    /// The earliest case of each flaw: its line, column and cause.
    examples: BTreeMap<Flaw, (usize, String, String)>,
    /// The way round a column in which no value is valid.
    other_column: Vec<Remedy>,
}

impl Faults {
    pub fn note(&mut self, line: usize, flaw: Flaw, column: &str, cause: impl FnOnce() -> String) {
        let known = self.lines.entry(line).or_insert(flaw);
        *known = flaw.min(*known);
        if *known == flaw && self.examples.get(&flaw).is_none_or(|example| line < example.0) {
            self.examples.insert(flaw, (line, column.to_owned(), cause()));
        }
    }

    pub fn note_useless(&mut self, remedies: Vec<Remedy>) {
        self.other_column = remedies;
    }

    pub fn drop_rows(&self, lines: &mut Vec<usize>, columns: &mut [Found]) {
        if self.lines.is_empty() {
            return;
        }
        let kept: Vec<bool> = lines.iter().map(|line| !self.lines.contains_key(line)).collect();
        fn retain<T>(values: &mut Vec<T>, kept: &[bool]) {
            let mut kept = kept.iter();
            values.retain(|_| kept.next() == Some(&true));
        }
        retain(lines, &kept);
        columns.iter_mut().for_each(|column| retain(&mut column.numbers, &kept));
    }

    /// The lines that are left out, or the refusal. `valid` counts the other rows.
    pub fn settle(self, valid: usize, skip: bool, notes: &mut Vec<String>) -> Result<Vec<usize>, Error> {
        // A doubtful number is data, so it is never left out.
        let is_excused = |flaw: Flaw| flaw == Flaw::MarkedMissing || (skip && flaw != Flaw::Doubtful);
        let rows = valid + self.lines.len();
        let blocking = |flaw: Flaw| !is_excused(flaw) || (valid == 0 && !self.has(|flaw| !is_excused(flaw)));
        if self.has(blocking) {
            return Err(self.refusal(&blocking, valid, rows));
        }
        if !self.lines.is_empty() {
            let (count, rows) = (grouped(self.lines.len() as u64), grouped(rows as u64));
            notes.push(format!("Skipped {count} of {rows} rows: {}.", self.listing(&|_| true)));
        }
        Ok(self.lines.into_keys().collect())
    }

    fn has(&self, wanted: impl Fn(Flaw) -> bool) -> bool {
        self.examples.keys().any(|&flaw| wanted(flaw) && self.lines.values().any(|&known| known == flaw))
    }

    fn refusal(&self, blocking: &dyn Fn(Flaw) -> bool, valid: usize, rows: usize) -> Error {
        let examples = self.examples.iter().filter(|(flaw, _)| blocking(**flaw));
        let (line, column, mut cause) = examples.map(|(_, example)| example.clone()).min().unwrap_or_default();
        let count = self.lines.values().filter(|&&flaw| blocking(flaw)).count();
        cause += &match count {
            1 => format!(". That is 1 row of {} at fault", grouped(rows as u64)),
            _ => format!(
                ". {} of {} rows are at fault: {}",
                grouped(count as u64),
                grouped(rows as u64),
                self.listing(blocking)
            ),
        };
        Error::file(line, Some(column).filter(|column| !column.is_empty()), cause)
            .with_remedies(self.remedies(blocking, valid))
    }

    /// What, taken together, would get the file read.
    fn remedies(&self, blocking: &dyn Fn(Flaw) -> bool, valid: usize) -> Vec<Remedy> {
        if !self.other_column.is_empty() {
            return self.other_column.clone();
        }
        let has = |wanted: &dyn Fn(Flaw) -> bool| self.has(|flaw| blocking(flaw) && wanted(flaw));
        // Among speeds, a few negative values are failed tests. Signal strengths are nearly all negative.
        let rescale = self.lines.values().filter(|&&flaw| flaw == Flaw::Negative).count() > valid;
        let decimal = has(&|flaw| flaw == Flaw::Doubtful);
        let is_mended = |flaw| flaw == Flaw::Doubtful || (rescale && matches!(flaw, Flaw::Zero | Flaw::Negative));
        let skip = has(&|flaw| !is_mended(flaw)) && (valid > 0 || rescale || decimal);
        let remedies = [
            (rescale, Remedy::Rescale { falling: false }),
            (decimal, Remedy::DecimalMark),
            (skip, Remedy::SkipInvalid),
        ];
        remedies.into_iter().filter_map(|(helps, remedy)| helps.then_some(remedy)).collect()
    }

    /// "a missing value on lines 2, 8; a zero on line 4".
    fn listing(&self, wanted: &dyn Fn(Flaw) -> bool) -> String {
        let of_flaw = |&flaw: &Flaw| {
            let lines: Vec<usize> = self.lines.iter().filter(|entry| *entry.1 == flaw).map(|entry| *entry.0).collect();
            (wanted(flaw) && !lines.is_empty()).then(|| format!("{} on {}", flaw.words(), list_lines(&lines)))
        };
        joined(self.examples.keys().filter_map(of_flaw), "; ")
    }
}

/// "line 4", or "lines 2, 5–9 and 31 more".
pub fn list_lines(lines: &[usize]) -> String {
    let runs: Vec<&[usize]> = lines.chunk_by(|line, next| line + 1 == *next).take(MOST_LISTED).collect();
    let unlisted = lines.len() - runs.iter().map(|run| run.len()).sum::<usize>();
    let run_text = |run: &&[usize]| match run {
        [first, _, .., last] => format!("{first}–{last}"),
        _ => joined(*run, ", "),
    };
    let more = if unlisted > 0 { format!(" and {} more", grouped(unlisted as u64)) } else { String::new() };
    format!("{} {}{more}", if lines.len() == 1 { "line" } else { "lines" }, joined(runs.iter().map(run_text), ", "))
}
