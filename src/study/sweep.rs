//! One scenario solved at many values of one key, or of two.

use std::borrow::Cow;

use serde::Serialize;

use super::{Solved, Solving};
use crate::Error;
use crate::model::{Audit, Profit};
use crate::number::grouped;
use crate::scenario::{MAX_SWEEP_STEPS, Scenario, SweepSpec};
use crate::solver::Status;

/// The answer at one point of a sweep.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SweepPoint {
    /// The key's value; of two keys, the first's.
    pub value: f64,
    /// The value of each swept key.
    pub values: Vec<f64>,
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
    /// As in [`Solution`](crate::Solution).
    pub numerical_bound: bool,
    /// N.
    pub owners: u64,
    /// N_B.
    pub bills: u64,
    /// Whether anyone would switch.
    pub audit: Audit,
}

/// Solves the scenario at each value. The first value that is bad input ends the sweep with its error.
pub fn sweep(spec: &SweepSpec, scenario: &Scenario) -> Result<Vec<SweepPoint>, Error> {
    Sweep::new(spec, scenario)?.finish()
}

/// As [`sweep`], at every pair of two different keys' values, the second changing fastest.
pub fn sweep_pairs(first: &SweepSpec, second: &SweepSpec, scenario: &Scenario) -> Result<Vec<SweepPoint>, Error> {
    Sweep::over(&[*first, *second], scenario)?.finish()
}

/// A sweep in slices. Drop it to cancel.
pub struct Sweep {
    specs: Vec<SweepSpec>,
    scenario: Scenario,
    points: usize,
    done: usize,
    solving: Option<Solving>,
}

impl Sweep {
    pub fn new(spec: &SweepSpec, scenario: &Scenario) -> Result<Self, Error> {
        Self::over(&[*spec], scenario)
    }

    /// Over one key or two. Checks every corner, so that most bad sweeps fail before any solving.
    pub fn over(specs: &[SweepSpec], scenario: &Scenario) -> Result<Self, Error> {
        let points = count_points(specs)?;
        let mut sweep = Self { specs: specs.to_vec(), scenario: scenario.clone(), points, done: 0, solving: None };
        sweep.start(points - 1)?;
        if let [_, second] = specs {
            sweep.start(points - second.steps)?;
            sweep.start(second.steps - 1)?;
        }
        sweep.solving = Some(sweep.start(0)?);
        Ok(sweep)
    }

    pub fn is_finished(&self) -> bool {
        self.done == self.points
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        (self.done as f64 + self.solving.as_ref().map_or(0.0, Solving::progress)) / self.points as f64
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
        Ok(Some(SweepPoint::new(self.values(self.done - 1), solved)))
    }

    fn finish(mut self) -> Result<Vec<SweepPoint>, Error> {
        let mut points = Vec::with_capacity(self.points);
        while !self.is_finished() {
            points.extend(self.step()?);
        }
        Ok(points)
    }

    fn values(&self, point: usize) -> Vec<f64> {
        let mut stride = self.points;
        let value = |spec: &SweepSpec| {
            stride /= spec.steps;
            spec.value(point / stride % spec.steps)
        };
        self.specs.iter().map(value).collect()
    }

    fn start(&self, point: usize) -> Result<Solving, Error> {
        let mut scenario = Cow::Borrowed(&self.scenario);
        for (spec, value) in self.specs.iter().zip(self.values(point)) {
            scenario = Cow::Owned(scenario.swept(spec.entry, value)?);
        }
        Solving::new(&scenario)
    }
}

fn count_points(specs: &[SweepSpec]) -> Result<usize, Error> {
    let limit = |cause| Err(Error::Limit { key: "sweep", cause });
    let (first, second) = match specs {
        [only] => return Ok(only.steps),
        [first, second] => (first, second),
        _ => return limit(format!("it takes one key or two, and this has {}", specs.len())),
    };
    let (one, other) = (first.entry, second.entry);
    if one.key == other.key && one.class.zip(other.class).is_none_or(|(one, other)| one == other) {
        let cause = format!("{first} and {second} set the same key; sweep two different ones");
        return Err(Error::Conflict { key: "sweep", other: one.key.name(), cause });
    }
    let points = first.steps as u64 * second.steps as u64;
    if points > MAX_SWEEP_STEPS as u64 {
        let [points, most] = [points, MAX_SWEEP_STEPS as u64].map(grouped);
        return limit(format!("{first} and {second} make {points} points, and the most is {most}"));
    }
    Ok(points as usize)
}

impl SweepPoint {
    pub(crate) fn new(values: Vec<f64>, Solved { market, solution, .. }: Solved) -> Self {
        let (profit, users) = (solution.profit, (market.owners() + market.aliens()) as f64);
        Self {
            value: values.first().copied().unwrap_or_default(),
            values,
            status: solution.status,
            critical: solution.critical,
            profit,
            profit_per_user: Profit { published: profit.published / users, cash: profit.cash / users },
            bound: solution.bound,
            numerical_bound: solution.numerical_bound,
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
