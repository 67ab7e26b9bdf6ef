//! `method=paper`: Algorithm 1 (Dual), then Algorithm 2 (Dynamic), from the paper's Appendix A.

mod dual;
mod dynamic;
mod subproblem;
mod tracing;

use super::chain::Chain;
use super::pace::Pace;
use super::pooling::Pricing;
use dual::Dual;
use dynamic::Dynamic;

pub use tracing::{Tracing, trace};

/// The prices that the two algorithms reach.
pub(super) async fn prices(chain: &Chain<'_>, pricing: &Pricing, tolerance: f64, pace: &Pace) -> Vec<f64> {
    let mut dual = Dual::new(chain, pricing, tolerance, pace).await;
    while dual.stop().is_none() {
        dual.iterate(pace).await;
    }
    let mut dynamic = Dynamic::new(chain, pricing, &dual.prices);
    while dynamic.merge(pace).await {}
    dynamic.prices()
}
