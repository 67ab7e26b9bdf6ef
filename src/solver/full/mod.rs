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

use super::chain::Score;
use super::grid::PriceGrid;
use super::race::{Entry, Race};
use super::{Chain, Pricing, Settings, Solution};
use crate::model::Market;
use program::Program;
use relaxation::Relaxation;

/// An answer this close to the bound, relatively, meets it.
const GAP_CLOSED: f64 = 1e-9;
/// How closely a ceiling is tightened while it only decides the order of the search.
const ROUGHLY: f64 = 1e-4;

pub(super) struct FreeFees {
    /// Pooling's race, whose winner is the contract to beat.
    race: Race,
    pricing: Pricing,
    grid: PriceGrid,
    queue: BinaryHeap<Entry>,
    /// The relaxation's prices, for the candidates whose ceilings it has tightened.
    relaxed_prices: Vec<(usize, Vec<f64>)>,
    /// The highest ceiling among the candidates that are done with. No contract's value goes into
    /// it, so a ceiling that is too low shows as a bound below the answer.
    bound: f64,
    steps: usize,
}

impl FreeFees {
    pub fn new(market: &Market, race: Race, pricing: Pricing, priced: Vec<Entry>) -> Self {
        let grid =
            pricing.grid.clone().unwrap_or_else(|| super::pace::at_once(PriceGrid::new(market, &Default::default())));
        Self {
            race,
            pricing,
            grid,
            queue: priced.into(),
            relaxed_prices: Vec::new(),
            bound: f64::NEG_INFINITY,
            steps: 0,
        }
    }

    pub fn progress(&self) -> f64 {
        let target = self.target();
        let waiting = self.queue.iter().filter(|entry| entry.ceiling > target).count();
        self.steps as f64 / (self.steps + waiting + 1) as f64
    }

    /// Works on one candidate.
    pub fn step(&mut self, market: &Market, settings: &Settings) -> Option<Solution> {
        self.steps += 1;
        let next = self.queue.pop();
        let Some(entry) = next.filter(|entry| entry.ceiling > self.target()) else {
            // The rest have no higher ceiling than this one.
            let bound = next.map_or(self.bound, |entry| self.bound.max(entry.ceiling));
            // With nothing feasible, the contract shown is pooling's, and so is its bound.
            let bound = if self.race.best().is_some() { bound } else { self.race.bound() };
            return self.race.finish(market, settings, bound, GAP_CLOSED);
        };
        let chain = Chain::new(market, settings.objective, self.race.cuts(&entry));
        if chain.links.is_empty() {
            self.bound = self.bound.max(entry.ceiling);
            return None;
        }
        match self.relaxed_prices.iter().position(|(index, _)| *index == entry.index) {
            None => match self.tighten(&chain, ROUGHLY) {
                (ceiling, Some(prices)) => {
                    self.queue.push(Entry { ceiling: ceiling.min(entry.ceiling), ..entry });
                    self.relaxed_prices.push((entry.index, prices));
                }
                (ceiling, None) => self.bound = self.bound.max(ceiling),
            },
            Some(place) => {
                let (_, prices) = self.relaxed_prices.swap_remove(place);
                self.settle(&chain, &prices, entry.ceiling);
            }
        }
        None
    }

    /// Searches the candidate's contracts from several starts, until one meets its ceiling.
    fn settle(&mut self, chain: &Chain, relaxed_prices: &[f64], rough_ceiling: f64) {
        self.search_from(chain, relaxed_prices);
        let (ceiling, closer_prices) = self.tighten(chain, GAP_CLOSED / 100.0);
        let ceiling = ceiling.min(rough_ceiling);
        self.bound = self.bound.max(ceiling);
        let Some(closer_prices) = closer_prices else { return };
        for start in [self.pricing.prices(chain), closer_prices, vec![chain.market.price_cap(); chain.links.len()]] {
            if ceiling > self.target() {
                self.search_from(chain, &start);
            }
        }
    }

    fn tighten(&self, chain: &Chain, accuracy: f64) -> (f64, Option<Vec<f64>>) {
        Relaxation::new(chain, &self.grid).tighten(self.target(), accuracy)
    }

    fn search_from(&mut self, chain: &Chain, start: &[f64]) {
        let mut prices = start.to_vec();
        // The margin keeps the Linus conditions through rounding. A wider one costs profit.
        for margin in [1e-11, 1e-8, 1e-5] {
            let Some(found) = Program::new(chain, margin).solve(&prices) else { return };
            prices = found;
            let solution = Solution::assess(chain.market, exact_fees::contract(chain, &prices));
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
