//! How each cell fares under a contract.

use serde::{Deserialize, Serialize};

use super::{Contract, Market, Traffic, tolerance};

/// A payoff this many times below the audit's tolerance is a few roundings of the money behind it, and shows as 0.
const BELOW_TOLERANCE: f64 = 100.0;

/// An owner's membership.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    /// Shares for nothing and roams for nothing.
    Linus,
    /// Charges visitors, pays to roam and pays a fee.
    Bill,
}

impl Role {
    /// `linus` or `bill`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Linus => "linus",
            Self::Bill => "bill",
        }
    }
}

/// How the owners of one type in one class fare.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TypeRow {
    /// k, from 1.
    pub r#type: usize,
    /// l, from 1.
    pub class: usize,
    /// θ.
    pub quality: f64,
    /// η.
    pub home: f64,
    /// How many they are.
    pub owners: u32,
    /// Their membership.
    pub role: Role,
    /// What visitors pay there.
    pub price: f64,
    /// What each pays the operator.
    pub fee: f64,
    /// What each gains over being a Linus.
    pub payoff: f64,
}

impl TypeRow {
    /// Its fields in order, as JSON and every table of types name them.
    pub(crate) const COLUMNS: [&str; 9] =
        ["type", "class", "quality", "home", "owners", "role", "price", "fee", "payoff"];
}

impl Contract {
    /// A row for each cell that has owners.
    pub fn rows<'a>(&'a self, market: &'a Market) -> impl Iterator<Item = TypeRow> + 'a {
        let traffic = Traffic::of(market, self);
        let rounding = tolerance(market, &self.menu, &traffic) / BELOW_TOLERANCE;
        market.cells().map(move |cell| {
            let item = self.item_of(&cell);
            let payoff = traffic.outlook(market, &cell, item).own_payoff();
            TypeRow {
                r#type: cell.rank + 1,
                class: cell.class + 1,
                quality: cell.quality,
                home: market.homes()[cell.class],
                owners: cell.owners,
                role: if item.is_some() { Role::Bill } else { Role::Linus },
                price: item.map_or(market.linus_price(), |item| item.price),
                fee: item.map_or(0.0, |item| item.fee),
                payoff: if payoff.abs() <= rounding { 0.0 } else { payoff },
            }
        })
    }
}
