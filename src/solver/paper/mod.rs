//! `method=paper`: Algorithm 1 (Dual), then Algorithm 2 (Dynamic), from the paper's Appendix A.

mod dual;
mod dynamic;
mod subproblem;
mod tracing;

use super::chain::{Chain, TIE};
use super::pooling::{POOLING_SHARE, Pooled, Pricing};
use super::race::Race;
use super::solution::Solution;
use super::task::{Solver, Task};
use dual::Dual;
use dynamic::Dynamic;

#[cfg(test)]
pub use tracing::trace;

/// Skips the candidates whose pooled value is already beaten, which cannot change the answer.
pub(super) struct Paper;

impl Solver for Paper {
    async fn solve(task: &Task<'_>) -> Solution {
        let Task { market, settings, pace, .. } = *task;
        let (pooling, task) = task.split(POOLING_SHARE);
        let pooled = Pooled::of_all(&pooling).await;
        let mut race = Race::new(market.homes().len());
        for entry in &pooled.priced {
            // The same prices may score a rounding more when found another way.
            race.list(pooled.race.cuts(entry), entry.bills, entry.ceiling + TIE * entry.ceiling.abs(), false);
        }
        let mut recorded = None;
        let began = pace.spent();
        while let Some(entry) = race.next() {
            let chain = Chain::new(market, settings.objective, race.cuts(&entry));
            // A lone candidate is sure to be the answer, so one run gives both its prices and its trace.
            let prices = if let Some(critical) = &settings.critical {
                let (trace, prices) = tracing::record(market, settings, critical, pace).await;
                recorded = Some(trace);
                prices
            } else {
                prices(&chain, &pooled.pricing, &task).await
            };
            race.enter(&chain, prices, false, pace).await;
            task.revise(|| race.work_left(pace.spent() - began, pooled.pricing.least_work(market)));
        }
        let Some(solution) = race.finish(&task, pooled.race.bound(), 0.0).await else {
            return pooled.finish(&task).await;
        };
        let trace = match recorded {
            Some(trace) => trace,
            None => tracing::record(market, settings, &solution.critical, pace).await.0,
        };
        Solution { trace: Some(trace), ..solution }
    }
}

/// The prices that the two algorithms reach.
async fn prices(chain: &Chain<'_>, pricing: &Pricing, Task { settings, pace, .. }: &Task<'_>) -> Vec<f64> {
    let mut dual = Dual::new(chain, pricing, settings.tolerance, pace).await;
    while dual.stop().is_none() {
        dual.iterate(pace).await;
    }
    let mut dynamic = Dynamic::new(chain, pricing, &dual.prices);
    while dynamic.merge(pace).await {}
    dynamic.prices()
}
