//! What every part of the screen is made from, and the pieces that several of them share.

use super::widgets::{Alert, Fold, Offer, Progress, TextField};
use crate::app::action::{Action, Change, Field, Panel};
use crate::app::job::{Complaint, Lane};
use crate::app::lesson::Lesson;
use crate::app::state::State;
use crate::scenario::{Entry, Group, Key, Kind, Scenario};
use crate::view::Headline;

#[derive(Clone, Copy)]
pub struct Showing<'a> {
    pub state: &'a State,
    pub scenario: &'a Scenario,
    pub lesson: &'a Lesson,
}

impl<'a> Showing<'a> {
    pub fn headline(self) -> Option<&'a Headline> {
        self.state.results.answer.as_ref().map(|answer| &*answer.headline)
    }

    pub fn fold(self, panel: Panel) -> Fold {
        Fold { panel, open: self.state.is_open(panel) }
    }

    /// Whether a key has a control in each class, rather than one for all.
    pub fn is_by_class(self, key: Key) -> bool {
        let is_of_every_class = key.spec().group == Group::Mobility && self.scenario.class_count() > 1;
        matches!(key.spec().kind, Kind::PerClass(_)) && (is_of_every_class || self.scenario.has_several_entries(key))
    }

    /// A button that sets a key, unless the lesson forbids that.
    pub fn setting(self, text: &str, key: Key, value: &str) -> Offer {
        Offer::new(text, Change::set(key, value)).enabled(self.lesson.allows(key))
    }

    /// The control beside which complaints stand: the one just used, where the reader is looking.
    pub fn complaints_control(self) -> Option<Entry> {
        let Field::Key(entry) = self.state.edit.as_ref()?.field else { return None };
        let group = entry.key.spec().group;
        let is_folded =
            group == Group::Advanced && !self.state.is_open(Panel::Advanced) && self.lesson.widget().is_none();
        (group.is_model() && self.state.is_open(Panel::Controls) && !is_folded).then_some(entry)
    }

    pub fn alerts(self) -> Vec<Alert> {
        self.state.complaints().map(|complaint| self.alert(complaint)).collect()
    }

    pub fn alert(self, complaint: &Complaint) -> Alert {
        let fix = complaint.fix.as_ref().and_then(|(name, value)| Some((Key::from_name(name)?, value)));
        let remedy = match fix {
            Some((key, value)) => {
                self.lesson.allows(key).then(|| self.setting(&format!("Set {} to {value}", key.name()), key, value))
            }
            None => complaint.is_fault.then(|| Offer::new("Try again", Action::Retry)),
        };
        let (message, place) = complaint.message.split_once('\n').unwrap_or((&complaint.message, ""));
        Alert { message: message.to_owned(), place: place.to_owned(), remedy }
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
        let own_edit = self.state.edit.as_ref().filter(|edit| edit.field == field);
        TextField {
            field,
            label,
            text: own_edit.and_then(|edit| edit.typed.clone()).unwrap_or(value),
            placeholder: "",
            numeric: true,
            invalid: self.state.complaints().any(|complaint| own_edit.is_some() || complaint.key == field.name()),
            disabled: self.lesson.locks(field.entry()),
        }
    }
}
