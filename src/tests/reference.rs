//! Answers from a separate implementation. Each case's `how` says how close to come.

use crate::model::audit_all_pairs;
use crate::study::Solved;
use crate::{Role, Status};
use serde_json::Value;

use super::support::{assert_close, solved};

fn cases(how: &str, count: usize) -> Vec<(Value, Solved)> {
    let all: Vec<Value> = serde_json::from_str(include_str!("../../tests/reference/cases.json")).unwrap();
    assert_eq!(all.len(), 27);
    let cases: Vec<Value> = all.into_iter().filter(|case| case["how"].as_str().unwrap().starts_with(how)).collect();
    assert_eq!(cases.len(), count);
    cases.into_iter().map(|case| (case.clone(), solved(case["scenario"].as_str().unwrap()))).collect()
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

fn assert_same_bills(case: &Value, solved: &Solved, check: impl Fn(&crate::TypeRow, &Value)) {
    assert_eq!(serde_json::json!(solved.solution.critical), case["critical"], "{}", case["name"]);
    let bills: Vec<_> = solved.rows().filter(|row| row.role == Role::Bill).collect();
    let expected = case["bills"].as_array().unwrap();
    assert_eq!(bills.len(), expected.len());
    for (row, expected) in bills.iter().zip(expected) {
        assert_eq!((row.r#type as f64, row.class as f64), (number(&expected["type"]), number(&expected["class"])));
        check(row, expected);
    }
}

fn assert_reaches(case: &Value, solved: &Solved) {
    let expected = number(&case["profit"][solved.settings.objective.name()]);
    assert!(solved.value() >= expected - 1e-6 * expected.abs(), "{}: {} for {expected}", case["name"], solved.value());
    assert!(solved.solution.bound >= solved.value());
    assert!(audit_all_pairs(&solved.market, &solved.solution.contract).passed);
}

#[test]
fn closed_form_cases_agree_to_nine_digits() {
    let agree =
        |found: f64, expected: &Value| assert_close(found, number(expected), 1e-9 * number(expected).abs() + 1e-13);
    for (case, solved) in cases("closed form", 22) {
        assert_same_bills(&case, &solved, |row, expected| {
            agree(row.price, &expected["price"]);
            agree(row.fee, &expected["fee"]);
            agree(row.payoff, &expected["payoff"]);
        });
        let solution = &solved.solution;
        agree(solution.profit.published, &case["profit"]["published"]);
        agree(solution.profit.cash, &case["profit"]["cash"]);
        agree(solution.bound, &case["bound"]);
        let meets_bound = case["bound"] == case["profit"]["published"];
        assert_eq!(solution.status, if meets_bound { Status::Optimal } else { Status::Feasible });
    }
}

#[test]
fn grid_cases_are_reached_with_prices_within_two_steps() {
    for (case, solved) in cases("dynamic programming", 3) {
        assert_reaches(&case, &solved);
        let step = solved.market.price_cap() / 4000.0;
        assert_same_bills(&case, &solved, |row, expected| {
            assert_close(row.price, number(&expected["price"]), 2.0 * step)
        });
    }
}

#[test]
fn free_fee_cases_are_reached() {
    for (case, solved) in cases("SciPy", 2) {
        assert_reaches(&case, &solved);
    }
}
