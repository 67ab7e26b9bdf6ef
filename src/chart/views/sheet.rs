//! What a view shows, as plain data.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::chart::{Chart, Table, Tone};
use crate::model::Item;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum View {
    Contract,
    Why,
    Sweep,
    Play,
    Algorithm,
    Paper,
}

/// Where the reader is within a view. Unlike the scenario, it is not in the link.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Cursor {
    /// The type and class, from 1, whose options are ranked.
    pub cell: Option<(usize, usize)>,
    /// The round of play or the step of the algorithms, from 0.
    pub step: Option<usize>,
    pub start: Start,
}

/// Where owners stand before they respond to a menu.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Start {
    Linus,
    Bills,
    #[default]
    Optimum,
}

/// A view's content, with what its controls need to know.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sheet {
    pub blocks: Vec<Block>,
    /// What to notice, or to try next.
    pub lead: String,
    pub steps: Option<Steps>,
    /// The type and class of each row of the heat map, and the one that is picked.
    pub cells: Vec<(usize, usize)>,
    pub picked: (usize, usize),
    /// The menu in play, unless it is too long to edit.
    pub items: Vec<Item>,
    /// A short menu to start from.
    pub starter: Vec<Item>,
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
}

impl View {
    pub const ALL: [Self; 6] = [Self::Contract, Self::Why, Self::Sweep, Self::Play, Self::Algorithm, Self::Paper];

    /// Its value in the `view` key.
    pub fn name(self) -> &'static str {
        crate::scenario::VIEWS[self as usize]
    }

    pub fn title(self) -> &'static str {
        ["Contract", "Why it works", "Sweep", "Your turn", "Algorithm", "The paper"][self as usize]
    }
}

/// One piece of a view. A view is a list of them, and always opens with a chart.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Block {
    Heading(String),
    /// How things turned out, in a sentence or two.
    Verdict(String),
    Chart(Rc<Chart>),
    Table(Rc<Table>),
    Finding(Finding),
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
        Self::Chart(Rc::new(chart))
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
            if let (Block::Chart(chart), Block::Chart(other)) = (&mut *block, other)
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
        if let Block::Chart(chart) = block {
            Rc::make_mut(chart).name_series(name);
        }
    }
}
