//! `method=pooling`: the exact answer to the price problem, for one candidate or for all at once.

mod block;
mod bracket;
mod levels;
mod one_class;
mod partition;
mod pricing;
mod sieve;
mod walk;

use super::chain::{Chain, TIE};
use super::critical::fixed_cuts;
use super::fees::chain_contract;
use super::grid::STEPS;
use super::race::{Entry, Race};
use super::solution::{Solution, Status};
use super::task::{Solver, Task};

pub(super) use partition::{Ladder, Opening, Rung, work as partition_work};
pub use pricing::Pricing;
pub(super) use pricing::{Pool, block_starts};
pub(super) use sieve::MOST_LAYERS;

/// The share of the progress bar that pooling takes where another method follows it.
pub(super) const POOLING_SHARE: f64 = 0.1;

/// Takes a shortcut over critical types, unless several classes have no closed form.
pub(super) struct Pooling;

/// Takes the one shortcut that needs no closed form: that for one class.
pub(super) struct Sifted;

/// Prices every candidate on its own.
pub(super) struct Plain;

impl Solver for Pooling {
    async fn solve(task: &Task<'_>) -> Solution {
        let Task { market, settings, .. } = *task;
        if settings.critical.is_some() || !settings.objective.has_closed_form(market.demand()) {
            return Sifted::solve(task).await;
        }
        if market.homes().len() > 1 {
            let (walking, task) = task.split(0.9);
            let shortlist = walk::shortlist(&walking).await;
            return Pooled::of(&task, shortlist, Pricing::of(&task).await).await.finish(&task).await;
        }
        match one_class::solve(task).await {
            Some(solution) => solution,
            None => Plain::solve(task).await,
        }
    }
}

impl Solver for Sifted {
    async fn solve(task: &Task<'_>) -> Solution {
        if task.settings.critical.is_some() || task.market.homes().len() > 1 {
            return Plain::solve(task).await;
        }
        // The grid's payments are about a third of all.
        let grid_work = (task.market.qualities().len() * STEPS) as f64 * task.market.demand().work() as f64;
        task.expect(3.0 * grid_work + 5e3 * task.market.qualities().len() as f64);
        let pricing = Pricing::of(task).await;
        Pooled::of(task, sieve::shortlist(task, &pricing).await, pricing).await.finish(task).await
    }
}

impl Solver for Plain {
    async fn solve(task: &Task<'_>) -> Solution {
        Pooled::of_all(task).await.finish(task).await
    }
}

/// Candidates at their pooled prices. The other methods start from here.
pub(super) struct Pooled {
    pub race: Race,
    pub pricing: Pricing,
    /// Each has its value for a ceiling, as no method does better at the same candidate.
    pub priced: Vec<Entry>,
    /// The highest value with no limit on items, among the candidates whose short menus are not exact.
    inexact_ceiling: f64,
}

impl Pooled {
    pub async fn of_all(task: &Task<'_>) -> Self {
        Self::of(task, Race::of_all(task.market, task.settings), Pricing::of(task).await).await
    }

    async fn of(task: &Task<'_>, mut race: Race, pricing: Pricing) -> Self {
        let Task { market, settings, pace, .. } = *task;
        let (mut priced, mut inexact_ceiling) = (Vec::new(), f64::NEG_INFINITY);
        let began = pace.spent();
        while let Some(entry) = race.next() {
            let chain = Chain::new(market, settings.objective, race.cuts(&entry));
            let prices = pricing.unlimited_prices(&chain, pace).await;
            if pricing.allows(&prices) {
                priced.push(Entry { ceiling: race.enter(&chain, prices, entry.doomed, pace).await, ..entry });
            } else if entry.ceiling == f64::INFINITY {
                // Shortening is dear, so it waits until the candidate could still win.
                let score = chain.score(&prices);
                race.put_back(Entry { ceiling: score.value + TIE * score.scale, ..entry });
            } else {
                let short = pricing.shortened(&chain, &prices, pace).await;
                let value = race.enter(&chain, short.prices, entry.doomed, pace).await;
                priced.push(Entry { ceiling: if short.exact { value } else { entry.ceiling }, ..entry });
                if !short.exact {
                    inexact_ceiling = inexact_ceiling.max(chain.value(&prices));
                }
            }
            task.revise(|| race.work_left(pace.spent() - began, pricing.least_work(market)));
        }
        Self { race, pricing, priced, inexact_ceiling }
    }

    /// Pooling's answer.
    pub async fn finish(mut self, task: &Task<'_>) -> Solution {
        let bound_ignores_items = self.inexact_ceiling > self.race.bound();
        match self.race.finish(task, self.race.bound().max(self.inexact_ceiling), 0.0).await {
            Some(solution) => Solution { bound_ignores_items, ..solution },
            None => self.too_few_bills(task).await,
        }
    }

    /// The contract at fixed critical types that give fewer Bills than are required.
    async fn too_few_bills(&self, task: &Task<'_>) -> Solution {
        let Task { market, settings, pace, .. } = *task;
        let cuts = fixed_cuts(settings).unwrap_or_else(|| vec![0; market.homes().len()]);
        let chain = Chain::new(market, settings.objective, &cuts);
        let prices = self.pricing.paced_prices(&chain, pace).await;
        let bound = chain.score(&prices);
        let solution = Solution::assess(market, chain_contract(market, &cuts, prices), pace).await;
        Solution { status: Status::Infeasible, ..solution }.bounded(market, settings.objective, bound, 0.0)
    }
}
