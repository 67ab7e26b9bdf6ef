//! Runs the chosen method, in one go or in slices.

use std::marker::PhantomData;
use std::pin::Pin;
use std::sync::Arc;

use super::paper::Paper;
use super::pooling::Plain;
use super::settings::{Method, Settings};
use super::solution::{Solution, Status};
use super::task::{Solver, Task};
use super::{best, limits, short};
use crate::Error;
use crate::model::Market;
use crate::pace::{Pace, Sliced, at_once, unless};

/// The best contract with critical types that the method finds to pass the audit. [`Solution::bound`]
/// says how much more there could be. It is an error if the search meets a price at which the demand is not a finite number.
pub fn solve(market: &Market, settings: &Settings) -> Result<Solution, Error> {
    check(market, settings)?;
    solve_checked(market, settings)
}

/// [`solve`] for settings that are known to suit the market, as those of a fresh `Problem` do.
pub(crate) fn solve_checked(market: &Market, settings: &Settings) -> Result<Solution, Error> {
    at_once(solve_paced(&Task::new(market, settings, &Pace::default())))
}

/// The same in the slices of the task's pace.
pub(crate) async fn solve_paced(task: &Task<'_>) -> Result<Solution, Error> {
    unless(by_method(task), || task.market.check_holes()).await
}

/// [`solve`] with no shortcut over critical types: each is priced on its own, and audited if it
/// would win. The oracle of the tests and the yardstick of the benchmarks.
pub fn solve_plainly(market: &Market, settings: &Settings) -> Result<Solution, Error> {
    check(market, settings)?;
    match settings.method {
        Method::Pooling => {
            at_once(unless(Plain::solve(&Task::new(market, settings, &Pace::default())), || market.check_holes()))
        }
        // These have no plain twin here. Tests compare them with pooling and with brute force.
        Method::Paper | Method::Full | Method::Best => solve_checked(market, settings),
    }
}

fn check(market: &Market, settings: &Settings) -> Result<(), Error> {
    settings.check(market)?;
    limits::check(market.qualities().len(), market.homes().len(), market.demand(), settings)
}

/// The answer to a task, in the slices of its pace. It is boxed, so that those who wait for it stay small.
pub(crate) fn by_method<'a>(task: &'a Task<'a>) -> Pin<Box<dyn Future<Output = Solution> + Send + 'a>> {
    match task.settings.method {
        Method::Paper => Box::pin(Paper::solve(task)),
        _ if task.frees_fees() => Box::pin(best::solve(task)),
        _ => short::pooled(task),
    }
}

/// [`solve`] in short slices, for a caller that shows progress. Drop it to cancel.
pub struct Search<'a> {
    market: Arc<Market>,
    settings: Settings,
    running: Option<Sliced<Solution>>,
    progress: f64,
    source: PhantomData<&'a Market>,
}

impl<'a> Search<'a> {
    /// Checks the settings against the market, and does no work yet.
    pub fn new(market: &'a Market, settings: &Settings) -> Result<Self, Error> {
        check(market, settings)?;
        let (market, settings) = (Arc::new(market.twin()), settings.clone());
        Ok(Self { market, settings, running: None, progress: 0.0, source: PhantomData })
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        self.progress
    }

    /// Does one slice, and returns the solution after the last. A further call starts again.
    /// Fails as soon as the search meets a price at which the demand is not a finite number.
    pub fn try_step(&mut self) -> Result<Option<Solution>, Error> {
        let solution = self.step();
        self.market.check_holes().map(|()| solution)
    }

    /// [`Self::try_step`] without its error. Where that would fail, this ends with a solution that
    /// is [`Status::Infeasible`], has not passed the audit and has an infinite bound.
    pub fn step(&mut self) -> Option<Solution> {
        let running = self.running.get_or_insert_with(|| {
            let (market, settings) = (self.market.clone(), self.settings.clone());
            Sliced::new(|pace| async move { by_method(&Task::new(&market, &settings, &pace)).await })
        });
        let solution = running.step();
        self.progress = self.progress.max(running.progress());
        let mut solution = solution?;
        self.running = None;
        if self.market.check_holes().is_err() {
            (solution.status, solution.audit.passed, solution.bound) = (Status::Infeasible, false, f64::INFINITY);
        }
        Some(solution)
    }
}

#[cfg(test)]
mod tests {
    use std::panic::{RefUnwindSafe, UnwindSafe};

    use super::*;
    use crate::Scenario;

    #[test]
    fn a_search_can_change_threads() {
        fn holds<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
        holds::<Search>();
    }

    #[test]
    fn every_method_pauses_within_one_candidate() {
        for query in [
            "types=300&owners=3000&critical=1&demand=T/(1%2Bp/q)^1",
            "preset=humps&critical=1&method=paper&objective=cash&tolerance=1e-15",
            "preset=mobility&home=0.6,0.8&critical=12,3&method=full",
        ] {
            let problem = Scenario::parse(query).unwrap().problem().unwrap();
            let mut search = Search::new(&problem.market, &problem.settings).unwrap();
            let (pauses, sliced) = (0..).find_map(|pauses| Some((pauses, search.step()?))).unwrap();
            assert!(pauses > 0, "{query}");
            assert_eq!(sliced, solve(&problem.market, &problem.settings).unwrap(), "{query}");
        }
    }
}
