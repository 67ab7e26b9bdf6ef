//! Numbers as people type them.

use crate::scenario::{Key, Kind};

/// Whether a key's field takes one number.
pub fn takes_a_number(key: Key) -> bool {
    key.spec().slider.is_some() || matches!(key.spec().kind, Kind::Number(_))
}

pub fn takes_whole_numbers(key: Key) -> bool {
    key.sweep_range().is_some_and(|range| range.whole)
}

/// Reads a decimal comma, and in a whole number the commas between thousands.
pub fn plain_number(typed: &str, whole: bool) -> String {
    let is_grouped = whole && typed.trim().split(',').skip(1).all(|group| group.len() == 3);
    let plain = |letter| match letter {
        ',' if is_grouped => None,
        ',' => Some('.'),
        '−' => Some('-'),
        _ => Some(letter),
    };
    typed.chars().filter_map(plain).collect()
}
