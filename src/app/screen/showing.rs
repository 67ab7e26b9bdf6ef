//! What every part of the screen is made from, and the pieces that several of them share.

use super::widgets::{Fold, Offer, Progress, TextField};
use crate::app::action::{Action, Change, Panel};
use crate::app::field::Field;
use crate::app::job::Lane;
use crate::app::lesson::Lesson;
use crate::app::state::State;
use crate::app::work::Work;
use crate::scenario::{Entry, Group, Key, Kind, Part, Scenario, Shown, View};
use crate::view::Headline;

#[derive(Clone, Copy)]
pub struct Showing<'a> {
    pub state: &'a State,
    pub scenario: &'a Scenario,
    /// The same with the values that bars have set aside, as the controls show them.
    pub on_the_controls: &'a Scenario,
    pub lesson: &'a Lesson,
}

/// Where the control of a key is.
#[derive(Clone, Copy, PartialEq)]
pub enum Whereabouts {
    InSight,
    Folded,
    Nowhere,
}

impl<'a> Showing<'a> {
    pub fn headline(self) -> Option<&'a Headline> {
        self.state.results.answer.as_ref().map(|answer| &*answer.headline)
    }

    pub fn fold(self, panel: Panel) -> Fold {
        Fold { panel, open: self.state.outside.is_open(panel) }
    }

    /// Whether a key has a control in each class, rather than one for all.
    pub fn is_by_class(self, key: Key) -> bool {
        let is_of_every_class = key.spec().group == Group::Mobility;
        let is_a_slider = matches!(key.spec().kind, Kind::PerClass(_)) && key.spec().slider.is_some();
        is_a_slider
            && self.scenario.class_count() > 1
            && (is_of_every_class || self.on_the_controls.has_several_entries(key))
    }

    /// A button that sets a key, unless the lesson forbids that.
    pub fn setting(self, text: &str, key: Key, value: &str) -> Offer {
        Offer::new(text, Change::set(key, value)).enabled(self.lesson.allows(key))
    }

    /// Whether a preset can be opened, beside the values that the lesson hides.
    pub fn can_open(self, preset: &str) -> bool {
        let work = &self.state.work;
        let is_whole = |opened: Work| {
            let own = Scenario::parse(&format!("preset={preset}")).unwrap_or_default();
            // A value that the lesson gives is meant for every market. One that it leaves out would only spoil this one.
            let is_spoilt = |&key: &Key| {
                !self.scenario.is_set(key) && own.is_set(key) && own.get(key) != opened.scenario().get(key)
            };
            opened.scenario().fits_together()
                && opened.scenario().preset().is_none_or(|became| became.name == preset)
                && !Key::ALL.iter().filter(|&&key| self.lesson.hides(key)).any(is_spoilt)
        };
        let opens = || work.tried(&Change::Open(format!("preset={preset}")), self.state.at_hand()).is_ok_and(is_whole);
        self.lesson.allows_other_markets() && (!self.lesson.hides_part_of_the_market() || opens())
    }

    /// A button that promises something of a preset, so the lesson must leave that whole.
    pub fn opening(self, text: &str, preset: &str) -> Option<Offer> {
        let change = Change::Open(format!("preset={preset}"));
        self.brings(&change, preset).then(|| Offer::new(text, change))
    }

    pub fn brings(self, change: &Change, preset: &str) -> bool {
        let is_it = |opened: Work| opened.scenario().preset().is_some_and(|opened| opened.name == preset);
        let arrives = || self.state.work.tried(change, self.state.at_hand()).is_ok_and(is_it);
        self.lesson.allows_other_markets() && (!self.lesson.hides_part_of_the_market() || arrives())
    }

    pub fn whereabouts(self, entry: Entry) -> Whereabouts {
        let Self { state, scenario, lesson, .. } = self;
        let key = entry.key;
        let is_idle = key == Key::Mix && scenario.class_count() == 1;
        let is_there = match (lesson.widget(), key) {
            _ if lesson.hides(entry) || is_idle || entry.class >= Some(scenario.class_count()) => false,
            (Some(listed), _) => {
                let is_it = |shown: &Shown| match *shown {
                    Shown::Control(own) => {
                        own.key == key && (own.class.is_none() || entry.class.is_none() || own == entry)
                    }
                    _ => false,
                };
                listed.iter().any(is_it)
            }
            (None, Key::Menu) => lesson.view() == Some(View::Play),
            (None, Key::Sweep) => lesson.view() == Some(View::Sweep),
            (None, Key::Actual | Key::Margin) => lesson.view() == Some(View::Launch),
            (None, _) => {
                let has_market = !matches!(lesson.view(), Some(View::Tour | View::Paper));
                let is_in_a_hidden_class = key.spec().group == Group::Mobility && lesson.hides_all(Key::Home);
                if !key.spec().group.is_model() || !has_market || lesson.hides(Part::Controls) || is_in_a_hidden_class {
                    return Whereabouts::Nowhere;
                }
                let is_open = |panel| state.outside.is_open(panel);
                if !is_open(Panel::Controls) || (key.spec().group == Group::Advanced && !is_open(Panel::Advanced)) {
                    return Whereabouts::Folded;
                }
                true
            }
        };
        if is_there { Whereabouts::InSight } else { Whereabouts::Nowhere }
    }

    pub fn progress(self, lane: Lane, doing: &'static str) -> Option<Progress> {
        let work = self.state.results.lane(lane);
        let offer = match work.progress {
            Some(_) => Offer::new("Cancel", Action::Cancel(lane)),
            None if work.cancelled => Offer::new("Run again", Action::Retry),
            None => return None,
        };
        Some(Progress { doing, done: work.progress, offer })
    }

    /// A field for a number. It shows `value`, unless the reader is typing in it.
    pub fn number_field(self, field: Field, label: Option<String>, value: String) -> TextField {
        let work = &self.state.work;
        let own_edit = work.hand.edit.as_ref().filter(|edit| edit.field == field);
        let unfinished = work.unfinished.iter().find(|kept| Field::Key(kept.0.into()) == field).map(|kept| &kept.1);
        let refusal = self.state.results.lane(Lane::Solve).refusal.as_ref();
        TextField {
            field,
            label,
            text: own_edit.and_then(|edit| edit.typed.as_ref()).or(unfinished).cloned().unwrap_or(value),
            placeholder: "",
            numeric: true,
            invalid: self.state.slips.iter().any(|slip| slip.0 == field)
                || refusal.is_some_and(|complaint| own_edit.is_some() || complaint.key == field.name()),
            disabled: self.lesson.locks(field.entry()),
        }
    }
}
