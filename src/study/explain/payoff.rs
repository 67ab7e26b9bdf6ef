//! One owner's payoff, in the parts that a reader can check by hand.

use crate::model::{Item, Market, Traffic};

/// An owner, who need not be one of the market's own.
#[derive(Clone, Copy)]
pub struct Owner<'a> {
    market: &'a Market,
    pub quality: f64,
    /// 1 − η.
    pub away: f64,
    /// The paying visitors at his access point. As a Bill he is not one of them.
    pub visitors: f64,
    /// What he would pay for a whole period of roaming.
    pub visit_cost: f64,
}

impl<'a> Owner<'a> {
    /// `own` is the item on which `traffic` counts him; `None` is Linus.
    pub fn new(market: &'a Market, traffic: &Traffic, quality: f64, home: f64, own: Option<Item>) -> Self {
        let (away, owners) = (1.0 - home, market.owners() as f64);
        let (own_visit, own_payment) = own.map_or((0.0, 0.0), |item| (away / owners, market.pays(quality, item.price)));
        let visit_cost = (traffic.tour_cost - own_payment) / owners;
        Self { market, quality, away, visitors: traffic.paying_visitors - own_visit, visit_cost }
    }

    /// What one visitor pays him.
    pub fn payment(&self, price: f64) -> f64 {
        self.market.pays(self.quality, price)
    }

    pub fn takings(&self, price: f64) -> f64 {
        self.visitors * self.payment(price)
    }

    pub fn roaming(&self) -> f64 {
        self.away * self.visit_cost
    }

    pub fn payoff(&self, item: Item) -> f64 {
        self.fee_leaving(item.price, 0.0) - item.fee
    }

    /// The fee that leaves him this payoff at this price.
    pub fn fee_leaving(&self, price: f64, payoff: f64) -> f64 {
        self.takings(price) - self.roaming() - payoff
    }

    /// The item that pays him most, with its place in the menu.
    pub fn favourite(&self, menu: &[Item]) -> Option<(usize, Item)> {
        menu.iter().copied().enumerate().max_by(|a, b| self.payoff(a.1).total_cmp(&self.payoff(b.1)))
    }
}
