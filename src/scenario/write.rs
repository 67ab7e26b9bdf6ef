//! From a scenario to its query or link: `v=1`, then only the keys that differ from the defaults.

use super::keys::{Group, Key};
use super::value::Value;
use super::{Scenario, link};

impl Scenario {
    /// The query that [`parse`](Self::parse) reads back as this scenario.
    pub fn to_query(&self) -> String {
        format!("v=1{}", self.pairs(&|_| true))
    }

    /// The same without the keys that only shape the page.
    #[doc(hidden)]
    pub fn model_query(&self) -> String {
        format!("v=1{}", self.pairs(&|key| key.spec().group != Group::Page))
    }

    /// A link to the page at `base`. A population, which is a list of qualities beside counts,
    /// goes in the fragment, since browsers send that to no server.
    pub fn to_link(&self, base: &str) -> String {
        let base = base.split(['?', '#']).next().unwrap_or("");
        let is_private = |key| match key {
            Key::Quality | Key::Counts | Key::Home => self.is_population(),
            Key::Vs => Self::parse_model(self.text(Key::Vs)).is_ok_and(|pinned| pinned.is_population()),
            _ => false,
        };
        let fragment = self.pairs(&is_private).replacen('&', "#", 1);
        format!("{base}?v=1{}{fragment}", self.pairs(&|key| !is_private(key)))
    }

    fn is_population(&self) -> bool {
        self.is_set(Key::Counts) && matches!(self.value(Key::Quality), Some(Value::Numbers(_)))
    }

    fn pairs(&self, wanted: &dyn Fn(Key) -> bool) -> String {
        let mut query = String::new();
        for &key in Key::ALL {
            if let Some(value) = self.value(key).filter(|value| wanted(key) && !self.is_default(key, value)) {
                link::write_pair(&mut query, key.name(), &value.write());
            }
        }
        query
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
