//! What to maximise, and how.

use serde::{Deserialize, Serialize};

use crate::model::{Cell, Demand, Market, Profit, ROUNDING, Sum, defaults, range};
use crate::{Error, number};

/// Under free fees, an answer this close to the bound, relatively, meets it. Keeping a Linus out by the narrowest
/// margin costs about a hundredth of that.
pub(crate) const GAP_CLOSED: f64 = 1e-9;

/// Which profit the operator maximises.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Objective {
    /// That of the paper's Problems 3 and 6.
    Published,
    /// The money that she keeps.
    Cash,
}

/// How prices and fees are found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// The best prices for the fees of Lemmas 4 and 9.
    Pooling,
    /// The paper's Dual and Dynamic Algorithms, with the same fees.
    Paper,
    /// Problem 4 itself, with prices and fees free.
    Full,
    /// The best contract that can be found, for any market that [`Self::Pooling`] takes.
    Best,
}

/// Start from [`Settings::default`] and change the fields that you need.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// Which profit to maximise.
    pub objective: Objective,
    /// How to find prices and fees.
    pub method: Method,
    /// The least share of owners who are Bills, from 0 to 1.
    pub min_bill_share: f64,
    /// Fixed critical types, from 1, one for each of [`Market::homes`], instead of the search.
    pub critical: Option<Vec<usize>>,
    /// The Dual Algorithm's ε.
    pub tolerance: f64,
    /// The most items on the menu. [`Method::Paper`] takes no limit.
    pub items: Option<usize>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            objective: Objective::DEFAULT,
            method: Method::DEFAULT,
            min_bill_share: defaults::MIN_BILL_SHARE,
            critical: None,
            tolerance: defaults::TOLERANCE,
            items: None,
        }
    }
}

impl Default for Objective {
    fn default() -> Self {
        Self::DEFAULT
    }
}

impl Default for Method {
    fn default() -> Self {
        Self::DEFAULT
    }
}

impl Objective {
    pub(crate) const ALL: [Self; 2] = [Self::Published, Self::Cash];
    pub(crate) const NAMES: [&str; 2] = [Self::ALL[0].name(), Self::ALL[1].name()];

    pub(crate) const DEFAULT: Self = Self::Published;

    /// `published` or `cash`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Published => "published",
            Self::Cash => "cash",
        }
    }

    /// Whether a pooled block has one peak, at a known price.
    pub(crate) fn has_closed_form(self, demand: &Demand) -> bool {
        *demand == Demand::Hyperbolic && self == Self::Published
    }

    /// No contract scores more. Cash is what Aliens pay, less rent: with no Aliens every candidate ties at 0, and
    /// only this shows it.
    pub(super) fn ceiling(self, market: &Market) -> f64 {
        let dearest = |cell: Cell| {
            let [at_linus, at_cap] =
                [market.linus_price(), market.price_cap()].map(|price| market.pays(cell.quality, price));
            f64::from(cell.owners) * at_linus.max(at_cap)
        };
        match self {
            Self::Cash => market.paying_visitors(&[]) * (1.0 + ROUNDING) * Sum::of(market.cells().map(dearest)),
            Self::Published => f64::INFINITY,
        }
    }

    /// The profit that this objective counts.
    pub fn of(self, profit: Profit) -> f64 {
        match self {
            Self::Published => profit.published,
            Self::Cash => profit.cash,
        }
    }
}

impl Method {
    pub(crate) const ALL: [Self; 4] = [Self::Pooling, Self::Paper, Self::Full, Self::Best];
    pub(crate) const NAMES: [&str; 4] =
        [Self::ALL[0].name(), Self::ALL[1].name(), Self::ALL[2].name(), Self::ALL[3].name()];

    pub(crate) const DEFAULT: Self = Self::Pooling;

    /// `pooling`, `paper`, `full` or `best`.
    pub(crate) const fn name(self) -> &'static str {
        match self {
            Self::Pooling => "pooling",
            Self::Paper => "paper",
            Self::Full => "full",
            Self::Best => "best",
        }
    }

    /// How near its bound, relatively, an answer must come to be optimal, beyond rounding.
    pub(super) fn allowance(self) -> f64 {
        if self.frees_fees() { GAP_CLOSED } else { 0.0 }
    }

    /// Whether it sets prices and fees freely, where the others keep to the paper's rule for fees.
    pub(crate) fn frees_fees(self) -> bool {
        matches!(self, Self::Full | Self::Best)
    }
}

impl Settings {
    /// Checks the values, alone and against the market. `limits` checks the size of the search.
    pub(crate) fn check(&self, market: &Market) -> Result<(), Error> {
        range::SHARE.check("minbills", self.min_bill_share)?;
        range::TOLERANCE.check("tolerance", self.tolerance)?;
        if let Some(items) = self.items {
            range::ITEMS.check("items", items as f64)?;
            if self.method == Method::Paper {
                let cause =
                    "the paper's algorithms cannot limit the menu; use method=pooling or method=best".to_owned();
                return Err(Error::Conflict { key: "items", other: "method", cause });
            }
        }
        let (types, classes) = (market.qualities().len(), market.homes().len());
        if let Some(critical) = &self.critical {
            if critical.len() != classes {
                let cause = format!("it needs one entry for each class, and has {} for {classes}", critical.len());
                return Err(Error::Conflict { key: "critical", other: "home", cause });
            }
            if critical.iter().any(|critical| !(1..=types + 1).contains(critical)) {
                let allowed = format!("from 1 (all Bills) to {} (all Linus) in each class", types + 1);
                return Err(Error::value("critical", &number::joined(critical, ","), allowed));
            }
        }
        Ok(())
    }

    /// The fewest Bills that `min_bill_share` allows.
    pub(crate) fn min_bills(&self, market: &Market) -> u64 {
        /// A few dozen roundings: 0.07 × 100 comes to just over 7, which must not round up to 8.
        const EXCESS: f64 = 1e-14;
        (self.min_bill_share * market.owners() as f64 * (1.0 - EXCESS)).ceil() as u64
    }
}
