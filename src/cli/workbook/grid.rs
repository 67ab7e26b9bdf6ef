//! Lays cells out as text. Only cells that hold something are visited, so gaps cost a byte each.

use std::iter::repeat_n;

use super::archive::{Sheet, damaged};

/// The sheets so far, and the one being written.
pub(super) struct Grid {
    sheets: Vec<Sheet>,
    limit: usize,
    /// What the finished sheets have left of the limit.
    room: usize,
    text: String,
    /// The row and column of the last cell written.
    last: Option<(usize, usize)>,
    width: usize,
}

impl Grid {
    pub(super) fn new(limit: usize) -> Self {
        Self { sheets: Vec::new(), limit, room: limit, text: String::new(), last: None, width: 0 }
    }

    /// Writes a cell, which must come after the last. Rows and columns count from 0.
    pub(super) fn put(&mut self, row: usize, column: usize, cell: &str) -> Result<(), String> {
        if self.last.is_some_and(|last| (row, column) <= last) {
            return Err(damaged("its cells are out of order"));
        }
        let (last_row, last_column) = self.last.unwrap_or((0, 0));
        let lines = row - last_row;
        let tabs = if lines == 0 { column - last_column } else { column };
        if lines.saturating_add(tabs).saturating_add(self.text.len() + cell.len()) >= self.room {
            return Err(format!(
                "the workbook's sheets come to more than the limit of {} MiB of text; save the table alone as CSV",
                self.limit >> 20
            ));
        }
        self.text.extend(repeat_n('\n', lines).chain(repeat_n('\t', tabs)));
        self.text.push_str(cell);
        self.last = Some((row, column));
        self.width = self.width.max(column + 1);
        Ok(())
    }

    pub(super) fn end_sheet(&mut self, name: &str) {
        if self.last.take().is_none() {
            return;
        }
        let mut text = std::mem::take(&mut self.text) + "\n";
        let width = std::mem::take(&mut self.width);
        // Rows are made equally long, as in an export, unless a stray cell far to the right makes that huge.
        let missing = |line: &str| if line.is_empty() { 0 } else { width - line.split('\t').count() };
        let padding = text.lines().map(missing).fold(0, usize::saturating_add);
        if padding > 0 && padding <= text.len().max(1 << 20).min(self.room - text.len()) {
            let mut padded = String::with_capacity(text.len() + padding);
            for line in text.lines() {
                padded.push_str(line);
                padded.extend(repeat_n('\t', missing(line)).chain(['\n']));
            }
            text = padded;
        }
        self.room -= text.len();
        self.sheets.push(Sheet { name: name.replace(char::is_control, " "), text });
    }

    pub(super) fn into_sheets(self) -> Vec<Sheet> {
        self.sheets
    }
}

/// A text cell, kept to one line and one column. White space alone is nothing.
pub(super) fn text(cell: &str) -> String {
    let cell = cell.replace("\r\n", " ").replace(char::is_control, " ");
    if cell.trim().is_empty() {
        String::new()
    } else if cell.contains('"') {
        format!("\"{}\"", cell.replace('"', "\"\""))
    } else {
        cell
    }
}

/// The shortest exact form, but never with three decimals, which could pass for thousands.
pub(super) fn number(value: f64) -> String {
    if !value.is_finite() {
        return "#NUM!".into();
    }
    if value != 0.0 && !(1e-7..1e21).contains(&value.abs()) {
        return format!("{value:e}");
    }
    let digits = value.to_string();
    if digits.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3) { digits + "0" } else { digits }
}

pub(super) fn percentage(value: f64) -> String {
    // Moves the point, because 0.07 times 100 is 7.000000000000001.
    let shifted = format!("{value}e2").parse().ok().filter(|shifted: &f64| shifted.is_finite());
    shifted.map_or_else(|| number(value), |shifted| number(shifted) + "%")
}

pub(super) fn boolean(value: bool) -> String {
    if value { "TRUE" } else { "FALSE" }.into()
}

/// A time of day or a duration, to the millisecond.
pub(super) fn clock(seconds: f64) -> String {
    let sign = if seconds < 0.0 { "-" } else { "" };
    let milliseconds = (seconds.abs() * 1000.0).round() as u64;
    let (whole, rest) = (milliseconds / 1000, milliseconds % 1000);
    let fraction = if rest == 0 { String::new() } else { format!(".{rest:03}") };
    format!("{sign}{:02}:{:02}:{:02}{fraction}", whole / 3600, whole / 60 % 60, whole % 60)
}
