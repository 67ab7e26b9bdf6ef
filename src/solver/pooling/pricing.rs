//! The exact answer to one candidate's price problem.

use std::ops::Range;

use super::block::Block;
use super::partition::{Ladder, Opening, Rung, in_order};
use crate::model::{Cell, Market};
use crate::number::spread;
use crate::pace::{Pace, at_once};
use crate::solver::chain::Chain;
use crate::solver::grid::{MOST_LAYERED_CURVES, PriceGrid, Term, ZOOMS, best_short_prices, merged, unmerged};
use crate::solver::settings::Objective;
use crate::solver::task::Task;

/// The work of finding a block's peak in closed form.
const PEAK_WORK: usize = 8;

/// Prices any candidate of one market: in closed form where there is one, else on a grid.
#[derive(Clone, Debug)]
pub struct Pricing {
    pub(in crate::solver) grid: Option<PriceGrid>,
    /// The most values that the prices may take.
    items: usize,
}

/// Prices that take few enough values.
pub(in crate::solver) struct Shortened {
    pub prices: Vec<f64>,
    /// No others that do are better.
    pub exact: bool,
}

impl Pricing {
    pub fn new(market: &Market, objective: Objective) -> Self {
        at_once(Self::paced(market, objective, &Pace::default()))
    }

    /// With no more prices than a menu may have items.
    pub fn limited_to(self, items: Option<usize>) -> Self {
        Self { items: items.unwrap_or(usize::MAX), ..self }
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

    pub(in crate::solver) async fn of(task: &Task<'_>) -> Self {
        Self::paced(task.market, task.settings.objective, task.pace).await.limited_to(task.settings.items)
    }

    /// About the work of [`Self::paced_prices`], for each cell.
    pub(in crate::solver) fn cell_work(&self) -> usize {
        self.grid
            .as_ref()
            .map_or(PEAK_WORK, |grid| grid.cell_work(if self.items < usize::MAX { self.items.min(16) } else { 0 }))
    }

    /// About the least work of pricing a candidate, for each of its Bills.
    pub(in crate::solver) fn least_work(&self, market: &Market) -> f64 {
        (self.cell_work() / 2) as f64 * market.counts().len() as f64 / market.owners() as f64
    }

    pub(in crate::solver) async fn paced(market: &Market, objective: Objective, pace: &Pace) -> Self {
        let needs_grid = !objective.has_closed_form(market.demand());
        Self { grid: if needs_grid { Some(PriceGrid::new(market, pace).await) } else { None }, items: usize::MAX }
    }

    pub(in crate::solver) async fn paced_prices(&self, chain: &Chain<'_>, pace: &Pace) -> Vec<f64> {
        let unlimited = self.unlimited_prices(chain, pace).await;
        if self.allows(&unlimited) { unlimited } else { self.shortened(chain, &unlimited, pace).await.prices }
    }

    /// Whether these rising prices take few enough values.
    pub(in crate::solver) fn allows(&self, prices: &[f64]) -> bool {
        prices.len() <= self.items || block_starts(prices).len() <= self.items
    }

    /// The best prices that it allows, given the best of all, which it does not.
    pub(in crate::solver) async fn shortened(&self, chain: &Chain<'_>, unlimited: &[f64], pace: &Pace) -> Shortened {
        let (market, cells, items, starts) = (chain.market, chain.links.len(), self.items, block_starts(unlimited));
        let Some(grid) = &self.grid else {
            let opening = Opening { weight: chain.weight(0), scale: 1.0, base: 0.0 };
            let rung = |(at, cell): (usize, Cell)| Rung {
                quality: cell.quality,
                weight: chain.weight(at),
                opening: (at == 0).then_some(opening),
            };
            let rungs: Vec<Rung> = chain.cells().enumerate().map(rung).collect();
            let best = Ladder { rungs: &rungs, cap: market.price_cap(), items }.best(&starts, pace).await;
            return Shortened { prices: best.prices(cells).collect(), exact: best.exact };
        };
        // Where the layers would be too many, the price may change only at a sample of the positions.
        let most = MOST_LAYERED_CURVES / items;
        let kept = if cells <= most {
            (0..cells).collect()
        } else {
            let changes = spread(starts.len(), items.max(most / 2)).into_iter().map(|place| starts[place]);
            in_order(changes.chain(if most / 2 > items { spread(cells, most / 2) } else { Vec::new() }))
        };
        let blocks = merged(&curves(chain), &kept);
        let prices = match kept.len() > items {
            true => best_short_prices(grid, market, &blocks, items, ZOOMS, pace).await,
            false => grid.best_prices(market, &blocks, pace).await,
        };
        Shortened { prices: unmerged(&prices, &kept, cells), exact: cells <= most }
    }

    /// The best rising prices, however many values they take.
    pub(in crate::solver) async fn unlimited_prices(&self, chain: &Chain<'_>, pace: &Pace) -> Vec<f64> {
        let cells = chain.links.len();
        if let Some(grid) = &self.grid {
            return grid.best_prices(chain.market, &curves(chain), pace).await;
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

/// f_i, for each position.
fn curves(chain: &Chain) -> Vec<Vec<Term>> {
    (0..chain.links.len()).map(|at| chain.terms(at..at + 1)).collect()
}

/// The positions at which a new price starts.
pub(in crate::solver) fn block_starts(prices: &[f64]) -> Vec<usize> {
    (0..prices.len()).filter(|&at| at == 0 || prices[at] != prices[at - 1]).collect()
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
