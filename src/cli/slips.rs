//! Arguments that are not what the command takes, but whose meaning is plain enough for a hint.

use std::path::Path;

use clap::error::{ContextKind, ErrorKind};

use super::Failure;
use crate::error::excerpt;
use crate::scenario::{Group, Key, Preset};

/// Flags that are taken for keys, as in `format=json`.
const FLAGS: &[&str] =
    &["population", "contract", "format", "start", "out", "column", "rescale", "missing", "decimal", "sheet"];
/// An address that ends in one of these is a page's, and in any other a file's.
const PAGE_EXTENSIONS: [&str; 7] = ["html", "htm", "xhtml", "php", "asp", "aspx", "jsp"];

const SLASHES: [char; 2] = ['/', '\\'];

/// The hint for a key given as a flag, such as `--aliens 200`, which clap has refused.
pub(super) fn key_as_flag(error: &clap::Error, arguments: &[String]) -> Option<Failure> {
    let has = |word: &str| arguments.iter().any(|argument| argument == word);
    if error.kind() != ErrorKind::UnknownArgument || arguments.first()? == "figures" {
        return None;
    }
    // Of `-pmax`, clap names only `-p`.
    let refused = error.get(ContextKind::InvalidArg)?.to_string();
    let is_refused = |argument: &String| match refused.starts_with("--") {
        true => argument.split('=').next() == Some(&refused),
        false => argument.starts_with(&refused),
    };
    let at = arguments.iter().position(is_refused)?;
    let next = arguments.get(at + 1).filter(|next| !next.starts_with("--") && !next.contains('='));
    let (flag, value) = arguments[at].split_once('=').unwrap_or((&arguments[at], next.map_or("VALUE", String::as_str)));
    let typed = flag.trim_start_matches('-');
    let misspelt = Some(Key::nearest(typed)).filter(|name| typed.len() > 4 && strsim::osa_distance(typed, name) == 1);
    let name = Key::meant(typed).or(misspelt)?;
    let is_for_the_page = Key::from_name(name).is_some_and(|key| key.spec().group == Group::Page);
    let hint = match name {
        "menu" if !has("charts") => "only play takes --menu, and audit takes --contract".to_owned(),
        "start" if !has("charts") => "only play takes --start".to_owned(),
        "actual" | "margin" if !has("launch") && !has("charts") => format!("{name} matters only to the launch command"),
        _ if is_for_the_page && !has("charts") => format!("{name} is a key of the page, and of the charts command"),
        _ => format!("a scenario's keys take no dashes, so write {name}={}", excerpt(value)),
    };
    Some(Failure::Slip(format!("unexpected argument '{}': {hint}", excerpt(flag))))
}

/// Refuses what stands for a pair, a query or a link and is none. `page_keys` are those that the command reads.
pub(super) fn check(pairs: &[String], page_keys: &[Key]) -> Result<(), Failure> {
    for (at, pair) in pairs.iter().enumerate() {
        let pair = pair.trim();
        let hint = split_pair(pair, &pairs[at + 1..])
            .or_else(|| flag_as_key(pair, page_keys))
            .or_else(|| path(pair))
            .or_else(|| word(pair));
        if let Some(hint) = hint {
            return Err(Failure::Slip(hint));
        }
    }
    Ok(())
}

/// A notice for each link that has nothing after its address.
pub(super) fn bare_links(pairs: &[String]) -> impl Iterator<Item = String> {
    let bare = pairs.iter().filter(|text| text.contains("://") && !has_pairs(text));
    bare.map(|link| {
        format!("ignored the link {}, which holds no scenario; a file goes after --population", excerpt(link))
    })
}

fn has_pairs(text: &str) -> bool {
    ["=", "%3D", "%3d"].iter().any(|sign| text.contains(sign))
}

/// `aliens 200`, `aliens = 200` and `aliens= 200`.
fn split_pair(pair: &str, rest: &[String]) -> Option<String> {
    let name = Key::meant(pair.strip_suffix('=').unwrap_or(pair))?;
    let value = rest.iter().map(|next| next.trim_start_matches('=')).find(|next| !next.is_empty());
    match value.filter(|value| !has_pairs(value) && !value.contains("://")) {
        Some(value) => Some(format!("a key and its value are one argument: write {name}={}", excerpt(value))),
        // `p0=` clears the key.
        None if pair.ends_with('=') || Path::new(pair).is_file() => None,
        None => Some(format!("{} has no value: write {name}=VALUE, or give a table with --population", excerpt(pair))),
    }
}

fn flag_as_key(pair: &str, page_keys: &[Key]) -> Option<String> {
    let is_flag = |name: &str| FLAGS.contains(&name) && page_keys.iter().all(|key| key.name() != name);
    let (name, value) = pair.split_once('=').filter(|(name, _)| is_flag(name))?;
    Some(format!("unknown key \"{name}\"; it is a flag, so write --{name} {}", excerpt(value)))
}

fn path(text: &str) -> Option<String> {
    let before_value = text.split('=').next().unwrap_or(text);
    let address = before_value.split(['?', '#']).next().unwrap_or(text);
    // The shell makes the file first in `solve aliens=200 > aliens=200`.
    if text.contains('=') && Key::meant(before_value).is_some() {
        return None;
    }
    let is_path = match text.split_once("://") {
        _ if Path::new(text).exists() => true,
        Some(_) if has_pairs(text) => address == before_value && text.contains('='),
        Some(_) => {
            let file = address.splitn(4, '/').nth(3).and_then(extension);
            file.is_some_and(|extension| !PAGE_EXTENSIONS.contains(&extension.to_ascii_lowercase().as_str()))
        }
        None if has_pairs(text) && (address != before_value || !text.contains('=')) => false,
        // A folder may have `=` in its name, as in `year=2020/owners.csv`.
        None if has_pairs(text) => {
            address.contains(SLASHES) || (text.contains(SLASHES) && extension(text).is_some() && !text.contains('&'))
        }
        // A comment, on standard input.
        None if text.starts_with("# ") => false,
        None => text.contains(SLASHES) || extension(text).is_some(),
    };
    is_path.then(|| match text.contains("://") {
        true => {
            format!("\"{text}\" is a file's address, not a scenario: give a table on this computer with --population")
        }
        false => {
            format!("\"{text}\" is a file's path, not a scenario: for a table of owners, write --population {text}")
        }
    })
}

/// What follows the last dot, unless that makes a number, as in `0.5` or `home.1`.
fn extension(path: &str) -> Option<&str> {
    let (_, extension) = path.rsplit_once('.')?;
    let is_word = extension.chars().all(|letter| letter.is_ascii_alphanumeric());
    (is_word && extension.contains(|letter: char| letter.is_ascii_alphabetic())).then_some(extension)
}

/// A word alone. The reader of links would pass over some, such as `utm_data` and `data#2`.
fn word(text: &str) -> Option<String> {
    if has_pairs(text) || text.contains("://") || text.starts_with(['#', '?']) || text.trim_matches('&').is_empty() {
        return None;
    }
    let error = Key::unknown(text);
    Some(match Preset::named(&text.to_ascii_lowercase()) {
        Some(preset) => format!("unknown key \"{text}\"; it is a preset, so write preset={}", preset.name),
        None if matches!(&error, crate::Error::UnknownKey { hint, .. } if !hint.is_empty()) => error.to_string(),
        None => format!("{error}. A scenario is made of KEY=VALUE pairs, and a file's path goes after --population"),
    })
}
