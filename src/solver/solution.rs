//! A contract with its verdict.

use serde::{Deserialize, Serialize};

use super::{Objective, Trace};
use crate::model::{Audit, Contract, Item, Ledger, Market, Profit, Traffic, TypeRow, audit_in};

/// How far an answer can be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// It passes the audit and meets [`Solution::bound`]: it is the best contract with critical types.
    Optimal,
    /// It passes the audit but falls short of the bound.
    Feasible,
    /// Nothing that the settings allow passes. The contract is the best of those that fail.
    Infeasible,
}

impl Status {
    /// `optimal`, `feasible` or `infeasible`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Optimal => "optimal",
            Self::Feasible => "feasible",
            Self::Infeasible => "infeasible",
        }
    }
}

/// The answer of [`solve`](super::solve).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// How far it can be trusted.
    pub status: Status,
    /// Each class's lowest Bill type that has owners, from 1, or K + 1 where there is none.
    pub critical: Vec<usize>,
    /// N_B.
    pub bills: u64,
    /// Both profits.
    pub profit: Profit,
    /// No feasible contract with critical types and prices in chain order scores more on the chosen
    /// objective, under the settings' `critical` and `min_bill_share`. *With critical types* means
    /// that each class's Bills are all its types from one up, and that this type is no higher in a
    /// class that is at home more. Contracts of other shapes are not covered: one that puts low
    /// types on an item of price 0 can pass the audit and score more.
    pub bound: f64,
    /// Whether `bound`, and so [`Status::Optimal`], rests on a search over a grid of prices, which
    /// could miss a narrow peak. Otherwise it comes from a closed form, and is exact but for rounding.
    pub numerical_bound: bool,
    /// Whether anyone would switch.
    pub audit: Audit,
    /// Where the money goes.
    pub ledger: Ledger,
    /// The steps of the paper's algorithms, under [`Method::Paper`](super::Method::Paper).
    pub trace: Option<Trace>,
    #[doc(hidden)]
    pub contract: Contract,
}

impl Solution {
    /// Audits a contract and does its accounts. Nothing is yet known of its bound.
    pub(super) fn assess(market: &Market, contract: Contract) -> Self {
        let traffic = Traffic::of(market, &contract);
        let audit = audit_in(market, &contract, &traffic);
        let ledger = Ledger::of(market, &traffic);
        Self {
            status: if audit.passed { Status::Feasible } else { Status::Infeasible },
            critical: contract.critical_types(market),
            bills: traffic.bills(),
            profit: ledger.profit(),
            bound: f64::INFINITY,
            numerical_bound: false,
            audit,
            ledger,
            trace: None,
            contract,
        }
    }

    /// Sets the bound, which the search has judged `met` or not on its own values.
    pub(super) fn bounded(mut self, objective: Objective, bound: f64, met: bool) -> Self {
        let value = objective.of(self.profit);
        self.bound = bound.max(value);
        if met && self.status == Status::Feasible {
            // The search's sums and the ledger's differ by rounding, which is no gap.
            (self.status, self.bound) = (Status::Optimal, value);
        }
        self
    }

    /// The items on offer, by rising price. Pooled types share one.
    pub fn menu(&self) -> &[Item] {
        &self.contract.menu
    }

    /// A row for each type and class that has owners. `market` must be the one that was solved.
    pub fn types<'a>(&'a self, market: &'a Market) -> impl Iterator<Item = TypeRow> + 'a {
        self.contract.rows(market)
    }
}
