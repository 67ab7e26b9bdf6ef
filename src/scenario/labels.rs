//! Errors for a reader who sees controls, and has never seen a key.

use super::keys::{Key, Kind};
use crate::error::excerpt;
use crate::model::range::{self, Range};
use crate::{Error, number};

/// The keys that are no English words, and so are replaced wherever they stand.
const CODES: [Key; 3] = [Key::Pmax, Key::P0, Key::MinBills];

/// The error as a sentence that calls each key by its control's label.
pub fn in_labels(error: &Error) -> String {
    match error {
        Error::Value { key, value, allowed } => {
            let kind = Key::from_name(key).map(|key| key.spec().kind);
            match (kind, number::parse(value)) {
                (Some(Kind::Number(range) | Kind::PerClass(range)), Some(number)) if !range.contains(number) => {
                    refusal_of_number(label(key), value, Some(number), range)
                }
                // Its ends matter only to someone who writes exponents.
                _ if !value.contains('e') => {
                    refusal(label(key), value, &allowed.replace(&range::QUALITY.describe(), "a number above 0"))
                }
                _ => refusal(label(key), value, allowed),
            }
        }
        Error::Conflict { key: "launch", cause, .. } => with_labels(cause),
        // The solver's prices have more digits than their fields show.
        Error::Conflict { key: "menu", cause, .. } if cause.starts_with("item ") => {
            let item = cause.split(' ').nth(1).unwrap_or_default();
            format!("In your menu, the price of item {item} is above the Price cap. Lower the price, or raise the cap.")
        }
        Error::Conflict { key, other, cause } => {
            format!("{} does not fit {}: {}.", label(key), label(other), with_labels(cause).trim_end_matches('.'))
        }
        Error::Limit { key, cause } => format!("{} is over the limit: {}.", label(key), with_labels(cause)),
        Error::Formula { .. } => error.to_string().replacen(Key::Demand.name(), Key::Demand.spec().label, 1),
        Error::Assumption { .. } => {
            with_labels(&error.to_string()).replacen(Key::Demand.name(), Key::Demand.spec().label, 1) + "."
        }
        Error::UnknownKey { .. } | Error::File { .. } | Error::Version { .. } => error.to_string(),
    }
}

/// Why a field for a number in this range does not take what was typed, which reads as `number`.
pub fn refusal_of_number(label: &str, typed: &str, number: Option<f64>, range: Range) -> String {
    // Ends such as 1e15 tell most readers nothing.
    let allowed = match number {
        _ if range.whole || (range.min == 0.0 && range.max <= 100.0) => &range.describe(),
        None => "a number",
        Some(number) if number > range.max => "a smaller number",
        Some(number) if number > 0.0 || range.min < 0.0 => "a larger number",
        Some(_) if range.contains(0.0) => "0 or more",
        Some(_) => "above 0",
    };
    refusal(label, typed, allowed)
}

fn refusal(label: &str, typed: &str, allowed: &str) -> String {
    let what = if typed.trim().is_empty() { "empty".to_owned() } else { format!("“{}”", excerpt(typed.trim())) };
    format!("{label} cannot be {what}. It must be {}.", with_labels(allowed))
}

fn label(name: &str) -> &str {
    Key::from_name(name).map_or(name, |key| key.spec().label)
}

/// A cause that was written for the command line, with a label in place of each key.
pub fn with_labels(cause: &str) -> String {
    let cause = cause.replace(" (home)", "").replace("same home", "same time at home");
    let words: Vec<&str> = cause.split(' ').collect();
    let relabelled = |(at, &word): (usize, &&str)| {
        let core = word.trim_matches(['(', ')', ',', ';', '.']);
        let (name, value) = core.split_once('=').map_or((core, None), |(name, value)| (name, Some(value)));
        let is_subject = matches!(words.get(at + 1), Some(&("gives" | "lists")));
        let phrase = match (Key::from_name(name), value) {
            (Some(Key::Types | Key::Classes), Some("")) => format!("“Group into {name}”"),
            (Some(Key::Method), Some(value)) => format!("the “{value}” method"),
            (Some(key), Some(value)) => format!("{} ({value})", key.spec().label),
            (Some(key), None) if is_subject || CODES.contains(&key) => key.spec().label.to_owned(),
            _ => return word.to_owned(),
        };
        word.replacen(core, &phrase, 1)
    };
    number::joined(words.iter().enumerate().map(relabelled), " ")
}
