//! Owners responding to a menu.

use crate::model::audit_all_pairs;
use crate::study::play::Game;
use crate::{Item, Role, Start, play};
use proptest::collection::vec;
use proptest::prelude::*;

use super::support::{assert_close, markets, seeded, solved};

#[test]
fn the_optimal_menu_has_two_equilibria() {
    for preset in ["case1", "case2", "case3"] {
        let optimum = solved(&format!("preset={preset}"));
        let from_linus = play(&optimum.market, optimum.solution.menu(), Start::Linus).unwrap();
        assert!(
            from_linus.settled && from_linus.rounds == 0 && from_linus.types.iter().all(|row| row.role == Role::Linus)
        );
        let from_bills = play(&optimum.market, optimum.solution.menu(), Start::Bills).unwrap();
        assert_eq!((from_bills.settled, from_bills.rounds, from_bills.profit), (true, 0, optimum.solution.profit));
    }
}

#[test]
fn no_one_leaves_the_optimums_own_assignment() {
    let optimum = solved("preset=mobility");
    let mut game = Game::from_assignment(&optimum.market, optimum.solution.menu(), &optimum.solution.contract).unwrap();
    assert!(!game.step(&optimum.market));
    assert_eq!(game.contract(), &optimum.solution.contract);
}

#[test]
fn a_move_records_who_and_why() {
    // Payments are 0.5 and 0.75, and μ = 1. Only the better type gains: 0.75 − 0.4 − 0.25·1.25.
    let market = solved("quality=1,3&counts=1,1&aliens=2&pmax=1").market;
    let item = Item { price: 1.0, fee: 0.4 };
    let outcome = play(&market, &[item], Start::Linus).unwrap();
    assert_eq!((outcome.settled, outcome.rounds, outcome.moves.len()), (true, 1, 1));
    let step = outcome.moves[0];
    assert_eq!((step.round, step.r#type, step.from, step.to), (1, 2, None, Some(item)));
    assert_close(step.gain, 0.75 - 0.4 - 0.25 * 1.25, 1e-15);
}

#[test]
fn a_cycle_is_found() {
    let market = solved("quality=1,20&counts=8,9&home=0&aliens=1&p0=1&pmax=20").market;
    let outcome =
        play(&market, &[Item { price: 5.0, fee: 1.2 }, Item { price: 1.0, fee: -1.1 }], Start::Linus).unwrap();
    assert!(!outcome.settled && outcome.cycle.is_some() && !outcome.audit.passed, "{outcome:?}");
}

#[test]
fn an_audit_in_slices_is_the_audit_of_all_pairs() {
    // The cycle above, with hundreds of types, a formula and a long menu.
    let market =
        crate::Scenario::parse("types=600&owners=1700&quality=1..20&home=0&aliens=100&p0=1&pmax=20&demand=T/(1+p/q)");
    let market = market.unwrap().market().unwrap();
    let unwanted = (1..=1000).map(|index| Item { price: f64::from(index) / 50.0, fee: 100.0 });
    let menu: Vec<Item> = unwanted.chain([Item { price: 5.0, fee: 1.2 }, Item { price: 1.0, fee: -1.1 }]).collect();
    let mut game = Game::new(&market, &menu, Start::Linus).unwrap();
    while game.step(&market) {}
    let audit = game.outcome(&market).audit;
    assert!(!audit.passed);
    assert_eq!(audit, audit_all_pairs(&market, game.contract()));
}

#[test]
fn a_menu_that_the_market_forbids_is_refused() {
    let market = solved("").market;
    let refused = |price, fee| play(&market, &[Item { price, fee }], Start::Linus).unwrap_err().to_string();
    assert!(refused(6.0, 0.0).contains("item 1 has the price 6, and prices run from 0 to pmax=5"));
    assert!(refused(f64::NAN, 0.0).contains("NaN") && refused(1.0, f64::INFINITY).contains("inf"));
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn play_ends_and_a_settled_outcome_passes_the_audit(query in markets(1..=8, 1..=3), menu in vec((0.0..1.0, -2.0..2.0), 0..5), bills: bool) {
        let market = solved(&query).market;
        let menu: Vec<Item> = menu.iter().map(|&(share, fee)| Item { price: share * market.price_cap(), fee }).collect();
        let mut game = Game::new(&market, &menu, if bills { Start::Bills } else { Start::Linus }).unwrap();
        while game.step(&market) {}
        let outcome = game.outcome(&market);
        prop_assert_eq!(outcome.settled, outcome.cycle.is_none());
        prop_assert_eq!(outcome.settled, audit_all_pairs(&market, game.contract()).passed);
        prop_assert!(outcome.moves.iter().all(|step| step.gain > 0.0 && step.from != step.to));
    }
}
