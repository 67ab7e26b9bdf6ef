//! A table as plain data, and its CSV.

use serde::{Deserialize, Serialize};

use super::note::Note;
use crate::number::typeset::{aligned, figure};
use crate::number::{exact, joined};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Table {
    /// The stem of its file name, unique within a view.
    pub name: String,
    pub title: String,
    pub summary: String,
    pub note: Note,
    /// It needs the whole width of a view.
    pub wide: bool,
    pub columns: Vec<String>,
    /// The first cell of each row is its heading.
    pub rows: Vec<Vec<Cell>>,
    /// Its CSV, where a spreadsheet needs another layout than a reader does.
    pub file: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Cell {
    Empty,
    Text(String),
    /// Symbols, in which `_` lowers what follows it.
    Formula(String),
    /// The heading of a row that sums up those above.
    Total(String),
    Number(f64),
    /// A number that, where it is negative, has this word in place of its sign.
    Signed(f64, String),
    /// From one number to another, which may be the same. In CSV it takes two columns.
    Range(f64, f64),
    /// Words shown as a coloured tag.
    Tag(Tone, String),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Tone {
    Plain,
    Amber,
    Blue,
    Good,
    Mixed,
    Bad,
}

impl Cell {
    pub fn text(&self) -> String {
        self.text_with(&figure)
    }

    pub fn number(&self) -> Option<f64> {
        match self {
            Self::Number(value) | Self::Signed(value, _) | Self::Range(value, _) => Some(*value),
            _ => None,
        }
    }

    fn top(&self) -> Option<f64> {
        if let Self::Range(_, high) = self { Some(*high) } else { None }
    }

    fn text_with(&self, write: &dyn Fn(f64) -> String) -> String {
        match self {
            Self::Empty => String::new(),
            Self::Text(text) | Self::Formula(text) | Self::Total(text) | Self::Tag(_, text) => text.clone(),
            Self::Signed(value, word) if *value < 0.0 => format!("{word} {}", write(-value)),
            Self::Range(low, high) if write(*low) != write(*high) => format!("{} to {}", write(*low), write(*high)),
            Self::Number(value) | Self::Signed(value, _) | Self::Range(value, _) => write(*value),
        }
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl Table {
    pub fn new(name: &str, title: &str, columns: &[&str]) -> Self {
        let (wide, columns) = (columns.len() > 4, columns.iter().map(|&column| column.into()).collect());
        Self { name: name.into(), title: title.into(), wide, columns, ..Self::default() }
    }

    /// Says what is left out, both in the table's sentence and in its CSV.
    pub fn mark_thinned(&mut self, how: &str) {
        self.note = Note::thinned(how);
        self.summary += &format!(" {}", self.note.text);
    }

    /// The cells of a column as text, with their decimal points in line.
    pub fn column_texts(&self, column: usize) -> Vec<String> {
        let numbers = || self.rows.iter().flat_map(|row| [row[column].number(), row[column].top()]).flatten();
        let decimals = match numbers().fold(0.0, |largest, value| value.abs().max(largest)) {
            _ if numbers().all(|value| value.fract() == 0.0) => 0,
            100.0.. => 2,
            _ => 3,
        };
        self.rows.iter().map(|row| row[column].text_with(&|value| aligned(value, decimals))).collect()
    }

    /// Numbers keep every digit. Part of the data must not pass for the whole, so a remark says so.
    pub fn to_csv(&self) -> String {
        if let Some(file) = &self.file {
            return file.clone();
        }
        // These go last, so that the other columns keep their places.
        let ranges: Vec<usize> =
            (0..self.columns.len()).filter(|&column| self.rows.iter().any(|row| row[column].top().is_some())).collect();
        let tops = ranges.iter().map(|&column| csv_text(&format!("{} up to", self.columns[column])));
        let mut csv = joined(self.columns.iter().map(|column| csv_text(column)).chain(tops), ",") + "\n";
        for row in &self.rows {
            let field = |cell: &Cell| cell.number().map_or_else(|| csv_text(&cell.text()), exact);
            let tops = ranges.iter().map(|&column| row[column].top().map_or_else(|| field(&row[column]), exact));
            csv += &joined(row.iter().map(field).chain(tops), ",");
            csv.push('\n');
        }
        csv + &self.note.csv_remark()
    }
}

/// Quotes a field where needed, and keeps a spreadsheet from running it as a formula.
pub fn csv_text(text: &str) -> String {
    let formula = text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    let guard = if formula { "'" } else { "" };
    if text.contains([',', ';', '"', '\t', '\n', '\r']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text_and_numbers_stay_numbers() {
        let mut table = Table::new("t", "T", &["=1+1", "a,\"b\""]);
        table.rows.push(vec![" @SUM(A1)".into(), Cell::Number(-0.125)]);
        table.rows.push(vec!["x;=1".into(), Cell::Empty]);
        assert_eq!(table.to_csv(), "'=1+1,\"a,\"\"b\"\"\"\n' @SUM(A1),-0.125\n\"x;=1\",\n");
    }
}
