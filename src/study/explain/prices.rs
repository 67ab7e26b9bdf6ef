//! The prices before and after pooling.

use crate::model::Cell;
use crate::number::spread;
use crate::solver::{Chain, Pricing, TIE, cuts_of};
use crate::study::Solved;

/// A grid finds a smooth peak's price to about the square root of the rounding in its value.
const GRID_PRICE_NOISE: f64 = 1e-5;

/// One Bill's price without the order constraint, and with it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PricePair {
    pub cell: Cell,
    pub unpooled: f64,
    pub pooled: f64,
    /// The two differ by more than the error in finding them.
    pub moved: bool,
}

/// Every Bill's, at the solution's critical types.
pub fn prices_before_and_after(solved: &Solved) -> Vec<PricePair> {
    let (market, objective) = (&solved.market, solved.settings.objective);
    let chain = Chain::new(market, objective, &cuts_of(&solved.solution.critical));
    let pricing = Pricing::new(market, objective).limited_to(solved.settings.items);
    let prices = pricing.unpooled_prices(&chain).into_iter().zip(pricing.prices(&chain));
    let noise = if pricing.is_closed_form() { TIE } else { GRID_PRICE_NOISE };
    let pair = |(cell, (unpooled, pooled)): (Cell, (f64, f64))| {
        // Near 0, a price's error goes by the quality, which is the scale on which payments bend.
        let size = unpooled.max(pooled).max(cell.quality.min(market.price_cap()));
        PricePair { cell, unpooled, pooled, moved: (unpooled - pooled).abs() > noise * size }
    };
    chain.cells().zip(prices).map(pair).collect()
}

/// What pooling did, in few enough prices to keep and to draw.
#[derive(Clone)]
pub struct Pooling {
    /// Spread evenly over the first `telling`, each with its place in the chain from 0.
    pub sample: Vec<(usize, PricePair)>,
    /// How many come before the rest all charge the cap, which would dwarf what pooling moves.
    pub telling: usize,
    pub total: usize,
    pub moved: usize,
}

impl Pooling {
    pub(super) fn of(solved: &Solved, most: usize) -> Self {
        let (pairs, cap) = (prices_before_and_after(solved), solved.market.price_cap());
        let moved = pairs.iter().filter(|pair| pair.moved).count();
        let below_cap = pairs.iter().rposition(|pair| pair.unpooled.min(pair.pooled) < cap).filter(|_| moved > 0);
        let telling = below_cap.map_or(pairs.len(), |last| last + 1);
        let sample = spread(telling, most).into_iter().map(|place| (place, pairs[place])).collect();
        Self { sample, telling, total: pairs.len(), moved }
    }
}
