//! The menu of a solution, with how many take each item.

use serde::{Deserialize, Serialize};

use super::Solved;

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
        let contract = &self.solution.contract;
        let mut rows: Vec<_> =
            contract.menu.iter().map(|item| MenuRow { price: item.price, fee: item.fee, owners: 0 }).collect();
        for cell in self.market.cells() {
            if let Some(index) = contract.choices[cell.slot].index() {
                rows[index].owners += u64::from(cell.owners);
            }
        }
        rows
    }
}
