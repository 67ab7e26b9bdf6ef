//! What a view shows, as plain data.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::chart::{Chart, Table, Tone};
use crate::model::Item;
use crate::scenario::{Key, STARTS, Scenario};

/// Where the reader is within a view.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Cursor {
    /// The type and class, from 1, whose options are ranked.
    pub cell: Option<(usize, usize)>,
    /// The move of play or the step of the algorithms, from 0.
    pub step: Option<usize>,
    /// The item of the reader's menu that was last touched, from 0.
    pub item: usize,
    /// In the tour: the answer that the reader has picked, and where he has put each slider.
    pub guess: Option<usize>,
    pub dials: [Option<f64>; 2],
}

/// Where owners stand before they respond to a menu.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Start {
    Optimum,
    Linus,
    Bills,
}

impl Start {
    pub const ALL: [Self; 3] = [Self::Optimum, Self::Linus, Self::Bills];

    /// Unless it is given, the solver's menu has owners in their places, and the reader's own has yet to win any.
    pub fn of(scenario: &Scenario) -> Self {
        let given = Self::ALL.into_iter().find(|start| start.name() == scenario.get(Key::Start));
        given.unwrap_or(if scenario.is_set(Key::Menu) { Self::Linus } else { Self::Optimum })
    }

    pub fn name(self) -> &'static str {
        STARTS[self as usize]
    }
}

/// A view's content, with what its controls need to know.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sheet {
    pub blocks: Vec<Block>,
    /// What to notice, or to try next.
    pub lead: String,
    pub steps: Option<Steps>,
    /// The type and class, from 1, whose options are ranked.
    pub picked: (usize, usize),
    /// The menu in play, unless it is too long to edit.
    pub items: Vec<Item>,
    /// A short menu to start from.
    pub starter: Vec<Item>,
    /// The words and sliders of a step of the tour, whose picture is `blocks`.
    pub stage: Option<Stage>,
}

/// A step of the tour. In its texts, stars mark a *new term*.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Stage {
    /// From 1.
    pub number: usize,
    pub title: String,
    pub setting: Vec<String>,
    pub question: String,
    pub answers: Vec<String>,
    /// Which of them is right.
    pub right: usize,
    /// What the reader is told after guessing.
    pub reasons: Vec<String>,
    pub dials: Vec<Dial>,
    /// A button that puts the first slider at a value, once the reader has guessed.
    pub shortcut: Option<(String, f64)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Dial {
    pub label: String,
    pub min: f64,
    pub max: f64,
    pub step: f64,
    pub value: f64,
    /// The value in words.
    pub shown: String,
}

/// How the reader stands against a goal.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Score {
    pub standing: String,
    pub goal: String,
    /// How far he has come, from 0 to 1.
    pub share: f64,
    pub won: bool,
    /// What happened, and what to try.
    pub advice: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Steps {
    pub count: usize,
    pub index: usize,
    pub name: String,
}

impl Sheet {
    /// A longer menu is shown, but cannot be edited.
    pub const MOST_ITEMS: usize = 40;

    pub fn charts(&self) -> impl Iterator<Item = &Rc<Chart>> {
        self.blocks.iter().filter_map(|block| if let Block::Chart(chart, _) = block { Some(chart) } else { None })
    }
}

/// One piece of a view. A view is a list of them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Block {
    Heading(String),
    /// Links to the headings.
    Contents,
    /// A paragraph, in which stars mark a *new term*.
    Prose(String),
    Score(Score),
    /// How things turned out, in a sentence or two.
    Verdict(String),
    Chart(Rc<Chart>, Handling),
    Table(Rc<Table>),
    Finding(Finding),
    /// The place of the fields in which the reader edits [`Sheet::items`].
    MenuEditor,
}

impl Block {
    /// That of a chart or a table.
    pub fn name(&self) -> Option<&str> {
        match self {
            Self::Chart(chart, _) => Some(&chart.name),
            Self::Table(table) => Some(&table.name),
            _ => None,
        }
    }
}

/// What the reader can do with a chart, beyond reading its values.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Handling {
    Read,
    /// Choose a row, of which these are the types and classes, from 1.
    PickCell(Vec<(usize, usize)>),
    /// Give the swept key a point's value.
    LoadPoint,
    /// Move an item of the reader's menu freely.
    DragItems,
    /// Move the first handle sideways, and the tour's first slider with it.
    DragDial,
    /// Set the height of each bar that the pointer passes over, in this class of `home` as typed.
    DrawBars {
        class: usize,
    },
}

impl Handling {
    pub fn is_drag(&self) -> bool {
        matches!(self, Self::DragItems | Self::DragDial | Self::DrawBars { .. })
    }
}

/// A claim, and what the data says of it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    pub title: String,
    pub claim: String,
    pub tone: Tone,
    pub verdict: String,
    pub evidence: Vec<String>,
    /// The query of a scenario that shows it.
    pub link: String,
}

impl From<Chart> for Block {
    fn from(chart: Chart) -> Self {
        Self::Chart(Rc::new(chart), Handling::Read)
    }
}

impl From<Table> for Block {
    fn from(table: Table) -> Self {
        Self::Table(Rc::new(table))
    }
}

impl From<Vec<Block>> for Sheet {
    fn from(blocks: Vec<Block>) -> Self {
        Self { blocks, ..Self::default() }
    }
}

/// Draws each chart of the `index`th pinned scenario behind its namesake.
pub fn put_behind(blocks: &mut [Block], pinned: &[Block], name: &str, index: usize) {
    for block in blocks {
        for other in pinned {
            if let (Block::Chart(chart, _), Block::Chart(other, _)) = (&mut *block, other)
                && chart.name == other.name
            {
                Rc::make_mut(chart).put_behind(other, name, index);
            }
        }
    }
}

/// Names the scenario in each chart's legend, to tell it from several pinned ones.
pub fn name_series(blocks: &mut [Block], name: &str) {
    for block in blocks {
        if let Block::Chart(chart, _) = block {
            Rc::make_mut(chart).name_series(name);
        }
    }
}
