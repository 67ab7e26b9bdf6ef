//! The independent check that no owner gains by another item or by changing membership.
//! It knows the two payoff lines of `Outlook` and nothing of how a contract was found.

use std::borrow::Cow;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::sum::ROUNDING;
use super::{Cell, Choice, Contract, Item, Market, Traffic, sort_by_price};
use crate::number::{self, larger};
use crate::pace::Pace;

/// The audit's verdict on a contract.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Audit {
    /// Whether `worst` is within `tolerance`.
    pub passed: bool,
    /// The most that any owner gains by switching; 0 where no one gains.
    pub worst: f64,
    /// The gain that is put down to rounding.
    pub tolerance: f64,
    /// Who gains the most, where the audit fails.
    pub deviation: Option<Deviation>,
}

/// Owners who would rather switch.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Deviation {
    /// Their type, from 1.
    pub r#type: usize,
    /// Their class, from 1.
    pub class: usize,
    /// The item that they hold; `None` is Linus.
    pub from: Option<Item>,
    /// The item that they prefer; `None` is Linus.
    pub to: Option<Item>,
    /// What each would gain.
    pub gain: f64,
}

/// Audits a contract in O(n log n) per class.
pub fn audit(market: &Market, contract: &Contract) -> Audit {
    audit_in(market, contract, &Traffic::of(market, contract))
}

/// The same verdict from every pair of cell and item: the plain version.
pub fn audit_all_pairs(market: &Market, contract: &Contract) -> Audit {
    let traffic = Traffic::of(market, contract);
    let mut inspector = Inspector::new(market, contract, &traffic);
    market.cells().for_each(|cell| _ = inspector.inspect(&cell, &contract.menu));
    inspector.verdict()
}

/// [`audit`], for a caller that has the contract's traffic already.
pub(crate) fn audit_in(market: &Market, contract: &Contract, traffic: &Traffic) -> Audit {
    // The fast audit leans on assumption (c).
    if !market.demand().is_proved() {
        return audit_all_pairs(market, contract);
    }
    let mut by_price = Cow::from(&contract.menu);
    if !by_price.is_sorted_by_key(|item| item.price) {
        sort_by_price(by_price.to_mut());
    }
    let mut inspector = Inspector::new(market, contract, traffic);
    let (types, classes) = (market.qualities().len(), market.homes().len());
    let mut by_role = [Vec::with_capacity(types), Vec::with_capacity(types)];
    for class in 0..classes {
        for rank in 0..types {
            let slot = rank * classes + class;
            if market.counts()[slot] > 0 {
                by_role[usize::from(contract.choices[slot] == Choice::LINUS)].push(rank as u32);
            }
        }
        for ranks in &mut by_role {
            inspector.inspect_rising(class, ranks, &by_price);
            ranks.clear();
        }
    }
    inspector.verdict()
}

/// [`audit_in`], with a chance to pause after each cell where it has to try every pair.
pub(crate) async fn paced_audit(market: &Market, contract: &Contract, traffic: &Traffic, pace: &Pace) -> Audit {
    /// The work of an audit and the accounts, in payments for each cell.
    const PAYMENTS: usize = 16;
    pace.spend(market.counts().len() * PAYMENTS).await;
    if market.demand().is_proved() {
        return audit_in(market, contract, traffic);
    }
    let mut inspector = Inspector::new(market, contract, traffic);
    let prices: Vec<f64> = contract.menu.iter().map(|item| item.price).collect();
    for cell in market.cells() {
        // A formula is quicker for the whole menu at once. That finds his best item, which is then weighed as usual.
        let outlook = traffic.outlook(market, &cell, contract.item_of(&cell));
        let (mut best, mut highest) = (0..0, f64::NEG_INFINITY);
        for (index, (&payment, item)) in market.pays_each(cell.quality, &prices).iter().zip(&contract.menu).enumerate()
        {
            if outlook.payoff_from(payment, item.fee) >= highest {
                (best, highest) = (index..index + 1, outlook.payoff_from(payment, item.fee));
            }
        }
        inspector.inspect(&cell, &contract.menu[best]);
        pace.spend(contract.menu.len() * market.demand().work()).await;
    }
    inspector.verdict()
}

/// [`ROUNDING`] times the largest of |δ|, μ·g_K(p_n) and c_1·V.
pub(crate) fn tolerance(market: &Market, menu: &[Item], traffic: &Traffic) -> f64 {
    let (dearest, largest_fee) =
        menu.iter().fold((0.0, 0.0), |(price, fee), item| (larger(item.price, price), larger(item.fee.abs(), fee)));
    let top_slot = market.counts().iter().rposition(|&owners| owners > 0).unwrap_or(0);
    let top_quality = market.qualities()[top_slot / market.homes().len()];
    let takings = traffic.paying_visitors * market.pays(top_quality, dearest);
    ROUNDING * largest_fee.max(takings).max(market.visit_chance(0) * traffic.tour_cost)
}

/// An audit under way, cell by cell.
pub(crate) struct Inspector<'a> {
    market: &'a Market,
    contract: &'a Contract,
    traffic: &'a Traffic,
    worst: f64,
    deviation: Option<Deviation>,
}

impl<'a> Inspector<'a> {
    pub fn new(market: &'a Market, contract: &'a Contract, traffic: &'a Traffic) -> Self {
        Self { market, contract, traffic, worst: 0.0, deviation: None }
    }

    /// Weighs the cell's choice against Linus and against `items`. Returns its best item's index.
    #[inline(always)]
    pub fn inspect(&mut self, cell: &Cell, items: &[Item]) -> usize {
        let from = self.contract.item_of(cell);
        let outlook = self.traffic.outlook(self.market, cell, from);
        let (index, payoff) = outlook.best_of(items).unwrap_or((0, 0.0));
        let gain = larger(payoff, 0.0) - outlook.own_payoff();
        if gain > self.worst {
            let to = (payoff > 0.0).then(|| items[index]);
            self.worst = gain;
            self.deviation = Some(Deviation { r#type: cell.rank + 1, class: cell.class + 1, from, to, gain });
        }
        index
    }

    /// By assumption (c), the best item's price rises with quality among owners of one class and
    /// role. So the middle cell's best item splits the items for the cells below and above it.
    fn inspect_rising(&mut self, class: usize, ranks: &[u32], items: &[Item]) {
        if items.len() <= 2 || ranks.len() <= 2 {
            for &rank in ranks {
                self.inspect(&self.market.cell(rank as usize, class), items);
            }
            return;
        }
        let middle = ranks.len() / 2;
        let best = self.inspect(&self.market.cell(ranks[middle] as usize, class), items);
        self.inspect_rising(class, &ranks[..middle], &items[..=best]);
        self.inspect_rising(class, &ranks[middle + 1..], &items[best..]);
    }

    pub fn verdict(self) -> Audit {
        let tolerance = tolerance(self.market, &self.contract.menu, self.traffic);
        let passed = self.worst <= tolerance;
        Audit { passed, worst: self.worst, tolerance, deviation: self.deviation.filter(|_| !passed) }
    }
}

impl fmt::Display for Deviation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let switch = match (self.from, self.to) {
            (_, None) => "becoming a Linus".to_owned(),
            (None, Some(item)) => format!("becoming a Bill on {item}"),
            (Some(_), Some(item)) => format!("switching to {item}"),
        };
        let role = if self.from.is_some() { "Bill" } else { "Linus" };
        write!(
            f,
            "a {role} of type {} in class {} would gain {} by {switch}",
            self.r#type,
            self.class,
            number::rounded(self.gain, 3)
        )
    }
}
