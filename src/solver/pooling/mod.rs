//! `method=pooling`: the exact answer to the price problem, for one candidate or for all at once.

mod block;
mod bracket;
mod one_class;
mod walk;

use std::ops::Range;

use super::grid::PriceGrid;
use super::{Chain, Objective};
use crate::model::{Demand, Market};
use block::Block;

pub(super) use one_class::solve_one_class;
pub(super) use walk::shortlist;

/// Whether a pooled block has one peak, at a known price.
pub(super) fn has_closed_form(demand: &Demand, objective: Objective) -> bool {
    *demand == Demand::Hyperbolic && objective == Objective::Published
}

/// Prices any candidate of one market: in closed form where there is one, else on a grid.
#[derive(Clone, Debug)]
pub struct Pricing {
    pub(super) grid: Option<PriceGrid>,
}

impl Pricing {
    pub fn new(market: &Market, objective: Objective) -> Self {
        Self { grid: (!has_closed_form(market.demand(), objective)).then(|| PriceGrid::new(market)) }
    }

    pub fn is_closed_form(&self) -> bool {
        self.grid.is_none()
    }

    /// The best rising prices.
    pub fn prices(&self, chain: &Chain) -> Vec<f64> {
        let positions = 0..chain.links.len();
        match &self.grid {
            Some(grid) => {
                grid.best_prices(chain.market, &positions.map(|at| chain.terms(at..at + 1)).collect::<Vec<_>>())
            }
            None => self.pool(chain, positions.map(|at| self.peak(chain, at..at + 1)), &mut |_| {}),
        }
    }

    /// p†: each Bill's best price were there no order to keep (eq. 22).
    pub fn unpooled_prices(&self, chain: &Chain) -> Vec<f64> {
        (0..chain.links.len()).map(|at| self.peak(chain, at..at + 1)).collect()
    }

    /// The best price for a block of the chain to share.
    #[inline]
    pub(super) fn peak(&self, chain: &Chain, block: Range<usize>) -> f64 {
        if let Some(grid) = &self.grid {
            return grid.peak(chain.market, &chain.terms(block), 0.0);
        }
        let quality = chain.links[block.start].cell.quality;
        let next_quality = chain.links.get(block.end).map_or(quality, |link| link.cell.quality);
        Block { quality, next_quality, drop: chain.weight_drop(&block), next_weight: chain.weight(block.end) }
            .peak(chain.market.price_cap())
    }

    /// Pools adjacent violators, from the bottom up: wherever a run is dearer than the next, the
    /// two become one run at their joint peak. `on_merge` sees the runs so far after each merge.
    pub(super) fn pool(
        &self,
        chain: &Chain,
        start: impl Iterator<Item = f64>,
        on_merge: &mut impl FnMut(&[Run]),
    ) -> Vec<f64> {
        let mut runs: Vec<Run> = Vec::with_capacity(chain.links.len());
        for (position, price) in start.enumerate() {
            runs.push(Run { positions: position..position + 1, price });
            while let [.., lower, upper] = &mut runs[..]
                && lower.price > upper.price
            {
                lower.positions.end = upper.positions.end;
                lower.price = self.peak(chain, lower.positions.clone());
                runs.pop();
                on_merge(&runs);
            }
        }
        Run::prices(&runs)
    }
}

/// Neighbours in the chain who share a price.
#[derive(Clone, Debug)]
pub(super) struct Run {
    pub positions: Range<usize>,
    pub price: f64,
}

impl Run {
    pub fn prices(runs: &[Self]) -> Vec<f64> {
        let mut prices = Vec::with_capacity(runs.last().map_or(0, |run| run.positions.end));
        runs.iter().for_each(|run| prices.resize(run.positions.end, run.price));
        prices
    }
}
