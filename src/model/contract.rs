//! A menu, and who takes what from it.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Cell, Market, Traffic};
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

pub(crate) fn sort_by_price(menu: &mut [Item]) {
    menu.sort_unstable_by(|a, b| a.price.total_cmp(&b.price));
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

/// An owner's membership.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    /// Shares for nothing and roams for nothing.
    Linus,
    /// Charges visitors, pays to roam and pays a fee.
    Bill,
}

impl Role {
    /// `linus` or `bill`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Linus => "linus",
            Self::Bill => "bill",
        }
    }
}

/// How the owners of one type in one class fare.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TypeRow {
    /// k, from 1.
    pub r#type: usize,
    /// l, from 1.
    pub class: usize,
    /// θ.
    pub quality: f64,
    /// η.
    pub home: f64,
    /// How many they are.
    pub owners: u32,
    /// Their membership.
    pub role: Role,
    /// What visitors pay there.
    pub price: f64,
    /// What each pays the operator.
    pub fee: f64,
    /// What each gains over being a Linus.
    pub payoff: f64,
}

impl TypeRow {
    /// Its fields in order, as JSON and every table of types name them.
    pub(crate) const COLUMNS: [&str; 9] =
        ["type", "class", "quality", "home", "owners", "role", "price", "fee", "payoff"];
}

impl Contract {
    /// The menu on offer, with no one on it yet.
    pub fn all_linus(market: &Market, menu: Vec<Item>) -> Self {
        Self { menu, choices: vec![Choice::LINUS; market.counts().len()] }
    }

    #[inline(always)]
    pub fn item_of(&self, cell: &Cell) -> Option<Item> {
        let index = self.choices.as_slice()[cell.slot].index()?;
        Some(self.menu.as_slice()[index])
    }

    /// Each class's lowest Bill type that has owners, from 1, or K + 1 where there is none.
    pub fn critical_types(&self, market: &Market) -> Vec<usize> {
        let types = market.qualities().len();
        let is_bill = |cell: Cell| cell.owners > 0 && self.choices.as_slice()[cell.slot] != Choice::LINUS;
        (0..market.homes().len())
            .map(|class| (0..types).find(|&rank| is_bill(market.cell(rank, class))).unwrap_or(types) + 1)
            .collect()
    }

    /// A row for each cell that has owners.
    pub fn rows<'a>(&'a self, market: &'a Market) -> impl Iterator<Item = TypeRow> + 'a {
        let traffic = Traffic::of(market, self);
        let rounding = super::tolerance(market, &self.menu, &traffic) / 100.0;
        market.cells().map(move |cell| {
            let item = self.item_of(&cell);
            let payoff = traffic.outlook(market, &cell, item).own_payoff();
            TypeRow {
                r#type: cell.rank + 1,
                class: cell.class + 1,
                quality: cell.quality,
                home: market.homes()[cell.class],
                owners: cell.owners,
                role: if item.is_some() { Role::Bill } else { Role::Linus },
                price: item.map_or(market.linus_price(), |item| item.price),
                fee: item.map_or(0.0, |item| item.fee),
                payoff: if payoff.abs() <= rounding { 0.0 } else { payoff },
            }
        })
    }
}
