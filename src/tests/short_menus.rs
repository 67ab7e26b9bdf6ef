//! `items`, against the enumeration of every partition.

use proptest::prelude::*;

use super::support::{assert_close, by_method, markets, refusal, scale, seeded, solved};
use crate::model::{audit, audit_all_pairs, golden_peak};
use crate::solver::{Chain, Pricing, chain_contract, for_each_candidate};
use crate::study::{Solved, words};
use crate::{Method, Status};

/// The best price for one block. The objective is separable, so the others' prices do not matter.
fn block_price(chain: &Chain, cells: usize, block: std::ops::Range<usize>, cap: f64) -> f64 {
    let value = |price: f64| {
        chain.value(&(0..cells).map(|at| if block.contains(&at) { price } else { 0.0 }).collect::<Vec<_>>())
    };
    let at = |step: usize| cap * (step.min(60) as f64 / 60.0).powi(2);
    let best = (0..=60).max_by(|&a, &b| value(at(a)).total_cmp(&value(at(b)))).unwrap();
    let inside = golden_peak(value, at(best.saturating_sub(1)), at(best + 1));
    if value(inside) > value(at(best)) { inside } else { at(best) }
}

/// Over every candidate and partition whose prices rise: the best value, and the best of the
/// candidates whose own best passes the audit.
fn enumerate(solved: &Solved) -> (f64, f64) {
    let (market, items) = (&solved.market, solved.settings.items.unwrap());
    let (mut best, mut best_passing) = (f64::MIN, f64::MIN);
    for_each_candidate(market, &solved.settings, &mut |cuts, _| {
        let chain = Chain::new(market, solved.settings.objective, cuts);
        let cells = chain.cells().count();
        let mut own: (f64, Vec<f64>) = (f64::MIN, Vec::new());
        for breaks in (0..1_u32 << cells.saturating_sub(1)).filter(|breaks| (breaks.count_ones() as usize) < items) {
            let mut prices = Vec::new();
            for end in (1..=cells).filter(|&end| end == cells || breaks >> (end - 1) & 1 == 1) {
                prices.resize(end, block_price(&chain, cells, prices.len()..end, market.price_cap()));
            }
            if prices.is_sorted() && chain.value(&prices) > own.0 {
                own = (chain.value(&prices), prices);
            }
        }
        best = best.max(own.0);
        if audit(market, &chain_contract(market, cuts, own.1)).passed {
            best_passing = best_passing.max(own.0);
        }
    });
    (best, best_passing)
}

/// Where the best is worth 0, the enumeration still has the rounding of the sums that cancel.
fn tolerance(solved: &Solved) -> f64 {
    1e-9 * scale(solved) + 1e-15 * solved.market.owners() as f64 * solved.market.price_cap()
}

fn variants() -> impl Strategy<Value = &'static str> {
    prop::sample::select(vec!["", "", "&objective=cash", "&demand=T*log(1+p/q)*q/p", "&minbills=0.6"])
}

fn assert_short_and_audited(solved: &Solved) {
    assert!(solved.solution.menu().len() <= solved.settings.items.unwrap());
    assert!(solved.solution.audit.passed && solved.gap() >= 0.0, "{:?}", words::caveat(solved));
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn one_class_is_the_best_of_every_partition(query in markets(1..=8, 1..=1), variant in variants(), items in 1..=4) {
        let solved = solved(&format!("{query}{variant}&items={items}"));
        assert_short_and_audited(&solved);
        prop_assert!(audit_all_pairs(&solved.market, &solved.solution.contract).passed);
        prop_assert_eq!(solved.solution.status, Status::Optimal);
        assert_close(solved.value(), enumerate(&solved).0, tolerance(&solved));
    }

    #[test]
    fn several_classes_are_too(query in prop_oneof![markets(1..=4, 2..=2), markets(2..=2, 3..=3)], variant in variants(), items in 1..=3) {
        let solved = solved(&format!("{query}{variant}&items={items}"));
        let (best, best_passing) = enumerate(&solved);
        assert_close(solved.solution.bound, best, tolerance(&solved));
        prop_assert!(solved.solution.menu().len() <= items as usize);
        prop_assert!(solved.value() >= best_passing - tolerance(&solved));
    }

    #[test]
    fn full_is_never_worse_than_pooling(query in markets(2..=5, 2..=3), cash in any::<bool>(), items in 1..=3) {
        let pooled = solved(&format!("{query}&items={items}{}", if cash { "&objective=cash" } else { "" }));
        let full = Solved { solution: by_method(&pooled, Method::Full), ..pooled.clone() };
        assert_short_and_audited(&full);
        prop_assert!(full.value() >= pooled.value() - 1e-12 * scale(&pooled));
    }
}

#[test]
fn two_hundred_types_are_exact_and_the_grid_agrees_with_the_closed_form() {
    for items in [1, 2, 5, 12] {
        let query = format!("types=200&quality=1..20&owners=5000&aliens=200&pmax=10&peak=0.2&items={items}");
        let (closed, on_grid) = (solved(&query), solved(&format!("{query}&demand=T/(1%2Bp/q)")));
        assert_eq!((closed.solution.status, closed.solution.menu().len()), (Status::Optimal, items));
        assert_eq!(on_grid.solution.status, Status::Optimal);
        assert_close(on_grid.value(), closed.value(), 1e-9 * closed.value());
    }
}

#[test]
fn a_sampled_chain_comes_close_to_the_exact_answer_and_says_that_it_is_not_proved() {
    let market = "quality=1..20&owners=10000000&aliens=400000&pmax=10&peak=0.2";
    for items in [2, 5, 60] {
        let [exact, sampled] = [200, 20_000].map(|types| solved(&format!("{market}&types={types}&items={items}")));
        assert_short_and_audited(&sampled);
        assert_eq!((sampled.solution.status, sampled.solution.menu().len()), (Status::Feasible, items));
        assert!(words::caveat(&sampled).unwrap().contains("menus of any length"));
        let share = |solved: &Solved, types| solved.value() / self::solved(&format!("{market}&types={types}")).value();
        assert_close(share(&sampled, 20_000), share(&exact, 200), 2e-3);
    }
}

#[test]
fn a_sampled_chain_finds_what_the_exact_search_of_two_items_does() {
    let query = "types=5000&quality=1..20&owners=100000&aliens=4000&pmax=10&peak=0.2&items=2";
    let sampled = solved(query);
    // With its critical type fixed, two items are exact at this size.
    let exact = solved(&format!("{query}&critical={}", sampled.solution.critical[0]));
    assert_eq!(exact.solution.status, Status::Optimal);
    assert_close(sampled.value(), exact.value(), 1e-10 * exact.value());
}

#[test]
fn large_markets_get_an_audited_answer() {
    for query in [
        "preset=mobility&types=400&quality=1..20&owners=40000&aliens=24000&items=3",
        "preset=mobility&types=22&home=0.7,0.72,0.74,0.76,0.78,0.8&items=2",
        "types=1000&quality=1..20&owners=20000&pmax=10&peak=0.2&critical=1&demand=T/(1%2Bp/q)&items=80",
    ] {
        let short = solved(query);
        assert_short_and_audited(&short);
        let unlimited = solved(query.rsplit_once('&').unwrap().0);
        assert!(short.value() > 0.98 * unlimited.value(), "{query}: {} of {}", short.value(), unlimited.value());
    }
}

#[test]
fn each_candidate_is_priced_within_the_limit() {
    let solved = solved("preset=case1&items=2");
    let chain = Chain::new(&solved.market, solved.settings.objective, &[0]);
    let mut prices = Pricing::new(&solved.market, solved.settings.objective).limited_to(Some(2)).prices(&chain);
    prices.dedup();
    assert_eq!(prices.len(), 2);
}

#[test]
fn bad_limits_name_the_key() {
    for query in ["items=0", "items=1.5", "items=-1", "items=2&method=paper"] {
        assert!(refusal(query).starts_with("items"), "{}", refusal(query));
    }
}
