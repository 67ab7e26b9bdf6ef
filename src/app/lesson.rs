//! What a lesson's `hide`, `lock` and `only` keys let the reader see and change.

use crate::scenario::{Entry, Group, Key, Part, Scenario, Shown, View};

pub struct Lesson {
    hidden: Vec<Part>,
    locked: Vec<Part>,
    only: Vec<Shown>,
    has_counts: bool,
    has_items: bool,
    wanted_view: View,
    /// The view that the lesson's author asked for.
    opening_view: View,
}

impl Lesson {
    pub fn of(scenario: &Scenario) -> Self {
        Self {
            hidden: scenario.parts(Key::Hide),
            locked: scenario.parts(Key::Lock),
            only: scenario.only(),
            has_counts: scenario.is_set(Key::Counts),
            has_items: scenario.is_set(Key::Items),
            wanted_view: scenario.view(),
            opening_view: scenario.view(),
        }
    }

    /// A price at a Linus that is not given follows the cap, which a locked one must not.
    pub fn as_it_opens(mut scenario: Scenario) -> Scenario {
        let lesson = Self::of(&scenario);
        if lesson.locks(Key::P0) && !lesson.hides(Key::P0) && !lesson.locks(Key::Pmax) {
            scenario.give_numbers(Key::P0, vec![scenario.number(Key::P0)]);
        }
        scenario
    }

    pub fn opened_on(self, opening_view: View) -> Self {
        Self { opening_view, ..self }
    }

    pub fn hides(&self, part: impl Into<Part>) -> bool {
        let part = part.into();
        touches(&self.hidden, part) || self.elder_of(part).is_some_and(|elder| touches(&self.hidden, elder))
    }

    /// A lesson that was written before a part existed could not name it. So unless the lesson asks for
    /// that part, it goes with the one that is most like it.
    fn elder_of(&self, part: Part) -> Option<Part> {
        match part {
            Part::View(View::Launch) if !self.names(View::Launch) => Some(View::Play.into()),
            Part::Key(Entry { key: Key::Items, .. }) if !self.has_items && self.only.is_empty() => {
                Some(Key::Method.into())
            }
            _ => None,
        }
    }

    fn names(&self, view: View) -> bool {
        [self.wanted_view, self.opening_view].contains(&view)
            || self.only.iter().any(|shown| shown.view() == Some(view))
    }

    /// The tour shows all that the views do, so a lesson that hides any of them hides the way into it.
    pub fn offers_tour(&self) -> bool {
        let is_whole = !self.hides(Part::Intro) && !View::TABS.into_iter().any(|view| self.hides(view));
        self.allows(View::Tour) && self.allows(Key::View) && (is_whole || self.names(View::Tour))
    }

    /// Whether one step of the tour is all that there is.
    pub fn is_one_step(&self) -> bool {
        self.widget().is_some_and(|widget| widget.iter().any(|shown| shown.view() == Some(View::Tour)))
    }

    /// Whether a key is hidden with all of its entries.
    pub fn hides_all(&self, key: Key) -> bool {
        self.hidden.contains(&key.into())
    }

    pub fn locks(&self, part: impl Into<Part>) -> bool {
        let part = part.into();
        if self.elder_of(part).is_some_and(|elder| touches(&self.locked, elder)) {
            return true;
        }
        let Part::Key(Entry { key, .. }) = part else { return touches(&self.locked, part) };
        // Counts and the keys that shape them replace one another, so one lock holds both.
        let held_by = |other: Key| match key {
            Key::Counts => other.replaces_counts(),
            _ => other == Key::Counts && self.has_counts && key.replaces_counts(),
        };
        touches(&self.locked, part)
            || (held_by(Key::Counts) && self.hides_all(Key::Counts))
            || (key.spec().group != Group::Page && self.locked.contains(&Part::Controls))
            || Key::ALL.iter().any(|&other| held_by(other) && touches(&self.locked, other.into()))
    }

    /// Whether a shortcut, such as a click on a chart, may change this.
    pub fn allows(&self, part: impl Into<Part> + Copy) -> bool {
        !self.hides(part) && !self.locks(part) && !self.hides_with_the_controls(part.into())
    }

    fn hides_with_the_controls(&self, part: Part) -> bool {
        let is_of_the_market = match part {
            Part::Key(entry) => entry.key.spec().group.is_model(),
            _ => part == Part::Preset,
        };
        is_of_the_market && self.only.is_empty() && self.hidden.contains(&Part::Controls)
    }

    /// Whether the bars may be drawn, which changes how many owners there are, and in which class.
    pub fn allows_drawing(&self, classes: usize) -> bool {
        self.allows(Key::Counts) && self.allows(Key::Owners) && (classes == 1 || self.allows(Key::Mix))
    }

    /// A hidden or locked entry whose value differs between the two, if there is one.
    pub fn disturbed(&self, before: &Scenario, after: &Scenario) -> Option<Entry> {
        let named = self.hidden.iter().chain(&self.locked).filter_map(|part| match *part {
            Part::Key(entry) => Some(entry),
            _ => None,
        });
        let holds_all = self.hides_with_the_controls(Part::Preset) || self.locked.contains(&Part::Controls);
        let of_the_market = Key::ALL.iter().filter(|key| holds_all && key.spec().group.is_model());
        let is_disturbed = |entry: &Entry| match entry.key {
            // These follow their class as others come and go, and must not go with it.
            Key::Sweep | Key::Actual => before.is_set(entry.key) && !after.is_set(entry.key),
            key => key.spec().group.is_model() && differs(*entry, before, after),
        };
        named.chain(of_the_market.map(|&key| key.into())).find(is_disturbed)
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

    pub fn hides_part_of_the_market(&self) -> bool {
        self.hidden.iter().any(|part| matches!(part, Part::Key(entry) if entry.key.spec().group.is_model()))
    }

    pub fn tabs(&self) -> Vec<View> {
        View::TABS.into_iter().filter(|&view| !self.hides(view)).collect()
    }

    /// The view to show: the one asked for, or else the first that is not hidden.
    pub fn view(&self) -> Option<View> {
        Some(self.wanted_view).filter(|&view| !self.hides(view)).or_else(|| self.first_view())
    }

    pub fn first_view(&self) -> Option<View> {
        View::ALL.into_iter().find(|&view| view != View::Tour && !self.hides(view))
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

fn differs(entry: Entry, before: &Scenario, after: &Scenario) -> bool {
    let key = entry.key;
    match key {
        _ if before.given(key) == after.given(key) && !matches!(key, Key::Owners | Key::Types) => false,
        // Bars hold the classes' sizes, and hand them on when they are set aside.
        Key::Mix if before.is_set(Key::Counts) != after.is_set(Key::Counts) => {
            before.class_count() != after.class_count()
        }
        _ if entry.class.is_some() => before.number_at(entry) != after.number_at(entry),
        // Left out, each of these follows another key.
        Key::P0 | Key::Quality => true,
        _ => before.get(key) != after.get(key),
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
