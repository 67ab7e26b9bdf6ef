//! Where the money goes.

use serde::{Deserialize, Serialize};

use super::sum::ROUNDING;
use super::{Market, Traffic};

/// The two things that the paper calls profit.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Profit {
    /// The objective of Problems 3 and 6: `cash` plus [`Ledger::uncollected`].
    pub published: f64,
    /// The money that the operator keeps (eq. 3).
    pub cash: f64,
}

/// Every flow of money in one period. It adds up:
///
/// - `aliens_pay + bills_pay = linus_takings + bill_takings`
/// - `cash = linus_takings + fees = aliens_pay − payoffs`
/// - `published = cash + uncollected`
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Ledger {
    /// What Aliens pay for access: (N_A/N)·V.
    pub aliens_pay: f64,
    /// What Bills pay to roam.
    pub bills_pay: f64,
    /// What the operator takes at Linus access points.
    pub linus_takings: f64,
    /// What Bills take at their own.
    pub bill_takings: f64,
    /// Bills' fees, less their bonuses.
    pub fees: f64,
    /// What Bills are left with: `bill_takings − bills_pay − fees`.
    pub payoffs: f64,
    /// N_B·c·V: the roaming cost that every fee makes up for, and that the published profit omits.
    pub uncollected: f64,
}

impl Ledger {
    pub(crate) fn of(market: &Market, traffic: &Traffic) -> Self {
        let (mut bills_pay, mut bill_takings, mut fees) = (0.0, 0.0, 0.0);
        for class in &traffic.classes {
            bills_pay += class.visit_chance * (class.bills as f64 * traffic.tour_cost - class.tour_cost);
            bill_takings += (traffic.paying_visitors - class.visit_chance) * class.tour_cost;
            fees += class.fees;
        }
        Self {
            aliens_pay: market.aliens() as f64 / market.owners() as f64 * traffic.tour_cost,
            bills_pay,
            linus_takings: traffic.paying_visitors * traffic.linus_tour_cost,
            bill_takings,
            fees,
            payoffs: bill_takings - bills_pay - fees,
            uncollected: traffic.uncollected_rate() * traffic.tour_cost,
        }
    }

    /// A difference between two totals of these flows that is no larger than this is rounding.
    pub(crate) fn rounding(&self) -> f64 {
        ROUNDING * (self.aliens_pay + self.bills_pay + self.fees.abs() + self.uncollected)
    }

    /// A total of these flows, or 0 if it is only rounding.
    pub(crate) fn plain(&self, total: f64) -> f64 {
        if total.abs() <= self.rounding() { 0.0 } else { total }
    }

    /// Both profits, with one that is 0 but for rounding as 0.
    pub(crate) fn plain_profit(&self) -> Profit {
        let Profit { published, cash } = self.profit();
        Profit { published: self.plain(published), cash: self.plain(cash) }
    }

    /// Both profits.
    pub fn profit(&self) -> Profit {
        let cash = self.linus_takings + self.fees;
        Profit { published: cash + self.uncollected, cash }
    }
}
