//! A scenario on its way to a solution, and the two together.

use std::borrow::Cow;

use crate::Error;
use crate::model::{Market, TypeRow};
use crate::scenario::{Problem, Scenario};
use crate::solver::{Search, Settings, Solution};

/// A scenario being solved in slices. Drop it to cancel.
pub struct Solving {
    search: Option<Search<'static>>,
}

/// A market with its solution.
#[derive(Clone, Debug)]
pub struct Solved {
    pub market: Market,
    pub settings: Settings,
    pub solution: Solution,
}

impl Solving {
    pub fn new(scenario: &Scenario) -> Result<Self, Error> {
        let Problem { market, settings } = scenario.problem()?;
        Ok(Self { search: Some(Search::start(Cow::Owned(market), settings)?) })
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        self.search.as_ref().map_or(1.0, Search::progress)
    }

    /// Does one slice. Returns the result once, after the last.
    pub fn step(&mut self) -> Option<Solved> {
        let solution = self.search.as_mut()?.step()?;
        let (market, settings) = self.search.take()?.into_problem();
        Some(Solved { market, settings, solution })
    }
}

impl Solved {
    /// Solves in one go.
    pub fn of(scenario: &Scenario) -> Result<Self, Error> {
        let Problem { market, settings } = scenario.problem()?;
        Ok(Self { solution: crate::solve(&market, &settings)?, market, settings })
    }

    pub fn rows(&self) -> impl Iterator<Item = TypeRow> + '_ {
        self.solution.types(&self.market)
    }

    /// The chosen objective's value.
    pub fn value(&self) -> f64 {
        self.settings.objective.of(self.solution.profit)
    }

    /// How far the value falls short of the bound.
    pub fn gap(&self) -> f64 {
        self.solution.bound - self.value()
    }
}
