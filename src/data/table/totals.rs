//! Recognises a row that sums up the others, which would otherwise count as one more of them.

use super::faults::{Faults, Flaw};
use super::header::Header;
use super::records::Cell;
use super::{Found, quote};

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
    pub fn see(&mut self, cells: &[Cell<'a>], header: &Header, line: usize, faults: &mut Faults) {
        self.suspect = None;
        let labels = cells.iter().map(|cell| cell.text.trim_end_matches([':', ' ']));
        let mut labels = labels.enumerate().filter(|(_, label)| !label.is_empty());
        let Some((place, first)) = labels.next() else {
            return;
        };
        let is_total = |label: &str| TOTALS.iter().any(|word| label.eq_ignore_ascii_case(word));
        if is_total(first) {
            return totals_row(line, &header.number(place), first, faults);
        }
        let opening = first.split([' ', '(']).next().unwrap_or(first);
        if is_total(opening) || SUMMARIES.iter().any(|word| first.eq_ignore_ascii_case(word)) {
            self.suspect = Some((line, place, first));
        } else if let Some((place, label)) = labels.find(|(_, label)| is_total(label)) {
            self.suspect = Some((line, place, label));
        }
        self.summary_labels += usize::from(self.suspect.is_some());
    }

    pub fn finish(self, header: &Header, faults: &mut Faults) {
        if let Some((line, place, label)) = self.suspect.filter(|_| self.summary_labels == 1) {
            totals_row(line, &header.number(place), label, faults);
        }
    }
}

fn totals_row(line: usize, column: &str, label: &str, faults: &mut Faults) {
    let cause = || format!("{} marks a totals row; change the label if it is data", quote(label));
    faults.note(line, Flaw::Totals, column, cause);
}

/// One column may end in its own sum by chance; several hardly do. With only two rows above, chance
/// is so likely that only a column of `counts` is worth a word.
pub fn check_last_row(found: &[Found], counts: &[bool], lines: &[usize], faults: &mut Faults, notes: &mut Vec<String>) {
    let Some(&line) = lines.last() else { return };
    if let [column, _, ..] = found.iter().filter(|column| ends_in_sum(&column.numbers)).collect::<Vec<_>>()[..] {
        let cause = "this looks like a totals row, as it is the sum of the rows above; move it higher up if it is data";
        return faults.note(line, Flaw::Totals, &column.label, || cause.to_owned());
    }
    let adds_up = |&(column, &is_count): &(&Found, &bool)| last_is_sum(&column.numbers, if is_count { 2 } else { 3 });
    if let Some((column, _)) = found.iter().zip(counts).find(adds_up) {
        notes
            .push(format!("Line {line} was read as data, though its {} is the total of the rows above.", column.label));
    }
}

/// Whether the last number is the sum of at least three above it.
pub fn ends_in_sum(numbers: &[f64]) -> bool {
    last_is_sum(numbers, 3)
}

fn last_is_sum(numbers: &[f64], least_above: usize) -> bool {
    match numbers {
        [above @ .., last] if above.len() >= least_above && *last > 0.0 => {
            (above.iter().sum::<f64>() - last).abs() <= 1e-9 * last
        }
        _ => false,
    }
}
