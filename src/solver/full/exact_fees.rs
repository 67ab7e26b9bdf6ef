//! The highest fees that Bills accept at given prices (Problem 5, less the Linus conditions).
//!
//! Participation caps each fee, and incentive compatibility caps each difference of two, so the
//! highest fees are shortest paths. Higher fees only help the Linus conditions: if these fees
//! break them, all do.

use crate::model::{Choice, Contract, Item};
use crate::solver::Chain;

/// Prices this close, relatively, are a pooled run that the local search has not quite closed.
const SAME_PRICE: f64 = 1e-9;

pub(super) fn contract(chain: &Chain, prices: &[f64]) -> Contract {
    let market = chain.market;
    let mut contract = Contract::all_linus(market, Vec::new());
    let mut items = Vec::new();
    for (cell, &price) in chain.cells().zip(prices) {
        let price = if price >= market.price_cap() * (1.0 - SAME_PRICE) { market.price_cap() } else { price };
        let gap = SAME_PRICE * (price + cell.quality.min(market.price_cap()));
        if contract.menu.last().is_none_or(|below| price > below.price + gap) {
            contract.menu.push(Item { price, fee: f64::INFINITY });
        }
        items.push(contract.menu.len() - 1);
        contract.choices[cell.slot] = Choice::item(contract.menu.len() - 1);
    }

    let menu = &mut contract.menu;
    let tour_cost = chain.tour_cost(&items.iter().map(|&item| menu[item].price).collect::<Vec<_>>());
    for _ in 0..=menu.len() {
        let mut lowered = false;
        for (position, (link, &own)) in chain.links.iter().zip(&items).enumerate() {
            let payment = |item: &Item| market.pays(link.cell.quality, item.price);
            let own_payment = payment(&menu[own]);
            let stays_a_bill = chain.paying_visitors * own_payment - link.visit_chance * tour_cost;
            let keeps_his_item =
                menu.iter().map(|other| other.fee + chain.own_visitors(position) * (own_payment - payment(other)));
            let highest = keeps_his_item.fold(stays_a_bill, f64::min);
            lowered |= highest < menu[own].fee;
            menu[own].fee = highest;
        }
        if !lowered {
            break;
        }
    }
    contract
}
