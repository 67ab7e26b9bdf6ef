//! What someone meant by a name that is no key.

use super::keys::{Entry, Key};
use super::views::View;
use crate::Error;
use crate::error::excerpt;

/// The paper's symbols as people type them, after [`plain`], with the key that sets each.
const SYMBOLS: [(&str, Key); 13] = [
    ("n", Key::Owners),
    ("na", Key::Aliens),
    ("k", Key::Types),
    ("θ ϑ theta vartheta", Key::Quality),
    ("nk nkl", Key::Counts),
    ("η eta", Key::Home),
    ("pmax", Key::Pmax),
    ("p0", Key::P0),
    ("t", Key::Period),
    ("d", Key::Demand),
    ("m", Key::Critical),
    ("ε ϵ eps epsilon varepsilon", Key::Tolerance),
    ("l", Key::Classes),
];

/// Symbols that no key sets directly, with the key that comes closest.
const DERIVED: [(&str, Key, &str); 4] = [
    ("a", Key::Aliens, "the paper's a is aliens divided by owners"),
    ("nb", Key::MinBills, "the solver finds N_B, and minbills is its least share"),
    ("p", Key::Pmax, "the solver finds the prices, and pmax caps them"),
    ("δ delta", Key::Menu, "the solver finds the fees, and play and audit take your own"),
];

/// Lower case, without the marks of TeX or of a flag: `p_{\max}` is `pmax`.
fn plain(typed: &str) -> String {
    let letters = typed.chars().filter(|letter| !"_{}\\$-^*".contains(*letter));
    let plainly = |letter: char| match letter {
        'Θ' => 'θ',
        'Η' => 'η',
        'Δ' => 'δ',
        'ₐ' => 'a',
        'ₖ' => 'k',
        '₀' => '0',
        '₁'..='₉' => '1',
        _ => letter.to_ascii_lowercase(),
    };
    letters.map(plainly).collect()
}

/// Whether `typed` is one of the spellings, perhaps with an index: `eta_1`, `eta.2`, `theta_k`.
fn spells(typed: &str, spellings: &str) -> bool {
    let unnumbered = typed.trim_end_matches(|letter: char| letter.is_ascii_digit() || letter == '.');
    let unlettered = typed.trim_end_matches(['k', 'l']);
    spellings.split(' ').any(|own| own == typed || (own != "n" && (own == unnumbered || own == unlettered)))
}

/// The one of `names` that looks most like `typed`.
pub(super) fn nearest(typed: &str, names: impl Iterator<Item = &'static str>) -> &'static str {
    let typed: String = typed.chars().take(24).map(|letter| letter.to_ascii_lowercase()).collect();
    let unlikeness = |name: &&str| {
        let share_changed = 1000 * strsim::osa_distance(&typed, name) / typed.len().max(name.len());
        (share_changed, !name.starts_with(typed.get(..1).unwrap_or("")))
    };
    names.min_by_key(unlikeness).unwrap_or("owners")
}

/// Every name that one of `hide`, `lock` and `only` takes.
pub(super) fn part_names() -> impl Iterator<Item = &'static str> {
    let exhibits = View::ALL.into_iter().flat_map(View::exhibits).map(|exhibit| exhibit.0);
    let keys = Key::ALL.iter().map(|key| key.name());
    keys.chain(View::NAMES).chain(exhibits).chain(["preset", "intro", "controls", "toolbar"])
}

impl Key {
    /// The known name that looks most like `typed`.
    pub(crate) fn nearest(typed: &str) -> &'static str {
        nearest(typed, Self::ALL.iter().map(|key| key.name()).chain(["preset", "v"]))
    }

    /// The key that sets one of the paper's symbols.
    pub(crate) fn of_symbol(typed: &str) -> Option<Self> {
        let typed = plain(typed);
        SYMBOLS.iter().find(|symbol| spells(&typed, symbol.0)).map(|symbol| symbol.1)
    }

    /// The name that `typed` surely stands for: itself but for case and dashes, or its symbol's key.
    pub(crate) fn meant(typed: &str) -> Option<&str> {
        let plain = plain(typed);
        match Entry::named(typed) {
            Some(_) => Some(typed),
            None if plain == "preset" => Some("preset"),
            None => Self::from_name(&plain).or_else(|| Self::of_symbol(typed)).map(Self::name),
        }
    }

    /// The error for a name that is no key.
    pub(crate) fn unknown(typed: &str) -> Error {
        let spaced = typed.split_once([' ', '\t', ':']).and_then(|(name, value)| Some((Self::meant(name)?, value)));
        let derived = DERIVED.iter().find(|symbol| spells(&plain(typed), symbol.0));
        let (nearest, hint) = match (Self::of_symbol(typed), derived, spaced) {
            (Some(key), ..) => (key.name(), format!(", which is the paper's {}", key.spec().symbol)),
            (_, Some((_, key, why)), _) => (key.name(), format!(": {why}")),
            (.., Some((name, value))) => (Self::nearest(name), format!(": write {name}={}", excerpt(value.trim()))),
            _ => (Self::nearest(typed), String::new()),
        };
        Error::UnknownKey { key: excerpt(typed), nearest, hint }
    }
}
