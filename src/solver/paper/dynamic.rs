//! Algorithm 2: pools the prices that the Dual Algorithm leaves out of order.
//!
//! It takes the first and shortest falling sub-sequence, which is always a pair, and gives it its
//! joint best price. With a pooled run counting as one element from then on, that is pooling
//! adjacent violators, started from the Dual Algorithm's prices.

use crate::pace::Pace;
use crate::solver::chain::Chain;
use crate::solver::pooling::{Pool, Pricing};

pub(super) struct Dynamic<'a> {
    chain: &'a Chain<'a>,
    pricing: &'a Pricing,
    start: &'a [f64],
    /// The cells that it has reached.
    pub pool: Pool,
    pub merges: usize,
}

impl<'a> Dynamic<'a> {
    pub fn new(chain: &'a Chain<'a>, pricing: &'a Pricing, start: &'a [f64]) -> Self {
        Self { chain, pricing, start, pool: Pool::new(start.len()), merges: 0 }
    }

    /// Mends the first fall. Returns whether there was one.
    pub async fn merge(&mut self, pace: &Pace) -> bool {
        loop {
            if let Some(cells) = self.pool.merge(self.chain, self.pricing) {
                self.merges += 1;
                pace.spend(self.pricing.peak_work(cells)).await;
                return true;
            }
            let Some(&price) = self.start.get(self.pool.cells()) else { return false };
            self.pool.push(price);
        }
    }

    pub fn prices(&self) -> Vec<f64> {
        let mut prices = self.pool.prices();
        prices.extend_from_slice(&self.start[prices.len()..]);
        prices
    }
}
