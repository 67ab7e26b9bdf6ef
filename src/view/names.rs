//! What the views call a class, a cell, a choice and the axes that they share.

use crate::chart::{self, Category, Tone};
use crate::model::{Cell, Market};
use crate::number::{Style, grouped, joined, money};
use crate::study::words;

pub const TYPE_AXIS: &str = "Type, from worst Wi-Fi to best (k)";
pub const CHAIN_AXIS: &str = "Bills by type, then time at home";

/// Each class's time at home, with no two alike. `homes` must rise.
pub fn times_at_home(homes: &[f64]) -> Vec<String> {
    words::times_at_home(homes, 1)
}

/// Its type, with its time at home where there are several classes.
pub fn cell_name(market: &Market, cell: &Cell) -> Category {
    let detail = (market.homes().len() > 1).then(|| times_at_home(market.homes()).swap_remove(cell.class));
    Category { name: grouped(cell.rank as u64 + 1), detail }
}

/// A sum of money, as the page writes it.
pub fn sum(amount: f64) -> String {
    money(amount, Style::Typeset)
}

/// "critical type 7" or "critical types 17 and 11".
pub fn critical_types(critical: &[usize]) -> String {
    let types = joined(critical.iter().map(|&critical| grouped(critical as u64)), " and ");
    format!("critical {} {types}", if critical.len() == 1 { "type" } else { "types" })
}

/// The audit's verdict, for a table.
pub fn audit_tag(passed: bool) -> chart::Cell {
    if passed { chart::Cell::Tag(Tone::Good, "passes".into()) } else { chart::Cell::Tag(Tone::Bad, "fails".into()) }
}

/// "Item 3", from its index; `None` is "Linus".
pub fn choice_name(item: Option<usize>) -> String {
    item.map_or("Linus".into(), |index| format!("Item {}", grouped(index as u64 + 1)))
}
