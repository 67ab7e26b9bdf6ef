//! `method=full`: Problem 4, with prices and fees free under all of Theorem 2.
//!
//! A best-first search over candidates. Each starts with pooling's value for a ceiling, which
//! `relaxation` tightens. Those still above the best contract so far go to the local search of
//! `program`, and what it finds is given exact fees and audited.

mod ellipsoid;
mod exact_fees;
mod newton;
mod program;
mod relaxation;

use std::collections::BinaryHeap;

use super::chain::{Chain, Score};
use super::grid::PriceGrid;
use super::pooling::{POOLING_SHARE, Pooled, Pooling, Pricing, block_starts};
use super::race::{Entry, Race};
use super::solution::Solution;
use super::task::{Solver, Task};
use program::Program;
use relaxation::{Relaxation, Tightened};

/// An answer this close to the bound, relatively, meets it. The narrowest margin below costs about a hundredth of that.
const GAP_CLOSED: f64 = 1e-9;
/// How closely a ceiling is tightened while it only decides the order of the search.
const ROUGHLY: f64 = 1e-4;
/// How closely it is tightened for the bound, so that its own error does not keep the gap open.
const CLOSELY: f64 = GAP_CLOSED / 100.0;
/// By how much a Linus must prefer to stay one, as a share of the largest takings, so that he still does
/// once the fees are made exact. A wider margin costs profit, so each is tried only if the last fails the audit.
const MARGINS: [f64; 3] = [1e-11, 1e-8, 1e-5];

pub(super) struct Full;

impl Solver for Full {
    async fn solve(task: &Task<'_>) -> Solution {
        // With one class, the fees of Lemma 4 are the best there are.
        if task.market.homes().len() == 1 {
            return Pooling::solve(task).await;
        }
        let (pooling, task) = task.split(POOLING_SHARE);
        let mut pooled = Pooled::of_all(&pooling).await;
        let bound = FreeFees::new(&task, &mut pooled).await.run().await;
        if pooled.race.best().is_some()
            && let Some(solution) = pooled.race.finish(&task, bound, GAP_CLOSED).await
        {
            return Solution { numerical_bound: true, ..solution };
        }
        // With nothing feasible, the contract shown is pooling's, and so is its bound.
        pooled.finish(&task).await
    }
}

struct FreeFees<'a> {
    task: &'a Task<'a>,
    /// Pooling's race, whose winner is the contract to beat. Better ones are offered to it.
    race: &'a mut Race,
    pricing: &'a Pricing,
    grid: PriceGrid,
    queue: BinaryHeap<Entry>,
    /// The relaxation's prices, for the candidates whose ceilings it has tightened.
    relaxed_prices: Vec<(usize, Vec<f64>)>,
    /// The highest ceiling among the candidates that are done with. No contract's value goes into
    /// it, so a ceiling that is too low shows as a bound below the answer.
    bound: f64,
}

impl<'a> FreeFees<'a> {
    async fn new(task: &'a Task<'a>, Pooled { race, pricing, priced, .. }: &'a mut Pooled) -> Self {
        let grid = match &pricing.grid {
            Some(grid) => grid.clone(),
            None => PriceGrid::new(task.market, task.pace).await,
        };
        let queue = std::mem::take(priced).into();
        Self { task, race, pricing, grid, queue, relaxed_prices: Vec::new(), bound: f64::NEG_INFINITY }
    }

    /// Works on the candidate with the highest ceiling until none can do better. Returns the bound.
    async fn run(mut self) -> f64 {
        let mut visits = 0;
        while let Some(entry) = self.queue.pop() {
            if entry.ceiling <= self.target() {
                // The rest have no higher ceiling than this one.
                return self.bound.max(entry.ceiling);
            }
            self.visit(entry).await;
            visits += 1;
            self.task.report(|| self.progress(visits));
        }
        self.bound
    }

    fn progress(&self, visits: usize) -> f64 {
        let target = self.target();
        let waiting = self.queue.iter().filter(|entry| entry.ceiling > target).count();
        visits as f64 / (visits + waiting + 1) as f64
    }

    /// A first visit tightens the candidate's ceiling, and a second settles it.
    async fn visit(&mut self, entry: Entry) {
        let chain = Chain::new(self.task.market, self.task.settings.objective, self.race.cuts(&entry));
        if chain.links.is_empty() {
            self.bound = self.bound.max(entry.ceiling);
        } else if let Some(place) = self.relaxed_prices.iter().position(|(index, _)| *index == entry.index) {
            let (_, prices) = self.relaxed_prices.swap_remove(place);
            self.settle(&chain, &prices, entry.ceiling).await;
        } else {
            match self.tighten(&chain, ROUGHLY).await {
                Tightened::Beaten { ceiling } => self.bound = self.bound.max(ceiling),
                Tightened::Open { ceiling, prices } => {
                    self.queue.push(Entry { ceiling: ceiling.min(entry.ceiling), ..entry });
                    self.relaxed_prices.push((entry.index, prices));
                }
            }
        }
    }

    /// Searches the candidate's contracts from several starts, until one meets its ceiling.
    async fn settle(&mut self, chain: &Chain<'_>, relaxed_prices: &[f64], rough_ceiling: f64) {
        self.search_from(chain, relaxed_prices).await;
        let tightened = self.tighten(chain, CLOSELY).await;
        let ceiling = tightened.ceiling().min(rough_ceiling);
        self.bound = self.bound.max(ceiling);
        let Tightened::Open { prices: closer_prices, .. } = tightened else { return };
        let pooled_prices = self.pricing.paced_prices(chain, self.task.pace).await;
        for start in [pooled_prices, closer_prices, vec![chain.market.price_cap(); chain.links.len()]] {
            if ceiling > self.target() {
                self.search_from(chain, &start).await;
            }
        }
    }

    async fn tighten(&self, chain: &Chain<'_>, accuracy: f64) -> Tightened {
        let relaxation = Relaxation::new(chain, &self.grid, self.task.settings.items, self.task.pace);
        relaxation.tighten(self.target(), accuracy).await
    }

    async fn search_from(&mut self, chain: &Chain<'_>, start: &[f64]) {
        let (mut prices, pace, items) = (start.to_vec(), self.task.pace, self.task.settings.items);
        // Under a limit, Bills who start on one price keep to one.
        let blocks = items.filter(|&items| items < start.len()).map(|_| block_starts(start));
        for margin in MARGINS {
            let Some(found) = Program::new(chain, margin, blocks.as_deref()).solve(&prices, pace).await else { return };
            prices = found;
            let solution = Solution::assess(chain.market, exact_fees::contract(chain, &prices), pace).await;
            if solution.audit.passed {
                let score =
                    Score { value: chain.objective.of(solution.profit), scale: solution.profit.published.abs() };
                return self.race.offer(score, solution);
            }
        }
    }

    /// A candidate whose ceiling is no higher than this is not worth searching.
    fn target(&self) -> f64 {
        self.race.best().map_or(f64::NEG_INFINITY, |best| best.value + GAP_CLOSED / 2.0 * best.scale)
    }
}
