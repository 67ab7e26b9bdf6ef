//! A contract with its verdict.

use serde::{Deserialize, Serialize};

use super::chain::{Score, TIE};
use super::settings::Objective;
use super::trace::Trace;
use crate::model::{Audit, Contract, Item, Ledger, Market, Profit, Traffic, TypeRow, paced_audit};
use crate::pace::Pace;

/// How far an answer can be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// It passes the audit and meets [`Solution::bound`]: it is the best contract with critical types.
    Optimal,
    /// It passes the audit but does not meet the bound.
    Feasible,
    /// Nothing that the method found within the settings passes. The contract is the best of those that fail.
    /// Or else fixed critical types give too few Bills, and it is theirs, whatever its audit says.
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
    /// objective, under the settings' `critical`, `min_bill_share` and `items`. *With critical types*
    /// means that each class's Bills are all its types from one up, and that this type is no higher in a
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
    pub(crate) contract: Contract,
    /// The market is too large to weigh every short menu, so `bound` is that of menus of any length.
    pub(crate) bound_ignores_items: bool,
}

impl Solution {
    /// Audits a contract and does its accounts. Nothing is yet known of its bound.
    pub(super) async fn assess(market: &Market, contract: Contract, pace: &Pace) -> Self {
        let traffic = Traffic::of(market, &contract);
        let audit = paced_audit(market, &contract, &traffic, pace).await;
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
            bound_ignores_items: false,
        }
    }

    /// Sets the bound, and the status by it. A gap of up to `allowance`, relatively, counts as closed.
    ///
    /// Only rounding is absorbed. A bound that lies further below the value is wrong, so it stays as
    /// it is, for all to see, and proves nothing.
    pub(super) fn bounded(mut self, market: &Market, objective: Objective, bound: Score, allowance: f64) -> Self {
        let value = objective.of(self.profit);
        // The winner may be a tie away from the best, and the search's sums have a term for each cell.
        let in_search = (TIE + self.contract.choices.len() as f64 * f64::EPSILON) * bound.scale;
        let (gap, rounding) = (bound.value - value, in_search + self.ledger.rounding());
        self.numerical_bound = !objective.has_closed_form(market.demand());
        self.bound = if gap.abs() <= rounding { value } else { bound.value };
        if self.status == Status::Feasible && (-rounding..=rounding + allowance * bound.scale).contains(&gap) {
            self.status = Status::Optimal;
        }
        self
    }

    /// Whether it is an answer where the other is none, or else scores more.
    pub(crate) fn beats(&self, other: &Self, objective: Objective) -> bool {
        let merit = |solution: &Self| (solution.status != Status::Infeasible, objective.of(solution.profit));
        merit(self) > merit(other)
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bound_absorbs_rounding_and_nothing_more() {
        let market = Market::builder([1.0, 4.0]).class(0.5, [3, 2]).build().unwrap();
        let contract = crate::solve(&market, &Default::default()).unwrap().contract;
        let unjudged = crate::pace::at_once(Solution::assess(&market, contract, &Pace::default()));
        let value = unjudged.profit.published;
        for (share, allowance, status, absorbed) in [
            (-1e-14, 0.0, Status::Optimal, true),
            (1e-14, 0.0, Status::Optimal, true),
            (1e-10, 0.0, Status::Feasible, false),
            (1e-10, 1e-9, Status::Optimal, false),
            (-1e-10, 1e-9, Status::Feasible, false),
            (-0.5, 0.0, Status::Feasible, false),
        ] {
            let bound = Score { value: value * (1.0 + share), scale: value };
            let judged = unjudged.clone().bounded(&market, Objective::Published, bound, allowance);
            assert_eq!((judged.status, judged.bound), (status, if absorbed { value } else { bound.value }), "{share}");
        }
    }
}
