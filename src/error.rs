//! Everything that can be wrong with an input.

use crate::number;

/// Bad input. Its `Display` text is written for the person who typed it.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A value that its key does not take.
    #[error("{key}={value} is not allowed: {key} must be {allowed}")]
    #[non_exhaustive]
    Value { key: &'static str, value: String, allowed: String },

    /// Two keys that do not fit together.
    #[error("{key} does not fit {other}: {cause}")]
    #[non_exhaustive]
    Conflict { key: &'static str, other: &'static str, cause: String },

    /// A key that does not exist.
    #[error("unknown key \"{key}\"; the nearest is {nearest}{hint}")]
    #[non_exhaustive]
    UnknownKey {
        key: String,
        nearest: &'static str,
        #[doc(hidden)]
        hint: String,
    },

    /// A problem too large to take on.
    #[error("{key} is over the limit: {cause}")]
    #[non_exhaustive]
    Limit { key: &'static str, cause: String },

    /// A demand formula that cannot be read. `position` counts characters from 1.
    #[error("demand: {cause} at position {position}\n  {formula}\n  {:>position$}", "^")]
    #[non_exhaustive]
    Formula { formula: String, position: usize, cause: String },

    /// A demand that breaks one of the paper's assumptions below the price cap.
    #[error("demand {cause}; {}", advice(*.largest_cap))]
    #[non_exhaustive]
    Assumption { cause: String, largest_cap: f64 },

    /// A table that cannot be read. Lines count from 1; 0 means the file as a whole.
    #[error("{}{cause}{}", place(*.line, .column.as_deref()), flags(.remedies))]
    #[non_exhaustive]
    File {
        line: usize,
        column: Option<String>,
        cause: String,
        #[doc(hidden)]
        remedies: Vec<Remedy>,
    },

    /// A link written by a later release.
    #[error("this scenario is in format v={found}, from a later version of wifi-contracts; this one reads v=1")]
    #[non_exhaustive]
    Version { found: u64 },
}

/// A choice about reading a population file that gets past a refusal.
#[derive(Clone, Debug, PartialEq)]
pub enum Remedy {
    /// Use this header, this number or `none` for the column with this name.
    Column {
        name: &'static str,
        choice: String,
    },
    /// A `falling` range suits a measure of which less is better.
    Rescale {
        falling: bool,
    },
    /// Take this measurement for none.
    Missing(f64),
    DecimalMark,
    SkipInvalid,
}

impl Remedy {
    /// The range that the default market's qualities span.
    pub(crate) fn usual_range(falling: bool) -> &'static str {
        if falling { "20..1" } else { "1..20" }
    }

    /// The command's flag, ready to paste into a shell.
    pub(crate) fn flag(&self) -> String {
        match self {
            Self::Column { name, choice } if choice.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c)) => {
                format!("--column {name}={choice}")
            }
            // Every shell takes double quotes, but some expand these inside them.
            Self::Column { name, choice } if choice.contains(['"', '$', '`', '\\', '!']) => {
                format!("--column '{name}={choice}'")
            }
            Self::Column { name, choice } => format!("--column \"{name}={choice}\""),
            Self::Rescale { falling } => format!("--rescale {}", Self::usual_range(*falling)),
            Self::Missing(value) => format!("--missing {}", number::exact(*value)),
            Self::DecimalMark => "--decimal point (or --decimal comma)".to_owned(),
            Self::SkipInvalid => "--skip-invalid".to_owned(),
        }
    }
}

impl Error {
    /// The scenario key at fault, where there is one.
    pub fn key(&self) -> Option<&str> {
        match self {
            Self::Value { key, .. } | Self::Conflict { key, .. } | Self::Limit { key, .. } => Some(key),
            Self::UnknownKey { key, .. } => Some(key),
            Self::Formula { .. } | Self::Assumption { .. } => Some("demand"),
            Self::Version { .. } => Some("v"),
            Self::File { .. } => None,
        }
    }

    /// A key and a value that would put the input right.
    pub fn fix(&self) -> Option<(&'static str, String)> {
        match self {
            Self::Assumption { largest_cap, .. } if *largest_cap > 0.0 => Some(("pmax", number::exact(*largest_cap))),
            _ => None,
        }
    }

    /// `line` is 0 for the file as a whole.
    pub(crate) fn file(line: usize, column: Option<String>, cause: impl Into<String>) -> Self {
        Self::File { line, column, cause: cause.into(), remedies: Vec::new() }
    }

    pub(crate) fn with_remedies(mut self, offered: impl Into<Vec<Remedy>>) -> Self {
        if let Self::File { remedies, .. } = &mut self {
            *remedies = offered.into();
        }
        self
    }

    /// Takes the remedies out, for a reader who has no flags to give.
    pub(crate) fn split_remedies(mut self) -> (Self, Vec<Remedy>) {
        let taken = if let Self::File { remedies, .. } = &mut self { std::mem::take(remedies) } else { Vec::new() };
        (self, taken)
    }

    pub(crate) fn value(key: &'static str, value: &str, allowed: impl Into<String>) -> Self {
        Self::Value { key, value: excerpt(value), allowed: allowed.into() }
    }
}

/// The start of what was typed, short enough to quote.
pub(crate) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

fn advice(largest_cap: f64) -> String {
    if largest_cap > 0.0 {
        format!("the largest pmax at which it holds is {}", number::exact(largest_cap))
    } else {
        "it holds at no pmax above 0".to_owned()
    }
}

fn flags(remedies: &[Remedy]) -> String {
    if remedies.is_empty() {
        return String::new();
    }
    format!("\nTo go on, add: {}", number::joined(remedies.iter().map(Remedy::flag), " "))
}

fn place(line: usize, column: Option<&str>) -> String {
    match (line, column) {
        (0, None) => String::new(),
        (0, Some(column)) => format!("column {column}: "),
        (_, None) => format!("line {line}: "),
        (_, Some(column)) => format!("line {line}, column {column}: "),
    }
}
