//! Rising prices for any separable objective, with no promise of a single peak.

mod prices;
mod short;

pub(super) use prices::{PriceGrid, Term, ZOOMS};
pub(super) use short::{MOST_LAYERED_CURVES, best_short_prices, merged, unmerged};
