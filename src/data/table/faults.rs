//! The rows at fault: all of them counted, and then either refused or left out and listed.

use super::Found;
use crate::Error;
use crate::error::Remedy;
use crate::number::{grouped, joined};

/// The most lines, or runs of lines, that a message lists for one flaw.
const MOST_LISTED: usize = 20;

/// What is wrong with a row. Where several things are, the first in this order counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Flaw {
    AboveHeader,
    OtherTable,
    Totals,
    Malformed,
    /// Its owner said that this measurement stands for none.
    MarkedMissing,
    Missing,
    NoNumber,
    OutOfRange,
    /// A measurement that rescaling would make valid.
    Zero,
    Negative,
    /// A number that could mean two things.
    Doubtful,
}

impl Flaw {
    fn words(self) -> &'static str {
        match self {
            Self::AboveHeader => "a row above the header",
            Self::OtherTable => "another table",
            Self::Totals => "a totals row",
            Self::Malformed => "cells that do not fit the header",
            Self::MarkedMissing => "a value that stands for none",
            Self::Missing => "a missing value",
            Self::NoNumber => "an unreadable value",
            Self::OutOfRange => "a value out of range",
            Self::Zero => "a zero",
            Self::Negative => "a negative value",
            Self::Doubtful => "a doubtful decimal mark",
        }
    }
}

struct Example {
    flaw: Flaw,
    line: usize,
    column: String,
    cause: String,
}

#[derive(Default)]
pub struct Faults {
    /// By line, as far as the last at fault.
    flaws: Vec<Option<Flaw>>,
    /// The earliest case of each flaw, in the order of the flaws.
    examples: Vec<Example>,
    /// The way round a column in which no value is valid.
    other_column: Vec<Remedy>,
}

impl Faults {
    pub fn note(&mut self, line: usize, flaw: Flaw, column: &str, cause: impl FnOnce() -> String) {
        self.flaws.resize(self.flaws.len().max(line + 1), None);
        if self.flaws[line].is_some_and(|known| known <= flaw) {
            return;
        }
        self.flaws[line] = Some(flaw);
        let place = self.examples.partition_point(|example| example.flaw < flaw);
        let known = self.examples.get(place).filter(|example| example.flaw == flaw).map(|example| example.line);
        if known.is_none_or(|known| line < known) {
            let example = Example { flaw, line, column: column.to_owned(), cause: cause() };
            self.examples.splice(place..place + usize::from(known.is_some()), [example]);
        }
    }

    /// The lines whose flaw is wanted.
    fn lines(&self, wanted: &dyn Fn(Flaw) -> bool) -> Vec<usize> {
        (0..self.flaws.len()).filter(|&line| self.flaws[line].is_some_and(wanted)).collect()
    }

    pub fn note_useless(&mut self, remedies: Vec<Remedy>) {
        self.other_column = remedies;
    }

    pub fn drop_rows(&self, lines: &mut Vec<usize>, columns: &mut [Found]) {
        if self.flaws.is_empty() {
            return;
        }
        let kept: Vec<bool> = lines.iter().map(|&line| self.flaws.get(line).is_none_or(Option::is_none)).collect();
        fn retain<T>(values: &mut Vec<T>, kept: &[bool]) {
            let mut kept = kept.iter();
            values.retain(|_| kept.next() == Some(&true));
        }
        retain(lines, &kept);
        columns.iter_mut().for_each(|column| retain(&mut column.numbers, &kept));
    }

    /// The lines that are left out, or the refusal. `valid` counts the other rows.
    pub fn settle(self, valid: usize, skip: bool, notes: &mut Vec<String>) -> Result<Vec<usize>, Error> {
        // A doubtful number is data, so it is never left out.
        let is_excused = |flaw: Flaw| flaw == Flaw::MarkedMissing || (skip && flaw != Flaw::Doubtful);
        let skipped = self.lines(&|_| true);
        let rows = valid + skipped.len();
        // Where nothing would be left, even the excused rows stand in the way.
        let all_block = valid == 0 && self.lines(&|flaw| !is_excused(flaw)).is_empty();
        let blocking = |flaw: Flaw| all_block || !is_excused(flaw);
        if !self.lines(&blocking).is_empty() {
            return Err(self.refusal(&blocking, valid, rows));
        }
        if !skipped.is_empty() {
            let (count, rows) = (grouped(skipped.len() as u64), grouped(rows as u64));
            notes.push(format!("Skipped {count} of {rows} rows: {}.", self.listing(&|_| true)));
        }
        Ok(skipped)
    }

    fn refusal(&self, blocking: &dyn Fn(Flaw) -> bool, valid: usize, rows: usize) -> Error {
        let first = self.examples.iter().filter(|example| blocking(example.flaw)).min_by_key(|example| example.line);
        let (line, column, mut cause) =
            first.map(|first| (first.line, first.column.clone(), first.cause.clone())).unwrap_or_default();
        let count = self.lines(blocking).len();
        cause += &match count {
            1 => format!(". That is 1 row of {} at fault", grouped(rows as u64)),
            _ => format!(
                ". {} of {} rows are at fault: {}",
                grouped(count as u64),
                grouped(rows as u64),
                self.listing(blocking)
            ),
        };
        Error::file(line, Some(column).filter(|column| !column.is_empty()), cause)
            .with_remedies(self.remedies(blocking, valid))
    }

    /// What, taken together, would get the file read.
    fn remedies(&self, blocking: &dyn Fn(Flaw) -> bool, valid: usize) -> Vec<Remedy> {
        if !self.other_column.is_empty() {
            return self.other_column.clone();
        }
        let has = |wanted: &dyn Fn(Flaw) -> bool| !self.lines(&|flaw| blocking(flaw) && wanted(flaw)).is_empty();
        // Among speeds, a few negative values are failed tests. Signal strengths are nearly all negative.
        let rescale = self.lines(&|flaw| flaw == Flaw::Negative).len() > valid;
        let decimal = has(&|flaw| flaw == Flaw::Doubtful);
        let is_mended = |flaw| flaw == Flaw::Doubtful || (rescale && matches!(flaw, Flaw::Zero | Flaw::Negative));
        let skip = has(&|flaw| !is_mended(flaw)) && (valid > 0 || rescale || decimal);
        let remedies = [
            (rescale, Remedy::Rescale { falling: false }),
            (decimal, Remedy::DecimalMark),
            (skip, Remedy::SkipInvalid),
        ];
        remedies.into_iter().filter_map(|(helps, remedy)| helps.then_some(remedy)).collect()
    }

    /// "a missing value on lines 2, 8; a zero on line 4".
    fn listing(&self, wanted: &dyn Fn(Flaw) -> bool) -> String {
        let of_flaw = |&Example { flaw, .. }: &Example| {
            let lines = self.lines(&|other| other == flaw);
            (wanted(flaw) && !lines.is_empty()).then(|| format!("{} on {}", flaw.words(), list_lines(&lines)))
        };
        joined(self.examples.iter().filter_map(of_flaw), "; ")
    }
}

/// "line 4", or "lines 2, 5–9 and 31 more".
pub fn list_lines(lines: &[usize]) -> String {
    let runs: Vec<&[usize]> = lines.chunk_by(|line, next| line + 1 == *next).take(MOST_LISTED).collect();
    let unlisted = lines.len() - runs.iter().map(|run| run.len()).sum::<usize>();
    let run_text = |run: &&[usize]| match run {
        [first, _, .., last] => format!("{first}–{last}"),
        _ => joined(*run, ", "),
    };
    let more = if unlisted > 0 { format!(" and {} more", grouped(unlisted as u64)) } else { String::new() };
    format!("{} {}{more}", if lines.len() == 1 { "line" } else { "lines" }, joined(runs.iter().map(run_text), ", "))
}
