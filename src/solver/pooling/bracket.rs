//! A chain of whole types, pooled from the top down, that can be cut back and regrown. With its
//! weights tilted one way or the other, its prices lie below or above the true ones.
//!
//! # Why tilting brackets the prices
//!
//! Let i(p) be the first position in the chain whose price is above p. Taking 0 for the price
//! before the first, the objective of `chain.rs` is
//!
//! ```text
//! Σ A_i·(g_i(p_i) − g_i(p_(i−1))) = ∫ A_i·g′_i(p) dp,   from 0 to p_max, with i = i(p).
//! ```
//!
//! So at each p it is best to take the i with the largest A_i·g′_i(p). That is allowed: for a
//! higher type j, g′_j/g′_i = (θ_j·(θ_i + p)/(θ_i·(θ_j + p)))² rises with p, so this i(p) never
//! falls, and the prices that it defines rise along the chain. Three things follow.
//!
//! 1. **Tiers.** The cells of one type share g. If the first has the largest A, no other is ever
//!    i(p), so all take its price, and they count as one *tier* with its weight.
//! 2. **Prices.** Raising any ratio A_i/A_(i+1) favours lower positions at every p. So i(p) can
//!    only fall, and every price can only rise. By (b), so can V.
//! 3. **Rents.** Let D_j = Σ_(i ≤ j) (g_i(p_i) − g_i(p_(i−1))), which is ∫ g′_i(p) dp up to p_j.
//!    The rent per visitor of a quality θ is R(θ) = max_j (g_θ(p_j) − D_j). By (c),
//!    g′_θ(p) − g′_i(p) is positive only while i(p) is a type below θ, so
//!
//!    ```text
//!    θ ≥ θ_1:   R(θ) = ∫ max(g′_θ(p) − g′_i(p), 0) dp,   which rises as prices rise;
//!    θ < θ_1:   R(θ) = g_θ(p_1) − g_1(p_1) ≤ 0,            which falls as prices rise.
//!    ```
//!
//! # Why it can be regrown
//!
//! A block's price depends only on the weights and qualities at its two ends (`block.rs`). So a
//! new tier at the bottom swallows the blocks that it would otherwise outprice, and leaves the rest
//! as they were. Each depth keeps only its lowest block, a [`Foot`], which points to the rest; to cut
//! the chain back is just to use an earlier foot.

use super::block::Block;
use crate::model::{Demand, Market};

/// A longer block is summed in this many pieces, each at its best or its worst quality, so that a tier takes O(1).
const MOST_PIECES: usize = if cfg!(test) { 2 } else { 24 };

/// The Bills of one type. Depth 0 is a sentinel above the top type.
#[derive(Clone, Copy, Default)]
pub(super) struct Tier {
    pub quality: f64,
    /// Its Bills with all those above.
    pub bills: f64,
    /// The Bills' part of V from here up, were every price the cap.
    pub capped_tour_cost: f64,
}

/// The lowest block of the chain that ends at some depth. Its sums run to the top of the chain.
#[derive(Clone, Copy, Default)]
pub(super) struct Foot {
    /// A of its lowest tier.
    weight: f64,
    price: f64,
    /// The depth at which the next block starts.
    next: usize,
    /// The blocks from here up, and a later one's depth to skip to. Such skips find any block in O(log n): Myers,
    /// "An Applicative Random-Access Stack", Information Processing Letters 17(5), 1983.
    blocks: usize,
    skip: usize,
    /// Σ f_i.
    pub value: f64,
    /// The Bills' part of V, or a little beyond it on the bracket's own side.
    pub tour_cost: f64,
    /// R(θ_K), were this the whole chain: Σ (g_(i+1)(p_i) − g_i(p_i)).
    rent: f64,
}

pub(super) struct Bracket {
    /// It bounds V from above, and not from below.
    is_high: bool,
    cap: f64,
    period: f64,
    /// By depth, with one to spare below the deepest.
    feet: Box<[Foot]>,
}

impl Bracket {
    pub fn new(market: &Market, is_high: bool) -> Self {
        let mut feet = vec![Foot::default(); market.qualities().len() + 2].into_boxed_slice();
        feet[0].price = f64::INFINITY;
        Self { is_high, cap: market.price_cap(), period: market.period(), feet }
    }

    pub fn at(&self, slot: usize) -> &Foot {
        &self.feet[slot]
    }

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
                let (mut top, stride) = (next, (depth - next).div_ceil(MOST_PIECES));
                while top < depth {
                    let bottom = depth.min(top + stride);
                    let quality = tiers[if self.is_high { top + 1 } else { bottom }].quality;
                    tour_cost += (tiers[bottom].bills - tiers[top].bills) * self.payment(quality, price);
                    top = bottom;
                }
            }
            let rent = above.rent + self.payment(block.next_quality, price) - self.payment(quality, price);
            let value = above.value + self.period * block.value(price);
            let far = &self.feet[above.skip];
            let is_even = above.blocks - far.blocks == far.blocks - self.feet[far.skip].blocks;
            let (blocks, skip) = (above.blocks + 1, if is_even { far.skip } else { next });
            self.feet[slot] = Foot { weight, price, next, blocks, skip, value, tour_cost, rent };
            return;
        }
    }

    /// R(θ) in the chain whose foot is in `slot`. The best item is that of the highest tier that is
    /// no better than θ, or else the first.
    pub fn rent_at(&self, tiers: &[Tier], slot: usize, quality: f64) -> f64 {
        let mut foot = &self.feet[slot];
        let is_no_better = |depth: usize| depth > 0 && tiers[depth].quality <= quality;
        while is_no_better(foot.next) {
            foot = &self.feet[if is_no_better(foot.skip) { foot.skip } else { foot.next }];
        }
        let to_block_top = self.payment(tiers[foot.next].quality, foot.price) - self.payment(quality, foot.price);
        self.feet[slot].rent - self.feet[foot.next].rent - to_block_top
    }
}
