//! From text to rows of cells.
//!
//! The `csv` crate lets a quote that is never closed swallow the rest of the file, and does not
//! say which cells were quoted. The first loses rows in silence, and the second marks R's row names.

use crate::Error;
use crate::number::grouped;

/// The most cells in a row, which is as wide as a sheet in Excel.
const MAX_COLUMNS: usize = 16_384;

#[derive(Clone, Copy)]
pub struct Cell<'a> {
    /// Trimmed, without the enclosing quotes. Doubled quotes stay doubled: no number has any.
    pub text: &'a str,
    pub quoted: bool,
}

#[derive(Clone)]
pub struct Records<'a> {
    rest: &'a str,
    /// `None` for a table of one column, whose commas all belong to its numbers.
    separator: Option<u8>,
    line: usize,
}

impl<'a> Records<'a> {
    pub fn new(text: &'a str, separator: Option<u8>, first_line: usize) -> Self {
        Self { rest: text, separator, line: first_line }
    }

    pub fn separator(&self) -> Option<u8> {
        self.separator
    }

    /// The line on which the next record starts.
    pub fn line(&self) -> usize {
        self.line
    }

    /// Whether the next line starts with `#`, as remarks do.
    pub fn at_hash(&self) -> bool {
        self.rest.trim_start_matches(' ').starts_with('#')
    }

    pub fn peek_line(&self) -> &'a str {
        split_line(self.rest).0
    }

    /// Takes the next line alone, with its quotation marks as ordinary characters.
    pub fn literal_line(&mut self) -> Vec<Cell<'a>> {
        let (text, rest) = split_line(self.rest);
        (self.rest, self.line) = (rest, self.line + 1);
        let cells = text.split(|c| self.separator.is_some_and(|separator| c == char::from(separator)));
        cells.take(MAX_COLUMNS).map(|text| Cell { text: trim(text), quoted: false }).collect()
    }

    /// Puts the next record into `cells`, and gives the line on which it starts.
    pub fn next_into(&mut self, cells: &mut Vec<Cell<'a>>) -> Result<Option<usize>, Error> {
        cells.clear();
        if self.rest.is_empty() {
            return Ok(None);
        }
        let line = self.line;
        loop {
            let cell = match self.quoted_cell(cells.len())? {
                Some(cell) => cell,
                None => self.plain_cell(),
            };
            if cells.len() == MAX_COLUMNS {
                return Err(too_wide(line));
            }
            cells.push(cell);
            match self.rest.bytes().next() {
                Some(byte) if Some(byte) == self.separator => self.rest = &self.rest[1..],
                _ => break,
            }
        }
        self.rest = split_line(self.rest).1;
        self.line += 1;
        Ok(Some(line))
    }

    /// Refuses the next record if it has too many cells.
    pub fn check_width(mut self) -> Result<(), Error> {
        let (line, mut cells) = (self.line, Vec::new());
        if self.next_into(&mut cells).is_err() && cells.len() == MAX_COLUMNS { Err(too_wide(line)) } else { Ok(()) }
    }

    fn ends_cell(&self, byte: u8) -> bool {
        Some(byte) == self.separator || byte == b'\n' || byte == b'\r'
    }

    fn plain_cell(&mut self) -> Cell<'a> {
        let end = self.rest.bytes().position(|byte| self.ends_cell(byte));
        let (text, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        Cell { text: trim(text), quoted: false }
    }

    fn quoted_cell(&mut self, index: usize) -> Result<Option<Cell<'a>>, Error> {
        let Some(inside) = self.rest.trim_start_matches(' ').strip_prefix('"') else {
            return Ok(None);
        };
        let unclosed = || {
            let cause = "a quotation mark opens here and is not closed at the end of the cell";
            Error::file(self.line, Some((index + 1).to_string()), cause)
        };
        let end = closing_quote(inside).ok_or_else(unclosed)?;
        let (text, rest) = (&inside[..end], inside[end + 1..].trim_start_matches(' '));
        let line_breaks = text.matches(['\n', '\r']).count() - text.matches("\r\n").count();
        if rest.bytes().next().is_some_and(|byte| !self.ends_cell(byte)) {
            // Text that merely starts with a quotation, like `"Joe's" cafe`, is a plain cell.
            return if line_breaks == 0 { Ok(None) } else { Err(unclosed()) };
        }
        self.line += line_breaks;
        self.rest = rest;
        Ok(Some(Cell { text: trim(text), quoted: true }))
    }
}

fn too_wide(line: usize) -> Error {
    Error::file(line, None, format!("the row has more cells than the limit of {} columns", grouped(MAX_COLUMNS as u64)))
}

fn closing_quote(text: &str) -> Option<usize> {
    let mut from = 0;
    loop {
        let quote = from + text[from..].find('"')?;
        if !text[quote + 1..].starts_with('"') {
            return Some(quote);
        }
        from = quote + 2;
    }
}

/// The first line, and what follows its end: LF, CRLF, CR, or the CRCRLF of a twice-converted file.
pub fn split_line(text: &str) -> (&str, &str) {
    let (line, rest) = text.split_at(text.find(['\n', '\r']).unwrap_or(text.len()));
    let after = ["\n", "\r\n", "\r\r\n", "\r"].into_iter().find_map(|end| rest.strip_prefix(end));
    (line, after.unwrap_or(rest))
}

/// Removes padding, with the invisible characters that pasting and old editors leave.
pub fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{1A}' | '\u{200B}'..='\u{200F}' | '\u{FEFF}'))
}

/// A row with nothing in it. A lone `""` is not one: it is how pandas writes a missing value.
pub fn is_blank(cells: &[Cell]) -> bool {
    cells.iter().all(|cell| cell.text.is_empty()) && !matches!(cells, [Cell { quoted: true, .. }])
}
