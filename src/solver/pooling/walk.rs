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

use super::bracket::{Bracket, Foot, Tier};
use crate::model::Market;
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

struct Walk<'a> {
    market: &'a Market,
    min_bills: u64,
    chances: Vec<f64>,
    /// By class and cut: the class's Linus part of V, and the quality of its top Linus.
    linus: Vec<Vec<(f64, Option<f64>)>>,
    top_payment: f64,
    cuts: Vec<usize>,
    /// The cuts as they were before each type on the path lowered them.
    earlier_cuts: Vec<usize>,
    tiers: Vec<Tier>,
    level: Bracket<'a>,
    /// Needed only where empty cells let ω fall on the way down; else `level` is below the truth.
    low: Option<Bracket<'a>>,
    high: Bracket<'a>,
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
        top_payment: market.payment(top_quality, market.price_cap()),
        cuts: vec![types; classes],
        earlier_cuts: Vec::new(),
        tiers: vec![Tier { quality: top_quality, ..Tier::default() }; types + 1],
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

fn linus_below_each_cut(market: &Market, class: usize) -> Vec<(f64, Option<f64>)> {
    let mut below = Vec::with_capacity(market.qualities().len() + 1);
    below.push((0.0, None));
    for rank in 0..market.qualities().len() {
        let (cell, (tour_cost, top)) = (market.cell(rank, class), below[rank]);
        let added = f64::from(cell.owners) * market.payment(cell.quality, market.linus_price());
        below.push((tour_cost + added, if cell.owners > 0 { Some(cell.quality) } else { top }));
    }
    below
}

impl Walk<'_> {
    /// Visits every way to add Bills of types below `above`, from the classes `open` and later.
    fn descend(&mut self, above: usize, mut open: usize, path: &Path) {
        let classes = self.cuts.len();
        for rank in (0..above).rev() {
            for class in open..classes {
                if self.market.cell(rank, class).owners == 0 {
                    continue;
                }
                self.earlier_cuts.extend_from_slice(&self.cuts);
                let longer = self.add_tier(rank, class, path);
                self.judge(&longer);
                self.descend(rank, open, &longer);
                let saved = self.earlier_cuts.len() - classes;
                self.cuts.copy_from_slice(&self.earlier_cuts[saved..]);
                self.earlier_cuts.truncate(saved);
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
        for class in (first_class..self.cuts.len()).rev() {
            let (owners, chance) = (self.market.cell(rank, class).owners, self.chances[class]);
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
            self.tiers[path.depth].capped_tour_cost + owners * self.market.payment(quality, self.market.price_cap());
        self.tiers[longer.depth] = Tier { quality, owners, capped_tour_cost };
        longer
    }

    fn judge(&mut self, path: &Path) {
        let bills = path.bills as f64;
        let level = self.level.push(&self.tiers, path.depth, bills);
        let low = self.low.as_mut().map_or(level, |low| low.push(&self.tiers, path.depth, bills * path.low_tilt));
        self.high.push(&self.tiers, path.depth, bills * path.high_tilt);
        if path.bills < self.min_bills {
            return;
        }
        let linus_tour_cost = self.linus_tour_cost();
        let ceiling = path.visitors * (linus_tour_cost + level.value);
        self.floor = larger(self.floor, ceiling - self.chances[0] * level.value);
        let doomed = self.is_doomed(path, &low, linus_tour_cost);
        self.enter(ceiling, path.bills, doomed);
    }

    fn enter(&mut self, ceiling: f64, bills: u64, doomed: bool) {
        let ceiling = ceiling * (1.0 + 1e-11);
        if !doomed || ceiling >= self.floor {
            self.race.list(&self.cuts, bills, ceiling, doomed);
        }
    }

    fn linus_tour_cost(&self) -> f64 {
        self.linus.iter().zip(&self.cuts).map(|(below, &cut)| below[cut].0).sum()
    }

    /// Whether the candidate is sure to fail the audit. As a Bill, an owner of class l would get
    /// μ·rent − (c_l − c_l(1))·V, and at most c_1·g_K(p_max) more.
    fn is_doomed(&self, path: &Path, low: &Foot, linus_tour_cost: f64) -> bool {
        let own_visitors = path.visitors - path.first_chance;
        if path.visitors <= path.pooled_above * (1.0 + MARGIN) || own_visitors <= 1e-3 * path.visitors {
            return false;
        }
        // The first Bill has μ in place of ω.
        let high =
            self.high.foot(&self.tiers, path.depth, path.bills as f64 * path.high_tilt * path.visitors / own_visitors);
        let tour_costs = [low, &high].map(|foot| linus_tour_cost + foot.tour_cost);
        let margin = MARGIN * (path.visitors * self.top_payment + self.chances[0] * tour_costs[1]);
        let most_rent = |quality| path.visitors * self.high.rent_at(&self.tiers, &high, quality);
        let least_rent = |quality: f64| {
            if quality < self.tiers[path.depth].quality {
                // Below the first Bill the rent is negative, and dearer prices lower it.
                return most_rent(quality);
            }
            path.visitors * self.low.as_ref().unwrap_or(&self.level).rent_at(&self.tiers, low, quality)
        };
        self.cuts.iter().enumerate().any(|(class, &cut)| {
            let extra_travel = self.chances[class] - path.first_chance;
            let [at_low, at_high] = tour_costs.map(|tour_cost| extra_travel * tour_cost);
            let bill_leaves =
                |&quality: &f64| most_rent(quality) + self.chances[0] * self.top_payment < at_low - margin;
            let linus_joins = |quality| least_rent(quality) > larger(at_low, at_high) + margin;
            (extra_travel > 0.0 && self.market.qualities().get(cut).is_some_and(bill_leaves))
                || (extra_travel != 0.0 && self.linus[class][cut].1.is_some_and(linus_joins))
        })
    }
}
