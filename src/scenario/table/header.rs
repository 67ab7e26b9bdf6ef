//! Finds the header: its line, its separator, and which of its cells name the wanted columns.

use super::number::Number;
use super::records::{Cell, Records, is_blank, split_line, trim};
use super::{Column, fault, quote};
use crate::Error;

/// How far down a header is looked for.
const MOST_TITLE_LINES: usize = 100;
/// The likelier a character is to stand inside a cell, the later it is tried.
const SEPARATORS: [u8; 4] = *b"\t;|,";

pub struct Header<'a> {
    pub line: usize,
    pub separator: Option<u8>,
    pub names: Vec<&'a str>,
    /// Where each wanted column stands, if it is there.
    pub places: Vec<Option<usize>>,
    /// The records below the header.
    pub body: Records<'a>,
}

impl<'a> Header<'a> {
    pub fn find(text: &'a str, columns: &[Column]) -> Result<Self, Error> {
        let declared = declared_separator(split_line(text).0);
        let separators = declared.as_ref().map_or(&SEPARATORS[..], std::slice::from_ref);
        let mut best: Option<Self> = None;
        let mut rest = text;
        for line in 1..=MOST_TITLE_LINES {
            let readings = separators.iter().map(|&separator| Some(separator)).chain([None]);
            for header in readings.filter_map(|separator| Self::at(rest, line, separator, columns)) {
                let is_declaration = line == 1 && declared.is_some();
                if !is_declaration && best.as_ref().is_none_or(|best| header.merit() > best.merit()) {
                    best = Some(header);
                }
            }
            // A title may name a column too, but only a header has numbers under it.
            if best.as_ref().is_some_and(Self::has_numbers_below) {
                break;
            }
            rest = split_line(rest).1;
        }
        let header = best.ok_or_else(|| fault(0, None, "the file is empty"))?;
        header.check_columns(columns)?;
        header.check_title(text)?;
        Ok(header)
    }

    fn at(text: &'a str, line: usize, separator: Option<u8>, columns: &[Column]) -> Option<Self> {
        let mut body = Records::new(text, separator, line);
        let mut cells = Vec::new();
        body.next_into(&mut cells).ok()??;
        if is_blank(&cells) || (separator.is_some() && cells.len() == 1) {
            return None;
        }
        let names: Vec<&str> = cells.iter().map(|cell| cell.text).collect();
        let places = columns.iter().map(|column| namesakes(column, &names).first().copied());
        Some(Self { line, separator, places: places.collect(), names, body })
    }

    fn found(&self) -> usize {
        self.places.iter().flatten().count()
    }

    /// Where no line names a column, the first with several cells is the one to complain about.
    fn merit(&self) -> (bool, usize, bool) {
        (self.has_numbers_below(), self.found(), self.names.len() > 1)
    }

    fn has_numbers_below(&self) -> bool {
        let (mut body, mut cells) = (self.body.clone(), Vec::new());
        while self.found() > 0 && matches!(body.next_into(&mut cells), Ok(Some(_))) {
            if !is_blank(&cells) {
                let values = &cells[usize::from(self.has_row_name(&cells))..];
                return self.numbers_in(values) > 0;
            }
        }
        false
    }

    fn numbers_in(&self, cells: &[Cell]) -> usize {
        let wanted = self.places.iter().flatten().filter_map(|&place| cells.get(place));
        wanted.filter(|cell| Number::parse(cell.text, false).is_some()).count()
    }

    /// R's `write.table` starts each row with a quoted name, for which the header has no cell.
    pub fn has_row_name(&self, cells: &[Cell]) -> bool {
        cells.len() == self.names.len() + 1
            && cells[0].quoted
            && cells.last().is_some_and(|cell| !cell.text.is_empty())
            && !cells.iter().all(|cell| cell.quoted)
            && !cells[0].text.contains([',', '.'])
    }

    fn check_columns(&self, columns: &[Column]) -> Result<(), Error> {
        for column in columns {
            let name = column.name();
            match namesakes(column, &self.names)[..] {
                [] if column.required => {
                    let seen: Vec<String> = self.names.iter().take(8).map(|n| quote(n)).collect();
                    let cause = format!(
                        "no {name} column among {}; the table needs a header that names one \
                         \"{name}\", with commas, semicolons or tabs between the columns",
                        seen.join(", ")
                    );
                    return Err(fault(self.line, None, cause));
                }
                [first, second, ..] => {
                    let cause = format!(
                        "{} and {} both name the {name} column; rename or remove one",
                        quote(self.names[first]),
                        quote(self.names[second]),
                    );
                    return Err(fault(self.line, Some((second + 1).to_string()), cause));
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Sorting a sheet can leave its header among the rows, which must not pass for a title.
    fn check_title(&self, text: &str) -> Result<(), Error> {
        let (mut rest, mut cells) = (text, Vec::new());
        for line in 1..self.line {
            let (title, below) = split_line(rest);
            let is_record = Records::new(title, self.separator, line).next_into(&mut cells).is_ok();
            if is_record && cells.len() == self.names.len() && self.numbers_in(&cells) == self.found() {
                let cause = format!(
                    "this looks like a row of data, but the header is below it on line {}; \
                     move the header to the top",
                    self.line
                );
                return Err(fault(line, None, cause));
            }
            rest = below;
        }
        Ok(())
    }
}

/// Excel's `sep=;` line.
fn declared_separator(line: &str) -> Option<u8> {
    let (key, value) = line.split_once('=')?;
    let separator = value.bytes().next().filter(|&byte| byte.is_ascii() && byte != b'"');
    separator.filter(|_| trim(key).trim_start_matches('"').eq_ignore_ascii_case("sep"))
}

/// The cells that name a column. A single letter counts only where no word does.
fn namesakes(column: &Column, names: &[&str]) -> Vec<usize> {
    let words: Vec<String> = names.iter().map(|name| normalise(name)).collect();
    let mut places: Vec<usize> =
        (0..words.len()).filter(|&place| column.names.contains(&words[place].as_str())).collect();
    if places.iter().any(|&place| words[place].len() > 1) {
        places.retain(|&place| words[place].len() > 1);
    }
    places
}

/// Lower-case letters and digits, without a unit in brackets: `Time at home (%)` is `timeathome`.
fn normalise(name: &str) -> String {
    let (mut word, mut depth) = (String::new(), 0_usize);
    for character in name.chars() {
        match character {
            '(' | '[' => depth += 1,
            ')' | ']' => depth = depth.saturating_sub(1),
            _ if depth > 0 => {}
            // Still several cells, read with the wrong separator.
            ',' | ';' | '\t' | '|' => word.push(','),
            'θ' | 'Θ' => word.push_str("theta"),
            'η' | 'Η' => word.push_str("eta"),
            'δ' | 'Δ' => word.push_str("delta"),
            _ if character.is_ascii_alphanumeric() => word.push(character.to_ascii_lowercase()),
            _ if character.is_ascii() || trim(character.encode_utf8(&mut [0; 4])).is_empty() => {}
            '\u{2010}'..='\u{201F}' => {}
            _ => word.push(character),
        }
    }
    if depth == 0 { word } else { String::new() }
}
