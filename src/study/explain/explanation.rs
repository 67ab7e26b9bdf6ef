//! All the evidence that does not depend on which type the reader picks, gathered in slices.

use super::candidates::{Candidates, Weighing};
use super::conditions::{Condition, conditions};
use super::options::{PayoffMap, payoff_map};
use super::prices::Pooling;
use crate::study::{Solved, Step};

const MOST_MAP_ROWS: usize = 40;
const MOST_PRICES: usize = 160;
const MOST_CANDIDATES: usize = 300;

pub struct Explanation {
    pub map: PayoffMap,
    pub conditions: Vec<Condition>,
    pub pooling: Pooling,
    pub candidates: Candidates,
}

#[derive(Default)]
pub struct Explaining {
    conditions: Option<Vec<Condition>>,
    pooling: Option<Pooling>,
    weighing: Option<Weighing>,
}

impl Explaining {
    /// Progress counts the candidates, which are most of the work.
    pub fn step(&mut self, solved: &Solved) -> Step<Explanation> {
        match (&self.conditions, &self.pooling, &mut self.weighing) {
            (None, ..) => self.conditions = Some(conditions(solved)),
            (_, None, _) => self.pooling = Some(Pooling::of(solved, MOST_PRICES)),
            (.., None) => self.weighing = Some(Weighing::new(solved, MOST_CANDIDATES)),
            (Some(conditions), Some(pooling), Some(weighing)) => {
                return weighing.step(solved).map(|candidates| Explanation {
                    map: payoff_map(solved, MOST_MAP_ROWS),
                    conditions: conditions.clone(),
                    pooling: pooling.clone(),
                    candidates,
                });
            }
        }
        Step::Working(0.0)
    }
}
