//! Every critical type of a one-class market in O(K log K).
//!
//! With one class, the critical type m scales every f_i above the first alike, by ω. So the
//! blocks of the types above m do not depend on m, and one pass from the top builds them all.
//! Only the first Bill differs, having μ in place of ω; a binary search finds where he merges.

use super::block::Block;
use crate::model::{Market, Sum};
use crate::number::larger;
use crate::solver::chain::{Score, TIE};
use crate::solver::fees::chain_contract;
use crate::solver::solution::Solution;
use crate::solver::task::Task;

/// A floor is lowered by this share, to cover ties and the rounding in a running sum of a million blocks.
const FLOOR_SLACK: f64 = 1e-10;

/// The lowest block of the chain that starts at some type, with every weight A_i = s_i.
#[derive(Clone, Copy, Default)]
struct Foot {
    price: f64,
    /// Σ f_i over this block and all those above it, per unit of ω·T.
    value: f64,
    /// The type at which the next block starts.
    next: u32,
    /// s_i.
    owners_from_here: u32,
}

/// A critical type, priced.
#[derive(Clone, Copy)]
struct Candidate {
    cut: usize,
    value: f64,
    first_price: f64,
    /// The type above the first block.
    next: usize,
}

struct Blocks<'a> {
    market: &'a Market,
    /// By type, with one more for the empty chain. A type without owners has no block.
    feet: Box<[Foot]>,
}

/// The best candidate, or `None` in the unseen case that it fails the audit.
pub(super) async fn solve(task: &Task<'_>) -> Option<Solution> {
    let Task { market, settings, pace, .. } = *task;
    let blocks = Blocks::build(market);
    let candidates = blocks.price(blocks.contenders(settings.min_bills(market)));
    let bound = candidates.iter().map(|candidate| candidate.value).fold(0.0, f64::max);
    // They are listed from the top, so the first has the fewest Bills.
    let winner = candidates.iter().find(|candidate| candidate.value >= bound * (1.0 - TIE))?;
    let contract = chain_contract(market, &[winner.cut], blocks.prices(winner));
    drop(blocks);
    let solution = Solution::assess(market, contract, pace).await;
    solution
        .audit
        .passed
        .then(|| solution.bounded(market, settings.objective, Score { value: bound, scale: bound }, 0.0))
}

impl<'a> Blocks<'a> {
    fn build(market: &'a Market) -> Self {
        let (qualities, counts, cap) = (market.qualities(), market.counts(), market.price_cap());
        let types = qualities.len();
        let mut feet = vec![Foot::default(); types + 1].into_boxed_slice();
        feet[types].price = f64::INFINITY;
        let (mut above, mut owners_from_here) = (types, 0);
        for rank in (0..types).rev() {
            if counts[rank] == 0 {
                continue;
            }
            owners_from_here += counts[rank];
            let mut next = above;
            feet[rank] = loop {
                let foot = feet[next];
                let block = Block {
                    quality: qualities[rank],
                    next_quality: if next < types { qualities[next] } else { 1.0 },
                    drop: f64::from(owners_from_here - foot.owners_from_here),
                    next_weight: f64::from(foot.owners_from_here),
                };
                let price = block.peak(cap);
                if price < foot.price {
                    break Foot { price, value: foot.value + block.value(price), next: next as u32, owners_from_here };
                }
                next = foot.next as usize;
            };
            above = rank;
        }
        Self { market, feet }
    }

    /// The critical types that may be best, from the bottom, each with the Linus part of its V.
    /// A candidate's value lies between what it would be with ω throughout and with μ throughout.
    fn contenders(&self, min_bills: u64) -> Vec<(usize, f64)> {
        let market = self.market;
        let (chance, alien_visitors) = (market.visit_chance(0), market.paying_visitors(&[0]));
        let mut contenders: Vec<(usize, f64, f64)> = Vec::new();
        let (mut linus_tour_cost, mut floor) = (Sum::default(), 0.0);
        for (cut, foot) in self.feet.iter().enumerate() {
            let owners = market.counts().get(cut).copied();
            if owners == Some(0) {
                continue;
            }
            if u64::from(foot.owners_from_here) < min_bills {
                break;
            }
            let from_bills = market.period() * foot.value;
            let ceiling =
                (alien_visitors + chance * f64::from(foot.owners_from_here)) * (linus_tour_cost.value() + from_bills);
            floor = larger(floor, (ceiling - chance * from_bills) * (1.0 - FLOOR_SLACK));
            if ceiling >= floor {
                if contenders.len() == contenders.capacity() {
                    contenders.retain(|contender| contender.2 >= floor);
                    contenders.reserve(contenders.len() + 64);
                }
                contenders.push((cut, linus_tour_cost.value(), ceiling));
            }
            if let Some(owners) = owners {
                linus_tour_cost.add(f64::from(owners) * market.pays(market.qualities()[cut], market.linus_price()));
            }
        }
        contenders
            .into_iter()
            .filter(|contender| contender.2 >= floor)
            .map(|(cut, tour_cost, _)| (cut, tour_cost))
            .collect()
    }

    /// Prices the contenders exactly, from the top.
    fn price(&self, contenders: Vec<(usize, f64)>) -> Vec<Candidate> {
        let types = self.market.qualities().len();
        // Where the blocks above the current contender's first one start, from the top down.
        let mut starts = vec![types];
        let mut unlinked = Vec::new();
        let priced = contenders.into_iter().rev().map(|(cut, linus_tour_cost)| {
            let mut start = if cut == types { types } else { self.feet[cut].next as usize };
            while let Some(&lowest) = starts.last().filter(|&&lowest| lowest != start) {
                if lowest < start {
                    starts.pop();
                } else {
                    unlinked.push(start);
                    start = self.feet[start].next as usize;
                }
            }
            starts.extend(unlinked.drain(..).rev());
            self.candidate(cut, linus_tour_cost, &starts)
        });
        priced.collect()
    }

    fn candidate(&self, cut: usize, linus_tour_cost: f64, starts: &[usize]) -> Candidate {
        let (market, bills) = (self.market, self.feet[cut].owners_from_here);
        let quality = |rank: usize| market.qualities()[rank.min(market.qualities().len() - 1)];
        let (visitors, chance) = (market.paying_visitors(&[u64::from(bills)]), market.visit_chance(0));
        let first_block = |next: usize| {
            let above = f64::from(self.feet[next].owners_from_here);
            let drop = visitors * (f64::from(bills) - above) + chance * above;
            Block { quality: quality(cut), next_quality: quality(next), drop, next_weight: (visitors - chance) * above }
        };
        // The first block swallows every block that it would otherwise outprice.
        let unmerged =
            starts.partition_point(|&next| first_block(next).peak(market.price_cap()) < self.feet[next].price);
        let next = starts[unmerged.max(1) - 1];
        let first_price = first_block(next).peak(market.price_cap());
        let from_bills = first_block(next).value(first_price) + (visitors - chance) * self.feet[next].value;
        Candidate { cut, value: visitors * linus_tour_cost + market.period() * from_bills, first_price, next }
    }

    /// The candidate's prices, in chain order.
    fn prices(&self, candidate: &Candidate) -> impl Iterator<Item = f64> {
        let (mut price, mut next) = (candidate.first_price, candidate.next);
        let counts = self.market.counts();
        (candidate.cut..counts.len()).filter(move |&rank| counts[rank] > 0).map(move |rank| {
            if rank == next {
                (price, next) = (self.feet[rank].price, self.feet[rank].next as usize);
            }
            price
        })
    }
}
