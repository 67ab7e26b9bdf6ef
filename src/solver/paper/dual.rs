//! Algorithm 1: a subgradient method on the multipliers λ_i of the constraints p_i ≤ p_(i+1).
//!
//! ```text
//! λ_i ← max(λ_i + (p_i − p_(i+1))/√(t + 1), 0)      p_i ← argmax f_i(p) − (λ_i − λ_(i−1))·p
//! ```

use serde::{Deserialize, Serialize};

use super::subproblem::Subproblem;
use crate::solver::{Chain, Pricing};

/// The paper has no cap, but the iterates need not settle.
const MAX_ITERATIONS: usize = 20_000;
/// A chain of over a thousand cells, which only a trace can have, gets fewer iterations.
const MAX_CELL_ITERATIONS: usize = 20_000_000;

/// Why the Dual Algorithm stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum DualStop {
    /// No multiplier moved by more than the tolerance.
    Settled,
    /// It reached the cap on iterations.
    Capped,
}

pub(super) struct Dual<'a> {
    chain: &'a Chain<'a>,
    subproblems: Vec<Subproblem<'a>>,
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
    pub fn new(chain: &'a Chain<'a>, pricing: &'a Pricing, tolerance: f64) -> Self {
        let cells = chain.links.len();
        Self {
            chain,
            subproblems: (0..cells).map(|position| Subproblem::new(chain, pricing, position)).collect(),
            tolerance,
            largest_move: if cells > 1 { f64::INFINITY } else { 0.0 },
            slopes: vec![0.0; cells],
            iterations: 0,
            prices: pricing.unpooled_prices(chain),
            multipliers: vec![0.0; cells],
        }
    }

    pub fn stop(&self) -> Option<DualStop> {
        if self.largest_move <= self.tolerance {
            return Some(DualStop::Settled);
        }
        (self.iterations >= MAX_ITERATIONS.min(MAX_CELL_ITERATIONS / self.prices.len())).then_some(DualStop::Capped)
    }

    pub fn iterate(&mut self) {
        self.iterations += 1;
        let step = 1.0 / (self.iterations as f64).sqrt();
        self.largest_move = 0.0;
        for (multiplier, pair) in self.multipliers.iter_mut().zip(self.prices.windows(2)) {
            let moved = (*multiplier + step * (pair[0] - pair[1])).max(0.0);
            self.largest_move = self.largest_move.max((moved - *multiplier).abs());
            *multiplier = moved;
        }
        let mut below = 0.0;
        for (position, &multiplier) in self.multipliers.iter().enumerate() {
            let slope = multiplier - below;
            if slope != self.slopes[position] {
                self.slopes[position] = slope;
                self.prices[position] = self.subproblems[position].solve(slope);
            }
            below = multiplier;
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
