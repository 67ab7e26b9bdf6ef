//! `method=paper`: Algorithm 1 (Dual), then Algorithm 2 (Dynamic), from the paper's Appendix A.
//!
//! The Dynamic Algorithm takes the first and shortest falling sub-sequence, which is always a
//! pair, and gives it its joint best price. With a pooled run counting as one element from then
//! on, that is `Pricing::pool`, started from the Dual Algorithm's prices.

mod dual;
mod subproblem;
mod trace;

use super::{Chain, Pricing};
use dual::Dual;

pub use dual::DualStop;
pub use trace::{Stage, Trace, TraceCell, TraceStep, trace};

/// The prices that the two algorithms reach.
pub(super) fn prices(chain: &Chain, pricing: &Pricing, tolerance: f64) -> Vec<f64> {
    let mut dual = Dual::new(chain, pricing, tolerance);
    while dual.stop().is_none() {
        dual.iterate();
    }
    pricing.pool(chain, dual.prices.into_iter(), &mut |_| {})
}
