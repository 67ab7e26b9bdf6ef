//! One row of a contract that someone else wrote, not yet checked against a market.

use super::contract::Item;

/// What one cell takes. The last three say which market the file was written for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ContractRow {
    pub line: usize,
    pub r#type: usize,
    pub class: Option<usize>,
    /// `None` is Linus.
    pub item: Option<Item>,
    pub quality: Option<f64>,
    pub home: Option<f64>,
    pub owners: Option<u32>,
}
