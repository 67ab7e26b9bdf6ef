//! Fees that leave every owner a reason to stay, and how they should follow the traffic.

use crate::model::{Cell, Choice, Contract, Market, Traffic};
use crate::pace::Pace;
use crate::study::Solved;

/// The lowest fees that hold every cell in place, where the solver's are the highest.
///
/// No Linus may want an item, not even one of quality 0 in the class that travels most, and no Bill
/// another item. Those are difference constraints, so the lowest fees are longest paths.
pub(super) async fn lowest(Solved { market, solution, .. }: &Solved, traffic: &Traffic, pace: &Pace) -> Vec<f64> {
    let (contract, mut menu) = (&solution.contract, solution.menu().to_vec());
    let travels_most = market.most_mobile_class();
    menu.iter_mut().for_each(|item| item.fee = -market.visit_chance(travels_most) * traffic.tour_cost);
    // A rise this small is rounding, which could otherwise creep round a cycle of ties.
    let noise = solution.audit.tolerance / 1000.0;
    for _ in 0..=menu.len() {
        let mut has_risen = false;
        for cell in market.cells() {
            let outlook = traffic.outlook(market, &cell, contract.choices[cell.slot].index().map(|own| menu[own]));
            for (item, highest) in menu.iter_mut().zip(solution.menu()) {
                let fee = highest.fee.min(item.fee + outlook.payoff_at(*item) - outlook.own_payoff());
                has_risen |= fee > item.fee + noise;
                item.fee = item.fee.max(fee);
            }
            pace.spend(menu.len() * market.demand().work()).await;
        }
        if !has_risen {
            break;
        }
    }
    menu.iter().map(|item| item.fee).collect()
}

/// α_i: what one more paying visitor adds to each fee. Each step up the menu is charged at what it
/// brings the lowest type on the item and, by the share `margin`, the next type below.
pub(super) fn per_visitor(market: &Market, contract: &Contract, margin: f64) -> Vec<f64> {
    let mut slopes: Vec<f64> = Vec::new();
    let (mut latest, mut below): (Option<Cell>, Option<Cell>) = (None, None);
    for cell in market.cells() {
        if latest.is_some_and(|latest| latest.rank < cell.rank) {
            below = latest;
        }
        latest = Some(cell);
        if contract.choices[cell.slot] == Choice::item(slopes.len()) {
            let price_before = slopes.len().checked_sub(1).map_or(0.0, |before| contract.menu[before].price);
            let price = contract.menu[slopes.len()].price;
            let rise = |cell: Cell| market.pays(cell.quality, price) - market.pays(cell.quality, price_before);
            let step = (1.0 - margin) * rise(cell) + margin * below.map_or(0.0, rise);
            slopes.push(slopes.last().unwrap_or(&0.0) + step);
        }
    }
    slopes
}

/// c̄: the mean of c_l over all owners.
pub(super) fn mean_chance(market: &Market) -> f64 {
    let chance = |cell: Cell| f64::from(cell.owners) * market.visit_chance(cell.class);
    market.cells().map(chance).sum::<f64>() / market.owners() as f64
}
