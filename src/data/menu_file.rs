//! A menu as a table, for `play --menu`.

use std::collections::HashSet;

use super::table::{self, Column, Content, Options};
use crate::Error;
use crate::model::Item;
use crate::model::range::{self, Range};
use crate::number::grouped;

pub(super) const PRICE: Column =
    Column::required(&["price", "prices", "pk", "p"], Range::real(0.0, range::PRICE.max), Content::OfBills);
pub(super) const FEE: Column =
    Column::required(&["fee", "fees", "subscriptionfee", "delta", "deltak"], range::FEE, Content::OfBills);
pub(super) const ROLE: Column = Column::optional(&["role"], range::SHARE, Content::LOOSE_ROLE);

/// The items of a table with the columns `price` and `fee`, and whatever was skipped or assumed.
/// A table of roles, such as `solve` writes, has a row for each cell: its items are those of its Bills.
pub fn read_menu(bytes: &[u8]) -> Result<(Vec<Item>, Vec<String>), Error> {
    let mut table =
        table::read(bytes, &[PRICE, FEE, ROLE], &Options::default()).map_err(|error| error.split_remedies().0)?;
    let [prices, fees, roles] = table.columns.map(|column| column.map(|found| found.numbers).unwrap_or_default());
    let items = prices.into_iter().zip(fees).map(|(price, fee)| Item { price, fee });
    if roles.is_empty() {
        return Ok((items.collect(), table.notes));
    }
    let mut seen = HashSet::new();
    let of_bills = items.zip(&roles).filter(|(_, role)| **role > 0.0).map(|(item, _)| item);
    let menu: Vec<Item> = of_bills.filter(|item| seen.insert([item.price, item.fee].map(f64::to_bits))).collect();
    if menu.len() < roles.len() {
        let [items, rows] = [menu.len(), roles.len()].map(|count| grouped(count as u64));
        table.notes.push(format!("A Linus has no item, and Bills may share one. Rows: {rows}; items: {items}."));
    }
    Ok((menu, table.notes))
}
