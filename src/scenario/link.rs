//! The syntax of links: text to pairs and back, through whatever mail and course systems did to it.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::host_keys::{is_serving, is_tracking};
use super::keys::{Key, Kind};

/// What stays readable in a value. Brackets do not, since Markdown would end the link at one.
const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'.').remove(b',').remove(b'-').remove(b'_').remove(b':').remove(b'/');
/// What the sentence around a link may leave on its end.
pub(super) const TRAILING: [char; 9] = ['.', ')', ',', ';', '!', '>', ']', '"', '\''];

pub(super) struct Pair {
    pub name: String,
    pub value: String,
    /// Whether it stood in a whole link, where an unknown key may be the host's own.
    pub in_link: bool,
    pub in_fragment: bool,
}

/// The pairs of a query or a link: the query's, then the fragment's.
pub(super) fn pairs(text: &str) -> Vec<Pair> {
    let mut text = text.trim().to_owned();
    for entity in ["&#38;", "&#038;", "&#x26;"] {
        if text.contains(entity) {
            text = text.replace(entity, "&");
        }
    }
    // A bare query may have a "?" in a note; a link has no "=" before its own.
    let address_end = text.find(['?', '#', '=']).filter(|&at| !text[at..].starts_with('='));
    let is_address = |text: &str| text.contains("://") || text.ends_with(".html");
    let (in_link, tail) = match address_end {
        Some(at) => (at > 0, text[at..].trim_start_matches('?')),
        None if !text.contains('=') && is_address(&text) => return Vec::new(),
        None => (false, text.as_str()),
    };
    let (query, fragment) = tail.split_once('#').unwrap_or((tail, ""));
    let mut pairs = Vec::new();
    for (part, is_fragment) in [(query, false), (fragment.trim_start_matches('?'), true)] {
        let encoded_whole = !part.contains('=') && (part.contains("%3D") || part.contains("%3d"));
        let part = if encoded_whole { decode(part) } else { part.to_owned() };
        // A fragment such as "#top" is the host's.
        if part.contains('=') || !is_fragment {
            pairs.extend(part.split('&').filter_map(|piece| pair(piece, in_link, is_fragment)));
        }
    }
    pairs
}

fn pair(piece: &str, in_link: bool, in_fragment: bool) -> Option<Pair> {
    let (name, value) = piece.split_once('=').unwrap_or((piece, ""));
    let name = decode(name);
    let name = name.trim().trim_start_matches("amp;");
    if is_tracking(name)
        || (in_link && is_serving(name, false))
        || (value.is_empty() && name.trim_matches(TRAILING).is_empty())
    {
        return None;
    }
    // Only in words is "+" a space.
    let is_words = Key::from_name(name).is_some_and(|key| key.spec().kind == Kind::Text);
    let value = if is_words { decode(&value.replace('+', " ")) } else { decode(value) };
    Some(Pair { name: name.to_owned(), value, in_link, in_fragment })
}

/// The part of an address's query by which the host serves the page, exactly as it stands.
pub fn hosts_query(own: &str, address: &str) -> String {
    let query = address.split('#').next().unwrap_or_default().trim_start_matches('?');
    let is_hosts = |piece: &&str| pair(piece, false, false).is_some_and(|pair| pair.is_hosts(own));
    crate::number::joined(query.split('&').filter(is_hosts), "&")
}

impl Pair {
    /// For a pair in the address of a page whose own scenario is `own`.
    pub fn is_hosts(&self, own: &str) -> bool {
        !self.in_fragment && !self.name.contains('=') && is_serving(&self.name, !own.trim().is_empty())
    }
}

pub(super) fn decode(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

/// `&name=value`, never ending in punctuation.
pub(super) fn write_pair(query: &mut String, name: &str, value: &str) {
    query.extend(["&", name, "="]);
    let last = value.char_indices().next_back().map_or(0, |(at, _)| at);
    query.extend(utf8_percent_encode(&value[..last], ESCAPED));
    query.extend(utf8_percent_encode(&value[last..], NON_ALPHANUMERIC));
}
