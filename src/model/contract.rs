//! A menu, and who takes what from it.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Cell, Market};
use crate::number;

/// One line of the menu.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Item {
    /// p: what visitors pay per unit of time at this owner's access point.
    pub price: f64,
    /// δ: what the owner pays the operator. A negative fee is a bonus.
    pub fee: f64,
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the item with price {} and fee {}", number::rounded(self.price, 4), number::rounded(self.fee, 4))
    }
}

pub(crate) fn sort_by_price(menu: &mut Vec<Item>) {
    let order = number::rising(&menu.iter().map(|item| item.price).collect::<Vec<_>>());
    *menu = order.into_iter().map(|(_, at)| menu[at as usize]).collect();
}

/// What a cell takes: an item of the menu, or nothing. Four bytes, as there can be millions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Choice(u32);

impl Choice {
    pub const LINUS: Self = Self(0);

    pub fn item(index: usize) -> Self {
        Self(index as u32 + 1)
    }

    /// The item's index in the menu, or `None` for a Linus.
    #[inline(always)]
    pub fn index(self) -> Option<usize> {
        (self.0 as usize).checked_sub(1)
    }
}

/// A menu with the choice of every cell, by [`Cell::slot`]. Pooled cells share an item.
#[derive(Clone, Debug, PartialEq)]
pub struct Contract {
    pub menu: Vec<Item>,
    pub choices: Vec<Choice>,
}

impl Contract {
    /// The menu on offer, with no one on it yet.
    pub fn all_linus(market: &Market, menu: Vec<Item>) -> Self {
        Self { menu, choices: vec![Choice::LINUS; market.counts().len()] }
    }

    #[inline(always)]
    pub fn item_of(&self, cell: &Cell) -> Option<Item> {
        // Slices, as this runs for every cell and the page would index a Vec by a call.
        let index = self.choices.as_slice()[cell.slot].index()?;
        Some(self.menu.as_slice()[index])
    }

    /// Each class's lowest Bill type that has owners, from 1, or K + 1 where there is none.
    pub fn critical_types(&self, market: &Market) -> Vec<usize> {
        let types = market.qualities().len();
        let is_bill = |cell: Cell| cell.owners > 0 && self.choices[cell.slot] != Choice::LINUS;
        (0..market.homes().len())
            .map(|class| (0..types).find(|&rank| is_bill(market.cell(rank, class))).unwrap_or(types) + 1)
            .collect()
    }
}
