//! The exact answer to one candidate's price problem.

use std::ops::Range;

use super::block::Block;
use crate::model::Market;
use crate::solver::chain::Chain;
use crate::solver::grid::PriceGrid;
use crate::solver::pace::{Pace, at_once};
use crate::solver::settings::Objective;

/// The work of finding a block's peak in closed form.
const PEAK_WORK: usize = 8;

/// Prices any candidate of one market: in closed form where there is one, else on a grid.
#[derive(Clone, Debug)]
pub struct Pricing {
    pub(in crate::solver) grid: Option<PriceGrid>,
}

impl Pricing {
    pub fn new(market: &Market, objective: Objective) -> Self {
        at_once(Self::paced(market, objective, &Pace::default()))
    }

    pub fn is_closed_form(&self) -> bool {
        self.grid.is_none()
    }

    /// The best rising prices.
    pub fn prices(&self, chain: &Chain) -> Vec<f64> {
        at_once(self.paced_prices(chain, &Pace::default()))
    }

    /// p†: each Bill's best price were there no order to keep (eq. 22).
    pub fn unpooled_prices(&self, chain: &Chain) -> Vec<f64> {
        (0..chain.links.len()).map(|at| self.peak(chain, at..at + 1)).collect()
    }

    pub(in crate::solver) async fn paced(market: &Market, objective: Objective, pace: &Pace) -> Self {
        let needs_grid = !objective.has_closed_form(market.demand());
        Self { grid: if needs_grid { Some(PriceGrid::new(market, pace).await) } else { None } }
    }

    pub(in crate::solver) async fn paced_prices(&self, chain: &Chain<'_>, pace: &Pace) -> Vec<f64> {
        let cells = chain.links.len();
        if let Some(grid) = &self.grid {
            let curves: Vec<_> = (0..cells).map(|at| chain.terms(at..at + 1)).collect();
            return grid.best_prices(chain.market, &curves, pace).await;
        }
        pace.spend(cells * PEAK_WORK).await;
        let mut pool = Pool::new(cells);
        for at in 0..cells {
            pool.push(self.peak(chain, at..at + 1));
            while pool.merge(chain, self).is_some() {}
        }
        pool.prices()
    }

    /// The best price for a block of the chain to share.
    pub(in crate::solver) fn peak(&self, chain: &Chain, block: Range<usize>) -> f64 {
        if let Some(grid) = &self.grid {
            return grid.peak(chain.market, &chain.terms(block), 0.0);
        }
        let quality = chain.links[block.start].cell.quality;
        let next_quality = chain.links.get(block.end).map_or(quality, |link| link.cell.quality);
        Block { quality, next_quality, drop: chain.weight_drop(&block), next_weight: chain.weight(block.end) }
            .peak(chain.market.price_cap())
    }

    /// The most work that [`Self::peak`] takes on a block of so many cells.
    pub(in crate::solver) fn peak_work(&self, cells: usize) -> usize {
        self.grid.as_ref().map_or(PEAK_WORK, |grid| grid.peak_work(cells + 1))
    }
}

/// Pooling adjacent violators, from the bottom of a chain up.
pub(in crate::solver) struct Pool {
    pub runs: Vec<Run>,
}

/// Neighbours in the chain who share a price.
pub(in crate::solver) struct Run {
    pub positions: Range<usize>,
    pub price: f64,
}

impl Pool {
    pub fn new(cells: usize) -> Self {
        Self { runs: Vec::with_capacity(cells) }
    }

    /// How many cells it holds.
    pub fn cells(&self) -> usize {
        self.runs.last().map_or(0, |run| run.positions.end)
    }

    /// Adds the next cell, as a run of its own.
    pub fn push(&mut self, price: f64) {
        let position = self.cells();
        self.runs.push(Run { positions: position..position + 1, price });
    }

    /// If the top run is cheaper than the one below, makes them one at their joint peak, and
    /// returns how many cells that has.
    pub fn merge(&mut self, chain: &Chain, pricing: &Pricing) -> Option<usize> {
        let [.., lower, upper] = &mut self.runs[..] else { return None };
        if lower.price <= upper.price {
            return None;
        }
        lower.positions.end = upper.positions.end;
        lower.price = pricing.peak(chain, lower.positions.clone());
        let cells = lower.positions.len();
        self.runs.pop();
        Some(cells)
    }

    pub fn prices(&self) -> Vec<f64> {
        let mut prices = Vec::with_capacity(self.cells());
        self.runs.iter().for_each(|run| prices.resize(run.positions.end, run.price));
        prices
    }
}
