//! An upper bound on Problem 4 at one candidate, by Lagrangian relaxation.
//!
//! Keep the order of prices and incentive compatibility between neighbours. Price, with
//! multipliers, the participation of each class's lowest Bill and the abstention of its top Linus.
//! Each fee then has a net weight, and the weights from position i up sum to some S_i. Where S_i
//! is positive the step δ_i − δ_(i−1) is as large as Bill i will bear, and where it is negative as
//! small as Bill i − 1 allows. What is left is separable in prices, so the grid finds its maximum.
//! Any multipliers give a bound; the cutting-plane method looks for the best.
//!
//! That is weak duality: Boyd and Vandenberghe, Convex Optimization, 2004, chapter 5. Where no
//! gap remains, the last planes mix into the best contract itself: Dantzig and Wolfe, "Decomposition
//! Principle for Linear Programs", Operations Research 8(1), 1960.

use super::planes::{Planes, dot};
use crate::pace::Pace;
use crate::solver::chain::Chain;
use crate::solver::critical::top_linus;
use crate::solver::grid::{PriceGrid, Term, ZOOMS, best_short_prices};
use crate::solver::pooling::block_starts;
use crate::solver::settings::Objective;

/// By how much a Linus must prefer to stay one, as a share of the largest takings, so that he still does
/// once the fees are made exact. A wider margin costs profit, so each is tried only if the last fails the audit.
pub(super) const MARGINS: [f64; 3] = [1e-11, 1e-8, 1e-5];
/// Each class has up to three conditions: its lowest Bill's, and its top Linus's at two items.
pub(super) const SLOTS: usize = 3;

/// How hard a ceiling is worked on. Its errors are shares of what all visitors would pay at the cap.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    zooms: i32,
    /// Added to each value, for its error.
    allowance: f64,
    /// How near the least ceiling is near enough.
    accuracy: f64,
    /// By how much a Linus is to prefer to stay one, as a share of the largest takings.
    margin: f64,
}

impl Effort {
    /// For the order of the search, and for candidates that are far behind. The allowance is about
    /// the error at a kink in the demand, and ten thousand times that at a smooth peak.
    pub const ROUGH: Self = Self { zooms: 6, allowance: 5e-5, accuracy: 1e-5, margin: 0.0 };
    /// For the bound and the contract. The allowance is the rounding, which large multipliers magnify.
    pub const CLOSE: Self = Self { zooms: ZOOMS, allowance: 1e-15, accuracy: 1e-14, margin: MARGINS[0] };
}

/// The least ceiling found.
pub(super) struct Tightened {
    pub ceiling: f64,
    /// The multipliers that give it, by slot. They are a good start for a similar candidate.
    pub shares: Vec<f64>,
    /// Unless it reached the target, or proved that nothing here is feasible.
    pub open: Option<Relaxed>,
}

/// Prices that may reach the ceiling.
pub(super) struct Relaxed {
    /// Those at which the relaxation does.
    pub best: Vec<f64>,
    /// A mixture of the last probes' prices that would meet the priced conditions, were they linear.
    pub mixed: Vec<f64>,
}

/// `sign`·(μ·g(p) − δ − c·V) ≥ 0, for an owner of type `rank` at the item in `position`.
#[derive(Clone, Copy)]
struct Participation {
    sign: f64,
    rank: usize,
    visit_chance: f64,
    position: usize,
    slot: usize,
}

pub(super) struct Relaxation<'a> {
    chain: &'a Chain<'a>,
    grid: &'a PriceGrid,
    /// The most values that prices may take.
    items: usize,
    pace: &'a Pace,
    /// The first Bill's comes last. Its multiplier follows from the others, since the fees' weights
    /// must sum to 0 or a shift in all of them would be unbounded.
    conditions: Vec<Participation>,
}

impl<'a> Relaxation<'a> {
    pub fn new(chain: &'a Chain<'a>, grid: &'a PriceGrid, items: Option<usize>, pace: &'a Pace) -> Self {
        let bill = |position: usize| {
            let link = chain.links[position];
            Participation {
                sign: 1.0,
                rank: link.cell.rank,
                visit_chance: link.visit_chance,
                position,
                slot: SLOTS * link.cell.class,
            }
        };
        let mut conditions = Vec::new();
        for (class, &cut) in chain.cuts.iter().enumerate() {
            conditions
                .extend(chain.cells().position(|cell| cell.class == class).filter(|&lowest| lowest > 0).map(bill));
            if let Some(linus) = top_linus(chain.market, class, cut) {
                // The items that tempt him most are those meant for the types on either side.
                let above = chain.links.partition_point(|link| link.cell.rank <= linus.rank);
                let visit_chance = chain.market.visit_chance(class);
                let positions = above.saturating_sub(1)..chain.links.len().min(above + 1);
                conditions.extend(positions.map(|position| Participation {
                    sign: -1.0,
                    rank: linus.rank,
                    visit_chance,
                    position,
                    slot: SLOTS * class + 1 + usize::from(position == above),
                }));
            }
        }
        conditions.push(bill(0));
        Self { chain, grid, items: items.unwrap_or(usize::MAX), pace, conditions }
    }

    /// Lowers the ceiling to `target`, or else as far as it goes, from the multipliers `start`.
    pub async fn tighten(&self, start: &[f64], target: f64, effort: Effort) -> Tightened {
        let (chain, market, free) = (self.chain, self.chain.market, &self.conditions[..self.conditions.len() - 1]);
        let bills = chain.bills as f64;
        let top_payment = chain.cells().last().map_or(0.0, |top| market.pays(top.quality, market.price_cap()));
        let (takings, dearest_tour) =
            (chain.paying_visitors * top_payment, chain.linus_tour_cost + bills * top_payment);
        // At the highest feasible fees some Bill keeps nothing, and no fee is far below his.
        let target = target.max(-2.0 * bills * (market.visit_chance(0) * dearest_tour + takings));

        // The planes are measured in this, so that they are of about size 1.
        let unit = (chain.paying_visitors * dearest_tour).max(f64::MIN_POSITIVE);
        // What each multiplier gains by the margin, less what it adds to the allowance.
        let margin = |who: &Participation| f64::from(who.sign < 0.0) * effort.margin * takings * bills / unit;
        let margins: Vec<f64> = free.iter().map(|who| margin(who) - effort.allowance).collect();
        let (signs, start) = free.iter().map(|who| (who.sign, start[who.slot])).unzip();
        let mut planes = Planes::new(signs, start, effort.accuracy);
        let mut tightened =
            Tightened { ceiling: f64::INFINITY, shares: vec![0.0; SLOTS * chain.cuts.len()], open: None };
        let mut probed = Vec::new();
        loop {
            let multipliers = self.multipliers(&planes.point);
            let prices = self.best_prices(&multipliers, effort.zooms).await;
            let (value, slacks) = self.evaluate(&multipliers, &prices);
            probed.push(prices);
            // Larger multipliers make larger curves, and so larger errors.
            let ceiling = value + effort.allowance * unit * (1.0 + planes.point.iter().sum::<f64>());
            if ceiling < tightened.ceiling {
                tightened.ceiling = ceiling;
                free.iter().zip(&planes.point).for_each(|(who, &share)| tightened.shares[who.slot] = share);
            }
            if ceiling <= target {
                return tightened;
            }
            let slopes = slacks.iter().zip(&margins).map(|(slack, margin)| slack * bills / unit - margin).collect();
            let stop = planes.cut(value / unit - dot(&margins, &planes.point), slopes);
            self.pace.spend(std::mem::take(&mut planes.work) + chain.scoring_work()).await;
            // However far it got, its least value is a ceiling.
            if stop.is_some() {
                let mixed = mixed(&probed, &planes.mixture, market.useful_cap());
                return Tightened { open: Some(Relaxed { best: probed.swap_remove(planes.best), mixed }), ..tightened };
            }
        }
    }

    /// For each class, its Bills less the multipliers of its conditions, which is κ of `survey.rs`.
    pub fn kept(&self, shares: &[f64]) -> Vec<f64> {
        let free: Vec<f64> = self.conditions[..self.conditions.len() - 1].iter().map(|who| shares[who.slot]).collect();
        let mut kept = vec![0.0; self.chain.cuts.len()];
        self.chain.cells().for_each(|cell| kept[cell.class] += f64::from(cell.owners));
        for (who, multiplier) in self.conditions.iter().zip(self.multipliers(&free)) {
            kept[who.slot / SLOTS] -= who.sign * multiplier;
        }
        kept
    }

    /// All the multipliers, from the free ones as shares of N_B.
    fn multipliers(&self, shares: &[f64]) -> Vec<f64> {
        let first =
            1.0 - shares.iter().zip(&self.conditions).map(|(share, condition)| share * condition.sign).sum::<f64>();
        shares.iter().chain([&first]).map(|share| share * self.chain.bills as f64).collect()
    }

    /// For each position above the first: S_i, and the position of the Bill who is kept indifferent.
    fn steps(&self, multipliers: &[f64]) -> impl Iterator<Item = (usize, f64, usize)> {
        (1..self.chain.links.len()).map(move |position| {
            let above = self.conditions.iter().zip(multipliers).filter(|(condition, _)| condition.position >= position);
            let weight = self.chain.links[position].owners_from_here
                - above.map(|(condition, multiplier)| condition.sign * multiplier).sum::<f64>();
            (position, weight, if weight >= 0.0 { position } else { position - 1 })
        })
    }

    /// The weight of V in the objective.
    fn tour_weight(&self) -> f64 {
        if self.chain.objective == Objective::Published { self.chain.uncollected_rate() } else { 0.0 }
    }

    async fn best_prices(&self, multipliers: &[f64], zooms: i32) -> Vec<f64> {
        let (market, curves) = (self.chain.market, self.curves(multipliers));
        let unlimited = self.grid.zoomed_prices(market, &curves, zooms, self.pace).await;
        if block_starts(&unlimited).len() <= self.items {
            return unlimited;
        }
        best_short_prices(self.grid, market, &curves, self.items, zooms, self.pace).await
    }

    /// The Lagrangian, as a curve in each position's price.
    fn curves(&self, multipliers: &[f64]) -> Vec<Vec<Term>> {
        let chain = self.chain;
        let priced = || {
            self.conditions
                .iter()
                .zip(multipliers)
                .map(|(condition, multiplier)| (condition, condition.sign * multiplier))
        };
        let tour_weight =
            self.tour_weight() - priced().map(|(condition, weight)| weight * condition.visit_chance).sum::<f64>();
        let mut curves: Vec<Vec<Term>> = chain
            .cells()
            .map(|cell| vec![Term { rank: cell.rank, factor: tour_weight * f64::from(cell.owners) }])
            .collect();
        for (condition, weight) in priced() {
            Term::add(&mut curves[condition.position], condition.rank, weight * chain.paying_visitors);
        }
        for (position, weight, indifferent) in self.steps(multipliers) {
            let (rank, factor) = (chain.links[indifferent].cell.rank, weight * chain.own_visitors(indifferent));
            Term::add(&mut curves[position], rank, factor);
            Term::add(&mut curves[position - 1], rank, -factor);
        }
        curves
    }

    /// The Lagrangian at these prices, and each condition's slack with the first Bill's at 0.
    fn evaluate(&self, multipliers: &[f64], prices: &[f64]) -> (f64, Vec<f64>) {
        let (chain, market) = (self.chain, self.chain.market);
        let tour_cost = chain.tour_cost(prices);
        let before_fee = |who: &Participation| {
            chain.paying_visitors * market.pays(market.qualities()[who.rank], prices[who.position])
                - who.visit_chance * tour_cost
        };
        let mut fees = vec![self.conditions.last().map_or(0.0, before_fee)];
        for (position, _, indifferent) in self.steps(multipliers) {
            let payment = |price| market.pays(chain.links[indifferent].cell.quality, price);
            fees.push(
                fees[position - 1]
                    + chain.own_visitors(indifferent) * (payment(prices[position]) - payment(prices[position - 1])),
            );
        }
        let slacks: Vec<f64> =
            self.conditions.iter().map(|who| who.sign * (before_fee(who) - fees[who.position])).collect();
        let objective = chain.paying_visitors * chain.linus_tour_cost
            + self.tour_weight() * tour_cost
            + chain.cells().zip(&fees).map(|(cell, fee)| f64::from(cell.owners) * fee).sum::<f64>();
        (objective + multipliers.iter().zip(&slacks).map(|(multiplier, slack)| multiplier * slack).sum::<f64>(), slacks)
    }
}

/// The weighted mean of the prices at each position.
fn mixed(probed: &[Vec<f64>], weights: &[f64], cap: f64) -> Vec<f64> {
    let total = weights.iter().sum::<f64>().max(f64::MIN_POSITIVE);
    let sum = |position: usize| {
        probed.iter().zip(weights).map(|(prices, weight)| weight * prices[position].min(cap)).sum::<f64>()
    };
    (0..probed[0].len()).map(|position| cap.min(sum(position) / total)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pace::at_once;
    use crate::solver::{Pricing, cuts_of};

    #[test]
    fn a_ceiling_lies_between_the_best_contract_and_poolings_value() {
        let problem = crate::Scenario::parse("preset=mobility&home=0.6,0.8&method=full").unwrap().problem().unwrap();
        let (market, pace) = (&problem.market, &Pace::default());
        let solution = crate::solve(market, &problem.settings).unwrap();
        let chain = Chain::new(market, Objective::Published, &cuts_of(&solution.critical));
        let pooled = chain.value(&Pricing::new(market, Objective::Published).prices(&chain));
        let grid = at_once(PriceGrid::new(market, pace));
        let tighten = |target, effort| {
            at_once(Relaxation::new(&chain, &grid, None, pace).tighten(&[0.0; 2 * SLOTS], target, effort))
        };

        let (best, close, rough) =
            (solution.profit.published, tighten(0.0, Effort::CLOSE), tighten(0.0, Effort::ROUGH));
        assert!(close.open.is_some_and(|open| open.best.is_sorted() && open.mixed.is_sorted()));
        let rising = [best * (1.0 - 1e-12), close.ceiling, rough.ceiling, pooled];
        assert!(rising.is_sorted(), "{rising:?}");
        assert!(tighten((best + pooled) / 2.0, Effort::CLOSE).open.is_none());
    }
}
