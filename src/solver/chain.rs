//! One candidate's Bills in (k, l) order, and the price problem on them (Problems 3 and 6):
//!
//! ```text
//! maximise Σ f_i(p_i),  f_i(p) = A_i·g_i(p) − A_(i+1)·g_(i+1)(p),  0 ≤ p_1 ≤ … ≤ p_n ≤ p_max
//! ```
//!
//! where s_i is the owners from position i up, A_1 = μ·s_1, A_i = ω_l(i)·s_i and A_(n+1) = 0.

use std::ops::Range;

use super::grid::Term;
use super::settings::Objective;
use crate::model::range::MAX_CLASSES;
use crate::model::{Cell, Market, Sum};

/// Scores this close, as a share of [`Score::scale`], are tied. It is some thousands of roundings, so that the
/// order of a sum does not pick the winner.
pub(crate) const TIE: f64 = 1e-12;

/// A candidate's Bills.
#[derive(Clone, Debug)]
pub struct Chain<'a> {
    pub(super) market: &'a Market,
    pub(super) objective: Objective,
    pub(super) cuts: Vec<usize>,
    pub(super) links: Vec<Link>,
    /// μ.
    pub(super) paying_visitors: f64,
    /// The part of V at Linus access points.
    pub(super) linus_tour_cost: f64,
    pub(super) bills: u64,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub cell: Cell,
    /// c_l.
    pub visit_chance: f64,
    /// s_i.
    pub owners_from_here: f64,
}

/// The chosen objective at some prices.
#[derive(Clone, Copy, Debug)]
pub(super) struct Score {
    pub value: f64,
    /// The size of the sums behind `value`, against which its rounding is judged.
    pub scale: f64,
}

impl<'a> Chain<'a> {
    /// `cuts` has each class's lowest Bill type, from 0.
    pub fn new(market: &'a Market, objective: Objective, cuts: &[usize]) -> Self {
        let chances: Vec<f64> = (0..cuts.len()).map(|class| market.visit_chance(class)).collect();
        let mut bills_by_class = [0; MAX_CLASSES];
        let mut linus_tour_cost = Sum::default();
        let mut links = Vec::with_capacity(cuts.iter().map(|cut| market.qualities().len() - cut).sum());
        for cell in market.cells() {
            if cell.rank >= cuts[cell.class] {
                bills_by_class[cell.class] += u64::from(cell.owners);
                links.push(Link { cell, visit_chance: chances[cell.class], owners_from_here: 0.0 });
            } else {
                linus_tour_cost.add(f64::from(cell.owners) * market.pays(cell.quality, market.linus_price()));
            }
        }
        let mut bills = 0;
        for link in links.iter_mut().rev() {
            bills += u64::from(link.cell.owners);
            link.owners_from_here = bills as f64;
        }
        let paying_visitors = market.paying_visitors(&bills_by_class);
        Self {
            market,
            objective,
            cuts: cuts.to_vec(),
            links,
            paying_visitors,
            linus_tour_cost: linus_tour_cost.value(),
            bills,
        }
    }

    /// The Bills' cells, from the lowest.
    pub fn cells(&self) -> impl Iterator<Item = Cell> + '_ {
        self.links.iter().map(|link| link.cell)
    }

    /// The chosen objective at these prices, with the fees of Lemmas 4 and 9.
    pub fn value(&self, prices: &[f64]) -> f64 {
        self.score(prices).value
    }

    pub(super) fn score(&self, prices: &[f64]) -> Score {
        // Σ f_i regrouped by A_i, so that no large terms cancel.
        let mut published = Sum::default();
        published.add(self.paying_visitors * self.linus_tour_cost);
        let mut below = 0.0;
        for (position, (link, &price)) in self.links.iter().zip(prices).enumerate() {
            if price != below {
                let payment = |price| self.market.pays(link.cell.quality, price);
                published.add(self.weight(position) * (payment(price) - payment(below)));
                below = price;
            }
        }
        let scale = published.value().abs();
        match self.objective {
            Objective::Published => Score { value: published.value(), scale },
            Objective::Cash => {
                Score { value: published.value() - self.uncollected_rate() * self.tour_cost(prices), scale }
            }
        }
    }

    /// The work of [`Self::new`].
    pub(super) fn building_work(&self) -> usize {
        self.market.counts().len() * (1 + self.market.demand().work())
    }

    /// The work of [`Self::score`].
    pub(super) fn scoring_work(&self) -> usize {
        self.links.len() * (4 + 2 * self.market.demand().work())
    }

    /// V.
    pub(super) fn tour_cost(&self, prices: &[f64]) -> f64 {
        let at_bills = self
            .cells()
            .zip(prices)
            .map(|(cell, &price)| f64::from(cell.owners) * self.market.pays(cell.quality, price));
        self.linus_tour_cost + Sum::of(at_bills)
    }

    /// N_B·c_l(1): the published profit exceeds cash by this times V.
    pub(super) fn uncollected_rate(&self) -> f64 {
        self.links.first().map_or(0.0, |first| self.bills as f64 * first.visit_chance)
    }

    /// ω_l: the paying visitors at the access point of the Bill in this position.
    pub(super) fn own_visitors(&self, position: usize) -> f64 {
        self.paying_visitors - self.links[position].visit_chance
    }

    /// μ − A_i/s_i.
    fn shortfall(&self, position: usize) -> f64 {
        if position == 0 { 0.0 } else { self.links[position].visit_chance }
    }

    /// A_i.
    pub(super) fn weight(&self, position: usize) -> f64 {
        self.links
            .get(position)
            .map_or(0.0, |link| (self.paying_visitors - self.shortfall(position)) * link.owners_from_here)
    }

    /// A_i − A_j for the block i..j, without the cancellation of subtracting them.
    pub(super) fn weight_drop(&self, block: &Range<usize>) -> f64 {
        let Some(above) = self.links.get(block.end) else { return self.weight(block.start) };
        let owners = self.links[block.start].owners_from_here - above.owners_from_here;
        let shortfall = self.shortfall(block.start);
        (self.paying_visitors - shortfall) * owners + (above.visit_chance - shortfall) * above.owners_from_here
    }

    /// Σ f_i over a block that shares one price. For cash, each f_i loses N_B·c_l(1)·N_i·g_i.
    pub(super) fn terms(&self, block: Range<usize>) -> Vec<Term> {
        let mut terms = vec![Term { rank: self.links[block.start].cell.rank, factor: self.weight(block.start) }];
        terms.extend(
            self.links.get(block.end).map(|above| Term { rank: above.cell.rank, factor: -self.weight(block.end) }),
        );
        if self.objective == Objective::Cash {
            for link in &self.links[block] {
                Term::add(&mut terms, link.cell.rank, -self.uncollected_rate() * f64::from(link.cell.owners));
            }
        }
        terms
    }
}
