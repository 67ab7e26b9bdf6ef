//! One scenario solved at many values of one key.

use serde::Serialize;

use super::{Solved, Solving};
use crate::Error;
use crate::model::{Audit, Profit};
use crate::scenario::Scenario;
use crate::solver::Status;

pub use crate::scenario::SweepSpec;

/// The answer at one value of the swept key.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SweepPoint {
    /// The key's value.
    pub value: f64,
    /// As in [`Solution`](crate::Solution).
    pub status: Status,
    /// As in [`Solution`](crate::Solution).
    pub critical: Vec<usize>,
    /// Both profits.
    pub profit: Profit,
    /// Both, divided by owners and Aliens together.
    pub profit_per_user: Profit,
    /// As in [`Solution`](crate::Solution).
    pub bound: f64,
    /// N.
    pub owners: u64,
    /// N_B.
    pub bills: u64,
    /// Whether anyone would switch.
    pub audit: Audit,
}

/// Solves the scenario at each value. The first value that is bad input ends the sweep with its error.
pub fn sweep(spec: &SweepSpec, scenario: &Scenario) -> Result<Vec<SweepPoint>, Error> {
    let (mut sweep, mut points) = (Sweep::new(spec, scenario)?, Vec::with_capacity(spec.steps));
    while !sweep.is_finished() {
        points.extend(sweep.step()?);
    }
    Ok(points)
}

/// A sweep in slices. Drop it to cancel.
pub struct Sweep {
    spec: SweepSpec,
    scenario: Scenario,
    done: usize,
    solving: Option<Solving>,
}

impl Sweep {
    /// Checks both ends, so that most bad sweeps fail before any solving.
    pub fn new(spec: &SweepSpec, scenario: &Scenario) -> Result<Self, Error> {
        let mut sweep = Self { spec: *spec, scenario: scenario.clone(), done: 0, solving: None };
        sweep.start(spec.steps - 1)?;
        sweep.solving = Some(sweep.start(0)?);
        Ok(sweep)
    }

    pub fn is_finished(&self) -> bool {
        self.done == self.spec.steps
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        (self.done as f64 + self.solving.as_ref().map_or(0.0, Solving::progress)) / self.spec.steps as f64
    }

    /// Does one slice, and returns a point if that completes one.
    pub fn step(&mut self) -> Result<Option<SweepPoint>, Error> {
        if self.is_finished() {
            return Ok(None);
        }
        let mut solving = self.solving.take().map_or_else(|| self.start(self.done), Ok)?;
        let Some(solved) = solving.step()? else {
            self.solving = Some(solving);
            return Ok(None);
        };
        self.done += 1;
        Ok(Some(SweepPoint::new(self.spec.value(self.done - 1), solved)))
    }

    fn start(&self, step: usize) -> Result<Solving, Error> {
        Solving::new(&self.scenario.swept(self.spec.key, self.spec.entry, self.spec.value(step))?)
    }
}

impl SweepPoint {
    fn new(value: f64, Solved { market, solution, .. }: Solved) -> Self {
        let (profit, users) = (solution.profit, (market.owners() + market.aliens()) as f64);
        Self {
            value,
            status: solution.status,
            critical: solution.critical,
            profit,
            profit_per_user: Profit { published: profit.published / users, cash: profit.cash / users },
            bound: solution.bound,
            owners: market.owners(),
            bills: solution.bills,
            audit: solution.audit,
        }
    }

    /// The share of owners who are Bills.
    pub fn bill_share(&self) -> f64 {
        self.bills as f64 / self.owners as f64
    }
}
