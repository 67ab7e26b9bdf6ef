//! An owner as text: `15`, or `15.2` for type 15 of class 2.

use crate::Error;
use crate::model::range::{MAX_CLASSES, MAX_TYPES};

/// His type and class, from 1.
pub fn parse(text: &str) -> Result<(usize, usize), Error> {
    let (rank, class) = text.split_once('.').unwrap_or((text, "1"));
    let read = |part: &str, most: usize| part.parse().ok().filter(|number| (1..=most).contains(number));
    let owner = read(rank, MAX_TYPES).zip(read(class, MAX_CLASSES));
    owner.ok_or_else(|| Error::value("pick", text, "a type such as 15, or 15.2 for type 15 of class 2"))
}

pub fn write((rank, class): (usize, usize)) -> String {
    if class == 1 { rank.to_string() } else { format!("{rank}.{class}") }
}
