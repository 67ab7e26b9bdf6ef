//! Asks the best method whether another method's answer is the best there is.

use super::protocol::{Reply, fingerprint};
use super::task::Task;
use crate::Error;
use crate::scenario::Scenario;
use crate::solver::Method;
use crate::study::{Solved, Solving, words};
use crate::view::SecondOpinion;

pub struct Checking {
    scenario: Scenario,
    /// By the scenario's own method, and then by the best one.
    solving: Solving,
    own: Option<Solved>,
}

impl Checking {
    pub fn new(scenario: &Scenario) -> Result<Self, Error> {
        Ok(Self { scenario: scenario.clone(), solving: Solving::new(scenario)?, own: None })
    }
}

impl Task for Checking {
    fn step(&mut self) -> Result<Option<Vec<u8>>, Error> {
        let Some(solved) = self.solving.step()? else { return Ok(None) };
        let check = match &self.own {
            Some(own) => Some((fingerprint(&self.scenario.model_query()), SecondOpinion::new(own, &solved))),
            None if words::best_may_help(&solved) => {
                (self.solving, self.own) = (Solving::new(&self.scenario.with_method(Method::Best))?, Some(solved));
                return Ok(None);
            }
            None => None,
        };
        Ok(Some(Reply { check, ..Reply::default() }.to_bytes()))
    }

    fn so_far(&self) -> Reply {
        Reply { progress: Some(self.solving.progress()), ..Reply::default() }
    }
}
