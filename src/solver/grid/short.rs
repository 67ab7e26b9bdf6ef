//! Rising prices that take at most n values, for any separable objective.
//!
//! The programme of `prices.rs` with a layer for each number of items finds where the price changes.
//! It runs again on a finer grid around the prices that it found, since neighbouring partitions
//! can differ by less than the first grid's error. Each block's price is then polished.

use super::prices::{PriceGrid, STEPS, Term, ZOOMS};
use crate::model::Market;
use crate::pace::Pace;

/// The most curves times items. Each keeps two bytes for each step of the grid.
pub(in crate::solver) const MOST_LAYERED_CURVES: usize = 64_000;
/// The finer grid covers this many steps of the first to each side of a price.
const CLOSER_REACH: f64 = 8.0;
/// With more items than this, that grid would be no finer.
const MOST_REFINED_ITEMS: usize = 24;

/// The position at which a block starts, and the step of its price.
type Start = (usize, usize);

/// The rising prices of at most `items` values that maximise the sum of the curves. With fewer than all
/// the zooms, the first grid is close enough.
pub(in crate::solver) async fn best_short_prices(
    grid: &PriceGrid,
    market: &Market,
    curves: &[Vec<Term>],
    items: usize,
    zooms: i32,
    pace: &Pace,
) -> Vec<f64> {
    let coarse = best_starts(grid, curves, items, pace).await;
    let mut partitions = vec![coarse.iter().map(|start| start.0).collect::<Vec<_>>()];
    if zooms == ZOOMS && (2..=MOST_REFINED_ITEMS).contains(&items) {
        let finer = PriceGrid::at(market, closer_prices(grid, &coarse), pace).await;
        partitions.push(best_starts(&finer, curves, items, pace).await.into_iter().map(|start| start.0).collect());
        partitions.dedup();
    }
    let mut best = (f64::NEG_INFINITY, Vec::new());
    for starts in partitions {
        let blocks = merged(curves, &starts);
        let prices = grid.zoomed_prices(market, &blocks, zooms, pace).await;
        let value: f64 = blocks.iter().zip(&prices).map(|(terms, &price)| Term::sum(terms, market, price)).sum();
        if value > best.0 {
            best = (value, unmerged(&prices, &starts, curves.len()));
        }
    }
    best.1
}

/// One curve for each block.
pub(in crate::solver) fn merged(curves: &[Vec<Term>], starts: &[usize]) -> Vec<Vec<Term>> {
    let block = |(&start, end): (&usize, usize)| {
        let mut terms = Vec::new();
        curves[start..end].iter().flatten().for_each(|term| Term::add(&mut terms, term.rank, term.factor));
        terms.retain(|term| term.factor != 0.0);
        terms
    };
    starts.iter().zip(ends(starts, curves.len())).map(block).collect()
}

/// Each block's price, at each of its positions.
pub(in crate::solver) fn unmerged(prices: &[f64], starts: &[usize], positions: usize) -> Vec<f64> {
    let mut all = Vec::with_capacity(positions);
    prices.iter().zip(ends(starts, positions)).for_each(|(&price, end)| all.resize(end, price));
    all
}

fn ends(starts: &[usize], positions: usize) -> impl Iterator<Item = usize> {
    starts.iter().skip(1).copied().chain([positions])
}

/// A whole grid's worth of rising prices, shared among windows around these.
fn closer_prices(grid: &PriceGrid, starts: &[Start]) -> Vec<f64> {
    let mut highest: f64 = 0.0;
    let price = |index: usize| {
        let along = (index * starts.len()) as f64 / (STEPS + 1) as f64;
        let place = starts[along as usize].1 as f64 + CLOSER_REACH * (2.0 * along.fract() - 1.0);
        highest = highest.max(place);
        grid.price_at(highest)
    };
    (0..=STEPS).map(price).collect()
}

async fn best_starts(grid: &PriceGrid, curves: &[Vec<Term>], items: usize, pace: &Pace) -> Vec<Start> {
    // totals[m][s]: the best sum so far with at most m + 1 items and the latest price at step s.
    let mut totals = vec![[0.0; STEPS + 1]; items].into_boxed_slice();
    // By position and layer: the step of the price before, which is another only where a block starts.
    let mut sources = vec![[0_u16; STEPS + 1]; curves.len() * items].into_boxed_slice();
    for (terms, sources) in curves.iter().zip(sources.chunks_mut(items)) {
        let mut curve = [0.0; STEPS + 1];
        grid.add_curve(terms, &mut curve);
        for layer in (0..items).rev() {
            let mut cheaper = (0, f64::NEG_INFINITY);
            for step in 0..STEPS + 1 {
                let same = (step as u16, totals[layer][step]);
                let (source, total) = if cheaper.1 > same.1 { cheaper } else { same };
                (sources[layer][step], totals[layer][step]) = (source, total + curve[step]);
                if layer > 0 && totals[layer - 1][step] >= cheaper.1 {
                    cheaper = (step as u16, totals[layer - 1][step]);
                }
            }
        }
        pace.spend(STEPS * (items + terms.len())).await;
    }
    let (mut layer, mut starts) = (items - 1, Vec::new());
    let mut step =
        (0..=STEPS).fold(0, |best, step| if totals[layer][step] >= totals[layer][best] { step } else { best });
    for position in (1..curves.len()).rev() {
        let source = usize::from(sources[position * items + layer][step]);
        if source != step {
            starts.push((position, step));
            (layer, step) = (layer - 1, source);
        }
    }
    starts.push((0, step));
    starts.reverse();
    starts
}
