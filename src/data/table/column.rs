//! What to look for in a table, and the choices that its owner may make about reading it.

use std::sync::Arc;

use crate::model::range::Range;

/// A column to look for.
#[derive(Clone, Copy)]
pub struct Column {
    /// Its name, then its synonyms, in lower case without spaces or punctuation.
    pub names: &'static [&'static str],
    pub range: Range,
    pub required: bool,
    pub content: Content,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Content {
    Number,
    /// A number that may carry a unit, and may be rescaled.
    Measurement,
    /// A number that is only compared with something. Where it is not valid it reads as NaN.
    Aside,
    /// A number that a Linus's row need not have. There it reads as 0.
    OfBills,
    /// `linus`, which reads as 0, or `bill`, which reads as 1. Unless `strict`, so does any other word.
    Role {
        strict: bool,
    },
}

impl Content {
    /// A column of roles that counts as one only if it holds some.
    pub const LOOSE_ROLE: Self = Self::Role { strict: false };
}

/// A wanted column that the file has.
#[derive(Debug)]
pub struct Found {
    /// For messages: its header in quotes, or else its number.
    pub label: String,
    /// As the file writes it.
    pub header: String,
    pub numbers: Vec<f64>,
}

impl Column {
    pub const fn optional(names: &'static [&'static str], range: Range, content: Content) -> Self {
        Self { names, range, required: false, content }
    }

    pub const fn required(names: &'static [&'static str], range: Range, content: Content) -> Self {
        Self { required: true, ..Self::optional(names, range, content) }
    }

    pub fn name(&self) -> &'static str {
        self.names[0]
    }
}

/// Which of a file's columns to use.
#[derive(Clone, Debug, PartialEq)]
pub enum Pick {
    Header(String),
    /// From 0.
    Place(usize),
    /// None, even if one has the name.
    Nothing,
}

impl Pick {
    /// A number from 1, the word `none`, or a header.
    pub fn parse(text: &str) -> Self {
        match text.trim().parse::<usize>() {
            Ok(number @ 1..) => Self::Place(number - 1),
            _ if text.trim() == "none" => Self::Nothing,
            _ => Self::Header(text.to_owned()),
        }
    }

    /// What [`parse`](Self::parse) reads back.
    pub fn text(&self) -> String {
        match self {
            Self::Header(header) => header.clone(),
            Self::Place(place) => (place + 1).to_string(),
            Self::Nothing => "none".to_owned(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DecimalMark {
    Point,
    Comma,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    /// By the name of the wanted column. The last for a name holds.
    pub picks: Vec<(&'static str, Pick)>,
    /// Leave out the rows at fault, rather than refuse the file.
    pub skip_invalid: bool,
    /// Measurements that stand for a failed test. Their rows are left out.
    pub missing: Vec<f64>,
    /// Settles a number such as `1,234`.
    pub decimal_mark: Option<DecimalMark>,
    /// The cells come from a workbook, which stores 60% as 0.6.
    pub from_workbook: bool,
    /// Where a sheet's empty columns were left out, the place in the sheet of each that is left.
    pub sheet_places: Option<Arc<[usize]>>,
}

impl Options {
    pub fn pick(&self, name: &str) -> Option<&Pick> {
        self.picks.iter().rfind(|(picked, _)| *picked == name).map(|(_, pick)| pick)
    }
}
