//! The small things that the screen is made of. Each carries the action that using it means.

use crate::app::action::{Action, Change, Panel};
use crate::app::field::Field;
use crate::app::stops::round_count;
use crate::scenario::Entry;

/// A button.
#[derive(Clone, Debug, PartialEq)]
pub struct Offer {
    pub text: String,
    /// A fuller name for screen readers.
    pub label: Option<String>,
    /// `None` disables it.
    pub action: Option<Action>,
}

impl Offer {
    pub fn new(text: &str, action: impl Into<Action>) -> Self {
        Self { text: text.to_owned(), label: None, action: Some(action.into()) }
    }

    pub fn labelled(self, label: String) -> Self {
        Self { label: Some(label), ..self }
    }

    pub fn enabled(self, enabled: bool) -> Self {
        Self { action: self.action.filter(|_| enabled), ..self }
    }
}

/// A list to choose from.
#[derive(Clone, Debug, PartialEq)]
pub struct Picker {
    pub name: String,
    /// Each one's value and label, and what choosing it does.
    pub options: Vec<(String, String, Option<Action>)>,
    pub chosen: String,
    pub disabled: bool,
}

impl Picker {
    pub fn new(name: &str, chosen: &str, options: impl IntoIterator<Item = (String, String, Action)>) -> Self {
        let options = options.into_iter().map(|(value, label, action)| (value, label, Some(action))).collect();
        Self { name: name.to_owned(), options, chosen: chosen.to_owned(), disabled: false }
    }

    pub fn enabled(self, enabled: bool) -> Self {
        Self { disabled: !enabled, ..self }
    }

    pub fn action(&self, value: &str) -> Option<Action> {
        self.options.iter().find(|option| option.0 == value)?.2.clone()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct TextField {
    pub field: Field,
    /// For screen readers, where no label element names it.
    pub label: Option<String>,
    pub text: String,
    pub placeholder: &'static str,
    pub numeric: bool,
    pub invalid: bool,
    pub disabled: bool,
}

/// A slider.
#[derive(Clone, Debug, PartialEq)]
pub struct Track {
    pub name: String,
    pub label: String,
    pub min: f64,
    pub max: f64,
    pub step: f64,
    pub position: f64,
    /// What a screen reader says for the value.
    pub spoken: String,
    pub disabled: bool,
    pub moves: Moves,
}

/// What a slider's position stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Moves {
    Value(Entry),
    /// The [`round_count`] at that position.
    Count(Entry),
    Type {
        class: usize,
    },
    Step,
    /// A value, but at this position and beyond no limit.
    Limit(Entry, f64),
    /// A value in the market that a launch meets.
    Actual(Entry),
    Dial(usize),
}

impl Moves {
    pub fn to(self, position: f64) -> Action {
        match self {
            Self::Limit(entry, none) if position >= none => Change::Type(Field::Key(entry), String::new()).into(),
            Self::Actual(entry) => Change::TurnOut(entry, position).into(),
            Self::Dial(dial) => Action::Dial(dial, position),
            Self::Value(entry) | Self::Limit(entry, _) => Change::Slide(entry, position).into(),
            Self::Count(entry) => Change::Slide(entry, round_count(position as u32)).into(),
            Self::Type { class } => Action::PickCell(position as usize, class),
            Self::Step => Action::GoToStep(position as usize),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fold {
    pub panel: Panel,
    pub open: bool,
}

/// A complaint, with what would put it right.
#[derive(Clone, Debug, PartialEq)]
pub struct Alert {
    pub message: String,
    /// A formula, and a mark under the place at fault.
    pub place: String,
    pub remedies: Vec<Offer>,
}

impl Alert {
    pub fn new(text: &str, remedies: impl IntoIterator<Item = Offer>) -> Self {
        let (message, place) = text.split_once('\n').unwrap_or((text, ""));
        Self { message: message.to_owned(), place: place.to_owned(), remedies: remedies.into_iter().collect() }
    }
}

/// A long job.
#[derive(Clone, Debug, PartialEq)]
pub struct Progress {
    pub doing: &'static str,
    /// From 0 to 1, or `None` once it has been cancelled.
    pub done: Option<f64>,
    pub offer: Offer,
}

/// One of the controls at the top of a view.
#[derive(Clone, PartialEq)]
pub enum Tool {
    /// Each of these three stands under its caption.
    Picker(&'static str, Picker),
    Field(&'static str, TextField),
    Track(String, Track),
    Stepper(Box<Stepper>),
    Offer(Offer),
    /// The offer that a newcomer should take first.
    Lead(Offer),
    Progress(Progress),
    Hint(&'static str),
    Alert(Alert),
}

/// Moves through the moves of play or the steps of an algorithm.
#[derive(Clone, PartialEq)]
pub struct Stepper {
    pub run: Offer,
    pub back: Offer,
    pub next: Offer,
    pub track: Track,
}
