//! Every critical type of a one-class market at once.
//!
//! The critical type scales every weight above the first alike, by ω. So all candidates share one
//! ladder with the weights s_i, and each is an opening of it.

use crate::model::{Choice, Sum};
use crate::solver::chain::{Score, TIE};
use crate::solver::fees::chain_contract;
use crate::solver::pooling::{Ladder, Opening, Rung};
use crate::solver::solution::Solution;
use crate::solver::task::Task;

pub(super) async fn solve(task: &Task<'_>, items: usize, unlimited: &Solution) -> Solution {
    let Task { market, settings, pace, .. } = *task;
    let (min_bills, chance, period) = (settings.min_bills(market), market.visit_chance(0), market.period());
    let (mut rungs, mut unlimited_starts) = (Vec::with_capacity(market.qualities().len()), Vec::new());
    let (mut bills, mut linus_tour_cost, mut below) = (market.owners(), Sum::default(), Choice::LINUS);
    for cell in market.cells() {
        let choice = unlimited.contract.choices[cell.slot];
        if std::mem::replace(&mut below, choice) != choice {
            unlimited_starts.push(rungs.len());
        }
        let (visitors, weight) = (market.paying_visitors(&[bills]), bills as f64);
        let base = visitors * linus_tour_cost.value() / period;
        let opening = Opening { weight: visitors * weight, scale: visitors - chance, base };
        rungs.push(Rung { quality: cell.quality, weight, opening: (bills >= min_bills).then_some(opening) });
        bills -= u64::from(cell.owners);
        linus_tour_cost.add(f64::from(cell.owners) * market.pays(cell.quality, market.linus_price()));
    }
    let best = Ladder { rungs: &rungs, cap: market.price_cap(), items }.best(&unlimited_starts, pace).await;

    let all_linus = if min_bills == 0 { market.paying_visitors(&[0]) * linus_tour_cost.value() } else { -1.0 };
    let value = all_linus.max(period * best.value);
    let cut = match all_linus >= value * (1.0 - TIE) {
        true => market.qualities().len(),
        false => market.qualities().partition_point(|&quality| quality < rungs[best.blocks[0].0].quality),
    };
    let solution = Solution::assess(market, chain_contract(market, &[cut], best.prices(rungs.len())), pace).await;
    let bound = Score { value: if best.exact { value } else { unlimited.bound }, scale: value };
    Solution { bound_ignores_items: !best.exact, ..solution.bounded(market, settings.objective, bound, 0.0) }
}
