//! The highest fees that Bills accept at given prices (Problem 5, less the Linus conditions).
//!
//! Participation caps each fee, and incentive compatibility caps each difference of two, so the
//! highest fees are shortest paths. Higher fees only help the Linus conditions: if these fees
//! break them, all do.
//!
//! The paths are found by Bellman–Ford, as for any system of difference constraints: Cormen,
//! Leiserson, Rivest and Stein, Introduction to Algorithms, 3rd edition, section 24.4. It ends when
//! no fee falls, or after a round for each item. Fees that still fall then do so by rounding, or
//! because no fees suit these prices; the audit tells which.

use crate::model::{Choice, Contract, Item};
use crate::solver::chain::Chain;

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
    let payments_at = |quality| menu.iter().map(|item| market.pays(quality, item.price)).collect();
    let payments: Vec<Vec<f64>> = chain.cells().map(|cell| payments_at(cell.quality)).collect();
    for _ in 0..=menu.len() {
        let mut lowered = false;
        for (position, (link, &own)) in chain.links.iter().zip(&items).enumerate() {
            let (own_payment, visitors) = (payments[position][own], chain.own_visitors(position));
            let stays_a_bill = chain.paying_visitors * own_payment - link.visit_chance * tour_cost;
            let keeps_his_item =
                menu.iter().zip(&payments[position]).map(|(other, paid)| other.fee + visitors * (own_payment - paid));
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::chain_contract;
    use crate::{Market, Objective};

    #[test]
    fn with_one_class_they_are_the_fees_of_lemma_4() {
        let market = Market::builder([1.0, 2.0, 4.0, 8.0]).class(0.5, [3, 2, 4, 1]).build().unwrap();
        let found = contract(&Chain::new(&market, Objective::Published, &[0]), &[1.0, 1.0 + 1e-12, 3.0, 5.0 - 1e-12]);
        let expected = chain_contract(&market, &[0], [1.0, 1.0, 3.0, 5.0]);
        assert_eq!(found.choices, expected.choices);
        for (found, expected) in found.menu.iter().zip(&expected.menu) {
            assert!(found.price == expected.price && (found.fee - expected.fee).abs() < 1e-12, "{found} {expected}");
        }
    }
}
