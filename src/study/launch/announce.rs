//! How few digits the indexed fees can be announced with.

use super::answer::{Announced, IndexedItem};
use super::plan::{Plan, Rule};
use crate::model::{Choice, Contract, Market, Traffic};
use crate::number::significant;
use crate::pace::Pace;

/// The most hold every digit of an `f64`.
const DIGITS: std::ops::RangeInclusive<usize> = 6..=17;

/// A market, and what the plan means for each of its cells.
type Setting<'a> = (&'a Market, &'a [Choice]);

/// Rounding leaves every owner at least half of the least that any has to spare: in the planned market, and in the
/// actual one if the plan holds there. Where someone has nothing to spare, every digit is kept.
pub(super) async fn announce(plan: &Plan, settings: [Setting<'_>; 2], pace: &Pace) -> Announced {
    let mut spares = Vec::new();
    for setting in settings {
        spares.push(least_spare(plan, setting, pace).await);
    }
    let (cap, mut digits) = (settings[0].0.price_cap(), *DIGITS.end());
    'digits: for fewer in DIGITS {
        for (&setting, &(spare, tolerance)) in settings.iter().zip(&spares).filter(|(_, spare)| spare.0 >= -spare.1) {
            if spare <= tolerance {
                break 'digits;
            } else if least_spare(&rounded(plan, fewer, cap), setting, pace).await.0 < spare / 2.0 {
                continue 'digits;
            }
        }
        digits = fewer;
        break;
    }
    let Plan { items, planned, per_roaming, .. } = rounded(plan, digits, cap);
    Announced { items, visitors: planned.visitors, roaming: planned.roaming, per_roaming }
}

fn rounded(plan: &Plan, digits: usize, cap: f64) -> Plan {
    let (mut plan, round) = (plan.clone(), |value: f64| significant(value, digits));
    for IndexedItem { price, fee, per_visitor } in &mut plan.items {
        (*price, *fee, *per_visitor) = (round(*price).min(cap), round(*fee), round(*per_visitor));
    }
    for figure in [&mut plan.planned.visitors, &mut plan.planned.roaming, &mut plan.per_roaming] {
        *figure = round(*figure);
    }
    plan
}

/// The least that an owner loses by leaving the plan under indexed fees, and what of that may be rounding.
async fn least_spare(plan: &Plan, (market, choices): Setting<'_>, pace: &Pace) -> (f64, f64) {
    let mut contract = Contract { menu: plan.menu(Rule::Indexed), choices: choices.to_vec() };
    let traffic = Traffic::of(market, &contract);
    plan.indexing(market).apply(&mut contract.menu, &traffic);
    let (menu, mut least) = (&contract.menu, f64::INFINITY);
    for cell in market.cells() {
        let own = choices[cell.slot].index();
        let outlook = traffic.outlook(market, &cell, own.map(|own| menu[own]));
        let others = (0..menu.len()).filter(|&other| Some(other) != own).map(|other| outlook.payoff_at(menu[other]));
        least = others.chain(own.map(|_| 0.0)).fold(least, |least, other| least.min(outlook.own_payoff() - other));
        pace.spend(menu.len() * market.demand().work()).await;
    }
    (least, crate::model::tolerance(market, menu, &traffic))
}
