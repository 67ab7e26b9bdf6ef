//! A contract as a table, for `audit --contract`.

use super::menu_file::{FEE, PRICE, ROLE};
use super::table::{self, Column, Content, Options};
use crate::Error;
use crate::model::range::{self, Range};
use crate::model::{ContractRow, Item};

const COLUMNS: [Column; 8] = [
    Column::required(&["type", "k"], range::TYPES, Content::Number),
    Column::optional(&["class", "l"], Range::whole(1.0, range::MAX_CLASSES as f64), Content::Number),
    Column { content: Content::Role { strict: true }, ..ROLE },
    PRICE,
    FEE,
    Column::optional(&["quality"], range::QUALITY, Content::Aside),
    Column::optional(&["home"], range::SHARE, Content::Aside),
    Column::optional(&["owners"], range::COUNT, Content::Aside),
];

/// The rows of a table with the columns `type`, `price` and `fee`, and whatever was skipped or assumed.
pub fn read_contract(bytes: &[u8]) -> Result<(Vec<ContractRow>, Vec<String>), Error> {
    let table = table::read(bytes, &COLUMNS, &Options::default()).map_err(|error| error.split_remedies().0)?;
    let row = |(row, &line): (usize, &usize)| {
        let [r#type, class, role, price, fee, quality, home, owners] =
            table.columns.each_ref().map(|column| Some(column.as_ref()?.numbers[row]).filter(|value| !value.is_nan()));
        ContractRow {
            line,
            r#type: r#type.unwrap_or_default() as usize,
            class: class.map(|class| class as usize),
            item: price.zip(fee).filter(|_| role != Some(0.0)).map(|(price, fee)| Item { price, fee }),
            quality,
            home,
            owners: owners.map(|owners| owners as u32),
        }
    };
    Ok((table.lines.iter().enumerate().map(row).collect(), table.notes))
}
