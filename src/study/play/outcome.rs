//! How play starts, each move, and how it ends.

use std::fmt;
use std::str::FromStr;

use serde::Serialize;

use crate::model::{Audit, Item, Ledger, Profit, TypeRow};
use crate::{Error, number};

/// Where owners stand before the first round.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Start {
    /// All are Linus.
    #[default]
    Linus,
    /// All are Bills, each on his best item, and the dearer one in a tie.
    Bills,
}

/// A cell changing its choice.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Move {
    /// From 1.
    pub round: usize,
    /// k, from 1.
    pub r#type: usize,
    /// l, from 1.
    pub class: usize,
    /// How many move.
    pub owners: u32,
    /// The item that they leave; `None` is Linus.
    pub from: Option<Item>,
    /// The item that they take; `None` is Linus.
    pub to: Option<Item>,
    /// What each was getting.
    pub payoff: f64,
    /// How much more each expects.
    pub gain: f64,
}

/// Where play ends.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Outcome {
    /// Whether no one wants to move. If so, the audit passes.
    pub settled: bool,
    /// How many rounds had a move.
    pub rounds: usize,
    /// After how many rounds play repeats, if it does. Neither settled nor in a cycle, it ran out of rounds.
    pub cycle: Option<usize>,
    /// The first 100,000 moves.
    pub moves: Vec<Move>,
    /// How many more there were.
    pub moves_omitted: usize,
    /// How each cell ends up.
    pub types: Vec<TypeRow>,
    /// Both profits.
    pub profit: Profit,
    /// Where the money goes.
    pub ledger: Ledger,
    /// Whether anyone would switch.
    pub audit: Audit,
}

impl FromStr for Start {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text {
            "linus" => Ok(Self::Linus),
            "bills" => Ok(Self::Bills),
            _ => Err(Error::value("start", text, "linus or bills")),
        }
    }
}

impl fmt::Display for Move {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = |item: Option<Item>| item.map_or("Linus".to_owned(), |item| item.to_string());
        let (from, to, gain) = (place(self.from), place(self.to), number::rounded(self.gain, 3));
        write!(f, "type {} in class {} leaves {from} for {to}, to gain {gain} each", self.r#type, self.class)
    }
}

impl Outcome {
    /// A menu that is typed back in loses the last digits of its fees.
    const LEVEL: f64 = 1e-9;

    /// How far a profit of this outcome is above a rival's, or 0 where they are level.
    pub(crate) fn lead(&self, own: f64, rival: f64) -> f64 {
        if (own - rival).abs() <= Self::LEVEL * rival.abs() + self.ledger.rounding() { 0.0 } else { own - rival }
    }
}
