//! A chain of whole types, pooled from the top down, that can be cut back and regrown. With its
//! weights tilted one way or the other, its prices lie below or above the true ones.

use super::block::Block;
use crate::model::{Demand, Market};

/// The Bills of one type. Depth 0 is a sentinel above the top type.
#[derive(Clone, Copy, Default)]
pub(super) struct Tier {
    pub quality: f64,
    pub owners: f64,
    /// The Bills' part of V from here up, were every price the cap.
    pub capped_tour_cost: f64,
}

/// The lowest block of the chain that ends at some depth. Its sums run to the top of the chain.
#[derive(Clone, Copy, Default)]
pub(super) struct Foot {
    weight: f64,
    price: f64,
    /// The depth at which the next block starts.
    next: usize,
    /// Σ f_i.
    pub value: f64,
    /// The Bills' part of V.
    pub tour_cost: f64,
    /// Σ g_(i+1)(p_i) − g_i(p_i): the information rent, per visitor, of the top type over this one.
    rent: f64,
}

pub(super) struct Bracket {
    cap: f64,
    period: f64,
    /// By depth, with one to spare below the deepest.
    feet: Box<[Foot]>,
}

impl Bracket {
    pub fn new(market: &Market) -> Self {
        let mut feet = vec![Foot::default(); market.qualities().len() + 2].into_boxed_slice();
        feet[0].price = f64::INFINITY;
        Self { cap: market.price_cap(), period: market.period(), feet }
    }

    #[inline(always)]
    pub fn at(&self, slot: usize) -> &Foot {
        &self.feet[slot]
    }

    #[inline(always)]
    pub fn payment(&self, quality: f64, price: f64) -> f64 {
        Demand::hyperbolic_payment(quality, price, self.period)
    }

    /// Puts the tier at `depth` under those above it, with the weight A, and keeps its block in
    /// `slot`. That is `depth` to build on it, or the next, still unused, only to look at it.
    pub fn push(&mut self, tiers: &[Tier], depth: usize, weight: f64, slot: usize) {
        let quality = tiers[depth].quality;
        let mut next = depth - 1;
        loop {
            let above = &self.feet[next];
            let block = Block {
                quality,
                next_quality: tiers[next].quality,
                drop: weight - above.weight,
                next_weight: above.weight,
            };
            let price = block.peak(self.cap);
            if price >= above.price {
                next = above.next;
                continue;
            }
            let mut tour_cost = tiers[depth].capped_tour_cost;
            if next > 0 {
                tour_cost = above.tour_cost;
                for tier in &tiers[next + 1..depth + 1] {
                    tour_cost += tier.owners * self.payment(tier.quality, price);
                }
            }
            let rent = above.rent + self.payment(block.next_quality, price) - self.payment(quality, price);
            let value = above.value + self.period * block.value(price);
            self.feet[slot] = Foot { weight, price, next, value, tour_cost, rent };
            return;
        }
    }

    /// The rent per visitor that an owner of this quality gets over the first Bill of the chain
    /// in `slot`, on the item of the best type that is no better than his (or else on the first).
    #[inline(always)]
    pub fn rent_at(&self, tiers: &[Tier], slot: usize, quality: f64) -> f64 {
        let mut foot = &self.feet[slot];
        while foot.next > 0 && tiers[foot.next].quality <= quality {
            foot = &self.feet[foot.next];
        }
        let to_block_top = self.payment(tiers[foot.next].quality, foot.price) - self.payment(quality, foot.price);
        self.feet[slot].rent - self.feet[foot.next].rent - to_block_top
    }
}
