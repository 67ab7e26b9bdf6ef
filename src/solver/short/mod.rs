//! `items=n`: the best menu of at most n items. This goes beyond the paper.
//!
//! `Pricing` keeps any one candidate's prices to n values, so the methods work as they are. What
//! is here keeps the search over candidates fast where pooling's own shortcuts no longer hold.

mod one_class;
mod probing;

use super::chain::Score;
use super::full::Full;
use super::pooling::Sifted;
use super::settings::Method;
use super::solution::{Solution, Status};
use super::task::{Solver, Task};

/// The best menu within the task's limit, given the answer to the same task without one.
pub(crate) async fn shorten(task: &Task<'_>, unlimited: &Solution) -> Solution {
    let Task { market, settings, .. } = *task;
    let items = settings.items.unwrap_or(usize::MAX);
    let fits = unlimited.menu().len() <= items;
    if fits && unlimited.status == Status::Optimal {
        return unlimited.clone();
    }
    let has_shortcut = settings.critical.is_none() && settings.objective.has_closed_form(market.demand());
    let short = match (market.homes().len(), settings.method) {
        (1, _) if has_shortcut => one_class::solve(task, items, unlimited).await,
        (2.., Method::Full) => Full::solve(task).await,
        _ if has_shortcut && probing::is_needed(market, items) => probing::solve(task, unlimited).await,
        _ => Sifted::solve(task).await,
    };
    if short.status == Status::Optimal {
        return short;
    }

    // Either search may have found the better contract, and either bound holds.
    let merit = |solution: &Solution| (solution.status != Status::Infeasible, settings.objective.of(solution.profit));
    let bound = Score { value: short.bound.min(unlimited.bound), scale: short.profit.published.abs() };
    let Solution { numerical_bound, bound_ignores_items, .. } = short;
    let best = if fits && merit(unlimited) > merit(&short) { unlimited.clone() } else { short };
    let bound_ignores_items = bound_ignores_items && !fits;
    Solution { numerical_bound, bound_ignores_items, ..best.bounded(market, settings.objective, bound, 0.0) }
}
