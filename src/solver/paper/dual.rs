//! Algorithm 1: a subgradient method on the multipliers λ_i of the constraints p_i ≤ p_(i+1).
//!
//! ```text
//! λ_i ← max(λ_i + (p_i − p_(i+1))/√(t + 1), 0)      p_i ← argmax f_i(p) − (λ_i − λ_(i−1))·p
//! ```

use super::subproblem::Subproblem;
use crate::pace::Pace;
use crate::solver::chain::Chain;
use crate::solver::pooling::Pricing;
use crate::solver::trace::DualStop;

/// The paper has no cap, but the iterates need not settle.
const MAX_ITERATIONS: usize = 20_000;
/// A chain of over a thousand cells, as a trace or fixed critical types can give, gets fewer iterations.
const MAX_CELL_ITERATIONS: usize = 20_000_000;
/// Subproblems are solved this many at a time, between chances to pause.
const BATCH: usize = 32;

pub(super) struct Dual<'a> {
    chain: &'a Chain<'a>,
    subproblems: Vec<Subproblem<'a>>,
    /// The work of solving one of them.
    work: usize,
    tolerance: f64,
    largest_move: f64,
    /// λ_i − λ_(i−1) when each price was last found.
    slopes: Vec<f64>,
    pub iterations: usize,
    pub prices: Vec<f64>,
    /// One for each position; the last has no constraint and stays 0.
    pub multipliers: Vec<f64>,
}

impl<'a> Dual<'a> {
    pub async fn new(chain: &'a Chain<'a>, pricing: &'a Pricing, tolerance: f64, pace: &Pace) -> Self {
        let (cells, work) = (chain.links.len(), Subproblem::work(pricing));
        let (mut subproblems, mut prices) = (Vec::with_capacity(cells), Vec::with_capacity(cells));
        for position in 0..cells {
            subproblems.push(Subproblem::new(chain, pricing, position));
            prices.push(pricing.peak(chain, position..position + 1));
            pace.spend(work).await;
        }
        Self {
            chain,
            subproblems,
            work,
            tolerance,
            largest_move: if cells > 1 { f64::INFINITY } else { 0.0 },
            slopes: vec![0.0; cells],
            iterations: 0,
            prices,
            multipliers: vec![0.0; cells],
        }
    }

    pub fn stop(&self) -> Option<DualStop> {
        if self.largest_move <= self.tolerance {
            return Some(DualStop::Settled);
        }
        (self.iterations >= self.cap()).then_some(DualStop::Capped)
    }

    /// The share of the cap that is used.
    pub fn progress(&self) -> f64 {
        self.iterations as f64 / self.cap() as f64
    }

    fn cap(&self) -> usize {
        MAX_ITERATIONS.min(MAX_CELL_ITERATIONS / self.prices.len().max(1))
    }

    pub async fn iterate(&mut self, pace: &Pace) {
        self.move_multipliers();
        let cells = self.prices.len();
        for first in (0..cells).step_by(BATCH) {
            let batch = first..cells.min(first + BATCH);
            pace.spend(batch.len() * self.work).await;
            batch.for_each(|position| self.reprice(position));
        }
    }

    fn move_multipliers(&mut self) {
        self.iterations += 1;
        let step = 1.0 / (self.iterations as f64).sqrt();
        self.largest_move = 0.0;
        for (multiplier, pair) in self.multipliers.iter_mut().zip(self.prices.windows(2)) {
            let moved = (*multiplier + step * (pair[0] - pair[1])).max(0.0);
            self.largest_move = self.largest_move.max((moved - *multiplier).abs());
            *multiplier = moved;
        }
    }

    fn reprice(&mut self, position: usize) {
        let below = if position == 0 { 0.0 } else { self.multipliers[position - 1] };
        let slope = self.multipliers[position] - below;
        if slope != self.slopes[position] {
            self.slopes[position] = slope;
            self.prices[position] = self.subproblems[position].solve(slope);
        }
    }

    /// −d(λ), with the part of the objective that no price changes: no rising prices score more.
    pub fn bound(&self) -> f64 {
        let penalty: f64 = self
            .multipliers
            .iter()
            .zip(self.prices.windows(2))
            .map(|(multiplier, pair)| multiplier * (pair[0] - pair[1]))
            .sum();
        self.chain.value(&self.prices) - penalty
    }
}
