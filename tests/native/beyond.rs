//! Short menus, benchmarks and launches: against a separate implementation, and as users meet them.

use proptest::prelude::*;
use serde_json::Value;
use wifi_contracts::{
    Assignment, Item, Launch, Objective, Proof, Role, Scenario, Status, TypeRow, audit, compare, launch,
};

use crate::running::{Ran, run_with};
use crate::support::{assert_close, markets, seeded, solved};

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
    fn the_losses_add_up_and_an_optimal_menu_earns_no_less_than_a_shorter_one(query in markets(1..=8, 1..=3), cash in any::<bool>()) {
        let objective = if cash { Objective::Cash } else { Objective::Published };
        let found = compare(&Scenario::parse(&format!("{query}&objective={}", objective.name())).unwrap()).unwrap();
        let (loss, slack) = (found.loss, 1e-10 * found.complete.published);
        assert_close(objective.of(found.menu) + loss.rent + loss.prices + loss.exclusion, objective.of(found.complete), slack);
        prop_assert!(loss.rent >= 0.0 && loss.prices >= 0.0 && loss.exclusion >= 0.0);
        let mut most = objective.of(found.linus);
        for menu in &found.by_items {
            prop_assert!(menu.status != Status::Optimal || objective.of(menu.profit) >= most - slack);
            most = most.max(objective.of(menu.profit));
        }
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
        (
            "home=0.2,0.5 aliens=200 peak=0.1",
            "at most 2 items, it finds another that passes the audit and brings 587.14",
        ),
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
fn one_alien_too_few_undoes_fixed_fees_and_not_indexed_ones() {
    let out = run("launch preset=intro --actual aliens=59").out;
    assert!(out.contains("Under the solver's fees, every Bill leaves; from all-Linus, no one joins."), "{out}");
    assert!(out.contains("Under indexed fees, the plan holds; from all-Linus, owners reach the plan."), "{out}");
}

#[test]
fn a_narrow_margin_is_announced_with_enough_digits_to_pass_the_audit() {
    for query in ["types=100&owners=10000", "preset=case2&margin=0.001", "preset=intro"] {
        let plan = solved(query);
        let out = run(&format!("launch {query}")).out;
        let planned = launched(query, "").planned;
        let announced = |line: &str| {
            let numbers: Vec<f64> = line.split([' ', ')', ':']).filter_map(|word| word.parse().ok()).collect();
            let [price, fee, per_visitor, visitors, per_roaming, roaming] = numbers[..] else { panic!("{line}") };
            Item {
                price,
                fee: fee + per_visitor * (planned.visitors - visitors) - per_roaming * (planned.roaming - roaming),
            }
        };
        let menu: Vec<Item> = out.lines().filter(|line| line.starts_with("  Item")).map(announced).collect();
        let item = |row: &TypeRow| Some(menu[plan.solution.menu().iter().position(|item| item.price == row.price)?]);
        let contract =
            plan.rows().map(|row| Assignment::new(row.r#type, 1, item(&row).filter(|_| row.role == Role::Bill)));
        assert!(audit(&plan.market, contract).unwrap().audit.passed, "{query}");
    }
}

#[test]
fn the_announced_fees_hold_the_plan_in_the_actual_market_too_and_keep_to_the_cap() {
    for (query, actual) in [("preset=cash&home=0.99", "aliens=0"), ("preset=intro&pmax=9.99996", "aliens=5")] {
        let (plan, found) = (solved(query), launched(query, actual));
        let market = solved(&format!("{query}&{actual}")).market;
        let out = run(&format!("launch {query} --actual {actual}")).out;
        let figures = |line: &str| line.split([' ', ')', ':']).filter_map(|word| word.parse().ok()).collect();
        let items: Vec<Vec<f64>> = out.lines().filter(|line| line.starts_with("  Item")).map(figures).collect();
        let item = |row: &TypeRow| {
            let index = plan.solution.menu().iter().position(|item| item.price == row.price);
            index.filter(|_| row.role == Role::Bill).map(|index| &items[index])
        };
        let (owners, travel) = (market.owners() as f64, 1.0 - market.homes()[0]);
        let price = |row: &TypeRow| item(row).map_or(market.linus_price(), |item| item[0]);
        let tour: f64 = plan.rows().map(|row| f64::from(row.owners) * market.payment(row.quality, price(&row))).sum();
        let visitors = (market.aliens() as f64 + travel * plan.solution.bills as f64) / owners;
        let fee =
            |item: &Vec<f64>| item[1] + item[2] * (visitors - item[3]) - item[4] * (travel * tour / owners - item[5]);
        let taken =
            |row: TypeRow| Assignment::new(row.r#type, 1, item(&row).map(|own| Item { price: own[0], fee: fee(own) }));
        assert!(
            found.indexed.from_plan.as_planned && audit(&market, plan.rows().map(taken)).unwrap().audit.passed,
            "{query}"
        );
    }
}

#[test]
fn a_second_equilibrium_that_is_found_is_not_called_unproved() {
    let summary = launched("preset=case1&home=0.99", "aliens=0").summary;
    assert!(summary.contains("is not the only equilibrium") && !summary.contains("not proved"), "{summary}");
}

#[test]
fn more_owners_than_were_counted_keep_their_proportions() {
    assert_eq!(launched("preset=two", "owners=150").indexed, launched("preset=two", "counts=90,60").indexed);
}

#[test]
fn a_price_that_is_0_but_for_rounding_proves_nothing() {
    let query = "quality=8,12,22&home=0.5,0.9&counts=0,0,2/5,30,5&pmax=20&aliens=1&p0=0&objective=cash\
        &demand=T/(1+p/q)^0.5&minbills=1&margin=0.5&method=full";
    assert!(!launched(query, "").unique);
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
        ("pmax=0 minbills=1", "is not the only equilibrium"),
        ("home=1 p0=1", "Under indexed fees"),
        ("preset=two --actual peak=0.2", "not as counted"),
        ("types=1 aliens=0", "cash 0\n"),
        ("quality=12 home=1 counts=10 aliens=400 p0=0 --actual aliens=0", "Under indexed fees, the plan holds"),
        ("types=1 aliens=0", "The plan is not the only equilibrium"),
        ("preset=two", "owners settle on other items than planned"),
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
        ("--actual counts=1,2,3", 2, "actual does not fit the plan: its counts"),
        ("--actual home=0.2,0.8", 2, "it has 2 classes, and the plan has 1"),
        ("preset=mobility --actual home=0.8,0.8", 2, "it has 1 class, and the plan has 2"),
        ("--actual aliens=-1", 2, "actual=aliens=-1 is not allowed"),
        ("--actual alien=5", 2, "the nearest is aliens"),
        ("--actual 59", 2, "such as aliens=59"),
        ("--actual actual=aliens%3D5", 2, "cannot hold actual"),
        ("types=1000000", 2, "launch takes at most 2,000 cells"),
        ("preset=mobility critical=1,20", 1, "error: There is no plan to launch"),
    ] {
        let ran = run(&format!("launch {arguments}"));
        assert!(ran.status == status && ran.err.contains(says) && ran.out.is_empty(), "{arguments}: {}", ran.err);
    }
}
