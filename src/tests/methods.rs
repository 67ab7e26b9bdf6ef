//! `paper` and `full` against `pooling`, the cash objective, and what is infeasible.

use crate::model::audit_all_pairs;
use crate::solver::trace;
use crate::study::words;
use crate::{DualStop, Method, Stage, Status};
use proptest::prelude::*;

use super::support::{assert_close, by_method, markets, scale, seeded, solved};

fn objectives() -> impl Strategy<Value = &'static str> {
    prop_oneof![3 => Just("published"), 1 => Just("cash")]
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn the_papers_algorithms_never_beat_pooling(query in markets(1..=6, 1..=2), objective in objectives()) {
        let pooled = solved(&format!("{query}&objective={objective}"));
        let (paper, slack) = (by_method(&pooled, Method::Paper), 1e-9 * scale(&pooled));
        prop_assert!(audit_all_pairs(&pooled.market, &paper.contract).passed);
        prop_assert!(pooled.settings.objective.of(paper.profit) <= pooled.value() + slack);
        let trace = paper.trace.unwrap();
        prop_assert!(trace.value <= trace.pooled_value + slack && trace.pooled_value <= trace.dual_bound + slack, "{trace:?}");
        prop_assert!(trace.merges < trace.chain_length.max(1) && trace.steps.last().unwrap().in_order);
    }

    #[test]
    fn free_fees_lie_between_pooling_and_its_bound(query in markets(1..=7, 1..=3), objective in objectives(), share in prop_oneof![Just(0.0), 0.0..1.0]) {
        let pooled = solved(&format!("{query}&objective={objective}&minbills={share}"));
        let (full, slack) = (by_method(&pooled, Method::Full), 1e-11 * scale(&pooled));
        let value = pooled.settings.objective.of(full.profit);
        // One price and one low fee for all is always feasible.
        prop_assert!(full.status != Status::Infeasible && audit_all_pairs(&pooled.market, &full.contract).passed);
        prop_assert!(pooled.solution.status == Status::Infeasible || value >= pooled.value() - slack);
        prop_assert!(value <= full.bound && full.bound <= pooled.solution.bound + slack);
        prop_assert!(full.bills as f64 >= share * pooled.market.owners() as f64);
        prop_assert!(full.types(&pooled.market).all(|row| (0.0..=pooled.market.price_cap()).contains(&row.price)));
    }

    #[test]
    fn the_grid_finds_the_closed_form(query in markets(1..=8, 1..=2)) {
        let (exact, typed) = (solved(&query), solved(&format!("{query}&demand=T/(1+p/q)")));
        assert_close(typed.solution.bound, exact.solution.bound, 1e-11 * scale(&exact));
        assert_close(typed.value(), exact.value(), 1e-11 * scale(&exact));
    }

    #[test]
    fn with_p0_at_the_cap_no_menu_brings_more_cash_than_all_linus(query in markets(1..=8, 1..=2)) {
        prop_assert_eq!(solved(&format!("{query}&p0=&objective=cash")).solution.bills, 0);
    }
}

#[test]
fn on_cases_one_to_three_the_dual_algorithm_stops_at_once() {
    for preset in ["case1", "case2", "case3"] {
        let paper = solved(&format!("preset={preset}&method=paper"));
        let trace = paper.solution.trace.as_ref().unwrap();
        assert_eq!(
            (trace.iterations, trace.stop, trace.merges, paper.solution.status),
            (1, DualStop::Settled, 0, Status::Optimal)
        );
        assert_close(paper.value(), solved(&format!("preset={preset}")).value(), 1e-10);
    }
}

#[test]
fn on_two_humps_the_algorithms_stop_short() {
    let paper = solved("preset=humps&method=paper");
    let trace = paper.solution.trace.as_ref().unwrap();
    assert_eq!((trace.iterations, trace.stop, paper.solution.status), (20_000, DualStop::Capped, Status::Feasible));
    assert_close(paper.value(), 128.71, 0.005);
    assert_close(paper.solution.bound, 128.73, 0.005);
    assert!(trace.steps.len() < 200 && trace.steps.last().unwrap().stage == Stage::Dynamic);
    let loose = solved("preset=humps&method=paper&tolerance=0.5").solution.trace.unwrap();
    assert!(loose.stop == DualStop::Settled && loose.iterations < 20_000);
}

#[test]
fn a_trace_stays_small_in_a_large_market() {
    let large = solved(&format!("counts={}&quality=1..20&pmax=50&tolerance=1", ["9,1"; 2500].join(",")));
    let trace = trace(&large.market, &large.settings, &large.solution.critical);
    assert!(
        trace.chain_length > 4000 && trace.merges > 500 && trace.cells.len() == 200 && trace.steps.len() < 250,
        "{} {} {}",
        trace.chain_length,
        trace.merges,
        trace.steps.len()
    );
}

#[test]
fn free_fees_prove_what_pooling_cannot() {
    let pooled = solved("preset=mobility&home=0.6,0.8");
    assert!(words::caveat(&pooled).unwrap().contains("method=best may do better"));
    let full = by_method(&pooled, Method::Full);
    assert!(full.profit.published > pooled.value() + 90.0 && full.bound < 1.001 * full.profit.published);
}

#[test]
fn impossible_critical_types_name_who_would_deviate() {
    for method in ["pooling", "paper", "full", "best"] {
        let fixed = solved(&format!("preset=mobility&critical=5,15&method={method}"));
        let deviation = fixed.solution.audit.deviation.unwrap();
        assert_eq!((fixed.solution.status, &fixed.solution.critical[..]), (Status::Infeasible, &[5, 15][..]));
        assert_eq!((deviation.r#type, deviation.class, deviation.from), (14, 2, None));
        assert!(words::caveat(&fixed).unwrap().contains("a Linus of type 14 in class 2 would gain"));
    }
}

#[test]
fn critical_and_minbills_bind_under_both_objectives() {
    for objective in ["published", "cash"] {
        let base = format!("aliens=2000&objective={objective}");
        assert!(solved(&base).solution.bills < 100);
        assert_eq!(solved(&format!("{base}&minbills=0.5")).solution.critical, [11]);
        assert_eq!(solved(&format!("{base}&critical=4")).solution.critical, [4]);
        let both = solved(&format!("{base}&critical=12&minbills=0.5"));
        assert_eq!(both.solution.status, Status::Infeasible);
        assert_eq!(words::caveat(&both).unwrap(), "These critical types give 86 Bills, and minbills asks for 100.");
    }
}
