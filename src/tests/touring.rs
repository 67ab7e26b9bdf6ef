//! The tour's sentences are written for its markets. These are the facts that they lean on.

use super::support::{sheet, solved};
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

#[test]
fn a_market_at_hand_is_one_that_the_explorer_can_open() {
    for number in 1..=TOUR_STEPS {
        assert!(solved(&step(number, Some(0), [None; 2]).stage.unwrap().market).solution.audit.passed);
    }
}
