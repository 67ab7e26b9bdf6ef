//! Contracts that someone puts together by hand, each with its audit.

use crate::model::{Audit, Choice, Contract, Item, Ledger, Market, Traffic, audit_in};
use crate::solver::chain_contract;
use crate::study::explain::Owner;

/// Every owner of a market of one class is a Bill, and each type has an item of its own.
pub struct Tried {
    pub market: Market,
    pub items: Vec<Item>,
    pub ledger: Ledger,
    pub audit: Audit,
    traffic: Traffic,
}

impl Tried {
    pub fn new(market: &Market, items: Vec<Item>) -> Self {
        let contract = Contract { choices: (0..items.len()).map(Choice::item).collect(), menu: items };
        let traffic = Traffic::of(market, &contract);
        let (ledger, audit) = (Ledger::of(market, &traffic), audit_in(market, &contract, &traffic));
        Self { market: market.clone(), items: contract.menu, ledger, audit, traffic }
    }

    /// These rising prices, with the highest fees at which each type keeps its own item.
    pub fn screening(market: &Market, prices: &[f64]) -> Self {
        let contract = chain_contract(market, &[0], prices.iter().copied());
        Self::new(market, market.cells().filter_map(|cell| contract.item_of(&cell)).collect())
    }

    /// These prices, with the fees that leave each type nothing.
    pub fn seeing_types(market: &Market, prices: &[f64]) -> Self {
        let free = Self::new(market, prices.iter().map(|&price| Item { price, fee: 0.0 }).collect());
        let item = |(rank, &price): (usize, &f64)| Item { price, fee: free.owner(rank).fee_leaving(price, 0.0) };
        Self::new(market, prices.iter().enumerate().map(item).collect())
    }

    /// One of a type, from 0.
    pub fn owner(&self, rank: usize) -> Owner<'_> {
        let (quality, home) = (self.market.qualities()[rank], self.market.homes()[0]);
        Owner::new(&self.market, &self.traffic, quality, home, Some(self.items[rank]))
    }

    pub fn cash(&self) -> f64 {
        self.ledger.profit().cash
    }
}
