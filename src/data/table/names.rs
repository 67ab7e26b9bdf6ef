//! Which cells of a header name the wanted columns.

use super::number::half_width;
use super::records::trim;
use super::{Column, Options, Pick};

/// The cells that may be the column, by its owner's pick or else by its names.
pub fn candidates(column: &Column, names: &[&str], options: &Options) -> Vec<usize> {
    match options.pick(column.name()) {
        Some(pick) => picked(pick, names, options),
        None => {
            let taken: Vec<usize> = options.picks.iter().flat_map(|(_, pick)| picked(pick, names, options)).collect();
            let mut places = namesakes(column, names);
            places.retain(|place| !taken.contains(place));
            places
        }
    }
}

/// A header is matched as typed; failing that, in any case; failing that, without its punctuation and unit.
fn picked(pick: &Pick, names: &[&str], options: &Options) -> Vec<usize> {
    let header = match pick {
        Pick::Header(header) => trim(header),
        Pick::Place(place) => {
            let place = options.sheet_places.as_ref().map_or(Some(*place), |places| places.binary_search(place).ok());
            return place.filter(|&place| place < names.len()).into_iter().collect();
        }
        Pick::Nothing => return Vec::new(),
    };
    // On the page a header is picked from a list, so that needs no table of every script's capitals.
    let in_any_case = if cfg!(feature = "cli") { str::to_lowercase } else { str::to_ascii_lowercase };
    let spellings: [fn(&str) -> String; 3] = [str::to_owned, in_any_case, normalise];
    let matches = spellings.into_iter().map(|spell| {
        let wanted = spell(header);
        (0..names.len()).filter(|&place| !wanted.is_empty() && spell(names[place]) == wanted).collect::<Vec<_>>()
    });
    matches.into_iter().find(|places| !places.is_empty()).unwrap_or_default()
}

/// A single letter counts only where no word does.
fn namesakes(column: &Column, names: &[&str]) -> Vec<usize> {
    let words: Vec<String> = names.iter().map(|name| normalise(name)).collect();
    let mut places: Vec<usize> =
        (0..words.len()).filter(|&place| column.names.contains(&words[place].as_str())).collect();
    if places.iter().any(|&place| words[place].len() > 1) {
        places.retain(|&place| words[place].len() > 1);
    }
    places
}

/// How well a header suits a measure of Wi-Fi quality, from 0 for the best. It only orders suggestions.
pub fn unlikeliness(name: &str) -> usize {
    const TELLING: [&str; 11] =
        ["qual", "down", "throughput", "bandwidth", "rssi", "signal", "dbm", "power", "speed", "level", "bps"];
    let name = name.to_ascii_lowercase();
    TELLING.iter().position(|word| name.contains(word)).unwrap_or(TELLING.len())
}

/// Whether a header names a delay or a loss, of which less is better.
pub fn less_is_better(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    let mut words = name.split(|c: char| !c.is_ascii_alphabetic());
    words.any(|word| ["latency", "ping", "jitter", "rtt", "delay", "loss", "ms"].contains(&word))
}

/// Lower-case letters and digits, without a unit in brackets: `Time at home (%)` is `timeathome`.
fn normalise(name: &str) -> String {
    let (mut word, mut depth) = (String::new(), 0_usize);
    for character in name.chars().map(half_width) {
        match character {
            '(' | '[' => depth += 1,
            ')' | ']' => depth = depth.saturating_sub(1),
            _ if depth > 0 => {}
            // Still several cells, read with the wrong separator.
            ',' | ';' | '\t' | '|' => word.push(','),
            'θ' | 'Θ' => word.push_str("theta"),
            'η' | 'Η' => word.push_str("eta"),
            'δ' | 'Δ' => word.push_str("delta"),
            _ if character.is_ascii_alphanumeric() => word.push(character.to_ascii_lowercase()),
            _ if character.is_ascii() || trim(character.encode_utf8(&mut [0; 4])).is_empty() => {}
            '\u{2010}'..='\u{201F}' => {}
            _ => word.push(character),
        }
    }
    if depth == 0 { word } else { String::new() }
}
