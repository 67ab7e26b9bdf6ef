//! Short menus, benchmarks and launches: against a separate implementation, and as users meet them.

use proptest::prelude::*;
use serde_json::Value;
use wifi_contracts::{Launch, Objective, Proof, Scenario, compare, launch};

use crate::running::{Ran, run_with};
use crate::support::{assert_close, markets, seeded};

fn run(line: &str) -> Ran {
    run_with(&line.split(' ').collect::<Vec<_>>(), b"")
}

fn launched(query: &str, actual: &str) -> Launch {
    launch(&Scenario::parse(query).unwrap().with("actual", actual).unwrap()).unwrap()
}

/// Every field of `expected` is in `found`, and numbers agree to nine digits.
fn assert_holds(found: &Value, expected: &Value, place: &str) {
    match (found, expected) {
        (_, Value::Object(fields)) => {
            fields.iter().for_each(|(name, field)| assert_holds(&found[name], field, &format!("{place} {name}")));
        }
        (Value::Array(found), Value::Array(expected)) if found.len() == expected.len() => {
            found.iter().zip(expected).for_each(|(found, expected)| assert_holds(found, expected, place));
        }
        (Value::Number(found), Value::Number(expected)) => {
            let [found, expected] = [found, expected].map(|number| number.as_f64().unwrap());
            assert!((found - expected).abs() <= 1e-9 * expected.abs() + 1e-10, "{place}: {found} for {expected}");
        }
        _ => assert_eq!(found, expected, "{place}"),
    }
}

#[test]
fn the_command_agrees_with_a_separate_implementation() {
    let cases: Vec<serde_json::Map<String, Value>> =
        serde_json::from_str(include_str!("../reference/beyond.json")).unwrap();
    assert_eq!(cases.len(), 26);
    for mut case in cases {
        let [command, scenario, actual] = ["command", "scenario", "actual"]
            .map(|name| case.remove(name).map(|text| text.as_str().unwrap().to_owned()));
        let actual = actual.map_or(String::new(), |actual| format!(" --actual {actual}"));
        let line = format!("{} {}{actual} --format json", command.unwrap(), scenario.unwrap());
        assert_holds(&serde_json::from_str(&run(&line).out).unwrap(), &case.into(), &line);
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_losses_add_up_and_more_items_never_earn_less(query in markets(1..=8, 1..=3), cash in any::<bool>()) {
        let objective = if cash { Objective::Cash } else { Objective::Published };
        let found = compare(&Scenario::parse(&format!("{query}&objective={}", objective.name())).unwrap()).unwrap();
        let (loss, slack) = (found.loss, 1e-10 * found.complete.published);
        assert_close(objective.of(found.menu) + loss.rent + loss.prices + loss.exclusion, objective.of(found.complete), slack);
        prop_assert!(loss.rent >= 0.0 && loss.prices >= 0.0 && loss.exclusion >= 0.0);
        let values = [found.linus].into_iter().chain(found.by_items.iter().map(|menu| menu.profit));
        prop_assert!(values.map(|profit| objective.of(profit)).is_sorted_by(|less, more| *less <= more + slack));
    }
}

#[test]
fn compare_says_what_the_menu_gains() {
    for (query, says) in [
        ("preset=intro", "244.21 more than leaving every owner a Linus, and 0.905 more than the best flat offer."),
        ("preset=two", "The menu of 2 items brings 619.49 in cash profit: 449.65 more than leaving every owner"),
        ("preset=intro&items=1", "the same as the best flat offer"),
        ("objective=cash", "The menu is empty and gains nothing"),
        ("objective=cash&minbills=1", "less than leaving every owner a Linus"),
        ("preset=case1&method=paper", "more than the best flat offer"),
        ("pmax=0", "The menu is empty"),
    ] {
        let ran = run(&format!("compare {query}"));
        assert!(ran.status == 0 && ran.out.contains(says) && !ran.out.contains("NaN"), "{query}: {}", ran.out);
    }
    let ran = run("compare preset=mobility critical=1,20");
    assert!(ran.status == 1 && ran.out.starts_with("No contract found is feasible"), "{}", ran.out);
}

#[test]
fn screening_pays_in_cash_on_the_two_new_presets() {
    for preset in ["two", "cash"] {
        let scenario = Scenario::parse(&format!("preset={preset}")).unwrap();
        let found = compare(&scenario).unwrap();
        assert!(found.menu.cash > found.flat.cash && found.flat.cash > found.linus.cash, "{found:?}");
        assert!(!scenario.to_link("").contains('#'), "a preset is no one's population");
    }
}

#[test]
fn the_plan_is_proved_unique_on_the_presets() {
    for preset in ["intro", "case1", "case2", "case3", "humps", "mobility", "two", "cash"] {
        assert_eq!(launched(&format!("preset={preset}"), "").proof, Proof::Proved, "{preset}");
    }
    assert_eq!(launched("preset=intro&margin=0", "").proof, Proof::NotProved);
}

#[test]
fn the_printed_formula_gives_the_fee_that_owners_meet() {
    let out = run("launch preset=intro --actual aliens=59").out;
    assert!(out.contains("Under the solver's fees, every Bill leaves; from all-Linus, no one joins."), "{out}");
    assert!(out.contains("Under indexed fees, the plan holds; from all-Linus, owners reach the plan."), "{out}");
    let line = out.lines().find(|line| line.contains("Item 1")).unwrap();
    let numbers: Vec<f64> = line.split([' ', ')']).filter_map(|word| word.parse().ok()).collect();
    let found = launched("preset=intro", "aliens=59");
    let expected = [
        found.items[0].fee,
        found.items[0].per_visitor,
        found.planned.visitors,
        found.per_roaming,
        found.planned.roaming,
    ];
    assert_eq!(numbers.len(), expected.len(), "{line}");
    numbers.iter().zip(expected).for_each(|(&printed, exact)| assert_close(printed, exact, 1e-5 * exact.abs()));
}

#[test]
fn a_class_keeps_its_plan_when_the_classes_change_places() {
    let query = "quality=4,12&counts=50,0/0,50&home=0.5,0.501&aliens=100&pmax=12&p0=1&margin=0.2";
    let found = launched(query, "home=0.501,0.5");
    assert!(found.indexed.from_plan.as_planned && found.indexed.from_plan.bills == found.planned.bills, "{found:?}");
    assert!(found.planned.bills > 0);
}

#[test]
fn owners_whom_the_plan_did_not_expect_start_as_linus_and_may_join() {
    let found = launched("quality=4,8,12&counts=60,0,40&aliens=200&p0=1&pmax=12&objective=cash", "counts=60,10,40");
    assert_eq!((found.indexed.from_plan.bills, found.indexed.from_plan.as_planned, found.unique), (110, false, false));
}

#[test]
fn odd_plans_get_a_true_sentence() {
    for (query, says) in [
        ("objective=cash", "The plan has no Bills"),
        ("preset=humps", "With no Aliens no money enters"),
        ("pmax=0 minbills=1", "Item 1 has the price 0"),
        ("pmax=0 minbills=1", "It is not proved"),
        ("home=1 p0=1", "Under indexed fees"),
        ("preset=two --actual owners=150", "not as counted"),
    ] {
        let ran = run(&format!("launch {query}"));
        assert!(
            ran.status == 0 && ran.out.contains(says) && !ran.out.contains("NaN"),
            "{query}: {}{}",
            ran.out,
            ran.err
        );
    }
}

#[test]
fn bad_launches_name_the_key() {
    for (arguments, status, says) in [
        ("margin=0.6", 2, "margin must be"),
        ("margin=-0.1", 2, "margin must be"),
        ("--actual quality=2..40", 2, "and not to quality"),
        ("--actual types=5", 2, "and not to types"),
        ("--actual pmax=3", 2, "and not to pmax"),
        ("--actual counts=1,2,3", 2, "actual does not fit quality"),
        ("--actual home=0.2,0.8", 2, "actual does not fit home"),
        ("preset=mobility --actual home=0.8,0.8", 2, "actual does not fit home"),
        ("--actual aliens=-1", 2, "actual=aliens=-1 is not allowed"),
        ("--actual alien=5", 2, "the nearest is aliens"),
        ("--actual 59", 2, "such as aliens=59"),
        ("--actual actual=aliens%3D5", 2, "cannot hold actual"),
        ("types=1000000", 2, "launch takes at most 2,000 cells"),
        ("preset=mobility critical=1,20", 1, "there is no plan to launch"),
    ] {
        let ran = run(&format!("launch {arguments}"));
        assert!(ran.status == status && ran.err.contains(says) && ran.out.is_empty(), "{arguments}: {}", ran.err);
    }
}
