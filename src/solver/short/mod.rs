//! `items=n`: the best menu of at most n items. This goes beyond the paper.
//!
//! `Pricing` keeps any one candidate's prices to n values, so the methods work as they are. What
//! is here keeps the search over candidates fast where pooling's own shortcuts no longer hold.

mod one_class;
mod probing;

use std::pin::Pin;

use super::chain::Score;
use super::grid::MOST_LAYERED_CURVES;
use super::pooling::{MOST_LAYERS, Pooling, Sifted};
use super::settings::Settings;
use super::solution::{Solution, Status};
use super::task::{Solver, Task};

/// Pooling's answer, within the task's limit on items if it has one. It is boxed, as two methods wait for it.
pub(super) fn pooled<'a>(task: &'a Task<'a>) -> Pin<Box<dyn Future<Output = Solution> + Send + 'a>> {
    Box::pin(async move {
        let (first, second) = task.for_any_length();
        let unlimited = Pooling::solve(&first.under(&Settings { items: None, ..task.settings.clone() })).await;
        match is_short_enough(task, &unlimited) {
            true => unlimited,
            false => better_of(task, by_pooling(&second, &unlimited).await, &unlimited),
        }
    })
}

/// Whether the answer with no limit on items is the answer to this task too.
pub(super) fn is_short_enough(task: &Task<'_>, unlimited: &Solution) -> bool {
    task.settings.items.is_none_or(|items| unlimited.menu().len() <= items && unlimited.status == Status::Optimal)
}

/// Searches within the task's limit, given the answer to the same task without one.
pub(super) async fn by_pooling(task: &Task<'_>, unlimited: &Solution) -> Solution {
    let Task { market, settings, .. } = *task;
    let items = settings.items.unwrap_or(usize::MAX);
    let fits = unlimited.menu().len() <= items;
    let has_shortcut = settings.critical.is_none() && settings.objective.has_closed_form(market.demand());
    match market.homes().len() {
        1 if has_shortcut => one_class::solve(task, items, unlimited).await,
        1 if items > MOST_LAYERS && bill_cells(unlimited) > MOST_LAYERED_CURVES / items && !fits => {
            // No proof is to be had, and so long a menu loses much the same at every critical type nearby.
            let fixed = Settings { critical: Some(unlimited.critical.clone()), ..settings.clone() };
            let short = Sifted::solve(&task.under(&fixed)).await;
            let status = if short.status == Status::Optimal { Status::Feasible } else { short.status };
            Solution { status, bound: unlimited.bound, bound_ignores_items: true, ..short }
        }
        _ if has_shortcut && probing::is_needed(market, items) => probing::solve(task, unlimited).await,
        _ => Sifted::solve(task).await,
    }
}

/// Either search may have found the better contract, and either bound holds.
pub(super) fn better_of(Task { market, settings, .. }: &Task<'_>, short: Solution, unlimited: &Solution) -> Solution {
    if short.status == Status::Optimal {
        return short;
    }
    let fits = settings.items.is_none_or(|items| unlimited.menu().len() <= items);
    let bound = Score { value: short.bound.min(unlimited.bound), scale: short.profit.published.abs() };
    let Solution { numerical_bound, bound_ignores_items, .. } = short;
    let best = if fits && unlimited.beats(&short, settings.objective) { unlimited.clone() } else { short };
    let bound_ignores_items = bound_ignores_items && !fits;
    Solution {
        numerical_bound,
        bound_ignores_items,
        ..best.bounded(market, settings.objective, bound, settings.method.allowance())
    }
}

fn bill_cells(solution: &Solution) -> usize {
    solution.contract.choices.iter().filter(|choice| choice.index().is_some()).count()
}
