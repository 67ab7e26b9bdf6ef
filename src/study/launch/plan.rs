//! What the operator announces: the solver's prices, with fees under each of three rules.

use super::answer::{IndexedItem, Planned};
use super::fees;
use crate::Error;
use crate::model::{Contract, Item, Market, Traffic};
use crate::pace::Pace;
use crate::solver::Status;
use crate::study::play::Indexing;
use crate::study::{Solved, words};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rule {
    Paper,
    Margin,
    Indexed,
}

impl Rule {
    pub const ALL: [Self; 3] = [Self::Paper, Self::Margin, Self::Indexed];

    /// Completes "under …".
    pub fn name(self) -> &'static str {
        match self {
            Self::Paper => "the solver's fees",
            Self::Margin => "fees with a margin",
            Self::Indexed => "indexed fees",
        }
    }
}

#[derive(Clone)]
pub struct Plan {
    /// The solver's.
    pub contract: Contract,
    pub planned: Planned,
    pub items: Vec<IndexedItem>,
    /// κ.
    pub per_roaming: f64,
}

impl Plan {
    pub async fn of(solved: &Solved, margin: f64, pace: &Pace) -> Result<Self, Error> {
        let Solved { market, settings, solution } = solved;
        if solution.status == Status::Infeasible {
            let other = if settings.critical.is_some() { "critical" } else { "minbills" };
            let cause = format!("There is no plan to launch. {}", words::caveat(solved).unwrap_or_default());
            return Err(Error::Conflict { key: "launch", other, cause });
        }
        let (contract, traffic) = (solution.contract.clone(), Traffic::of(market, &solution.contract));
        let rules =
            fees::lowest(solved, &traffic, pace).await.into_iter().zip(fees::per_visitor(market, &contract, margin));
        let item = |(highest, (lowest, per_visitor)): (&Item, (f64, f64))| IndexedItem {
            price: highest.price,
            fee: highest.fee - margin * (highest.fee - lowest),
            per_visitor,
        };
        let items: Vec<IndexedItem> = contract.menu.iter().zip(rules).map(item).collect();

        let rows = solved.menu_rows();
        let mean_chance = fees::mean_chance(market);
        let planned = Planned {
            status: solution.status,
            audit: solution.audit,
            bills: solution.bills,
            profit: solution.ledger.plain_profit(),
            margin,
            margin_cost: rows
                .iter()
                .zip(&items)
                .fold(0.0, |sum, (row, item)| sum + row.owners as f64 * (row.fee - item.fee)),
            visitors: traffic.paying_visitors,
            roaming: mean_chance * traffic.tour_cost,
        };
        // Where no one was to travel, any travel that there is will be average.
        let per_roaming = if mean_chance > 0.0 { traffic.first_chance() / mean_chance } else { 1.0 };
        Ok(Self { contract, planned, items, per_roaming })
    }

    /// The menu when all goes to plan.
    pub(super) fn menu(&self, rule: Rule) -> Vec<Item> {
        match rule {
            Rule::Paper => self.contract.menu.clone(),
            Rule::Margin | Rule::Indexed => {
                self.items.iter().map(|item| Item { price: item.price, fee: item.fee }).collect()
            }
        }
    }

    /// The indexed fees, as they work out in this market.
    pub(super) fn indexing(&self, actual: &Market) -> Indexing {
        Indexing {
            items: self.items.iter().map(|item| (item.fee, item.per_visitor)).collect(),
            visitors: self.planned.visitors,
            roaming: self.planned.roaming,
            per_roaming: self.per_roaming,
            mean_chance: fees::mean_chance(actual),
        }
    }
}
