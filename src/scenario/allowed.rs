//! What a key allows, and the words that refuse anything else.

use crate::model::range::Range;
use crate::{Error, number};

pub(super) fn one_of(choices: &[&str]) -> String {
    format!("one of {}", choices.join(", "))
}

pub(super) fn read_number(key: &'static str, text: &str, range: Range) -> Result<f64, Error> {
    let text = text.trim();
    match number::parse(text) {
        Some(value) if range.contains(value) => Ok(value + 0.0),
        _ if text.contains(',') => Err(Error::value(key, text, format!("{}, written with no comma", range.describe()))),
        _ => Err(Error::value(key, text, range.describe())),
    }
}
