//! `method=full` and `method=best`: Problem 4, with prices and fees free under all of Theorem 2.
//!
//! A best-first search over candidates. `relaxation` tightens the highest ceiling, and `survey` uses
//! its multipliers to lower the others. A candidate whose ceiling stays the highest is *settled*:
//! `settling` looks for a contract that meets it.

mod blocks;
mod exact_fees;
mod field;
mod newton;
mod planes;
mod program;
mod relaxation;
mod search;
mod settling;
mod simplex;
mod survey;

use super::settings::{GAP_CLOSED, Method, Settings};
use super::solution::{Solution, Status};
use super::task::{Solver, Task};
use super::{limits, short};
use search::FreeFees;

/// The share of the progress bar that pooling takes before the search.
const POOLING_SHARE: f64 = 0.2;

/// For a market of several classes.
pub(super) struct Full;

impl Solver for Full {
    async fn solve(task: &Task<'_>) -> Solution {
        let Task { market, settings, .. } = *task;
        let by = |method| Settings { method, ..settings.clone() };
        // On a grid, pooling prices every candidate. The search has it price only those that could win.
        let is_quick = settings.critical.is_some() || settings.objective.has_closed_form(market.demand());
        let (pooling, task) = task.split(if is_quick { POOLING_SHARE } else { 0.0 });
        let by_pooling = by(Method::Pooling);
        let pooling = pooling.under(&by_pooling);
        let pooled = if is_quick { Some(short::pooled(&pooling).await) } else { None };
        if let Some(pooled) = pooled.as_ref().filter(|pooled| pooled.status == Status::Optimal) {
            let numerical_bound = pooled.numerical_bound || settings.method == Method::Full;
            return Solution { numerical_bound, ..pooled.clone() };
        }
        let (types, classes) = (market.qualities().len(), market.homes().len());
        let must_prove = limits::check(types, classes, market.demand(), &by(Method::Full)).is_ok();
        let (mut race, bound) = FreeFees::new(&task, pooled.as_ref()).await.run(must_prove).await;
        if race.best().is_some()
            && let Some(solution) = race.finish(&task, bound, GAP_CLOSED).await
        {
            return Solution { numerical_bound: true, bound_ignores_items: false, ..solution };
        }
        // With nothing feasible, the contract shown is pooling's, and so is its bound.
        match pooled {
            Some(pooled) => pooled,
            None => short::pooled(&task.under(&by_pooling)).await,
        }
    }
}
