//! Everything that a reader or a host can do.

use super::import::ImportStep;
use super::job::Lane;
use super::opening::Opening;
use crate::model::Item;
use crate::scenario::{Entry, Key, View};

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    /// The host gave a scenario of its own, the page's address, or both.
    Load(Box<Opening>),
    Change(Change),
    /// The reader let go of a control, which ends a step of undo.
    Commit,
    Undo,
    Redo,
    Reset,
    Show(View),
    /// The type and class, from 1, whose options are ranked.
    PickCell(usize, usize),
    /// The move of play or the step of the algorithms, from 0.
    GoToStep(usize),
    /// The tour's step, from 1.
    Tour(usize),
    /// `GoToStep` and `Tour` from wherever the reader is, as a quick second click can come before the render.
    StepBy(isize),
    TourBy(isize),
    /// Picks one of the answers to the tour's question.
    Guess(usize),
    /// Puts one of the tour's sliders at a value.
    Dial(usize, f64),
    Autoplay(bool),
    /// Autoplay's next step is due.
    Tick,
    Toggle(Panel),
    Import(ImportStep),
    Cancel(Lane),
    Retry,
}

/// A change to the scenario, which Undo can take back.
#[derive(Clone, Debug, PartialEq)]
pub enum Change {
    /// What now stands in a text field.
    Type(Field, String),
    Slide(Entry, f64),
    Set(Entry, String),
    /// Swaps the market for that of a query, and keeps the lesson.
    Open(String),
    /// The same for a link, whose method is its own.
    Follow(String),
    Pin,
    DrawBar {
        class: usize,
        rank: usize,
        owners: u32,
    },
    AddClass,
    RemoveClass(usize),
    /// Gives each class a peak and a focus of its own, or one to all.
    SplitPeaks(bool),
    DragItem(usize, Item),
    AddItem,
    RemoveItem(usize),
    UseStarterMenu,
    UseSolversMenu,
    /// One plain item, with every owner on it.
    NewGame,
    /// The same, on the market of the preset with this name.
    NewGameIn(&'static str),
    /// Sets a key in the market that a launch meets.
    TurnOut(Entry, f64),
    SweepOver(Entry),
    /// Sets the swept key to this value.
    LoadPoint(f64),
}

/// A text field. Some hold only a part of their key.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Field {
    Key(Entry),
    SweepFrom,
    SweepTo,
    SweepSteps,
    ItemPrice(usize),
    ItemFee(usize),
}

/// Whatever is still in the reader's hand, so that its changes make one step of undo.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Grip {
    Field(Field),
    Bars,
    Handle,
}

/// The parts that fold away.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Panel {
    Intro,
    Controls,
    Advanced,
    /// The toolbar's menu.
    More,
}

impl Change {
    pub fn set(key: Key, value: &str) -> Self {
        Self::Set(key.into(), value.to_owned())
    }

    /// The item of the reader's menu that it touches. An added one comes last.
    pub(super) fn item(&self) -> Option<usize> {
        match *self {
            Self::DragItem(index, _) | Self::Type(Field::ItemPrice(index) | Field::ItemFee(index), _) => Some(index),
            Self::AddItem => Some(usize::MAX),
            _ => None,
        }
    }

    pub(super) fn grip(&self) -> Option<Grip> {
        match self {
            Self::Type(field, _) => Some(Grip::Field(*field)),
            Self::Slide(entry, _) => Some(Grip::Field(Field::Key(*entry))),
            Self::DrawBar { .. } => Some(Grip::Bars),
            Self::DragItem(..) | Self::TurnOut(..) => Some(Grip::Handle),
            _ => None,
        }
    }
}

impl Action {
    /// Whether it is one of a stream, as from a slider, whose place the browser or the answer will show.
    pub fn is_part_of_a_drag(&self) -> bool {
        matches!(self, Self::Dial(..) | Self::Change(Change::Slide(..) | Change::TurnOut(..) | Change::DragItem(..)))
    }
}

impl From<Change> for Action {
    fn from(change: Change) -> Self {
        Self::Change(change)
    }
}

impl Field {
    /// Its name in the page.
    pub fn name(self) -> String {
        match self {
            Self::Key(entry) => entry.to_string(),
            Self::SweepFrom => "sweep.from".to_owned(),
            Self::SweepTo => "sweep.to".to_owned(),
            Self::SweepSteps => "sweep.steps".to_owned(),
            Self::ItemPrice(index) => format!("menu.{}.price", index + 1),
            Self::ItemFee(index) => format!("menu.{}.fee", index + 1),
        }
    }

    /// What it changes.
    pub fn entry(self) -> Entry {
        match self {
            Self::Key(entry) => entry,
            Self::SweepFrom | Self::SweepTo | Self::SweepSteps => Key::Sweep.into(),
            Self::ItemPrice(_) | Self::ItemFee(_) => Key::Menu.into(),
        }
    }
}
