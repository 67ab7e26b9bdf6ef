//! The audit catches contracts broken on purpose, and its fast form agrees with all pairs.

use crate::model::{Choice, Contract, audit, audit_all_pairs};
use crate::study::explain::conditions::conditions;
use crate::{Deviation, Item};
use proptest::collection::vec;
use proptest::prelude::*;

use super::support::{assert_close, markets, seeded, solved};

/// Breaks an optimal contract, and returns who deviates and the first condition that fails.
fn broken(query: &str, break_it: impl Fn(&mut Contract)) -> (Deviation, &'static str) {
    let mut solved = solved(query);
    assert!(solved.solution.audit.passed);
    break_it(&mut solved.solution.contract);
    let verdict = audit(&solved.market, &solved.solution.contract);
    assert!(!verdict.passed && verdict.worst > verdict.tolerance);
    assert_close(verdict.worst, audit_all_pairs(&solved.market, &solved.solution.contract).worst, verdict.tolerance);
    (verdict.deviation.unwrap(), conditions(&solved).iter().find(|condition| !condition.holds).unwrap().name)
}

fn shift_fees(contract: &mut Contract, by: f64) {
    contract.menu.iter_mut().for_each(|item| item.fee += by);
}

#[test]
fn catches_a_bill_who_would_rather_be_a_linus() {
    let (deviation, condition) = broken("preset=intro", |contract| shift_fees(contract, 1e-9));
    assert_eq!((deviation.r#type, deviation.to, condition), (7, None, "No Bill gains by becoming a Linus"));
    assert_close(deviation.gain, 1e-9, 1e-14);
}

#[test]
fn catches_a_linus_who_would_rather_be_a_bill() {
    let (deviation, condition) = broken("preset=intro", |contract| shift_fees(contract, -0.5));
    assert_eq!((deviation.r#type, deviation.from, condition), (6, None, "No Linus gains by taking an item"));
}

#[test]
fn catches_a_bill_who_would_take_a_cheaper_item() {
    let (deviation, condition) = broken("preset=intro", |contract| contract.menu.last_mut().unwrap().fee += 1e-9);
    assert!(deviation.to.unwrap().price < deviation.from.unwrap().price);
    assert_eq!(condition, "No Bill gains by another item");
}

#[test]
fn catches_a_bill_who_would_take_a_dearer_item() {
    let (deviation, condition) = broken("preset=case2", |contract| contract.menu.last_mut().unwrap().fee -= 0.05);
    assert!(deviation.to.unwrap().price > deviation.from.unwrap().price);
    assert_eq!(condition, "No Bill gains by another item");
}

#[test]
fn catches_prices_out_of_order() {
    let (deviation, condition) = broken("preset=case2", |contract| contract.choices.swap(2, 4));
    assert!([3, 5].contains(&deviation.r#type));
    assert_eq!(condition, "Prices never fall as quality rises");
}

#[test]
fn catches_a_linus_above_the_critical_type() {
    let (deviation, condition) = broken("preset=intro", |contract| contract.choices[19] = Choice::LINUS);
    assert_eq!((deviation.r#type, deviation.from, condition), (20, None, "Bills are the types from a critical one up"));
}

#[test]
fn catches_classes_in_the_wrong_order() {
    let (deviation, condition) =
        broken("preset=mobility", |contract| contract.choices.chunks_mut(2).for_each(|classes| classes.swap(0, 1)));
    assert!((12..16).contains(&deviation.r#type));
    assert_eq!(condition, "Those who travel more need a higher type to be Bills");
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn finds_the_same_worst_gain_as_all_pairs(
        query in markets(1..=30, 1..=2),
        menu in vec((0.0..1.0, -0.02..0.02), 1..25),
        choices in vec(0..30_usize, 60),
    ) {
        let market = solved(&query).market;
        // Fees near the takings of a middling type make different types want different items.
        let middling = market.qualities()[market.qualities().len() / 2];
        let visitors = market.aliens() as f64 / market.owners() as f64 + 0.4;
        let item = |&(share, noise): &(f64, f64)| {
            let price = share * market.price_cap();
            Item { price, fee: visitors * market.payment(middling, price) * (0.5 + share / 2.0) + noise }
        };
        let mut contract = Contract::all_linus(&market, menu.iter().map(item).collect());
        for (choice, &index) in contract.choices.iter_mut().zip(&choices).filter(|(_, index)| **index < menu.len()) {
            *choice = Choice::item(index);
        }
        let (fast, plain) = (audit(&market, &contract), audit_all_pairs(&market, &contract));
        assert_close(fast.worst, plain.worst, plain.tolerance);
        prop_assert_eq!(fast.passed, plain.passed);
    }
}
