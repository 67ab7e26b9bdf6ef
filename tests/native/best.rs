//! `method=best` against the other methods, and what the command says of it.

use proptest::prelude::*;
use wifi_contracts::{Objective, Scenario, Status, audit, compare};

use crate::command::run;
use crate::support::{Solved, assert_close, markets, seeded, solved};

const TENTH: &str = "quality=0.289,2.055,6.669,13.211&counts=1,1,100,2/20,1,2,2&home=0.99,0.2&aliens=1&pmax=25.15";
const NONE: &str = "quality=17.7,50.9,205&counts=0,10,10/10,10,0/10,0,1&home=0,0.16,0.5&aliens=17&pmax=1198&p0=599\
                    &objective=cash&minbills=1";

/// Markets of two or three classes, under every setting that a method must take.
fn queries() -> impl Strategy<Value = String> {
    let demand = prop_oneof![5 => Just("hyperbolic"), 1 => Just("T/(1%2Bsqrt(p/q))")];
    let objective = prop_oneof![2 => Just("published"), 1 => Just("cash")];
    let share = prop_oneof![2 => Just(0.0), 1 => 0.0..1.0];
    (markets(2..=6, 2..=3), demand, objective, share, prop::option::weighted(0.2, 1..=3_usize)).prop_map(
        |(market, demand, objective, share, critical)| {
            let classes = market.matches('/').count() + 1;
            let critical = critical.map_or_else(String::new, |critical| vec![critical.to_string(); classes].join(","));
            format!("{market}&demand={demand}&objective={objective}&minbills={share}&critical={critical}")
        },
    )
}

fn is_no_worse(best: &Solved, other: &Solved) -> bool {
    let slack = 1e-9 * other.solution.profit.published.abs() + 1e-12 * other.solution.ledger.bill_takings;
    other.solution.status == Status::Infeasible
        || (best.solution.status != Status::Infeasible && best.value() >= other.value() - slack)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn it_is_never_worse_than_pooling_or_full_or_itself_with_fewer_items(query in queries()) {
        let mut shorter: Vec<Solved> = Vec::new();
        for items in ["1", "2", "3", ""] {
            let [best, full, pooling] = ["best", "full", "pooling"].map(|method| solved(&format!("{query}&items={items}&method={method}")));
            shorter.extend([full, pooling]);
            prop_assert!(shorter.iter().all(|other| is_no_worse(&best, other)), "items={items}");
            if best.solution.status != Status::Infeasible {
                prop_assert!(audit(&best.market, best.rows()).unwrap().audit.passed && best.value() <= best.solution.bound);
                prop_assert!(best.solution.menu().len() <= items.parse().unwrap_or(usize::MAX));
            }
            shorter.push(best);
        }
    }

    /// With its critical types fixed, a search passes over nothing.
    #[test]
    fn no_candidate_beats_the_bound(query in markets(2..=7, 2..=2), items in prop::sample::select(vec!["", "1", "2"])) {
        let best = solved(&format!("{query}&items={items}&method=best"));
        let (types, is_in_order) = (best.market.qualities().len(), homes_rise(&query));
        for (mobile, settled) in (1..=types + 1).flat_map(|mobile| (1..=mobile).map(move |settled| (mobile, settled))) {
            let [first, second] = if is_in_order { [mobile, settled] } else { [settled, mobile] };
            let fixed = solved(&format!("{query}&items={items}&method=best&critical={first},{second}"));
            let slack = 1e-9 * fixed.value().abs();
            prop_assert!(fixed.solution.status == Status::Infeasible || fixed.value() <= best.solution.bound + slack);
        }
    }

    #[test]
    fn a_longer_menu_never_does_worse_in_a_comparison(query in queries(), method in prop::sample::select(vec!["pooling", "full", "best"])) {
        let found = compare(&Scenario::parse(&format!("{query}&method={method}")).unwrap()).unwrap();
        let merit = |menu: &wifi_contracts::ShortMenu| (menu.status != Status::Infeasible).then(|| found.objective.of(menu.profit));
        prop_assert!(found.by_items.iter().map(merit).is_sorted(), "{:?}", found.by_items);
        let has_feasible = found.by_items.iter().any(|menu| menu.status != Status::Infeasible);
        prop_assert_eq!(found.summary.starts_with("No contract found is feasible"), !has_feasible);
    }
}

fn homes_rise(query: &str) -> bool {
    let homes = query.split("&home=").nth(1).unwrap().split('&').next().unwrap();
    homes.split(',').map(|home| home.parse::<f64>().unwrap()).is_sorted()
}

#[test]
fn it_finds_what_pooling_misses_and_the_table_says_so() {
    assert_close(solved(TENTH).value(), 9.02, 0.005);
    assert_close(solved(&format!("{TENTH}&method=best")).value(), 93.69, 0.005);
    assert!(
        run(&format!("solve {TENTH}"), "").out.contains("method=best, which sets prices and fees freely, gets 93.69")
    );
    assert_eq!(solved(NONE).solution.status, Status::Infeasible);
    assert_close(solved(&format!("{NONE}&method=best")).value(), 451.41, 0.005);
    let ran = run(&format!("solve {NONE}"), "");
    assert!(ran.status == 1 && ran.out.contains("passes the audit, with 451.41 in cash profit"), "{}", ran.out);
}

#[test]
fn a_table_does_not_wait_for_a_long_search() {
    let out = run("solve preset=mobility types=998 quality=1..20 --format summary", "").out;
    assert!(out.contains("method=best may do better"), "{out}");
}

#[test]
fn a_comparison_counts_the_shorter_menus() {
    let found = compare(&Scenario::parse(TENTH).unwrap()).unwrap();
    let values: Vec<f64> = found.by_items.iter().map(|menu| (100.0 * menu.profit.published).round()).collect();
    assert_eq!(values[..3], [901.0, 9369.0, 9369.0]);
    assert!(
        found.summary.contains("at most 2 items, it finds another that passes the audit and brings 93.69"),
        "{}",
        found.summary
    );
    let found = compare(&Scenario::parse(NONE).unwrap()).unwrap();
    assert_close(Objective::Cash.of(found.flat), 47.28, 0.005);
    assert!(
        found.summary.starts_with("The menu that this method finds is not feasible. Asked for"),
        "{}",
        found.summary
    );
}

#[test]
fn past_the_limits_of_full_it_still_frees_prices_and_fees() {
    for keys in ["types=250&quality=1..20&home=0.6,0.8", "types=17&home=0.7,0.72,0.74,0.76,0.78,0.8"] {
        let [pooled, best] =
            ["pooling", "best"].map(|method| solved(&format!("preset=mobility&{keys}&method={method}")));
        assert!(best.solution.status == Status::Optimal && best.value() > 1.0001 * pooled.value(), "{keys}");
    }
    // Too many cells to relax, at critical types that fail under the paper's rule.
    let large = "preset=mobility&types=3000&owners=60000&aliens=36000&quality=1..20&critical=2200,1600";
    assert_eq!(solved(large).solution.status, Status::Infeasible);
    assert_eq!(solved(&format!("{large}&method=best")).solution.status, Status::Feasible);
}

#[test]
fn under_a_kink_a_cap_that_brings_nothing_more_changes_nothing_and_the_bound_holds() {
    let keys = "demand=T*min(1,q/p)&method=best&aliens=1";
    let market = "quality=8.53e-06,0.556,21.3,183,1420&counts=0,0,0,2,1/1,1,0,1,1&home=0.5,0.99&p0=0&objective=cash";
    for items in ["", "2"] {
        let value = |cap| solved(&format!("{market}&{keys}&minbills=1&items={items}&pmax={cap}")).value();
        ["1e4", "1e7", "1e15"].into_iter().for_each(|cap| assert_close(value(cap), value("1420"), 1e-6));
    }
    let found =
        solved(&format!("quality=2.07,5.07,19,28.8&counts=1,10,0,100/10,10,0,0&home=0,0.9&pmax=1&{keys}&critical=2,1"));
    assert_eq!(found.solution.status, Status::Optimal);
}

#[test]
fn a_far_cap_or_a_far_quality_leaves_the_grid_fine_among_the_others() {
    let market = |quality: &str, cap: &str| {
        let keys = "counts=100,2,20,1,100,1&home=0.45&aliens=50&p0=0.1&demand=T*min(1,q/p)";
        solved(&format!("quality={quality},7.455,10.661,10.938,14.51,15.187&{keys}&pmax={cap}")).value()
    };
    for cap in ["1e3", "1e6", "1e9", "1e12", "1e15"] {
        assert_close(market("0.311", cap), market("0.311", "30"), 1e-5);
    }
    assert_close(market("1e-25", "30"), market("1e-9", "30"), 1e-5);
}
