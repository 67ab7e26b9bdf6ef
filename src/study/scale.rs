//! Notices where qualities are on so large a scale that the cap leaves nothing to screen.
//!
//! Far above the price, g = T·p·θ/(θ + p) is close to T·p for every type. Then a lower price hardly
//! tells types apart, and the best menu puts everyone at the cap.

use super::Solved;
use crate::model::Role;
use crate::number::{grouped, rounded};

/// The middle owner's quality is at least this many times the cap,
const FAR_ABOVE: f64 = 5.0;
/// and at least this share of the Bills are on the item at the cap.
const NEARLY_ALL: f64 = 0.9;

pub fn collapse(solved: &Solved) -> Option<String> {
    let (market, bills) = (&solved.market, solved.solution.bills);
    let (cap, mut below) = (market.price_cap(), 0);
    let middle = market.cells().find(|cell| {
        below += u64::from(cell.owners);
        2 * below >= market.owners()
    })?;
    if bills == 0 || cap == 0.0 || market.qualities().len() == 1 || middle.quality < FAR_ABOVE * cap {
        return None;
    }
    let capped = solved.rows().filter(|row| row.role == Role::Bill && row.price == cap);
    let capped: u64 = capped.map(|row| u64::from(row.owners)).sum();
    let who = match capped {
        _ if capped == bills => "every Bill".to_owned(),
        _ if capped as f64 >= NEARLY_ALL * bills as f64 => format!("{} of {} Bills", grouped(capped), grouped(bills)),
        _ => return None,
    };
    Some(format!(
        "The middle owner's quality is {} and the price cap is {}. Qualities this far above the cap put {who} on one item.",
        rounded(middle.quality, 4),
        rounded(cap, 4),
    ))
}
