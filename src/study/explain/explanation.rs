//! All the evidence that does not depend on which type the reader picks, gathered in slices.

use super::candidates::{Candidates, Weighing};
use super::conditions::{Condition, conditions};
use super::options::{PayoffMap, payoff_map};
use super::prices::Pooling;
use crate::pace::Pace;
use crate::solver::Task;
use crate::study::compare::Benchmarks;
use crate::study::{Solved, Step};

const MOST_MAP_ROWS: usize = 40;
const MOST_PRICES: usize = 160;
const MOST_CANDIDATES: usize = 300;
/// Each short menu is a search of its own, and the sliders wait for them.
const MOST_SHORT_MENUS: usize = 2;

pub struct Explanation {
    pub map: PayoffMap,
    pub conditions: Vec<Condition>,
    pub pooling: Pooling,
    pub candidates: Candidates,
    pub benchmarks: Benchmarks,
}

impl Explanation {
    pub async fn of(solved: &Solved, pace: &Pace) -> Self {
        let (comparing, weighing_task) = Task::new(&solved.market, &solved.settings, pace).split(0.5);
        let benchmarks = Benchmarks::of(solved, MOST_SHORT_MENUS, &comparing).await;
        let conditions = conditions(solved);
        pace.pause().await;
        let pooling = Pooling::of(solved, MOST_PRICES);
        pace.pause().await;
        let mut weighing = Weighing::new(solved, MOST_CANDIDATES);
        let candidates = loop {
            pace.pause().await;
            match weighing.step(solved) {
                Step::Working(progress) => weighing_task.report(progress),
                Step::Done(candidates) => break candidates,
            }
        };
        Self { map: payoff_map(solved, MOST_MAP_ROWS), conditions, pooling, candidates, benchmarks }
    }
}
