//! A record of the paper's two algorithms at one candidate, of bounded size.

use serde::{Deserialize, Serialize};

/// How the paper's algorithms reach their prices at some critical types.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Trace {
    /// The Bills that the steps follow: all of them, or 200 spread evenly.
    pub cells: Vec<TraceCell>,
    /// How many cells of Bills there are.
    pub chain_length: usize,
    /// The first and last steps of each algorithm, and ever fewer of those between.
    pub steps: Vec<TraceStep>,
    /// The Dual Algorithm's iterations.
    pub iterations: usize,
    /// Why it stopped.
    pub stop: DualStop,
    /// The Dynamic Algorithm's merges.
    pub merges: usize,
    /// The least −d(λ) met: no rising prices score more at these critical types.
    pub dual_bound: f64,
    /// The objective at the algorithms' prices.
    pub value: f64,
    /// The objective at the best prices.
    pub pooled_value: f64,
}

/// A cell that a [`Trace`] follows.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TraceCell {
    /// Its place in the chain, from 1.
    pub position: usize,
    /// k, from 1.
    pub r#type: usize,
    /// l, from 1.
    pub class: usize,
    /// Its price by exact pooling.
    pub pooled_price: f64,
}

/// Which algorithm a step belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Stage {
    /// Algorithm 1.
    Dual,
    /// Algorithm 2.
    Dynamic,
}

/// The state after one step.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TraceStep {
    /// Whose step it is.
    pub stage: Stage,
    /// The iteration, from 0 for the starting prices, or the merge, from 1.
    pub number: usize,
    /// One for each of [`Trace::cells`].
    pub prices: Vec<f64>,
    /// λ between each of those cells and the next in the chain.
    pub multipliers: Vec<f64>,
    /// −d(λ).
    pub bound: f64,
    /// The objective at these prices, which is no profit unless they are in order.
    pub value: f64,
    /// Whether the prices rise along the whole chain.
    pub in_order: bool,
    /// The first and last positions of each pooled run that holds one of [`Trace::cells`].
    pub runs: Vec<(usize, usize)>,
}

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
