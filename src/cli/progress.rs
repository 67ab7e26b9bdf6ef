//! Solving with a progress bar. It appears only on a terminal, and only after a moment.

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::Error;
use crate::model::Market;
use crate::scenario::{Scenario, SweepSpec};
use crate::study::paper::{PaperData, Simulating};
use crate::study::sweep::{Sweep, SweepPoint};
use crate::study::{Routine, Solved, Solving, Step};

const PATIENCE: Duration = Duration::from_millis(300);
const STEPS: u64 = 1000;

/// Takes steps until the work is done.
pub(super) fn finish<T>(mut step: impl FnMut() -> Result<Step<T>, Error>) -> Result<T, Error> {
    let mut progress = Progress::start();
    loop {
        match step()? {
            Step::Working(done) => progress.show(done),
            Step::Done(result) => return Ok(result),
        }
    }
}

pub(super) fn solve(scenario: &Scenario) -> Result<Solved, Error> {
    let mut solving = Solving::new(scenario)?;
    finish(|| Ok(solving.step()?.map_or_else(|| Step::Working(solving.progress()), Step::Done)))
}

pub(super) fn market(scenario: &Scenario) -> Result<Market, Error> {
    let draft = scenario.draft_market()?;
    let mut checking = Routine::new(|pace| async move {
        pace.expect(1.0, draft.work);
        draft.checked(&pace).await
    });
    finish(|| checking.step())
}

pub(super) fn paper() -> Result<PaperData, Error> {
    let mut simulating = Simulating::default();
    finish(|| simulating.step())
}

pub(super) fn sweep(specs: &[SweepSpec], scenario: &Scenario) -> Result<Vec<SweepPoint>, Error> {
    let (mut sweep, mut progress, mut points) = (Sweep::over(specs, scenario)?, Progress::start(), Vec::new());
    while !sweep.is_finished() {
        points.extend(sweep.step()?);
        progress.show(sweep.progress());
    }
    Ok(points)
}

pub(super) struct Progress {
    started: Instant,
    bar: Option<ProgressBar>,
}

impl Progress {
    pub fn start() -> Self {
        Self { started: Instant::now(), bar: None }
    }

    /// `done` runs from 0 to 1. The bar clears itself when dropped.
    pub fn show(&mut self, done: f64) {
        if self.started.elapsed() >= PATIENCE {
            let bar = self.bar.get_or_insert_with(|| {
                let style = ProgressStyle::with_template("solving {wide_bar} {percent:>3}%");
                ProgressBar::new(STEPS)
                    .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
                    .with_finish(ProgressFinish::AndClear)
            });
            bar.set_position((done * STEPS as f64) as u64);
        }
    }
}
