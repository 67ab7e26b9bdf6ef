//! Keys one by one, exactly as they are given and with no effect on any other.

use std::sync::Arc;

use super::Scenario;
use super::keys::Key;
use super::value::Value;
use crate::Error;

impl Scenario {
    /// A key's text if it was given. Unlike a link, this tells a default that was given from one that was not.
    pub(crate) fn given(&self, key: Key) -> Option<&Arc<str>> {
        Some(self.values[key as usize].as_ref()?.text())
    }

    /// Takes back what [`given`](Self::given) gave.
    pub(crate) fn give(&mut self, key: Key, text: &str) -> Result<(), Error> {
        self.put(key, Self::read_value(key, text)?);
        Ok(())
    }

    pub(crate) fn give_numbers(&mut self, key: Key, numbers: Vec<f64>) {
        self.put(key, Some(Value::Numbers(numbers)));
    }

    pub(crate) fn clear(&mut self, key: Key) {
        self.put(key, None);
    }

    /// Takes these keys as `other` has or lacks them. They stay private if they were.
    pub(crate) fn copy(&mut self, keys: &[Key], other: &Self) {
        for &key in keys {
            self.values[key as usize] = other.values[key as usize].clone();
            self.from_population |= other.is_set(key) && key.can_reveal_population() && other.is_private();
        }
    }

    /// Whether the two are the same but for their notices.
    pub(crate) fn has_values_of(&self, other: &Self) -> bool {
        self.values == other.values
    }

    /// `counts` as it is given, whatever `home` lists.
    pub(crate) fn drawn_counts(&self) -> &[Vec<u32>] {
        if let Some(Value::Counts(counts)) = self.value(Key::Counts) { counts } else { &[] }
    }

    pub(crate) fn keep_private(&mut self) {
        self.from_population = true;
    }
}
