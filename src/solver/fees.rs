//! The fees of Lemmas 4 and 9: the lowest Bill keeps nothing, and each Bill above him is just
//! kept from the item below.
//!
//! ```text
//! δ_1 = μ·g_1(p_1) − c_l(1)·V        δ_i = δ_(i−1) + ω_l(i)·(g_i(p_i) − g_i(p_(i−1)))
//! ```

use crate::model::range::MAX_CLASSES;
use crate::model::{Choice, Contract, Item, Market, Sum};

/// The contract with these cuts and, for the Bills in chain order, these rising prices.
pub fn chain_contract(market: &Market, cuts: &[usize], prices: impl IntoIterator<Item = f64>) -> Contract {
    let mut prices = prices.into_iter();
    let mut contract = Contract::all_linus(market, Vec::new());
    let mut bills = [0; MAX_CLASSES];
    let mut tour_cost = Sum::default();
    // μ and V are not known until the end, so each item first holds its rise in g for a fee.
    let mut first_classes: Vec<u8> = Vec::new();
    for cell in market.cells() {
        let bill_price = if cell.rank >= cuts[cell.class] { prices.next() } else { None };
        let payment = market.pays(cell.quality, bill_price.unwrap_or(market.linus_price()));
        tour_cost.add(f64::from(cell.owners) * payment);
        let Some(price) = bill_price else { continue };
        let below = contract.menu.last().map(|item| item.price);
        if below != Some(price) {
            let rise = payment - below.map_or(0.0, |below| market.pays(cell.quality, below));
            contract.menu.push(Item { price, fee: rise });
            first_classes.push(cell.class as u8);
        }
        contract.choices[cell.slot] = Choice::item(contract.menu.len() - 1);
        bills[cell.class] += u64::from(cell.owners);
    }

    let paying_visitors = market.paying_visitors(&bills);
    let chances: Vec<f64> = (0..cuts.len()).map(|class| market.visit_chance(class)).collect();
    let mut fee = Sum::default();
    for (index, (item, class)) in contract.menu.iter_mut().zip(first_classes).enumerate() {
        let chance = chances[usize::from(class)];
        fee.add(match index {
            0 => paying_visitors * item.fee - chance * tour_cost.value(),
            _ => (paying_visitors - chance) * item.fee,
        });
        item.fee = fee.value();
    }
    contract
}
