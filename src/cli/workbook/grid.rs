//! Lays cells out as text, in room that follows their number and not their distance apart.

use std::iter::repeat_n;
use std::sync::Arc;

use super::archive::{Sheet, damaged};

/// Empty columns are left out where they would take more tabs than this, and than there is text.
const MOST_NEEDLESS_TABS: usize = 1 << 16;

/// The sheets so far, and the one being written.
pub(super) struct Grid {
    sheets: Vec<Sheet>,
    limit: usize,
    /// What the finished sheets have left of the limit.
    room: usize,
    /// The cells' texts, each ended by a tab, and their rows and columns.
    texts: String,
    places: Vec<(u32, u32)>,
}

impl Grid {
    pub(super) fn new(limit: usize) -> Self {
        Self { sheets: Vec::new(), limit, room: limit, texts: String::new(), places: Vec::new() }
    }

    /// Takes a cell, which must come after the last. Rows and columns count from 0.
    pub(super) fn put(&mut self, row: usize, column: usize, cell: &str) -> Result<(), String> {
        // A cell's place takes room too, though less of it is counted, so that a full sheet of short numbers fits.
        self.check_room(
            row.saturating_add(column).saturating_add(self.texts.len() + cell.len() + self.places.len() * 4),
        )?;
        let place = (row as u32, column as u32);
        if self.places.last().is_some_and(|&last| place <= last) {
            return Err(damaged("its cells are out of order"));
        }
        self.texts.extend([cell, "\t"]);
        self.places.push(place);
        Ok(())
    }

    fn check_room(&self, bytes: usize) -> Result<(), String> {
        if bytes < self.room {
            return Ok(());
        }
        let most = self.limit >> 20;
        Err(format!(
            "the workbook's sheets come to more than the limit of {most} MiB of text; save the table alone as CSV"
        ))
    }

    pub(super) fn end_sheet(&mut self, name: &str) -> Result<(), String> {
        let (texts, places) = (std::mem::take(&mut self.texts), std::mem::take(&mut self.places));
        let mut used: Vec<usize> = places.iter().map(|place| place.1 as usize).collect();
        used.sort_unstable();
        used.dedup();
        let Some(&rightmost) = used.last() else { return Ok(()) };
        let rows = || places.chunk_by(|one, next| one.0 == next.0);
        let rank = |column: u32| used.partition_point(|&other| other < column as usize);
        let needless: usize = rows().map(|row| row[row.len() - 1].1).map(|last| last as usize - rank(last)).sum();
        let is_closed_up = needless > MOST_NEEDLESS_TABS.max(texts.len());
        let place_of = |column: u32| if is_closed_up { rank(column) } else { column as usize };
        let last_place = place_of(rightmost as u32);
        // Rows are made equally long, as in an export, unless a stray cell far to the right makes that huge.
        let padded_size = rows().count().saturating_mul(last_place).saturating_add(texts.len());
        let is_padded = padded_size <= (2 * texts.len()).max(1 << 20).min(self.room);
        let (mut text, mut cells, mut line) = (String::new(), texts.split('\t'), 0);
        for row in rows() {
            text.extend(repeat_n('\n', (row[0].0 - std::mem::replace(&mut line, row[0].0)) as usize));
            let mut at = 0;
            for (&(_, column), cell) in row.iter().zip(&mut cells) {
                text.extend(repeat_n('\t', place_of(column) - std::mem::replace(&mut at, place_of(column))));
                text.push_str(cell);
            }
            text.extend(repeat_n('\t', if is_padded { last_place - at } else { 0 }));
            self.check_room(text.len() + 1)?;
        }
        text.push('\n');
        self.room -= text.len();
        let places = is_closed_up.then(|| Arc::from(used));
        self.sheets.push(Sheet { name: name.replace(char::is_control, " "), text, places });
        Ok(())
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
