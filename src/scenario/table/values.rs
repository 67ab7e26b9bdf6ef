//! The numbers of one column, and what `1,234` or `1.234` means among them.

use super::number::Number;
use super::{fault, quote};
use crate::Error;
use crate::model::range::{Range, SHARE};
use crate::number::{exact, rounded};

/// Which decimal marks the unambiguous cells have shown.
#[derive(Clone, Copy, Default)]
pub struct Marks {
    pub point: bool,
    pub comma: bool,
}

impl Marks {
    pub fn and(self, other: Self) -> Self {
        Self { point: self.point || other.point, comma: self.comma || other.comma }
    }
}

/// A cell like `1,234`, whose one separator may mark the decimals or the thousands.
struct Doubt<'a> {
    row: usize,
    text: &'a str,
    with_comma: f64,
}

pub struct Values<'a> {
    name: &'a str,
    range: Range,
    /// The header says so, as in `home (%)`.
    in_percent: bool,
    percent_sign_seen: bool,
    /// A doubtful cell is here as read with a decimal point.
    numbers: Vec<f64>,
    doubts: Vec<Doubt<'a>>,
    pub marks: Marks,
}

impl<'a> Values<'a> {
    pub fn new(name: &'a str, range: Range) -> Self {
        let lower = name.to_ascii_lowercase();
        let says_percent = ["%", "percent", "pct"].into_iter().any(|word| lower.contains(word));
        Self {
            name,
            range,
            in_percent: says_percent && (range == SHARE || range.whole),
            percent_sign_seen: false,
            numbers: Vec::new(),
            doubts: Vec::new(),
            marks: Marks::default(),
        }
    }

    pub fn push(&mut self, text: &'a str, line: usize) -> Result<(), Error> {
        let has_percent_sign = text.contains(['%', '％']);
        self.percent_sign_seen |= has_percent_sign;
        let Some(number) = Number::parse(text, self.in_percent) else {
            return Err(self.fault(line, why_no_number(text, self.name)));
        };
        if self.range.whole && (has_percent_sign || self.in_percent) {
            let cause = format!("{} is a percentage, where a count is needed", quote(text));
            return Err(self.fault(line, cause));
        }
        let value = match (number.with_point, number.with_comma) {
            // No share is in the thousands.
            (Some(point), Some(comma)) if self.range == SHARE => point.min(comma),
            (Some(point), Some(with_comma)) if point != with_comma => {
                self.doubts.push(Doubt { row: self.numbers.len(), text, with_comma });
                point
            }
            (point, comma) => {
                self.marks.point |= comma.is_none();
                self.marks.comma |= point.is_none();
                point.or(comma).unwrap_or_default()
            }
        };
        // Adding zero turns −0 into 0.
        self.numbers.push(value + 0.0);
        Ok(())
    }

    /// Settles the doubtful cells by the column's marks, else the file's, else the separator.
    pub fn finish(
        mut self,
        file: Marks,
        separator: Option<u8>,
        lines: &[usize],
        notes: &mut Vec<String>,
    ) -> Result<Vec<f64>, Error> {
        let marks = if self.marks.point || self.marks.comma { self.marks } else { file };
        let mut noted = false;
        for doubt in &self.doubts {
            let (line, with_point) = (lines[doubt.row], self.numbers[doubt.row]);
            let has_comma = doubt.text.contains(',');
            let decimal_comma = match (marks.point, marks.comma) {
                (true, false) => Some(false),
                (false, true) => Some(true),
                (true, true) => None,
                (false, false) => usual_decimal_comma(separator, has_comma, self.range.whole),
            };
            let Some(decimal_comma) = decimal_comma else {
                let (small, large) = (with_point.min(doubt.with_comma), with_point.max(doubt.with_comma));
                let cause = format!(
                    "{} could be {small} or {large}; save the file without thousands separators, \
                     and with more or fewer than three decimals",
                    quote(doubt.text)
                );
                return Err(self.fault(line, cause));
            };
            let value = if decimal_comma { doubt.with_comma } else { with_point };
            self.numbers[doubt.row] = value;
            let is_plain_csv = !has_comma && matches!(separator, None | Some(b','));
            if !(noted || marks.point || marks.comma || is_plain_csv) {
                noted = true;
                let text = quote(doubt.text);
                notes.push(format!("{text} on line {line} was read as {value}, and others like it."));
            }
        }
        self.check(lines)?;
        Ok(self.numbers)
    }

    fn check(&self, lines: &[usize]) -> Result<(), Error> {
        for (&value, &line) in self.numbers.iter().zip(lines) {
            if self.range.contains(value) {
                continue;
            }
            let cause = if self.range != SHARE {
                format!("{} is not {}", exact(value), self.range.describe())
            } else if self.in_percent {
                format!("{}% is not from 0% to 100%", rounded(value * 100.0, 9))
            } else {
                format!("{} is not from 0 to 1; a percentage needs its sign, like 60%", exact(value))
            };
            return Err(self.fault(line, cause));
        }
        let positive = self.numbers.iter().position(|&value| value > 0.0);
        let all_tiny = self.numbers.iter().all(|&value| value <= 0.01);
        match positive {
            Some(row) if self.in_percent && all_tiny && !self.percent_sign_seen => Err(self.fault(
                lines[row],
                "the header says percent, but no value is above 1; \
                 put % after each value, or take it out of the header",
            )),
            _ => Ok(()),
        }
    }

    fn fault(&self, line: usize, cause: impl Into<String>) -> Error {
        fault(line, Some(quote(self.name)), cause)
    }
}

/// The decimal mark of a file that shows it nowhere, where custom leaves little doubt.
fn usual_decimal_comma(separator: Option<u8>, has_comma: bool, is_count: bool) -> Option<bool> {
    match (separator, has_comma) {
        // Spreadsheets write semicolons where the comma is the decimal mark.
        (Some(b';'), _) => (has_comma != is_count).then_some(true),
        (None | Some(b','), false) => Some(false),
        _ => (has_comma == is_count).then_some(false),
    }
}

fn why_no_number(text: &str, column: &str) -> String {
    let is = |word: &&str| text.eq_ignore_ascii_case(word);
    if text.is_empty() {
        "the value is missing; fill it in or remove the row".to_owned()
    } else if ["na", "n/a", "#n/a", "nan", "null", "none", "-", "?"].iter().any(is) {
        format!("the value is missing ({}); fill it in or remove the row", quote(text))
    } else if is(&column) {
        "the header is repeated here; remove this line".to_owned()
    } else {
        format!("{} is not a finite number", quote(text))
    }
}
