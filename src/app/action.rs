//! Everything that a reader or a host can do.

use super::builder::Edit;
use super::field::Field;
use super::import::ImportStep;
use super::job::Lane;
use super::opening::Opening;
use crate::chart::Theme;
use crate::model::Item;
use crate::scenario::{Entry, Key, View};

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    /// The host gave a scenario of its own, the page's address, or both.
    Load(Loaded),
    /// The browser's Back or Forward has reached the place with this number and address.
    Return(u32, String),
    Change(Change),
    /// The reader let go of a control, which ends a step of undo.
    Commit,
    Undo,
    Redo,
    Reset,
    Show(View),
    /// Leaves the tour for this view. It will next open at its first step.
    Finish(View),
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
    /// The same for the first, by a button.
    Shortcut(f64),
    Autoplay(bool),
    /// Autoplay's next step is due.
    Tick,
    Toggle(Panel),
    /// Opens the market's controls, and this part of them.
    Unfold(Panel),
    Theme(Theme),
    /// Closes the remark on what was replaced.
    Dismiss,
    Build(Edit),
    Import(ImportStep),
    Cancel(Lane),
    Retry,
}

#[derive(Clone)]
pub struct Loaded(pub Box<Opening>);

/// No control sends one, so none need be compared.
impl PartialEq for Loaded {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl std::fmt::Debug for Loaded {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("an opening")
    }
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
    /// Takes what she has changed in the Embed builder's preview, or gives it up.
    AdoptTrial,
    ForgetTrial,
    ClearDraft,
    /// Gives up a file that was refused, for the one before it if there was one.
    ForgetFile,
    /// Empties a key's field of what was turned down.
    GiveUp(Key),
    /// Adds a preset, or else the market at hand, to those that are compared with.
    Pin(Option<&'static str>),
    Unpin(usize),
    BringBackBars,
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

/// Whatever is still in the reader's hand, so that its changes make one step of undo.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Grip {
    Field(Field),
    Bars,
    Item(usize),
    Actual(Entry),
}

/// The parts that fold away.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Panel {
    Intro,
    Controls,
    Advanced,
    /// The reader's own data.
    Data,
    /// The toolbar's menu.
    More,
    Builder,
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
            Self::DragItem(index, _) => Some(Grip::Item(*index)),
            Self::TurnOut(entry, _) => Some(Grip::Actual(*entry)),
            _ => None,
        }
    }
}

impl Action {
    /// Whether it takes the reader from this view to somewhere from which she would expect Back to return.
    pub(super) fn is_journey(&self, from: View) -> bool {
        match self {
            Self::Show(view) | Self::Finish(view) => [from, *view].contains(&View::Tour),
            _ => matches!(self, Self::Change(Change::Open(_) | Change::Follow(_) | Change::NewGameIn(_))),
        }
    }

    /// Whether it enters something of hers, and yet is no step of undo.
    pub(super) fn is_aside(&self) -> bool {
        use Action::{Build, Dial, Guess, Import, Shortcut};
        matches!(self, Build(_) | Guess(_) | Dial(..) | Shortcut(_) | Import(ImportStep::Paste(_)))
    }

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
