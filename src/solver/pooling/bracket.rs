//! A chain of whole types, pooled from the top down, that can be cut back and regrown. With its
//! weights tilted one way or the other, its prices lie below or above the true ones.

use super::block::Block;
use crate::model::Market;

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

pub(super) struct Bracket<'a> {
    market: &'a Market,
    feet: Vec<Foot>,
}

impl<'a> Bracket<'a> {
    pub fn new(market: &'a Market) -> Self {
        let mut feet = vec![Foot::default(); market.qualities().len() + 1];
        feet[0].price = f64::INFINITY;
        Self { market, feet }
    }

    /// Puts the tier at `depth` under those above it, with the weight A.
    #[inline]
    pub fn push(&mut self, tiers: &[Tier], depth: usize, weight: f64) -> Foot {
        self.feet[depth] = self.foot(tiers, depth, weight);
        self.feet[depth]
    }

    /// The block that [`push`](Self::push) would make.
    #[inline]
    pub fn foot(&self, tiers: &[Tier], depth: usize, weight: f64) -> Foot {
        let (market, quality) = (self.market, tiers[depth].quality);
        let mut next = depth - 1;
        loop {
            let above = &self.feet[next];
            let block = Block {
                quality,
                next_quality: tiers[next].quality,
                drop: weight - above.weight,
                next_weight: above.weight,
            };
            let price = block.peak(market.price_cap());
            if price >= above.price {
                next = above.next;
                continue;
            }
            let tour_cost = match next {
                0 => tiers[depth].capped_tour_cost,
                _ => {
                    above.tour_cost
                        + tiers[next + 1..=depth]
                            .iter()
                            .map(|tier| tier.owners * market.payment(tier.quality, price))
                            .sum::<f64>()
                }
            };
            let (own, imitator) = (market.payment(quality, price), market.payment(block.next_quality, price));
            let value = above.value + market.period() * block.value(price);
            return Foot { weight, price, next, value, tour_cost, rent: above.rent + imitator - own };
        }
    }

    /// The rent per visitor that an owner of this quality gets over the chain's first Bill, on
    /// the item of the best type that is no better than his (or else on the first item).
    #[inline]
    pub fn rent_at(&self, tiers: &[Tier], first: &Foot, quality: f64) -> f64 {
        let mut foot = first;
        while foot.next > 0 && tiers[foot.next].quality <= quality {
            foot = &self.feet[foot.next];
        }
        let to_block_top =
            self.market.payment(tiers[foot.next].quality, foot.price) - self.market.payment(quality, foot.price);
        first.rent - self.feet[foot.next].rent - to_block_top
    }
}
