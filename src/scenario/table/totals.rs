//! Recognises a row that sums up the others, which would otherwise count as one more of them.

use super::records::Cell;
use super::{fault, quote};
use crate::Error;

/// These mark a totals row wherever it stands.
const TOTALS: [&str; 12] = [
    "total",
    "totals",
    "subtotal",
    "grand total",
    "sum",
    "summe",
    "gesamt",
    "gesamtergebnis",
    "totale",
    "totaal",
    "total général",
    "total general",
];
/// These are ordinary labels too, so they count only in the last row, and only if new there.
const SUMMARIES: [&str; 6] = ["all", "average", "avg", "mean", "median", "overall"];

#[derive(Default)]
pub struct TotalsWatch<'a> {
    /// The line, column and label of the latest row, if it may be a summary.
    suspect: Option<(usize, usize, &'a str)>,
    summary_labels: usize,
}

impl<'a> TotalsWatch<'a> {
    pub fn see(&mut self, cells: &[Cell<'a>], line: usize) -> Result<(), Error> {
        self.suspect = None;
        let labels = cells.iter().map(|cell| cell.text.trim_end_matches([':', ' ']));
        let mut labels = labels.enumerate().filter(|(_, label)| !label.is_empty());
        let Some((place, first)) = labels.next() else {
            return Ok(());
        };
        let is_total = |label: &str| TOTALS.iter().any(|word| label.eq_ignore_ascii_case(word));
        if is_total(first) {
            return Err(totals_row(line, place, first));
        }
        let opening = first.split([' ', '(']).next().unwrap_or(first);
        if is_total(opening) || SUMMARIES.iter().any(|word| first.eq_ignore_ascii_case(word)) {
            self.suspect = Some((line, place, first));
        } else if let Some((place, label)) = labels.find(|(_, label)| is_total(label)) {
            self.suspect = Some((line, place, label));
        }
        self.summary_labels += usize::from(self.suspect.is_some());
        Ok(())
    }

    pub fn finish(self) -> Result<(), Error> {
        match self.suspect {
            Some((line, place, label)) if self.summary_labels == 1 => Err(totals_row(line, place, label)),
            _ => Ok(()),
        }
    }
}

fn totals_row(line: usize, place: usize, label: &str) -> Error {
    let cause = format!("{} marks a totals row; remove the row, or change the label if it is data", quote(label));
    fault(line, Some((place + 1).to_string()), cause)
}

/// Whether the last number is the sum of at least three above it.
pub fn ends_in_sum(numbers: &[f64]) -> bool {
    match numbers {
        [above @ .., last] if above.len() >= 3 && *last > 0.0 => {
            (above.iter().sum::<f64>() - last).abs() <= 1e-9 * last
        }
        _ => false,
    }
}
