//! The top of a table, for its owner to pick columns from.

use super::header::Header;
use super::quoting::shorten;
use super::reader::text_of;
use super::{Column, Options, layout};
use crate::Error;

const ROWS: usize = 5;

#[derive(Clone, Debug, PartialEq)]
pub struct Preview {
    /// Each column's header, or else its number.
    pub headers: Vec<String>,
    /// The first rows, each as wide as the header.
    pub rows: Vec<Vec<String>>,
    /// The columns that hold numbers.
    pub numeric: Vec<usize>,
    /// Where each wanted column stands, if it is there.
    pub places: Vec<Option<usize>>,
}

pub fn preview(bytes: &[u8], columns: &[Column], options: &Options) -> Result<Preview, Error> {
    let (text, _) = text_of(bytes, columns, options)?;
    let header = Header::find(&text, columns, options)?;
    let name = |(place, name): (usize, &&str)| {
        if name.is_empty() { format!("Column {}", header.number(place)) } else { shorten(name) }
    };
    let rows = header.rows().take(ROWS).map(|row| {
        (0..header.names.len())
            .map(|place| row.get(place).map_or_else(String::new, |cell| shorten(cell.text)))
            .collect()
    });
    Ok(Preview {
        headers: header.names.iter().enumerate().map(name).collect(),
        rows: rows.collect(),
        numeric: layout::numeric_columns(&header),
        places: header.places.clone(),
    })
}
