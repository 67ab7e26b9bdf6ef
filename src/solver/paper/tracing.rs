//! Runs the two algorithms at one candidate, and keeps a [`Trace`] of them.

use super::dual::Dual;
use super::dynamic::Dynamic;
use crate::model::Market;
use crate::number::spread;
use crate::pace::Pace;
use crate::solver::chain::Chain;
use crate::solver::critical::cuts_of;
use crate::solver::pooling::Pricing;
use crate::solver::settings::Settings;
use crate::solver::trace::{Stage, Trace, TraceCell, TraceStep};

/// The most cells that a trace follows.
const MAX_CELLS: usize = 200;
/// Every step up to this one is kept; after it, one for each tenth more.
const DENSE_STEPS: usize = 20;

/// Runs both algorithms at these critical types (from 1), whatever `settings.method` is.
#[cfg(test)]
pub fn trace(market: &Market, settings: &Settings, critical: &[usize]) -> Trace {
    crate::pace::at_once(record(market, settings, critical, &Pace::default())).0
}

/// The trace, and the prices at which it ends.
pub(super) async fn record(market: &Market, settings: &Settings, critical: &[usize], pace: &Pace) -> (Trace, Vec<f64>) {
    let chain = Chain::new(market, settings.objective, &cuts_of(critical));
    let pricing = Pricing::paced(market, settings.objective, pace).await;
    let recorder = Recorder { chain: &chain, followed: spread(chain.links.len(), MAX_CELLS) };
    let mut steps = Vec::new();

    let mut dual = Dual::new(&chain, &pricing, settings.tolerance, pace).await;
    let (mut dual_bound, mut thinning) = (f64::INFINITY, Thinning::default());
    let stop = loop {
        dual_bound = dual_bound.min(dual.bound());
        if thinning.keeps(dual.iterations) || dual.stop().is_some() {
            steps.push(recorder.dual_step(&dual));
        }
        pace.report(dual.progress());
        pace.spend(chain.scoring_work()).await;
        match dual.stop() {
            Some(stop) => break stop,
            None => dual.iterate(pace).await,
        }
    };

    let (mut dynamic, mut thinning) = (Dynamic::new(&chain, &pricing, &dual.prices), Thinning::default());
    let mut last_kept = 0;
    while dynamic.merge(pace).await {
        if thinning.keeps(dynamic.merges) {
            last_kept = dynamic.merges;
            steps.push(recorder.dynamic_step(&dual, &dynamic));
            pace.spend(chain.scoring_work()).await;
        }
    }
    if last_kept < dynamic.merges {
        steps.push(recorder.dynamic_step(&dual, &dynamic));
    }

    let pooled = pricing.paced_prices(&chain, pace).await;
    let prices = dynamic.prices();
    let trace = Trace {
        cells: recorder.cells(&pooled),
        chain_length: chain.links.len(),
        steps,
        iterations: dual.iterations,
        stop,
        merges: dynamic.merges,
        dual_bound,
        value: chain.value(&prices),
        pooled_value: chain.value(&pooled),
    };
    (trace, prices)
}

struct Recorder<'a> {
    chain: &'a Chain<'a>,
    /// Positions in the chain, rising.
    followed: Vec<usize>,
}

impl Recorder<'_> {
    fn dual_step(&self, dual: &Dual) -> TraceStep {
        self.step(Stage::Dual, dual.iterations, &dual.prices, dual)
    }

    fn dynamic_step(&self, dual: &Dual, dynamic: &Dynamic) -> TraceStep {
        let followed_below = |end: usize| self.followed.partition_point(|&position| position < end);
        let runs = dynamic.pool.runs.iter().map(|run| &run.positions);
        let shown = runs.filter(|run| run.len() > 1 && followed_below(run.start) < followed_below(run.end));
        TraceStep {
            runs: shown.map(|run| (run.start + 1, run.end)).collect(),
            ..self.step(Stage::Dynamic, dynamic.merges, &dynamic.prices(), dual)
        }
    }

    fn step(&self, stage: Stage, number: usize, prices: &[f64], dual: &Dual) -> TraceStep {
        let pick = |values: &[f64]| self.followed.iter().map(|&position| values[position]).collect();
        TraceStep {
            stage,
            number,
            prices: pick(prices),
            multipliers: pick(&dual.multipliers),
            bound: dual.bound(),
            value: self.chain.value(prices),
            in_order: prices.is_sorted(),
            runs: Vec::new(),
        }
    }

    fn cells(&self, pooled_prices: &[f64]) -> Vec<TraceCell> {
        let cell = |&position: &usize| {
            let (cell, pooled_price) = (self.chain.links[position].cell, pooled_prices[position]);
            TraceCell { position: position + 1, r#type: cell.rank + 1, class: cell.class + 1, pooled_price }
        };
        self.followed.iter().map(cell).collect()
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pace::Sliced;

    #[test]
    fn slices_give_the_same_trace() {
        let market = Market::builder([1.0, 2.0, 3.0, 4.0, 5.0]).class(0.5, [30, 1, 30, 1, 5]).build().unwrap();
        let settings = Settings { tolerance: 1e-15, objective: crate::Objective::Cash, ..Settings::default() };
        let whole = trace(&market, &settings, &[1]);
        let mut tracing = Sliced::new(|pace| async move { record(&market, &settings, &[1], &pace).await.0 });
        let mut progress = Vec::new();
        let sliced = loop {
            match tracing.step() {
                Some(trace) => break trace,
                None => progress.push(tracing.progress()),
            }
        };
        assert_eq!(sliced, whole);
        assert!(progress.len() > 1 && progress.is_sorted(), "{progress:?}");
        assert_eq!(tracing.progress(), 1.0);
    }
}
