//! From a scenario to its query or link: `v=1`, then only the keys that differ from the defaults.

use super::keys::Key;
use super::presets::PRESET_QUALITIES;
use super::value::Value;
use super::{Scenario, link};

impl Key {
    /// Whether a file's figures can reach this key: as they are, through an edit that keeps the market's
    /// size, or in what the page suggests, as a menu, a range to sweep or a cap that suits the demand.
    pub(super) fn can_reveal_population(self) -> bool {
        use Key::{Actual, Counts, Critical, Home, Menu, Mix, Owners, P0, Pmax, Quality, Sweep, Types, Vs};
        matches!(
            self,
            Owners | Types | Quality | Counts | Home | Mix | Pmax | P0 | Critical | Sweep | Menu | Vs | Actual
        )
    }
}

impl Scenario {
    /// The query that [`parse`](Self::parse) reads back as this scenario.
    pub fn to_query(&self) -> String {
        format!("v=1{}", self.pairs(&|_| true, true))
    }

    /// The same with only the keys that say what is to be solved.
    pub(crate) fn model_query(&self) -> String {
        format!("v=1{}", self.pairs(&|key| key.spec().group.is_model(), false))
    }

    /// A link to the page at `base`. A population, which is a list of qualities beside counts, goes in
    /// the fragment, since browsers send that to no server. So does whatever edits make of it.
    pub fn to_link(&self, base: &str) -> String {
        format!("{}?{}", base.split(['?', '#']).next().unwrap_or(""), self.to_tail())
    }

    /// What follows the `?` of its link. Unlike the query, it keeps what is private apart.
    pub(crate) fn to_tail(&self) -> String {
        let is_private = self.is_private();
        let pins_private = self.pinned().iter().any(Self::is_private);
        let in_fragment = |key: Key| (is_private && key.can_reveal_population()) || (key == Key::Vs && pins_private);
        format!(
            "v=1{}{}",
            self.pairs(&|key| !in_fragment(key), true),
            self.pairs(&in_fragment, true).replacen('&', "#", 1)
        )
    }

    /// Whether it holds a population, or what edits have made of one.
    pub(crate) fn is_private(&self) -> bool {
        let is_listed =
            matches!(self.value(Key::Quality), Some(Value::Numbers(listed)) if listed[..] != PRESET_QUALITIES);
        self.from_population || (self.is_set(Key::Counts) && is_listed)
    }

    fn pairs(&self, wanted: &dyn Fn(Key) -> bool, is_for_the_lesson: bool) -> String {
        let mut query = String::new();
        for &key in Key::ALL {
            // A price that a lesson fixes must not start to follow the cap because the two are level.
            let is_fixed = key == Key::P0 && is_for_the_lesson && self.names_in_lesson(key);
            if let Some(given) = &self.values[key as usize]
                && wanted(key)
                && (is_fixed || !self.is_default(key, given.value()))
            {
                link::write_pair(&mut query, key.name(), given.text());
            }
        }
        query
    }

    fn names_in_lesson(&self, key: Key) -> bool {
        [Key::Hide, Key::Lock].into_iter().any(|list| self.parts(list).contains(&key.into()))
    }

    fn is_default(&self, key: Key, value: &Value) -> bool {
        match (key, value) {
            (Key::Types, _) => self.types() == self.implied_types(),
            (Key::Quality, Value::Span(from, to)) => (*from, *to) == (1.0, self.types() as f64),
            (Key::Quality | Key::Counts, _) => false,
            (Key::P0, _) => self.number(Key::P0) == self.number(Key::Pmax),
            (Key::Mix, Value::Numbers(mix)) => {
                mix.len() == self.class_count() && mix.iter().all(|&size| size == mix[0] && size > 0.0)
            }
            (Key::Peak | Key::Focus, Value::Numbers(entries)) => {
                [1, self.class_count()].contains(&entries.len())
                    && entries.iter().all(|&entry| entry == Self::default_number(key))
            }
            _ => value.write() == key.spec().default,
        }
    }
}
