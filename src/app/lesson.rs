//! What a lesson's `hide`, `lock` and `only` keys let the reader see and change.

use crate::scenario::{Entry, Group, Key, Part, Scenario, Shown, View};

pub struct Lesson {
    hidden: Vec<Part>,
    locked: Vec<Part>,
    only: Vec<Shown>,
    has_counts: bool,
    wanted_view: View,
}

impl Lesson {
    pub fn of(scenario: &Scenario) -> Self {
        Self {
            hidden: scenario.parts(Key::Hide),
            locked: scenario.parts(Key::Lock),
            only: scenario.only(),
            has_counts: scenario.is_set(Key::Counts),
            wanted_view: scenario.view(),
        }
    }

    pub fn hides(&self, part: impl Into<Part>) -> bool {
        touches(&self.hidden, part.into())
    }

    /// Whether a key is hidden with all of its entries.
    pub fn hides_all(&self, key: Key) -> bool {
        self.hidden.contains(&key.into())
    }

    pub fn locks(&self, part: impl Into<Part>) -> bool {
        let part = part.into();
        let Part::Key(Entry { key, .. }) = part else { return touches(&self.locked, part) };
        // Counts and the keys that shape them replace one another, so one lock holds both.
        let held_by = |other: Key| match key {
            Key::Counts => other.replaces_counts(),
            _ => other == Key::Counts && self.has_counts && key.replaces_counts(),
        };
        touches(&self.locked, part)
            || (key.spec().group != Group::Page && self.locked.contains(&Part::Controls))
            || Key::ALL.iter().any(|&other| held_by(other) && touches(&self.locked, other.into()))
    }

    /// Whether a shortcut, such as a click on a chart, may change this.
    pub fn allows(&self, part: impl Into<Part> + Copy) -> bool {
        !self.hides(part) && !self.locks(part)
    }

    /// Whether a click on a sweep may set this. In a widget, the reader must be able to see that it did.
    pub fn allows_loading(&self, entry: Entry) -> bool {
        let is_shown =
            |shown: &Shown| matches!(shown, Shown::Control(own) if [entry.key, Key::Sweep].contains(&own.key));
        self.allows(entry) && (self.only.is_empty() || self.only.iter().any(is_shown))
    }

    /// Whether the whole market may be swapped for another, as a preset does.
    pub fn allows_other_markets(&self) -> bool {
        self.allows(Part::Preset) && !Key::ALL.iter().any(|&key| key.spec().group.is_model() && self.locks(key))
    }

    pub fn views(&self) -> Vec<View> {
        View::ALL.into_iter().filter(|&view| !self.hides(view)).collect()
    }

    /// The view to show: the one asked for, or else the first that is not hidden.
    pub fn view(&self) -> Option<View> {
        let views = self.views();
        views.iter().find(|&&view| view == self.wanted_view).or(views.first()).copied()
    }

    /// What the widget shows, or `None` for the whole explorer.
    pub fn widget(&self) -> Option<Vec<Shown>> {
        let is_hidden = |shown: Shown| match shown {
            Shown::Control(entry) => self.hides(entry),
            Shown::Presets => self.hides(Part::Preset),
            Shown::Exhibit(view, _) => self.hides(view),
        };
        (!self.only.is_empty()).then(|| self.only.iter().copied().filter(|&shown| !is_hidden(shown)).collect())
    }

    /// The views whose sheets are needed.
    pub fn views_in_sight(&self) -> Vec<View> {
        let Some(widget) = self.widget() else { return self.view().into_iter().collect() };
        View::ALL.into_iter().filter(|&view| widget.iter().any(|shown| shown.view() == Some(view))).collect()
    }
}

/// A key covers its entries, and an entry stands in the way of changing its key as a whole.
fn touches(listed: &[Part], part: Part) -> bool {
    listed.iter().any(|&other| match (other, part) {
        (Part::Key(one), Part::Key(two)) => {
            one.key == two.key && (one.class == two.class || one.class.is_none() || two.class.is_none())
        }
        _ => other == part,
    })
}
