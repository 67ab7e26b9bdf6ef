//! A menu as a table, for `play --menu`.

use super::table::{self, Column};
use crate::Error;
use crate::model::Item;
use crate::model::range::{self, Range};

const COLUMNS: [Column; 2] = [
    Column { names: &["price", "prices", "pk", "p"], range: Range::real(0.0, range::PRICE.max), required: true },
    Column { names: &["fee", "fees", "subscriptionfee", "delta", "deltak"], range: range::FEE, required: true },
];

/// The items of a table with the columns `price` and `fee`, and whatever was skipped or assumed.
pub fn read_menu(bytes: &[u8]) -> Result<(Vec<Item>, Vec<String>), Error> {
    let table = table::read(bytes, &COLUMNS)?;
    let [prices, fees] = table.columns.map(|column| column.map(|found| found.numbers).unwrap_or_default());
    let items = prices.into_iter().zip(fees).map(|(price, fee)| Item { price, fee });
    Ok((items.collect(), table.notes))
}
