//! The menu of a solution, with how many take each item.

use serde::{Deserialize, Serialize};

use super::Solved;
use crate::model::Item;

/// One item, and the owners on it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct MenuRow {
    pub price: f64,
    pub fee: f64,
    pub owners: u64,
}

impl Solved {
    /// The items on offer, by rising price.
    pub fn menu_rows(&self) -> Vec<MenuRow> {
        let row = |(item, owners): (&Item, u32)| MenuRow { price: item.price, fee: item.fee, owners: owners.into() };
        self.solution.menu().iter().zip(self.owners_by_item()).map(row).collect()
    }

    pub fn owners_by_item(&self) -> Vec<u32> {
        let contract = &self.solution.contract;
        let mut takers = vec![0; contract.menu.len()];
        for (choice, owners) in contract.choices.iter().zip(self.market.counts()) {
            if let Some(index) = choice.index() {
                takers[index] += owners;
            }
        }
        takers
    }
}
