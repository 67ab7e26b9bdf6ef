//! The list in `vs`: presets' names and queries, with commas between.

use super::keys::{Entry, Group};
use super::presets::Preset;

pub const MOST_PINS: usize = 11;

/// A query has commas of its own, so a comma ends it only before a preset's name or a key with its `=`.
pub(super) fn split(text: &str) -> Vec<&str> {
    let mut pins = Vec::new();
    let mut start = 0;
    // Within a query, the key whose value has been reached.
    let mut open_key: Option<&str> = None;
    let mut at = 0;
    for piece in text.split(',') {
        // Most of a pinned population.
        if open_key.is_some() && piece.bytes().all(|letter| letter.is_ascii_digit() || letter == b'.') {
            at += piece.len() + 1;
            continue;
        }
        let is_in_words = open_key.and_then(Entry::named).is_some_and(|entry| entry.key.spec().group == Group::Page);
        if at > 0 && (open_key.is_none() || (!is_in_words && opens_a_pin(piece.trim()))) {
            pins.push(text[start..at - 1].trim());
            start = at;
            open_key = None;
        }
        let last_pair = piece.rsplit(['&', '?', '#']).next().and_then(|pair| pair.split_once('='));
        open_key = last_pair.map(|pair| pair.0.trim()).or(open_key).or(piece.contains('=').then_some(""));
        at += piece.len() + 1;
    }
    pins.push(text[start..].trim());
    pins
}

fn opens_a_pin(piece: &str) -> bool {
    let is_key = |name: &str| matches!(name, "v" | "preset") || Entry::named(name).is_some();
    Preset::named(piece).is_some() || piece.split_once('=').is_some_and(|(name, _)| is_key(name))
}

#[cfg(test)]
#[test]
fn a_query_keeps_its_own_commas() {
    for pins in [
        &["case1", "case3", "aliens=150&peak=0.3"][..],
        &["home=0.7,0.8&aliens=3", "two", "v=1&demand=min(p,q)", "preset=cash"],
        &["v=1&hide=why,intro&title=a,aliens=3"],
        &["case1", "nonsense"],
    ] {
        assert_eq!(split(&pins.join(",")), pins);
    }
}
