//! What every answer by pooling must satisfy, and the fast paths against the plain one.

use crate::model::audit_all_pairs;
use crate::solver::solve_plainly;
use crate::study::explain::{conditions::conditions, options::payoff_map, prices::prices_before_and_after};
use crate::{Search, Status};
use proptest::prelude::*;

use super::support::{assert_close, candidates, markets, scale, seeded, solved};

fn assert_fast_equals_plain(query: &str) {
    let fast = solved(query);
    let plain = solve_plainly(&fast.market, &fast.settings).unwrap();
    assert_eq!((&fast.solution.critical, fast.solution.status), (&plain.critical, plain.status), "{query}");
    assert_close(fast.solution.profit.published, plain.profit.published, 1e-11 * scale(&fast));
    assert_close(fast.solution.bound, plain.bound, 1e-11 * scale(&fast));
    for (fast_row, plain_row) in fast.rows().zip(plain.types(&fast.market)) {
        assert_close(fast_row.price, plain_row.price, 1e-9 * plain_row.price);
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn the_answer_passes_the_all_pairs_audit(query in markets(1..=12, 1..=3)) {
        let solved = solved(&query);
        prop_assert!(audit_all_pairs(&solved.market, &solved.solution.contract).passed);
        prop_assert!(conditions(&solved).iter().all(|condition| condition.holds));
        prop_assert_ne!(solved.solution.status, Status::Infeasible);
        prop_assert_eq!(solved.solution.status == Status::Optimal, solved.gap() == 0.0);
        prop_assert!(solved.market.homes().len() > 1 || solved.solution.status == Status::Optimal);
    }

    #[test]
    fn money_is_conserved(query in markets(1..=12, 1..=3)) {
        let solved = solved(&query);
        let (market, ledger, tolerance) = (&solved.market, solved.solution.ledger, 1e-11 * scale(&solved));
        let sum = |each: &dyn Fn(crate::TypeRow) -> f64| solved.rows().map(|row| f64::from(row.owners) * each(row)).sum::<f64>();
        let aliens_pay = market.aliens() as f64 / market.owners() as f64 * sum(&|row| market.payment(row.quality, row.price));
        assert_close(solved.solution.profit.cash + sum(&|row| row.payoff), aliens_pay, tolerance);
        assert_close(ledger.aliens_pay, aliens_pay, tolerance);
        assert_close(ledger.payoffs, sum(&|row| row.payoff), tolerance);
        assert_close(ledger.aliens_pay + ledger.bills_pay, ledger.linus_takings + ledger.bill_takings, tolerance);
    }

    #[test]
    fn one_stack_agrees_with_pricing_each_critical_type(query in markets(1..=60, 1..=1), share in prop_oneof![Just(0.0), 0.0..1.0]) {
        assert_fast_equals_plain(&format!("{query}&minbills={share}"));
    }

    #[test]
    fn the_walk_agrees_with_plain_enumeration(query in markets(1..=9, 2..=4), share in prop_oneof![Just(0.0), 0.0..1.0]) {
        assert_fast_equals_plain(&format!("{query}&minbills={share}"));
    }
}

#[test]
fn fast_paths_agree_on_larger_and_odder_markets() {
    for query in [
        "types=1500&owners=1000000&quality=1..20&aliens=400000",
        "types=1500&owners=2000&quality=1..20&aliens=0&pmax=50",
        "preset=mobility&types=80",
        "preset=mobility3&home=0.5,0.7,0.8",
        "types=200&home=0.6,0.8",
        "home=0,1&aliens=0",
        "home=0,0.5,1&owners=70&aliens=3",
        "home=0.2,0.9&owners=40&aliens=0&pmax=100",
    ] {
        assert_fast_equals_plain(query);
    }
}

#[test]
fn a_tie_goes_to_the_fewest_bills() {
    // With no one travelling and one quality, a Bill's fee is exactly what a Linus brings in.
    for query in ["types=1&home=1", "pmax=0", "pmax=0&home=0.2,0.7", "types=1&aliens=0&objective=cash"] {
        assert_eq!(solved(query).solution.bills, 0, "{query}");
    }
    assert_eq!(solved("pmax=0&owners=20&minbills=0.35").solution.bills, 7);
}

#[test]
fn a_search_reports_rising_progress() {
    let problem = solved("preset=mobility&method=full&home=0.65,0.8&types=200");
    let (mut search, mut seen) = (Search::new(&problem.market, &problem.settings).unwrap(), Vec::new());
    let solution = loop {
        let step = search.step();
        seen.push(search.progress());
        if let Some(solution) = step {
            break solution;
        }
    };
    assert_eq!(solution, problem.solution);
    assert!(seen.len() > 10 && seen.is_sorted() && seen[0] < 0.2 && seen.ends_with(&[1.0]), "{seen:?}");
}

#[test]
fn the_explanation_matches_the_solution() {
    let mobility = solved("preset=mobility");
    let all = candidates(&mobility, 1000);
    let best = |passing: bool| {
        all.shown.iter().filter(|each| each.passes || !passing).max_by(|a, b| a.value.total_cmp(&b.value)).unwrap()
    };
    assert_eq!((all.total, all.shown.len(), best(true).chosen), (231, 231, true));
    assert_close(best(false).value, mobility.solution.bound, 1e-8);
    assert_eq!(candidates(&mobility, 10).shown.iter().filter(|each| each.chosen).count(), 1);

    let humps = solved("preset=humps");
    let prices = prices_before_and_after(&humps);
    assert!(!prices.is_sorted_by_key(|pair| pair.unpooled));
    assert!(prices.iter().zip(humps.rows()).all(|(pair, row)| (pair.pooled - row.price).abs() < 1e-12));
    // The lowest Bill is just kept from Linus, and the first on each later item from the one below.
    let map = payoff_map(&humps, 50);
    assert!(map.rows[0].1[0].binding && map.rows[4].1[1].binding && !map.rows[5].1[0].binding);
}
