//! An upper bound on Problem 4 at one candidate, by Lagrangian relaxation.
//!
//! Keep the order of prices and incentive compatibility between neighbours. Price, with
//! multipliers, the participation of each class's lowest Bill and the abstention of its top Linus.
//! Each fee then has a net weight, and the weights from position i up sum to some S_i. Where S_i
//! is positive the step δ_i − δ_(i−1) is as large as Bill i will bear, and where it is negative as
//! small as Bill i − 1 allows. What is left is separable in prices, so the grid finds its maximum.
//! Any multipliers give a bound; the ellipsoid method looks for the best.
//!
//! That is weak duality: Boyd and Vandenberghe, Convex Optimization, 2004, chapter 5.

use super::ellipsoid::{Cut, Ellipsoid, Stop};
use crate::solver::chain::Chain;
use crate::solver::critical::top_linus;
use crate::solver::grid::{PriceGrid, Term, best_short_prices};
use crate::solver::pace::Pace;
use crate::solver::pooling::block_starts;
use crate::solver::settings::Objective;

/// The least ceiling found, and what it means for the candidate.
pub(super) enum Tightened {
    /// It is no higher than the target, or so low as to prove that nothing here is feasible.
    Beaten { ceiling: f64 },
    /// It stays above the target. The relaxation reaches it at these prices.
    Open { ceiling: f64, prices: Vec<f64> },
}

impl Tightened {
    pub fn ceiling(&self) -> f64 {
        let (Self::Beaten { ceiling } | Self::Open { ceiling, .. }) = self;
        *ceiling
    }
}

/// `sign`·(μ·g(p) − δ − c·V) ≥ 0, for an owner of type `rank` at the item in `position`.
#[derive(Clone, Copy)]
struct Participation {
    sign: f64,
    rank: usize,
    visit_chance: f64,
    position: usize,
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
            Participation { sign: 1.0, rank: link.cell.rank, visit_chance: link.visit_chance, position }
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
                }));
            }
        }
        conditions.push(bill(0));
        Self { chain, grid, items: items.unwrap_or(usize::MAX), pace, conditions }
    }

    /// Lowers the ceiling to `target`, or to within `accuracy` (relative) of the least there is.
    pub async fn tighten(&self, target: f64, accuracy: f64) -> Tightened {
        let (chain, market) = (self.chain, self.chain.market);
        let bills = chain.bills as f64;
        let top_payment = chain.cells().last().map_or(0.0, |top| market.pays(top.quality, market.price_cap()));
        let dearest_tour = chain.linus_tour_cost + bills * top_payment;
        // At the highest feasible fees some Bill keeps nothing, and no fee is far below his.
        let least_feasible =
            -2.0 * bills * (market.visit_chance(0) * dearest_tour + chain.paying_visitors * top_payment);
        let target = target.max(least_feasible);

        let accuracy = accuracy * chain.paying_visitors * dearest_tour;
        let mut ellipsoid = Ellipsoid::new(self.conditions.len() - 1, target, accuracy);
        let stop = loop {
            let cut = self.probe(ellipsoid.centre()).await;
            if let Some(stop) = ellipsoid.cut(cut) {
                break stop;
            }
        };
        let ceiling = ellipsoid.least;
        match stop {
            Stop::ReachedTarget => Tightened::Beaten { ceiling },
            // However far it got, its least value is a ceiling.
            Stop::Converged | Stop::Exhausted | Stop::Overflowed | Stop::Capped => {
                Tightened::Open { ceiling, prices: self.best_prices(&self.multipliers(&ellipsoid.best)).await }
            }
        }
    }

    /// The ceiling that these free multipliers give, unless some multiplier is then negative.
    async fn probe(&self, shares: &[f64]) -> Cut {
        let (free, bills, multipliers) = (shares.len(), self.chain.bills as f64, self.multipliers(shares));
        self.pace.spend(free * free).await;
        if let Some(negative) = multipliers.iter().position(|&multiplier| multiplier < 0.0) {
            let slope =
                |at: usize| if negative == free { self.conditions[at].sign } else { -f64::from(at == negative) };
            return Cut::Outside { by: -multipliers[negative] / bills, normal: (0..free).map(slope).collect() };
        }
        let (value, slacks) = self.evaluate(&multipliers, &self.best_prices(&multipliers).await);
        Cut::Inside { value, subgradient: slacks[..free].iter().map(|slack| slack * bills).collect() }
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

    async fn best_prices(&self, multipliers: &[f64]) -> Vec<f64> {
        let (market, curves) = (self.chain.market, self.curves(multipliers));
        let unlimited = self.grid.best_prices(market, &curves, self.pace).await;
        if block_starts(&unlimited).len() <= self.items {
            return unlimited;
        }
        best_short_prices(self.grid, market, &curves, self.items, self.pace).await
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::pace::at_once;
    use crate::solver::{Pricing, cuts_of};

    #[test]
    fn a_ceiling_lies_between_the_best_contract_and_poolings_value() {
        let problem = crate::Scenario::parse("preset=mobility&home=0.6,0.8&method=full").unwrap().problem().unwrap();
        let (market, pace) = (&problem.market, &Pace::default());
        let solution = crate::solve(market, &problem.settings).unwrap();
        let chain = Chain::new(market, Objective::Published, &cuts_of(&solution.critical));
        let pooled = chain.value(&Pricing::new(market, Objective::Published).prices(&chain));
        let grid = at_once(PriceGrid::new(market, pace));
        let tighten = |target| at_once(Relaxation::new(&chain, &grid, None, pace).tighten(target, 1e-11));

        let (best, open) = (solution.profit.published, tighten(0.0));
        assert!(matches!(&open, Tightened::Open { prices, .. } if prices.is_sorted()));
        assert!(
            best <= open.ceiling() * (1.0 + 1e-12) && open.ceiling() < pooled,
            "{best} {} {pooled}",
            open.ceiling()
        );
        assert!(matches!(tighten((best + pooled) / 2.0), Tightened::Beaten { .. }));
    }
}
