//! Rising prices for any separable objective, with no promise of a single peak.

mod curve;
mod prices;
mod short;

pub(super) use curve::Curve;
pub(super) use prices::{PriceGrid, STEPS, Term, ZOOMS};
pub(super) use short::{MOST_LAYERED_CURVES, best_short_prices, merged, unmerged};
