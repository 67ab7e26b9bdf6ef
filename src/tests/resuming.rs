//! The work behind a view comes in slices, and is done once.

use std::rc::Rc;

use super::support::{dossier, solved};
use crate::Scenario;
use crate::study::{Dossier, Step};
use crate::view::{Aspect, Cursor, Drafting, Sheet};

/// The sheet, and the progress that was reported on the way to it.
fn draft(aspect: Aspect, query: &str, cursor: Cursor, dossier: &Rc<Dossier>) -> (Sheet, Vec<f64>) {
    let mut drafting = Drafting::new(aspect, &Scenario::parse(query).unwrap(), cursor, dossier.clone(), &[]).unwrap();
    let mut reported = Vec::new();
    loop {
        match drafting.step().unwrap() {
            Step::Working(progress) => reported.push(progress),
            Step::Done(sheet) => return (sheet, reported),
        }
    }
}

#[test]
fn moving_the_cursor_repeats_no_work_and_changes_no_result() {
    let query = "preset=mobility&types=40&menu=2:-0.3,9:1";
    let (first, solved) = (Cursor::default(), solved(query));
    let (moved, kept) = (Cursor { step: Some(1), cell: Some((30, 1)), ..first }, dossier(&solved));
    for aspect in [Aspect::Why, Aspect::Play, Aspect::Algorithm, Aspect::Launch] {
        let (_, reported) = draft(aspect, query, first, &kept);
        assert!(!reported.is_empty() && reported.is_sorted() && reported.iter().all(|done| (0.0..=1.0).contains(done)));
        let afresh = draft(aspect, query, moved, &dossier(&solved)).0;
        assert_eq!(draft(aspect, query, moved, &kept), (afresh, Vec::new()));
    }
}

#[test]
fn another_menu_or_start_is_another_game() {
    let solved = solved("preset=intro");
    let kept = dossier(&solved);
    for query in ["menu=2:-0.3", "menu=9:1", "menu=9:1&start=bills"] {
        let cursor = Cursor::default();
        assert_eq!(draft(Aspect::Play, query, cursor, &kept), draft(Aspect::Play, query, cursor, &dossier(&solved)));
    }
}
