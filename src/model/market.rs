//! The owners, the Aliens and the rules of pricing.

use super::holes::HoleLog;
use super::{Cell, Demand};

/// A checked market: qualities rise, classes are sorted by time at home, and the demand meets the
/// paper's assumptions. Make one with [`Market::builder`].
#[derive(Clone, Debug, PartialEq)]
pub struct Market {
    // In the page, indexing a Vec is a call and indexing a slice is not.
    pub(super) qualities: Box<[f64]>,
    pub(super) homes: Box<[f64]>,
    /// N_kl, type by type and within a type class by class.
    pub(super) counts: Box<[u32]>,
    pub(super) owners: u64,
    pub(super) aliens: u64,
    pub(super) price_cap: f64,
    pub(super) linus_price: f64,
    pub(super) period: f64,
    pub(super) demand: Demand,
    pub(super) holes: HoleLog,
}

#[derive(Clone)]
struct Cells<'a> {
    market: &'a Market,
    rank: usize,
    class: usize,
}

impl Iterator for Cells<'_> {
    type Item = Cell;

    #[inline(always)]
    fn next(&mut self) -> Option<Cell> {
        while self.rank < self.market.qualities.len() {
            let cell = self.market.cell(self.rank, self.class);
            self.class += 1;
            if self.class == self.market.homes.len() {
                (self.rank, self.class) = (self.rank + 1, 0);
            }
            if cell.owners > 0 {
                return Some(cell);
            }
        }
        None
    }
}

impl Market {
    /// θ of each type, rising.
    pub fn qualities(&self) -> &[f64] {
        &self.qualities
    }

    /// η of each mobility class, rising.
    pub fn homes(&self) -> &[f64] {
        &self.homes
    }

    /// N.
    pub fn owners(&self) -> u64 {
        self.owners
    }

    /// N_A.
    pub fn aliens(&self) -> u64 {
        self.aliens
    }

    /// p_max.
    pub fn price_cap(&self) -> f64 {
        self.price_cap
    }

    /// p_0, what visitors pay at a Linus's access point.
    pub fn linus_price(&self) -> f64 {
        self.linus_price
    }

    /// g(p) = p·d(p): what one visitor pays at an access point of this quality. Where a demand
    /// formula is not a finite number, neither is this.
    pub fn payment(&self, quality: f64, price: f64) -> f64 {
        self.demand.payment(quality, price, self.period)
    }

    /// [`Self::payment`] for searches, which a NaN would derail. A hole in the demand is logged and
    /// counts as 0, so whoever reports a result must first call [`Self::check_holes`].
    #[inline(always)]
    pub(crate) fn pays(&self, quality: f64, price: f64) -> f64 {
        match self.demand {
            Demand::Hyperbolic => Demand::hyperbolic_payment(quality, price, self.period),
            _ => self.logged_payment(quality, price),
        }
    }

    /// [`Self::payment`] at each of these prices, which under a formula is quicker than one by one.
    pub(super) fn payments(&self, quality: f64, prices: &[f64]) -> Box<[f64]> {
        let Demand::Formula(formula) = &self.demand else {
            return prices.iter().map(|&price| self.payment(quality, price)).collect();
        };
        let mut payments = formula.0.over(prices, quality, self.period);
        for at in 0..prices.len() {
            payments[at] = if prices[at] == 0.0 { 0.0 } else { prices[at] * payments[at] };
        }
        payments
    }

    /// Likewise [`Self::pays`].
    pub(crate) fn pays_each(&self, quality: f64, prices: &[f64]) -> Box<[f64]> {
        let mut payments = self.payments(quality, prices);
        for at in 0..prices.len() {
            payments[at] = self.logged(payments[at], quality, prices[at]);
        }
        payments
    }

    fn logged_payment(&self, quality: f64, price: f64) -> f64 {
        self.logged(self.payment(quality, price), quality, price)
    }

    #[inline(always)]
    fn logged(&self, payment: f64, quality: f64, price: f64) -> f64 {
        if Demand::is_usable(payment) {
            return payment;
        }
        self.holes.note(price, || self.cells().find(|cell| cell.quality == quality));
        0.0
    }

    /// A copy for work that outlives a borrow. A hole met in either is known to both.
    pub(crate) fn twin(&self) -> Self {
        Self { holes: self.holes.shared(), ..self.clone() }
    }

    /// The same owners, with so many Aliens.
    pub(crate) fn with_aliens(&self, aliens: u64) -> Self {
        Self { aliens, ..self.twin() }
    }

    pub(crate) fn period(&self) -> f64 {
        self.period
    }

    pub(crate) fn demand(&self) -> &Demand {
        &self.demand
    }

    /// N_kl by slot.
    pub(crate) fn counts(&self) -> &[u32] {
        &self.counts
    }

    /// The cells that have owners, in (k, l) order.
    pub(crate) fn cells(&self) -> impl Iterator<Item = Cell> + Clone + '_ {
        Cells { market: self, rank: 0, class: 0 }
    }

    /// Of the classes that have owners, the one that travels most.
    pub(crate) fn most_mobile_class(&self) -> usize {
        self.cells().map(|cell| cell.class).min().unwrap_or(0)
    }

    #[inline(always)]
    pub(crate) fn cell(&self, rank: usize, class: usize) -> Cell {
        let slot = rank * self.homes.len() + class;
        Cell { rank, class, slot, quality: self.qualities[rank], owners: self.counts[slot] }
    }

    /// c_l = (1 − η_l)/N: the chance that an owner of the class visits a given access point.
    pub(crate) fn visit_chance(&self, class: usize) -> f64 {
        (1.0 - self.homes[class]) / self.owners as f64
    }

    /// μ = N_A/N + Σ c_l·N_B,l, from each class's whole number of Bills.
    pub(crate) fn paying_visitors(&self, bills: &[u64]) -> f64 {
        let away: f64 = self.homes.iter().zip(bills).map(|(home, &bills)| (1.0 - home) * bills as f64).sum();
        (self.aliens as f64 + away) / self.owners as f64
    }
}
