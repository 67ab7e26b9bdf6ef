//! What a lesson's `hide` and `lock` keys let the reader see and change.

use crate::chart::views::View;
use crate::scenario::{Group, Key, Scenario};

pub struct Lesson {
    hidden: String,
    locked: String,
    has_counts: bool,
    wanted_view: String,
}

impl Lesson {
    pub fn of(scenario: &Scenario) -> Self {
        Self {
            hidden: scenario.get(Key::Hide),
            locked: scenario.get(Key::Lock),
            has_counts: scenario.is_set(Key::Counts),
            wanted_view: scenario.get(Key::View),
        }
    }

    /// `name` is a key, an entry such as `home.1`, a view or a part of the page.
    pub fn hides(&self, name: &str) -> bool {
        lists(&self.hidden, name)
    }

    /// Whether a key is hidden with all of its entries.
    pub fn hides_all(&self, key: &str) -> bool {
        self.hidden.split(',').any(|part| part == key)
    }

    pub fn locks(&self, name: &str) -> bool {
        let Some((key, _)) = Key::from_entry_name(name) else { return lists(&self.locked, name) };
        // Counts and the keys that shape them replace one another, so one lock holds both.
        let shapes = |key| key == Key::Types || Key::SHAPE.contains(&key);
        let held_by = |other: Key| match key {
            Key::Counts => shapes(other),
            _ => other == Key::Counts && self.has_counts && shapes(key),
        };
        lists(&self.locked, name)
            || (key.spec().group != Group::Page && lists(&self.locked, "controls"))
            || Key::ALL.iter().any(|&other| held_by(other) && lists(&self.locked, other.name()))
    }

    /// Whether a shortcut, such as a click on a chart, may change this key.
    pub fn allows(&self, name: &str) -> bool {
        !self.hides(name) && !self.locks(name)
    }

    /// Whether the whole market may be swapped for another, as a preset does.
    pub fn allows_other_markets(&self) -> bool {
        self.allows("preset") && !market_keys().any(|key| self.locks(key.name()))
    }

    pub fn views(&self) -> Vec<View> {
        View::ALL.into_iter().filter(|view| !self.hides(view.name())).collect()
    }

    /// The view to show: the one asked for, or else the first that is not hidden.
    pub fn view(&self) -> Option<View> {
        let views = self.views();
        views.iter().find(|view| view.name() == self.wanted_view).or(views.first()).copied()
    }
}

/// The keys that change the answer.
fn market_keys() -> impl Iterator<Item = Key> {
    Key::ALL.iter().copied().filter(|key| key.spec().group != Group::Page)
}

/// A key covers its entries, and an entry stands in the way of changing its key as a whole.
fn lists(list: &str, name: &str) -> bool {
    let is_entry_of = |entry: &str, key: &str| entry.split_once('.').is_some_and(|(own, _)| own == key);
    list.split(',').any(|part| part == name || is_entry_of(name, part) || is_entry_of(part, name))
}
