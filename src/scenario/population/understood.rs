//! What was made of a population file, for its owner to check.

use std::fmt;

use serde::Serialize;

use crate::number::{grouped, joined, rounded};
use crate::scenario::table::{Column, Table, quote};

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
    pub rows: usize,
    pub owners: u64,
    pub types: usize,
    /// Each class's time at home.
    pub homes: Vec<f64>,
    /// A sentence for each column whose values were grouped.
    pub grouping: Vec<String>,
    /// Whatever was skipped or assumed.
    #[serde(skip)]
    pub notes: Vec<String>,
}

impl Understood {
    pub(super) fn of(table: &Table<3>, wanted: &[Column]) -> Self {
        let columns = wanted.iter().zip(&table.columns).filter_map(|(wanted, found)| {
            let (name, header) = (wanted.name(), &found.as_ref()?.header);
            Some(if header.eq_ignore_ascii_case(name) {
                name.to_owned()
            } else {
                format!("{name} (from {})", quote(header))
            })
        });
        Self {
            format: table.format.clone(),
            columns: columns.collect(),
            ignored: table.ignored.clone(),
            rows: table.lines.len(),
            owners: 0,
            types: 0,
            homes: Vec::new(),
            grouping: Vec::new(),
            notes: table.notes.clone(),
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
        let read = format!(
            "Read {}: {} of {} in {} (home {}).",
            counted(self.rows as u64, "row", "rows"),
            counted(self.owners, "owner", "owners"),
            counted(self.types as u64, "type", "types"),
            counted(self.homes.len() as u64, "class", "classes"),
            joined(self.homes.iter().map(|&home| rounded(home, 4)), ", "),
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

fn counted(count: u64, one: &str, many: &str) -> String {
    format!("{} {}", grouped(count), if count == 1 { one } else { many })
}
