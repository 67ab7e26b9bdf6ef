//! Shorthands, and long work done in one go.

use std::rc::Rc;

pub use super::properties::{assert_close, markets, seeded};
use crate::scenario::View;
use crate::study::explain::candidates::{Candidates, Weighing};
use crate::study::paper::{PaperData, Simulating};
use crate::study::{Dossier, Solved, Step};
use crate::view::{Cursor, Drafting, Pinned, Sheet, Subject};
use crate::{Method, Scenario, Settings, Solution, solve};

pub fn solved(query: &str) -> Solved {
    Scenario::parse(query).and_then(|scenario| Solved::of(&scenario)).unwrap_or_else(|error| panic!("{query}: {error}"))
}

/// The message with which a scenario is refused.
pub fn refusal(query: &str) -> String {
    match Scenario::parse(query).and_then(|scenario| scenario.problem()) {
        Ok(_) => panic!("{query} was accepted"),
        Err(error) => error.to_string(),
    }
}

pub fn by_method(solved: &Solved, method: Method) -> Solution {
    let mut settings: Settings = solved.settings.clone();
    settings.method = method;
    solve(&solved.market, &settings).unwrap()
}

/// The size of the sums of money in a solution.
pub fn scale(solved: &Solved) -> f64 {
    solved.solution.bound.abs().max(solved.solution.profit.published.abs())
}

fn finish<T>(mut step: impl FnMut() -> Step<T>) -> T {
    loop {
        if let Step::Done(result) = step() {
            return result;
        }
    }
}

pub fn candidates(solved: &Solved, most: usize) -> Candidates {
    let mut weighing = Weighing::new(solved, most);
    finish(|| weighing.step(solved))
}

pub fn paper_data() -> PaperData {
    let mut simulating = Simulating::default();
    finish(|| simulating.step().unwrap())
}

pub fn dossier(solved: &Solved) -> Rc<Dossier> {
    Dossier::new(solved.clone()).into()
}

pub fn sheet(view: View, scenario: &Scenario, cursor: Cursor, solved: &Solved, pinned: &[Pinned]) -> Sheet {
    let Subject::Solution(aspect) = Subject::of(view) else { panic!("{view:?} is no view of a solution") };
    let mut drafting = Drafting::new(aspect, scenario, cursor, dossier(solved), pinned).unwrap();
    finish(|| drafting.step().unwrap())
}
