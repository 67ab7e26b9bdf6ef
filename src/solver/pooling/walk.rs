//! Sifts the candidates of a market with several classes, in about O(L) each.
//!
//! The walk goes down from the top type, choosing at each which classes are still Bills, so that
//! candidates share the blocks above. Each gets:
//!
//! - a ceiling on its value, from the chain with ω = μ throughout;
//! - bounds on its prices, and so on V and on every rent. A price rises with each ratio
//!   A_i/A_(i+1), and ω_i/ω_(i+1) lies between 1 and its value at the μ reached so far;
//! - from those, where it can, proof that a class's lowest Bill would leave or its top Linus join.
//!
//! Only the candidates that may set the bound, or may pass the audit, are then priced exactly.

use super::bracket::{Bracket, Tier};
use crate::model::Market;
use crate::model::range::MAX_CLASSES;
use crate::number::{larger, smaller};
use crate::solver::race::Race;

/// A rejection must hold by this share of the largest takings, which dwarfs every rounding.
const MARGIN: f64 = 1e-6;

/// The chain so far.
#[derive(Clone, Copy)]
struct Path {
    depth: usize,
    bills: u64,
    /// μ.
    visitors: f64,
    /// c_l of the lowest Bill.
    first_chance: f64,
    /// The products of the ratios of ω that lower, and that raise, prices.
    low_tilt: f64,
    high_tilt: f64,
    /// Above this μ, the Bills of each type are sure to pool, as the brackets suppose.
    pooled_above: f64,
}

/// A class's Linus below a cut: their part of V, and the quality of the best of them.
type Below = (f64, Option<f64>);

struct Walk<'a> {
    market: &'a Market,
    min_bills: u64,
    chances: Box<[f64]>,
    /// By class and cut.
    linus: Box<[Box<[Below]>]>,
    top_payment: f64,
    cuts: [usize; MAX_CLASSES],
    /// By depth: the cuts before that tier lowered them.
    earlier_cuts: Box<[[usize; MAX_CLASSES]]>,
    tiers: Box<[Tier]>,
    level: Bracket,
    /// Needed only where empty cells let ω fall on the way down; else `level` is below the truth.
    low: Option<Bracket>,
    high: Bracket,
    /// Some candidate is worth at least this.
    floor: f64,
    race: Race,
}

/// The candidates worth pricing.
pub(in crate::solver) fn shortlist(market: &Market, min_bills: u64) -> Race {
    let (types, classes) = (market.qualities().len(), market.homes().len());
    let top_quality = market.qualities()[types - 1];
    let mut walk = Walk {
        market,
        min_bills,
        chances: (0..classes).map(|class| market.visit_chance(class)).collect(),
        linus: (0..classes).map(|class| linus_below_each_cut(market, class)).collect(),
        top_payment: market.pays(top_quality, market.price_cap()),
        cuts: [types; MAX_CLASSES],
        earlier_cuts: vec![[types; MAX_CLASSES]; types + 1].into(),
        tiers: vec![Tier { quality: top_quality, ..Tier::default() }; types + 1].into(),
        level: Bracket::new(market),
        low: market.counts().contains(&0).then(|| Bracket::new(market)),
        high: Bracket::new(market),
        floor: 0.0,
        race: Race::new(classes),
    };
    let visitors = market.paying_visitors(&[]);
    if min_bills == 0 {
        walk.enter(visitors * walk.linus_tour_cost(), 0, false);
    }
    walk.descend(
        types,
        0,
        &Path { depth: 0, bills: 0, visitors, first_chance: 0.0, low_tilt: 1.0, high_tilt: 1.0, pooled_above: 0.0 },
    );
    walk.race
}

fn linus_below_each_cut(market: &Market, class: usize) -> Box<[Below]> {
    let mut below = Vec::with_capacity(market.qualities().len() + 1);
    below.push((0.0, None));
    for rank in 0..market.qualities().len() {
        let (cell, (tour_cost, top)) = (market.cell(rank, class), below[rank]);
        let added = f64::from(cell.owners) * market.pays(cell.quality, market.linus_price());
        below.push((tour_cost + added, if cell.owners > 0 { Some(cell.quality) } else { top }));
    }
    below.into()
}

impl Walk<'_> {
    /// Visits every way to add Bills of types below `above`, from the classes `open` and later.
    fn descend(&mut self, above: usize, mut open: usize, path: &Path) {
        let classes = self.chances.len();
        for rank in (0..above).rev() {
            let still_open = open..classes;
            for class in still_open {
                if self.market.cell(rank, class).owners == 0 {
                    continue;
                }
                let longer = self.add_tier(rank, class, path);
                self.judge(&longer);
                self.descend(rank, open, &longer);
                for class in class..classes {
                    self.cuts[class] = self.earlier_cuts[longer.depth][class];
                }
                // This cell is now Linus, and so is everyone no better who travels no less.
                open = class + 1;
            }
            if open == classes {
                break;
            }
        }
    }

    /// Makes Bills of the type's owners in `first_class` and later.
    fn add_tier(&mut self, rank: usize, first_class: usize, path: &Path) -> Path {
        let mut longer = Path { depth: path.depth + 1, ..*path };
        for class in (first_class..self.chances.len()).rev() {
            let (owners, chance) = (self.market.cell(rank, class).owners, self.chances[class]);
            self.earlier_cuts[longer.depth][class] = self.cuts[class];
            if owners == 0 {
                continue;
            }
            if longer.bills > path.bills {
                // Neighbours of one type pool where A_i > A_(i+1).
                let needed = chance + (chance - longer.first_chance) * longer.bills as f64 / f64::from(owners);
                longer.pooled_above = larger(longer.pooled_above, needed);
            }
            longer.bills += u64::from(owners);
            longer.visitors += chance * f64::from(owners);
            longer.first_chance = chance;
            self.cuts[class] = rank;
        }
        let (own, above) = (longer.visitors - longer.first_chance, longer.visitors - path.first_chance);
        if smaller(own, above) <= 1e-3 * longer.visitors && path.depth > 0 {
            longer.pooled_above = f64::INFINITY;
        } else if own != above && path.depth > 0 {
            *(if own < above { &mut longer.low_tilt } else { &mut longer.high_tilt }) *= own / above;
        }
        let (quality, owners) = (self.market.qualities()[rank], (longer.bills - path.bills) as f64);
        let capped_tour_cost =
            self.tiers[path.depth].capped_tour_cost + owners * self.level.payment(quality, self.market.price_cap());
        self.tiers[longer.depth] = Tier { quality, owners, capped_tour_cost };
        longer
    }

    fn judge(&mut self, path: &Path) {
        let bills = path.bills as f64;
        self.level.push(&self.tiers, path.depth, bills, path.depth);
        if let Some(low) = &mut self.low {
            low.push(&self.tiers, path.depth, bills * path.low_tilt, path.depth);
        }
        self.high.push(&self.tiers, path.depth, bills * path.high_tilt, path.depth);
        if path.bills < self.min_bills {
            return;
        }
        let (linus_tour_cost, level) = (self.linus_tour_cost(), self.level.at(path.depth));
        let ceiling = path.visitors * (linus_tour_cost + level.value);
        self.floor = larger(self.floor, ceiling - self.chances[0] * level.value);
        let doomed = self.is_doomed(path, linus_tour_cost);
        self.enter(ceiling, path.bills, doomed);
    }

    fn enter(&mut self, ceiling: f64, bills: u64, doomed: bool) {
        let ceiling = ceiling * (1.0 + 1e-11);
        if !doomed || ceiling >= self.floor {
            self.race.list(&self.cuts[..self.chances.len()], bills, ceiling, doomed);
        }
    }

    #[inline(always)]
    fn linus_tour_cost(&self) -> f64 {
        let mut tour_cost = 0.0;
        for (class, below) in self.linus.iter().enumerate() {
            tour_cost += below[self.cuts[class]].0;
        }
        tour_cost
    }

    /// Whether the candidate is sure to fail the audit. As a Bill, an owner of class l would get
    /// μ·rent − (c_l − c_l(1))·V, and at most c_1·g_K(p_max) more.
    fn is_doomed(&mut self, path: &Path, linus_tour_cost: f64) -> bool {
        let own_visitors = path.visitors - path.first_chance;
        if path.visitors <= path.pooled_above * (1.0 + MARGIN) || own_visitors <= 1e-3 * path.visitors {
            return false;
        }
        // The first Bill has μ in place of ω.
        let (high, weight) = (path.depth + 1, path.bills as f64 * path.high_tilt * path.visitors / own_visitors);
        self.high.push(&self.tiers, path.depth, weight, high);
        let low = self.low.as_ref().unwrap_or(&self.level);
        let (least_tour, most_tour) =
            (linus_tour_cost + low.at(path.depth).tour_cost, linus_tour_cost + self.high.at(high).tour_cost);
        let margin = MARGIN * (path.visitors * self.top_payment + self.chances[0] * most_tour);
        for class in 0..self.chances.len() {
            let (cut, extra_travel) = (self.cuts[class], self.chances[class] - path.first_chance);
            if extra_travel > 0.0
                && let Some(&lowest_bill) = self.market.qualities().get(cut)
            {
                let most_rent = path.visitors * self.high.rent_at(&self.tiers, high, lowest_bill);
                if most_rent + self.chances[0] * self.top_payment < extra_travel * least_tour - margin {
                    return true;
                }
            }
            if extra_travel != 0.0
                && let Some(top_linus) = self.linus[class][cut].1
            {
                // Below the first Bill the rent is negative, and dearer prices lower it.
                let is_below = top_linus < self.tiers[path.depth].quality;
                let (bracket, first) = if is_below { (&self.high, high) } else { (low, path.depth) };
                let least_rent = path.visitors * bracket.rent_at(&self.tiers, first, top_linus);
                if least_rent > larger(extra_travel * least_tour, extra_travel * most_tour) + margin {
                    return true;
                }
            }
        }
        false
    }
}
