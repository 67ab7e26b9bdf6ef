//! What was made of a population file, for its owner to check.

use std::fmt;

use serde::Serialize;

use super::{COLUMN_NAMES, Rescale};
use crate::data::table::{Found, Table, less_is_better};
use crate::error::Remedy;
use crate::number::{counted, exact, grouped, joined, rounded};

/// The Wi-Fi bands, in MHz.
const BANDS: [std::ops::RangeInclusive<f64>; 2] = [2400.0..=2500.0, 5150.0..=7125.0];

/// Its JSON leaves out how the file was written, so that every form of a file gives the same.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Understood {
    /// Like "UTF-8, semicolons, decimal commas".
    #[serde(skip)]
    pub format: String,
    /// The columns that were read, like `quality (from "Theta")`.
    #[serde(skip)]
    pub columns: Vec<String>,
    #[serde(skip)]
    pub ignored: Vec<String>,
    /// The rows that were read.
    pub rows: usize,
    /// How many more were left out on request, and their lines.
    pub skipped: usize,
    pub skipped_lines: Vec<usize>,
    pub owners: u64,
    pub types: usize,
    /// Each class's time at home.
    pub homes: Vec<f64>,
    /// A sentence for each column whose values were grouped.
    pub grouping: Vec<String>,
    /// What may make the contract wrong, and what would put that right.
    #[serde(skip)]
    pub doubts: Vec<String>,
    #[serde(skip)]
    pub remedies: Vec<Remedy>,
    /// Whatever was skipped or assumed.
    #[serde(skip)]
    pub notes: Vec<String>,
}

impl Understood {
    pub(super) fn of(table: &Table<4>) -> Self {
        let columns = COLUMN_NAMES.into_iter().zip(&table.columns).filter_map(|(name, found)| {
            let Found { header, label, .. } = found.as_ref()?;
            Some(match header.as_str() {
                "" => format!("{name} (from column {label})"),
                _ if header.eq_ignore_ascii_case(name) => name.to_owned(),
                _ => format!("{name} (from {label})"),
            })
        });
        Self {
            format: table.format.clone(),
            columns: columns.collect(),
            ignored: table.ignored.clone(),
            rows: table.lines.len(),
            skipped: table.skipped.len(),
            skipped_lines: table.skipped.clone(),
            owners: 0,
            types: 0,
            homes: Vec::new(),
            grouping: Vec::new(),
            doubts: Vec::new(),
            remedies: Vec::new(),
            notes: table.notes.clone(),
        }
    }

    /// `values` are the distinct measurements, rising.
    pub(super) fn note_rescaling(&mut self, values: &[f64], Rescale { low, high }: Rescale) {
        let [least, most, low, high] = [values[0], values[values.len() - 1], low, high].map(exact);
        self.notes.push(match values {
            [_] => format!("Every measurement is {least}, so it was put midway between {low} and {high}."),
            _ => format!("Measurements from {least} to {most} were rescaled to qualities from {low} to {high}."),
        });
        // Scanners write these for an access point that they did not hear, and speed tests for a failure.
        let is_strength = values[0] <= -10.0;
        let marks = values.iter().filter(|&&value| value == 0.0 || value == -1.0 || (is_strength && value == 100.0));
        let marks: Vec<f64> = marks.copied().collect();
        if !marks.is_empty() && marks.len() < values.len() {
            let list = joined(marks.iter().copied().map(exact), " or ");
            self.doubts
                .push(format!("Rows with {list} were taken as measurements, though that often marks a failed test."));
            self.remedies.extend(marks.into_iter().map(Remedy::Missing));
        }
    }

    pub(super) fn note_direction(&mut self, qualities: &Found, rescale: Option<Rescale>) {
        if less_is_better(&qualities.header) && rescale.is_none_or(|onto| onto.low < onto.high) {
            self.doubts
                .push(format!("The highest {} was taken as the best, though less is usually better.", qualities.label));
            self.remedies.push(Remedy::Rescale { falling: true });
        }
    }

    pub(super) fn note_frequencies(&mut self, owners: &Found) {
        if owners.numbers.iter().all(|count| BANDS.iter().any(|band| band.contains(count)))
            && owners.header.starts_with(['f', 'F'])
        {
            self.doubts
                .push(format!("{} was taken as a count of owners, but looks like a radio frequency.", owners.label));
            self.remedies.push(Remedy::Column { name: COLUMN_NAMES[1], choice: "none".to_owned() });
        }
    }

    pub(super) fn note_grouping(
        &mut self,
        (found, values): (usize, &str),
        (kept, one, many): (usize, &str, &str),
        why: &str,
    ) {
        if kept < found {
            self.grouping.push(format!(
                "{} different {values} were grouped by quantile into {}, each at its owners' mean.{why}",
                grouped(found as u64),
                counted(kept as u64, one, many),
            ));
        }
    }

    /// In sentences, the most important first.
    pub fn lines(&self) -> Vec<String> {
        let tells_apart =
            |&digits: &usize| self.homes.windows(2).all(|pair| rounded(pair[0], digits) != rounded(pair[1], digits));
        let digits = (4..17).find(tells_apart).unwrap_or(17);
        let read = format!(
            "Read {}: {} of {} in {} (home {}).",
            counted(self.rows as u64, "row", "rows"),
            counted(self.owners, "owner", "owners"),
            counted(self.types as u64, "type", "types"),
            counted(self.homes.len() as u64, "class", "classes"),
            joined(self.homes.iter().map(|&home| rounded(home, digits)), ", "),
        );
        let mut lines = vec![read];
        lines.extend_from_slice(&self.grouping);
        lines.push(format!("Columns: {}.", joined(&self.columns, ", ")));
        if !self.ignored.is_empty() {
            const MOST: usize = 12;
            let more = if self.ignored.len() > MOST { ", …" } else { "." };
            lines.push(format!("Ignored: {}{more}", joined(self.ignored.iter().take(MOST), ", ")));
        }
        lines.push(format!("Format: {}.", self.format));
        lines.extend_from_slice(&self.notes);
        lines
    }
}

impl fmt::Display for Understood {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&joined(self.lines(), "\n"))
    }
}
