//! The tour's sentences are written for its markets. These are the facts that they lean on.

use super::support::{sheet, solved};
use crate::chart::Chart;
use crate::scenario::{TOUR_STEPS, View};
use crate::view::{Block, Cursor, Sheet};
use crate::{Scenario, Status};

pub fn step(number: usize, guess: Option<usize>, dials: [Option<f64>; 2]) -> Sheet {
    let scenario = Scenario::parse(&format!("view=tour&step={number}")).unwrap();
    sheet(View::Tour, &scenario, Cursor { guess, dials, ..Cursor::default() }, &solved("types=1"), &[])
}

fn words(sheet: &Sheet) -> String {
    format!("{sheet:?}")
}

#[test]
fn each_computed_answer_is_the_one_that_its_reasons_explain() {
    let right = |number| {
        let stage = step(number, None, [None; 2]).stage.unwrap();
        stage.answers[stage.right].clone()
    };
    let expected = [
        "No, I would lose",
        "The cap, like the strong",
        "Item 1",
        "It rises",
        "Most of it",
        "Below 0",
        "No, leave out the weakest",
        "No Bills at all",
        "More",
        "All of them",
    ];
    assert_eq!((1..=TOUR_STEPS).map(right).collect::<Vec<_>>(), expected);
}

#[test]
fn what_a_step_says_to_try_turns_out_as_it_says() {
    for (number, dials, says) in [
        (3, [Some(0.0), None], "no reason to switch"),
        (3, [Some(1.0), None], "he takes item 1"),
        (5, [Some(95.0), None], "is now one flat offer"),
        (8, [Some(1.0), None], "Now Bills bring you more cash"),
        (9, [Some(0.7), Some(0.5)], "he stays a Linus"),
        (9, [Some(0.5), Some(0.5)], "he is a Bill"),
        (9, [Some(0.7), Some(0.7)], "he is a Bill"),
    ] {
        assert!(words(&step(number, Some(0), dials)).contains(says), "step {number} at {dials:?}");
    }
}

#[test]
fn the_best_price_can_be_found_on_the_slider_and_nowhere_else() {
    let best = solved("preset=two");
    assert_eq!(best.solution.status, Status::Optimal);
    let wins = |&price: &f64| matches!(&step(4, None, [Some(price), None]).blocks[0], Block::Score(score) if score.won);
    let winners: Vec<f64> = (0..=120).map(|tenths| f64::from(tenths) / 10.0).filter(wins).collect();
    assert!(winners.len() >= 3 && winners.iter().all(|price| (price - best.solution.menu()[0].price).abs() < 0.4));
}

/// A step after a guess, at every position of one slider, with the other where the guess leaves it.
fn along(number: usize, dial: usize) -> Vec<(f64, Sheet)> {
    let slider = step(number, Some(0), [None; 2]).stage.unwrap().dials.swap_remove(dial);
    let at = |nth| {
        let value = crate::number::significant(slider.min + f64::from(nth) * slider.step, 6);
        let mut dials = [None; 2];
        dials[dial] = Some(value);
        (value, step(number, Some(0), dials))
    };
    (0..=((slider.max - slider.min) / slider.step).round() as u32).map(at).collect()
}

fn chart(sheet: &Sheet) -> &Chart {
    sheet.charts().next().unwrap()
}

/// The length of a bar.
fn bar(sheet: &Sheet, label: &str) -> f64 {
    chart(sheet).series.iter().find(|series| series.label == label).unwrap().points[0].0
}

/// The number that follows these words.
fn after(text: &str, words: &str) -> f64 {
    let rest = text.split_once(words).unwrap_or_else(|| panic!("{text:?} lacks {words:?}")).1;
    rest.split(' ').next().unwrap().trim_end_matches(['.', ',']).replace(',', "").replace('−', "-").parse().unwrap()
}

fn rises(values: impl IntoIterator<Item = f64>) -> bool {
    values.into_iter().is_sorted_by(|one, next| one < next)
}

#[test]
fn a_paragraph_that_ignores_the_sliders_says_which_setting_its_figures_are_of() {
    let settings: [&[&str]; TOUR_STEPS] = [
        &["offers a deal", "At quality 4, and away 50%"],
        &["charge the cap, and then"],
        &["starts with a fee", "At a fee of", "all the way down"],
        &["From 12 to 8"],
        &["With 40 strong owners", "With those 40"],
        &["With 200 Aliens", "With 20 Aliens"],
        &["The best choice is 8"],
        &["own price at the cap, 10", "own price at 10"],
        &["At first owners are away 50%"],
        &["a small *margin*", "With one Alien too few"],
    ];
    let has_amount = |text: &str| text.as_bytes().windows(2).any(|pair| pair[0] == b'.' && pair[1].is_ascii_digit());
    for (number, settings) in (1..).zip(settings) {
        let stage = step(number, Some(0), [None; 2]).stage.unwrap();
        for text in stage.setting.iter().chain(&stage.reasons).filter(|text| has_amount(text)) {
            assert!(settings.iter().any(|setting| text.contains(setting)), "step {number}: {text}");
        }
        for end in [f64::MIN, f64::MAX] {
            let moved = step(number, Some(0), [Some(end); 2]).stage.unwrap();
            assert_eq!((&moved.setting, &moved.reasons), (&stage.setting, &stage.reasons));
        }
    }
}

#[test]
fn quality_and_staying_home_both_raise_a_payoff() {
    for (dial, sign) in [(0, 1.0), (1, -1.0)] {
        let sheets = along(1, dial);
        assert!(rises(sheets.iter().map(|(_, sheet)| sign * bar(sheet, "Payoff"))));
        for (_, sheet) in &sheets {
            assert_eq!(chart(sheet).summary.contains("above 0"), bar(sheet, "Payoff") > 0.0);
        }
    }
    assert!(along(1, 0).windows(2).all(|pair| bar(&pair[0].1, "Roaming") == bar(&pair[1].1, "Roaming")));
}

#[test]
fn seeing_types_a_higher_price_brings_more_and_owners_keep_nothing() {
    let sheets = along(2, 0);
    assert!(rises(sheets.iter().map(|(_, sheet)| bar(sheet, "You keep"))));
    for (_, sheet) in &sheets {
        assert_eq!(bar(sheet, "Owners keep"), 0.0);
        assert_eq!(chart(sheet).note.text.contains("no worry"), chart(sheet).note.text.contains('✗'));
    }
}

#[test]
fn a_strong_owner_stays_only_at_the_weak_fee_and_a_lower_price_shrinks_his_rent() {
    for (cut, sheet) in along(3, 0) {
        assert_eq!(chart(&sheet).summary.contains("no reason to switch"), cut == 0.0);
    }
    assert!(rises(along(4, 0).iter().map(|(_, sheet)| after(&chart(sheet).summary, "now "))));
}

#[test]
fn with_more_strong_owners_their_rent_falls_until_the_weak_are_left_out() {
    let sheets = along(5, 0);
    assert!(
        words(&sheets[0].1)
            .contains("more than 40 strong owners. It then pays to spoil item 1 further, so their rent falls")
    );
    let mut last = (f64::INFINITY, f64::INFINITY);
    for (strong, sheet) in sheets.iter().filter(|(strong, _)| *strong >= 40.0) {
        let solved = solved(&format!("preset=two&counts={},{strong}", 100.0 - strong));
        let now = (after(&chart(sheet).summary, "rent is "), solved.solution.menu()[0].price);
        assert!((now.0 - solved.solution.ledger.payoffs).abs() < 0.006);
        match solved.solution.critical[0] {
            1 => assert!(now.0 < last.0 && now.1 < last.1, "{strong}"),
            _ => assert!(now.0 == 0.0 && chart(sheet).summary.contains("one flat offer"), "{strong}"),
        }
        last = now;
    }
    assert_eq!(last.0, 0.0);
}

#[test]
fn fewer_aliens_lower_the_fee_and_leave_roaming_alone() {
    let sheets = along(6, 0);
    assert!(rises(sheets.iter().map(|(_, sheet)| after(&chart(sheet).summary, "roaming: "))));
    for (_, sheet) in &sheets {
        assert_eq!((bar(sheet, "Payoff"), bar(sheet, "Roaming")), (0.0, bar(&sheets[0].1, "Roaming")));
    }
}

#[test]
fn the_rents_are_as_their_sentence_says_for_every_lowest_bill() {
    for (lowest, sheet) in along(7, 0) {
        let Chart { series, summary, .. } = chart(&sheet);
        let rents = &series.last().unwrap().points;
        assert_eq!((after(summary, "now type "), rents[0]), (lowest, (lowest, 0.0)));
        assert!(rises(rents.iter().map(|point| point.1)));
        assert_eq!(summary.contains("Each type above"), rents.len() > 1);
    }
}

#[test]
fn bills_are_worth_having_just_below_some_price_at_a_linus() {
    let mut gains = Vec::new();
    for (_, sheet) in along(8, 0) {
        gains.push(bar(&sheet, "The paper’s menu: cash") > bar(&sheet, "No Bills: cash"));
        assert_eq!(gains.last(), Some(&chart(&sheet).summary.contains("more cash")));
    }
    assert!(gains[0] && !gains[gains.len() - 1] && gains.iter().rev().is_sorted(), "{gains:?}");
}

#[test]
fn own_trips_cost_and_everyones_trips_bring_more_bills() {
    assert!(rises(along(9, 0).iter().map(|(_, sheet)| -after(&words(sheet), "pays him "))));
    let bills: Vec<_> = along(9, 1).iter().map(|(_, sheet)| after(&chart(sheet).summary, "owners, ")).collect();
    assert!(bills.is_sorted() && bills[0] > 0.0, "{bills:?}");
}

#[test]
fn indexed_fees_hold_the_plan_over_the_whole_slider_and_the_cash_is_given() {
    for (aliens, sheet) in along(10, 0) {
        let launch =
            crate::launch(&Scenario::parse(&format!("preset=intro&actual=aliens%3D{aliens}")).unwrap()).unwrap();
        assert!(launch.indexed.from_plan.as_planned, "{aliens}");
        assert!(chart(&sheet).summary.ends_with(&format!("{:.2}.", launch.indexed.from_plan.profit.cash)));
        if aliens == 59.0 {
            assert!(launch.paper.from_plan.profit.cash > launch.planned.profit.cash);
        }
    }
}
