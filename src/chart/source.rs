//! Every row behind a chart that draws fewer, for its CSV.

use serde::{Deserialize, Serialize};

use super::note::Note;
use super::table::csv_text;
use crate::number::{exact, joined};

/// It is kept as bare numbers, as it can have 100,000 rows and is seldom read.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Source {
    /// The first has a value in every row.
    pub columns: Vec<Column>,
    pub note: Note,
}

/// No value is NaN. This lets an `Rc` of it be compared by address, and not row by row at every render.
impl Eq for Source {}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Column {
    pub title: String,
    /// One that is [`Column::NONE`] is an empty field, and so are those past the end.
    pub values: Vec<f64>,
    /// If there are any, each value is the index of one.
    pub words: Vec<String>,
}

impl Column {
    pub const NONE: f64 = f64::INFINITY;

    fn field(&self, row: usize) -> String {
        match self.values.get(row) {
            None | Some(&Self::NONE) => String::new(),
            Some(&value) => self.words.get(value as usize).map_or_else(|| exact(value), |word| csv_text(word)),
        }
    }
}

impl Source {
    pub fn to_csv(&self) -> String {
        let mut csv = joined(self.columns.iter().map(|column| csv_text(&column.title)), ",") + "\n";
        for row in 0..self.columns.first().map_or(0, |first| first.values.len()) {
            csv += &joined(self.columns.iter().map(|column| column.field(row)), ",");
            csv.push('\n');
        }
        csv + &self.note.csv_remark()
    }
}
