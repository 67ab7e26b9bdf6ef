//! From a candidate's relaxed prices to contracts that pass the audit, of which the best is kept.

use super::blocks::Blocks;
use super::exact_fees;
use super::program::Program;
use super::relaxation::{MARGINS, Relaxed};
use crate::solver::chain::{Chain, Score};
use crate::solver::pooling::{Pricing, block_starts};
use crate::solver::race::Race;
use crate::solver::settings::GAP_CLOSED;
use crate::solver::solution::Solution;
use crate::solver::task::Task;

/// A contract this close to its candidate's ceiling has no more to gain from a local search.
const POLISHED: f64 = GAP_CLOSED / 20.0;

/// The work of a local search grows with the cube of its blocks. It first has this many at most,
const COARSE_BLOCKS: usize = 24;

/// and then one for each cell, in a chain of up to this many.
const MOST_SEARCHED_CELLS: usize = 160;

pub(super) struct Settler<'a> {
    task: &'a Task<'a>,
    pub pricing: Pricing,
    /// It holds the best contracts so far.
    pub race: Race,
}

impl<'a> Settler<'a> {
    pub async fn new(task: &'a Task<'a>) -> Self {
        Self { task, pricing: Pricing::of(task).await, race: Race::new(task.market.homes().len()) }
    }

    /// The best value so far, and this share of it more.
    pub fn above_best(&self, share: f64) -> f64 {
        self.race.best().map_or(f64::NEG_INFINITY, |best| best.value + share * best.scale)
    }

    /// Tries pooling's contract, and returns its prices.
    pub async fn pool(&mut self, chain: &Chain<'_>) -> Vec<f64> {
        let prices = self.pricing.paced_prices(chain, self.task.pace).await;
        self.race.enter(chain, prices.clone(), false, self.task.pace).await;
        prices
    }

    /// With every owner a Bill at the cap, some fee holds them all. So a search that is cut short still has an answer.
    pub async fn offer_flat(&mut self) {
        let Task { market, settings, .. } = *self.task;
        let chain = Chain::new(market, settings.objective, &vec![0; market.homes().len()]);
        self.offer(&chain, &vec![market.price_cap(); chain.links.len()]).await;
    }

    /// Tries the relaxation's prices, and then searches from several starts, until a contract meets the ceiling.
    pub async fn settle(&mut self, chain: &Chain<'_>, ceiling: f64, pooled: Vec<f64>, relaxed: Option<Relaxed>) {
        let (cells, mut starts) = (chain.links.len(), Vec::new());
        if let Some(Relaxed { best, mixed }) = relaxed {
            if self.pricing.allows(&mixed) {
                self.offer(chain, &mixed).await;
            }
            starts = vec![mixed, best];
        }
        starts.extend([pooled, vec![chain.market.price_cap(); cells]]);
        starts.retain(|start| self.pricing.allows(start));
        // Under a limit, Bills who start on one price keep to one.
        let is_limited = self.task.settings.items.is_some_and(|items| items < cells);
        let finest = |start: &[f64]| if is_limited { block_starts(start) } else { (0..cells).collect() };
        let coarse = starts.iter().filter(|start| finest(start).len() > COARSE_BLOCKS);
        let fine = starts.iter().filter(|start| finest(start).len() <= MOST_SEARCHED_CELLS);
        let searches: Vec<_> = coarse.map(|start| (start, true)).chain(fine.map(|start| (start, false))).collect();
        let mut tolerance = POLISHED;
        for (start, is_coarse) in searches {
            if ceiling > self.above_best(tolerance) {
                let blocks = match is_coarse {
                    true => Blocks::following(chain, start, COARSE_BLOCKS),
                    false => Blocks::new(chain, finest(start)),
                };
                self.search_from(chain, &blocks, start).await;
                tolerance = GAP_CLOSED / 2.0;
            }
        }
    }

    async fn search_from(&mut self, chain: &Chain<'_>, blocks: &Blocks, start: &[f64]) {
        let mut prices = start.to_vec();
        for margin in MARGINS {
            let Some(found) = Program::new(chain, blocks, margin).solve(&prices, self.task.pace).await else { return };
            prices = found;
            if self.offer(chain, &prices).await {
                return;
            }
        }
    }

    /// Gives the race these prices at their highest fees. Returns whether they pass the audit.
    async fn offer(&mut self, chain: &Chain<'_>, prices: &[f64]) -> bool {
        let contract = exact_fees::contract(chain, prices, self.task.pace).await;
        let solution = Solution::assess(chain.market, contract, self.task.pace).await;
        let passed = solution.audit.passed;
        self.take(solution);
        passed
    }

    pub fn take(&mut self, solution: Solution) {
        let value = self.task.settings.objective.of(solution.profit);
        self.race.offer(Score { value, scale: solution.profit.published.abs() }, solution);
    }
}
