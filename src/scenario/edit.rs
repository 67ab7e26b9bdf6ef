//! Changes to a scenario, as the page's controls and sweeps make them.

use super::allowed::read_number;
use super::keys::{Entry, Key, Kind};
use super::notice::Notices;
use super::value::Value;
use super::{Scenario, View, pick};
use crate::Error;

impl Scenario {
    /// This scenario with one key changed, as its control on the page would change it.
    ///
    /// `name` may pick one class's entry, as in `home.1`. An empty `text` clears a key that has no
    /// fixed default. `owners`, `types`, `peak`, `focus` and `mix` replace any `counts`, and a
    /// `pmax` below `p0` takes `p0` down with it.
    pub fn with(&self, name: &str, text: &str) -> Result<Self, Error> {
        let Entry { key, class } = Entry::named(name).ok_or_else(|| Key::unknown(name))?;
        let clears_counts = key == Key::Counts && text.trim().is_empty();
        let mut changed = self.making_way_for(if clears_counts { Key::Owners } else { key });
        match class {
            Some(class) => changed.set_entry(key, class, Self::read_entry(key, text)?)?,
            None => changed.put(key, Self::read_value(key, text)?),
        }
        let sets_length = key == Key::Counts || key == Key::Quality;
        if sets_length && changed.implied_length().is_some() {
            changed.put(Key::Types, None);
        } else if sets_length && !changed.is_set(Key::Types) {
            changed.set_number(Key::Types, self.types() as f64);
        }
        if key == Key::Pmax && changed.number(Key::P0) > changed.number(Key::Pmax) {
            changed.put(Key::P0, None);
        }
        Ok(changed)
    }

    pub(crate) fn with_view(&self, view: View) -> Self {
        let mut changed = self.edited();
        changed.put(Key::View, (view != View::Contract).then(|| Value::Text(view.name().to_owned())));
        changed
    }

    /// At a step of the tour, from 1.
    pub(crate) fn with_step(&self, step: usize) -> Self {
        let mut changed = self.edited();
        changed.put(Key::Step, (step > 1).then(|| Value::Numbers(vec![step as f64])));
        changed
    }

    /// With this type and class, from 1, on show.
    pub(crate) fn with_pick(&self, owner: (usize, usize)) -> Self {
        let mut changed = self.edited();
        changed.put(Key::Pick, Some(Value::Text(pick::write(owner))));
        changed
    }

    /// With these owners of each type, a list for each class of `home` as typed.
    pub(crate) fn with_counts(&self, counts: Vec<Vec<u32>>) -> Self {
        let mut changed = self.making_way_for(Key::Counts);
        changed.put(Key::Types, None);
        changed.put(Key::Counts, Some(Value::Counts(counts)));
        changed
    }

    /// With a population: rising qualities, each class's time at home, and its owners of each type.
    pub(crate) fn with_population(&self, qualities: Vec<f64>, homes: Vec<f64>, counts: Vec<Vec<u32>>) -> Self {
        let mut changed = self.with_counts(counts);
        changed.put(Key::Quality, Some(Value::Numbers(qualities)));
        changed.put(Key::Home, Some(Value::Numbers(homes)));
        Self { from_population: true, ..changed }
    }

    /// With a swept key at one of its values.
    pub(crate) fn swept(&self, Entry { key, class }: Entry, value: f64) -> Result<Self, Error> {
        let mut changed = self.making_way_for(key);
        match class {
            Some(class) => changed.set_entry(key, class, value)?,
            None if matches!(key, Key::Home | Key::Mix) && self.class_count() > 1 => {
                let cause = format!("with {} classes, name one entry, such as {}.1", self.class_count(), key.name());
                return Err(Error::Conflict { key: "sweep", other: "home", cause });
            }
            None if key == Key::Critical => changed.put(key, Some(Value::Numbers(vec![value; self.class_count()]))),
            None => changed.set_number(key, value),
        }
        Ok(changed)
    }

    pub(super) fn read_entry(key: Key, text: &str) -> Result<f64, Error> {
        match key.spec().kind {
            Kind::PerClass(range) => read_number(key.name(), text, range),
            _ => Err(Error::value(key.name(), text, "given whole, since it is no list")),
        }
    }

    pub(super) fn set_entry(&mut self, key: Key, entry: usize, value: f64) -> Result<(), Error> {
        let classes = self.class_count();
        let mut entries = self.checked_per_class(key)?;
        if entry >= classes || entries.is_empty() {
            let cause = match entry >= classes {
                true => format!("{}.{} names a class, and home lists only {classes}", key.name(), entry + 1),
                false => {
                    format!("{}.{} needs a value for each of the other classes of home too", key.name(), entry + 1)
                }
            };
            if classes > 1 || entry > 0 {
                return Err(Error::Conflict { key: key.name(), other: "home", cause });
            }
            entries.push(value);
        }
        entries[entry] = value;
        self.put(key, Some(Value::Numbers(entries)));
        Ok(())
    }

    fn set_number(&mut self, key: Key, value: f64) {
        self.put(key, Some(Value::Numbers(vec![value])));
    }

    /// A copy without the notices, which were about the text that it came from.
    pub(super) fn edited(&self) -> Self {
        Self { values: self.values.clone(), notices: Notices::default(), from_population: self.is_private() }
    }

    /// A copy without whatever a new value of `key` replaces. The market keeps its size.
    fn making_way_for(&self, key: Key) -> Self {
        let mut changed = self.edited();
        if key == Key::Counts {
            Key::SHAPE.into_iter().for_each(|key| changed.put(key, None));
        } else if self.is_set(Key::Counts) && key.replaces_counts() {
            changed.put(Key::Counts, None);
            changed.set_number(Key::Owners, self.number(Key::Owners).clamp(1.0, crate::model::range::OWNERS.max));
            changed.set_number(Key::Types, self.types() as f64);
            changed.put(Key::Mix, Some(Value::Numbers(self.per_class(Key::Mix))));
        }
        if let (Key::Types, Some(Value::Numbers(qualities))) = (key, self.value(Key::Quality)) {
            let span = Value::Span(qualities[0], qualities[qualities.len() - 1]);
            changed.put(Key::Quality, (qualities.len() > 1).then_some(span));
        }
        changed
    }
}
