//! The numbers of one column, and what `1,234` or `1.234` means among them.

use super::faults::{Faults, Flaw};
use super::header::Header;
use super::number::{Number, conversion, is_missing, split_unit};
use super::records::Cell;
use super::{Column, Content, DecimalMark, Found, Options, quote};
use crate::Error;
use crate::error::Remedy;
use crate::model::Role;
use crate::model::range::SHARE;
use crate::number::{RELIABLE_DIGITS, exact, rounded, significant};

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
    column: Column,
    place: usize,
    name: &'a str,
    label: String,
    options: &'a Options,
    /// The header says so, as in `home (%)`.
    in_percent: bool,
    percent_sign_seen: bool,
    /// That of the first measurement, and empty if it has none.
    unit: Option<&'a str>,
    is_converted: bool,
    /// A doubtful cell is here as read with a decimal point, and one at fault as NaN.
    numbers: Vec<f64>,
    doubts: Vec<Doubt<'a>>,
    pub marks: Marks,
}

impl<'a> Values<'a> {
    pub fn new(column: &Column, place: usize, header: &Header<'a>, options: &'a Options) -> Self {
        let lower = header.names[place].to_ascii_lowercase();
        let says_percent = ["%", "percent", "pct"].into_iter().any(|word| lower.contains(word));
        Self {
            column: *column,
            place,
            name: header.names[place],
            label: header.label(place),
            options,
            in_percent: says_percent && (column.range == SHARE || column.range.whole),
            percent_sign_seen: false,
            unit: None,
            is_converted: false,
            numbers: Vec::new(),
            doubts: Vec::new(),
            marks: Marks::default(),
        }
    }

    /// Whether this is the column of roles, and the row is a Linus's.
    pub fn says_linus(&self, row: &[Cell]) -> bool {
        matches!(self.column.content, Content::Role { .. }) && self.cell(row).eq_ignore_ascii_case(Role::Linus.name())
    }

    fn cell<'c>(&self, row: &[Cell<'c>]) -> &'c str {
        row.get(self.place).map_or("", |cell| cell.text)
    }

    pub fn push(&mut self, row: &[Cell<'a>], is_linus: bool, line: usize, faults: &mut Faults) {
        let text = self.cell(row);
        let value = match self.column.content {
            Content::Role { .. } | Content::OfBills if is_linus => Ok(0.0),
            Content::Role { strict: true } if !text.eq_ignore_ascii_case(Role::Bill.name()) => {
                Err((Flaw::NoNumber, format!("{} is neither linus nor bill", quote(text))))
            }
            Content::Role { .. } => Ok(1.0),
            Content::Measurement => self.read(text, split_unit(text)),
            Content::Aside => Ok(self.read(text, (text, "")).unwrap_or(f64::NAN)),
            Content::Number | Content::OfBills => self.read(text, (text, "")),
        };
        // Adding zero turns −0 into 0.
        self.numbers.push(value.as_ref().map_or(f64::NAN, |value| value + 0.0));
        if let Err((flaw, cause)) = value {
            faults.note(line, flaw, &self.label, || cause);
        }
    }

    fn read(&mut self, cell: &str, (text, unit): (&'a str, &'a str)) -> Result<f64, (Flaw, String)> {
        let has_percent_sign = text.contains(['%', '％']);
        self.percent_sign_seen |= has_percent_sign;
        let number = Number::parse(text, self.in_percent).ok_or_else(|| why_no_number(cell, self.name))?;
        if self.column.range.whole && (has_percent_sign || self.in_percent) {
            return Err((Flaw::NoNumber, format!("{} is a percentage, where a count is needed", quote(cell))));
        }
        // Zero is the same in every unit, and is often written with none.
        let factor =
            if number.with_point == Some(0.0) { Some(1.0) } else { conversion(unit, self.unit.get_or_insert(unit)) };
        let factor =
            factor.ok_or_else(|| (Flaw::NoNumber, format!("{} is not in the unit of the rows above", quote(cell))))?;
        self.is_converted |= factor != 1.0;
        let convert = |value: f64| if factor == 1.0 { value } else { significant(factor * value, RELIABLE_DIGITS) };
        let number = Number { with_point: number.with_point.map(convert), with_comma: number.with_comma.map(convert) };
        Ok(match (number.with_point, number.with_comma) {
            // No share is in the thousands.
            (Some(point), Some(comma)) if self.column.range == SHARE => point.min(comma),
            (Some(point), Some(with_comma)) if point != with_comma => {
                self.doubts.push(Doubt { row: self.numbers.len(), text, with_comma });
                point
            }
            (point, comma) => {
                self.marks.point |= comma.is_none();
                self.marks.comma |= point.is_none();
                point.or(comma).unwrap_or_default()
            }
        })
    }

    pub fn finish(
        mut self,
        file: Marks,
        separator: Option<u8>,
        lines: &[usize],
        faults: &mut Faults,
        notes: &mut Vec<String>,
    ) -> Result<Found, Error> {
        self.settle_doubts(file, separator, lines, faults, notes);
        self.check_percentages(lines)?;
        if self.percent_sign_seen && self.column.content == Content::Measurement {
            notes.push("Percentages were read as fractions, so 80% is 0.8.".to_owned());
        }
        if let Some(unit) = self.unit.filter(|_| self.is_converted) {
            notes.push(format!("Speeds in other units were converted to {unit}."));
        }
        let mut valid = 0;
        for (row, &line) in lines.iter().enumerate() {
            // What a formula leaves in the last digits must not put 3 owners or 100% out of range.
            if !self.column.range.contains(self.numbers[row]) && !self.numbers[row].is_nan() {
                self.numbers[row] = significant(self.numbers[row], RELIABLE_DIGITS);
            }
            let value = self.numbers[row];
            match self.flaw_of(value) {
                _ if value.is_nan() => {}
                Some(_) if self.column.content == Content::Aside => self.numbers[row] = f64::NAN,
                Some(flaw) => faults.note(line, flaw, &self.label, || self.why_invalid(value, flaw)),
                None => valid += 1,
            }
        }
        if valid == 0
            && !self.column.required
            && self.column.content != Content::Aside
            && self.doubts.is_empty()
            && lines.len() > 1
        {
            faults.note_useless(vec![Remedy::Column { name: self.column.name(), choice: "none".to_owned() }]);
        }
        Ok(Found { label: self.label, header: self.name.to_owned(), numbers: self.numbers })
    }

    /// By its owner's word, else the column's marks, else the file's, else the separator.
    fn settle_doubts(
        &mut self,
        file: Marks,
        separator: Option<u8>,
        lines: &[usize],
        faults: &mut Faults,
        notes: &mut Vec<String>,
    ) {
        let marks = match self.options.decimal_mark {
            Some(mark) => Marks { point: mark == DecimalMark::Point, comma: mark == DecimalMark::Comma },
            None if self.marks.point || self.marks.comma => self.marks,
            None => file,
        };
        let mut noted = false;
        for doubt in &self.doubts {
            let (line, with_point) = (lines[doubt.row], self.numbers[doubt.row]);
            let has_comma = doubt.text.contains(',');
            let decimal_comma = match (marks.point, marks.comma) {
                (true, false) => Some(false),
                (false, true) => Some(true),
                (true, true) => None,
                (false, false) => usual_decimal_comma(separator, has_comma, self.column.range.whole),
            };
            let Some(decimal_comma) = decimal_comma else {
                let (small, large) = (with_point.min(doubt.with_comma), with_point.max(doubt.with_comma));
                faults.note(line, Flaw::Doubtful, &self.label, || {
                    format!("{} could be {small} or {large}", quote(doubt.text))
                });
                self.numbers[doubt.row] = f64::NAN;
                continue;
            };
            let value = if decimal_comma { doubt.with_comma } else { with_point };
            self.numbers[doubt.row] = value;
            let is_plain_csv = !has_comma && matches!(separator, None | Some(b','));
            if !(noted || marks.point || marks.comma || is_plain_csv) {
                noted = true;
                notes.push(format!("{} on line {line} was read as {value}, and others like it.", quote(doubt.text)));
            }
        }
    }

    fn check_percentages(&mut self, lines: &[usize]) -> Result<(), Error> {
        let are_fractions =
            self.in_percent && !self.percent_sign_seen && !self.numbers.iter().any(|&value| value > 0.01);
        let Some(row) = self.numbers.iter().position(|&value| are_fractions && value > 0.0) else { return Ok(()) };
        if self.options.from_workbook {
            self.numbers.iter_mut().for_each(|value| *value = significant(100.0 * *value, RELIABLE_DIGITS));
            return Ok(());
        }
        let cause =
            "the header says percent, but no value is above 1; put % after each value, or take it out of the header";
        Err(Error::file(lines[row], Some(self.label.clone()), cause))
    }

    fn flaw_of(&self, value: f64) -> Option<Flaw> {
        let is_measurement = self.column.content == Content::Measurement;
        match value {
            _ if is_measurement && self.options.missing.contains(&value) => Some(Flaw::MarkedMissing),
            _ if self.column.range.contains(value) => None,
            0.0 if is_measurement => Some(Flaw::Zero),
            ..0.0 if is_measurement && self.column.range.min > 0.0 => Some(Flaw::Negative),
            _ => Some(Flaw::OutOfRange),
        }
    }

    fn why_invalid(&self, value: f64, flaw: Flaw) -> String {
        match flaw {
            Flaw::MarkedMissing => format!("{} stands for no value", exact(value)),
            Flaw::Zero | Flaw::Negative => format!("{} is not above 0, as a quality must be", exact(value)),
            _ if self.column.range != SHARE => format!("{} is not {}", exact(value), self.column.range.describe()),
            _ if self.in_percent => format!("{}% is not from 0% to 100%", rounded(value * 100.0, 9)),
            _ => format!("{} is not from 0 to 1; a percentage needs its sign, like 60%", exact(value)),
        }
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

fn why_no_number(text: &str, column: &str) -> (Flaw, String) {
    if text.is_empty() {
        (Flaw::Missing, "the value is missing".to_owned())
    } else if is_missing(text) {
        (Flaw::Missing, format!("the value is missing ({})", quote(text)))
    } else if text.eq_ignore_ascii_case(column) {
        (Flaw::NoNumber, "the header is repeated here".to_owned())
    } else {
        (Flaw::NoNumber, format!("{} is not a finite number", quote(text)))
    }
}
