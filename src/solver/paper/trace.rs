//! A record of the two algorithms at one candidate, of bounded size.

use serde::{Deserialize, Serialize};

use super::dual::{Dual, DualStop};
use crate::model::Market;
use crate::solver::pooling::Run;
use crate::solver::{Chain, Pricing, Settings};

/// The most cells that a trace follows.
const MAX_CELLS: usize = 200;
/// Every step up to this one is kept; after it, one for each tenth more.
const DENSE_STEPS: usize = 20;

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

/// Runs both algorithms at these critical types (from 1), whatever `settings.method` is.
pub fn trace(market: &Market, settings: &Settings, critical: &[usize]) -> Trace {
    let cuts: Vec<usize> = critical.iter().map(|critical| critical - 1).collect();
    let (chain, pricing) = (Chain::new(market, settings.objective, &cuts), Pricing::new(market, settings.objective));
    let followed = crate::number::spread(chain.links.len(), MAX_CELLS);
    let pick = |values: &[f64]| followed.iter().map(|&position| values[position]).collect();
    let snapshot = |stage, number, prices: &[f64], dual: &Dual, runs: &[Run]| TraceStep {
        stage,
        number,
        prices: pick(prices),
        multipliers: pick(&dual.multipliers),
        bound: dual.bound(),
        value: chain.value(prices),
        in_order: prices.is_sorted(),
        runs: runs
            .iter()
            .map(|run| &run.positions)
            .filter(|run| run.len() > 1 && followed.iter().any(|at| run.contains(at)))
            .map(|run| (run.start + 1, run.end))
            .collect(),
    };

    let mut dual = Dual::new(&chain, &pricing, settings.tolerance);
    let (mut steps, mut dual_bound, mut thinning) = (Vec::new(), f64::INFINITY, Thinning::default());
    let stop = loop {
        dual_bound = dual_bound.min(dual.bound());
        if thinning.keeps(dual.iterations) || dual.stop().is_some() {
            steps.push(snapshot(Stage::Dual, dual.iterations, &dual.prices, &dual, &[]));
        }
        match dual.stop() {
            Some(stop) => break stop,
            None => dual.iterate(),
        }
    };

    let mut merges = 0;
    let prices = pricing.pool(&chain, dual.prices.iter().copied(), &mut |_| merges += 1);
    let (mut merge, mut thinning) = (0, Thinning::default());
    pricing.pool(&chain, dual.prices.iter().copied(), &mut |runs| {
        merge += 1;
        if thinning.keeps(merge) || merge == merges {
            let mut prices = Run::prices(runs);
            prices.extend_from_slice(&dual.prices[prices.len()..]);
            steps.push(snapshot(Stage::Dynamic, merge, &prices, &dual, runs));
        }
    });

    let pooled = pricing.prices(&chain);
    let cell = |&position: &usize| {
        let cell = chain.links[position].cell;
        TraceCell {
            position: position + 1,
            r#type: cell.rank + 1,
            class: cell.class + 1,
            pooled_price: pooled[position],
        }
    };
    Trace {
        cells: followed.iter().map(cell).collect(),
        chain_length: chain.links.len(),
        steps,
        iterations: dual.iterations,
        stop,
        merges,
        dual_bound,
        value: chain.value(&prices),
        pooled_value: chain.value(&pooled),
    }
}

#[derive(Default)]
struct Thinning {
    next: usize,
}

impl Thinning {
    fn keeps(&mut self, number: usize) -> bool {
        let due = number >= self.next;
        if due {
            self.next = number + if number < DENSE_STEPS { 1 } else { number / 10 };
        }
        due
    }
}
