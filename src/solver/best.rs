//! Free fees on a market of several classes, with or without a limit on items.
//!
//! `method=best` adds one step to `full`, where a gap is left. A shorter menu is within the limit too,
//! and a search that is not global may find it only under a limit of its own.

use super::chain::Score;
use super::full::Full;
use super::settings::{GAP_CLOSED, Method, Settings};
use super::short;
use super::solution::{Solution, Status};
use super::task::{Solver, Task};

/// That step's share of the progress bar, and the most work that it takes: about a second.
const SHARE: f64 = 0.05;
const BUDGET: f64 = 2.5e8;

/// The longest of the shorter menus that are tried.
const MOST_ITEMS: usize = 12;

pub(super) async fn solve(task: &Task<'_>) -> Solution {
    let settings = task.settings;
    let (task, last) = task.split(if settings.method == Method::Best { 1.0 - SHARE } else { 1.0 });
    let (first, second) = task.for_any_length();
    let unlimited = Full::solve(&first.under(&Settings { items: None, ..settings.clone() })).await;
    let found = shorten(&second, &unlimited).await;
    if settings.method == Method::Full || found.status == Status::Optimal {
        return found;
    }
    shorter_and_better(&last, &found, &unlimited).await.unwrap_or(found)
}

/// The best menu within the task's limit, by its method, given the answer to the same task without one.
pub(crate) async fn shorten(task: &Task<'_>, unlimited: &Solution) -> Solution {
    if short::is_short_enough(task, unlimited) {
        return unlimited.clone();
    }
    let found = match task.frees_fees() {
        true => Full::solve(task).await,
        false => short::by_pooling(task, unlimited).await,
    };
    short::better_of(task, found, unlimited)
}

/// A contract with fewer items than the task allows that beats `found`, and has its bound.
async fn shorter_and_better(task: &Task<'_>, found: &Solution, unlimited: &Solution) -> Option<Solution> {
    let Task { market, settings, pace, .. } = *task;
    let mut better: Option<Solution> = None;
    let limit = settings.items.unwrap_or(usize::MAX).min(market.cells().count()).min(MOST_ITEMS + 1);
    let trying = async {
        for items in (1..limit).rev() {
            let settings = Settings { items: Some(items), ..settings.clone() };
            let short = shorten(&task.stage(limit - 1 - items, limit - 1).under(&settings), unlimited).await;
            let leader = better.as_ref().unwrap_or(found);
            // Its bound holds for every shorter menu too.
            let is_last = short.status == Status::Optimal
                || (leader.status != Status::Infeasible && short.bound <= settings.objective.of(leader.profit));
            if short.status != Status::Infeasible && short.beats(leader, settings.objective) {
                better = Some(short);
            }
            if is_last {
                break;
            }
        }
    };
    pace.within(BUDGET, trying).await;
    let better = Solution { status: Status::Feasible, ..better? };
    let bound = Score { value: found.bound, scale: better.profit.published.abs() };
    Some(Solution { numerical_bound: true, ..better.bounded(market, settings.objective, bound, GAP_CLOSED) })
}
