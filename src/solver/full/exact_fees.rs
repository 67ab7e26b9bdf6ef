//! The highest fees that Bills accept at given prices (Problem 5, less the Linus conditions).
//!
//! Participation caps each fee, and incentive compatibility caps each difference of two, so the
//! highest fees are shortest paths. Higher fees only help the Linus conditions: if these fees
//! break them, all do.
//!
//! The paths are found by Bellman–Ford, as for any system of difference constraints: Cormen,
//! Leiserson, Rivest and Stein, Introduction to Algorithms, 3rd edition, section 24.4. It sweeps up
//! and down the chain until no fee falls. Fees that still fall after [`MOST_SWEEPS`] do so by
//! rounding, or because no fees suit these prices; the audit tells which.

use super::blocks::Blocks;
use crate::model::{Choice, Contract, Item};
use crate::pace::Pace;
use crate::solver::chain::Chain;

/// Prices this close, relatively, are a pooled run that the local search has not quite closed.
const SAME_PRICE: f64 = 1e-9;

/// A shortest path runs along the chain, and seldom turns more than once.
const MOST_SWEEPS: usize = 16;

/// The contract with a price for each position.
pub(super) async fn contract(chain: &Chain<'_>, prices: &[f64], pace: &Pace) -> Contract {
    let market = chain.market;
    let mut contract = Contract::all_linus(market, Vec::new());
    let (mut starts, mut distinct) = (Vec::new(), Vec::<f64>::new());
    for (position, (cell, &price)) in chain.cells().zip(prices).enumerate() {
        let price = if price >= market.price_cap() * (1.0 - SAME_PRICE) { market.price_cap() } else { price };
        let gap = SAME_PRICE * (price + cell.quality.min(market.price_cap()));
        if distinct.last().is_none_or(|below| price > below + gap) {
            starts.push(position);
            distinct.push(price);
        }
        contract.choices[cell.slot] = Choice::item(starts.len() - 1);
    }
    let fees = highest(chain, &Blocks::new(chain, starts), &distinct, pace).await;
    contract.menu = distinct.into_iter().zip(fees).map(|(price, fee)| Item { price, fee }).collect();
    contract
}

/// Each block's fee, given each block's price.
pub(super) async fn highest(chain: &Chain<'_>, blocks: &Blocks, prices: &[f64], pace: &Pace) -> Vec<f64> {
    let (market, witnesses) = (chain.market, &blocks.witnesses);
    let tour_cost = chain.tour_cost(&blocks.spread(prices.iter().copied()));
    let mut payments: Vec<Box<[f64]>> = Vec::new();
    for &(position, _) in witnesses {
        payments.push(market.pays_each(chain.links[position].cell.quality, prices));
        pace.spend(prices.len() * market.demand().work()).await;
    }
    let mut fees = vec![f64::INFINITY; prices.len()];
    for sweep in 0..MOST_SWEEPS {
        let mut lowered = false;
        for nth in 0..witnesses.len() {
            let witness = if sweep % 2 == 0 { nth } else { witnesses.len() - 1 - nth };
            let (position, own) = witnesses[witness];
            let (own_payment, visitors) = (payments[witness][own], chain.own_visitors(position));
            let stays_a_bill = chain.paying_visitors * own_payment - chain.links[position].visit_chance * tour_cost;
            let keeps_his_item =
                fees.iter().zip(&payments[witness]).map(|(other, paid)| other + visitors * (own_payment - paid));
            let highest = keeps_his_item.fold(stays_a_bill, f64::min);
            lowered |= highest < fees[own];
            fees[own] = highest;
        }
        pace.spend(witnesses.len() * prices.len()).await;
        if !lowered {
            break;
        }
    }
    fees
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pace::at_once;
    use crate::solver::chain_contract;
    use crate::{Market, Objective};

    #[test]
    fn with_one_class_they_are_the_fees_of_lemma_4() {
        let market = Market::builder([1.0, 2.0, 4.0, 8.0]).class(0.5, [3, 2, 4, 1]).build().unwrap();
        let chain = Chain::new(&market, Objective::Published, &[0]);
        let found = at_once(contract(&chain, &[1.0, 1.0 + 1e-12, 3.0, 5.0 - 1e-12], &Pace::default()));
        let expected = chain_contract(&market, &[0], [1.0, 1.0, 3.0, 5.0]);
        assert_eq!(found.choices, expected.choices);
        for (found, expected) in found.menu.iter().zip(&expected.menu) {
            assert!(found.price == expected.price && (found.fee - expected.fee).abs() < 1e-12, "{found} {expected}");
        }
    }
}
