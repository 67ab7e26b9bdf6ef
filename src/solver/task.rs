//! What the methods have in common.

use std::ops::Range;

use super::settings::Settings;
use super::solution::Solution;
use crate::model::Market;
use crate::pace::Pace;

/// A method. It spends its work on `task.pace`, which is all that slicing and cancelling need.
pub(super) trait Solver {
    /// The best contract that it finds, audited, with its bound and status.
    fn solve(task: &Task) -> impl Future<Output = Solution> + Send;
}

/// A market, with settings that have been checked against it.
pub(crate) struct Task<'a> {
    pub market: &'a Market,
    pub settings: &'a Settings,
    pub pace: &'a Pace,
    /// Its stretch of the progress bar.
    span: Range<f64>,
}

impl<'a> Task<'a> {
    pub fn new(market: &'a Market, settings: &'a Settings, pace: &'a Pace) -> Self {
        Self { market, settings, pace, span: 0.0..1.0 }
    }

    /// With one class, the fees of Lemma 4 are the best there are, whatever the method.
    pub fn frees_fees(&self) -> bool {
        self.settings.method.frees_fees() && self.market.homes().len() > 1
    }

    /// Two stages of this task, of which the first takes `share` of its progress.
    pub fn split(&self, share: f64) -> (Self, Self) {
        let middle = self.along(share);
        (Self { span: self.span.start..middle, ..*self }, Self { span: middle..self.span.end, ..*self })
    }

    /// Its stages for a menu of any length and then, if the settings limit the items, for a short one.
    pub fn for_any_length(&self) -> (Self, Self) {
        self.split(if self.settings.items.is_some() { 0.4 } else { 1.0 })
    }

    /// One of so many equal stages, from 0.
    pub fn stage(&self, index: usize, stages: usize) -> Self {
        let [start, end] = [index, index + 1].map(|edge| self.along(edge as f64 / stages as f64));
        Self { span: start..end, ..*self }
    }

    /// The same stretch of work, under other settings.
    pub fn under(&self, settings: &'a Settings) -> Self {
        Self { settings, span: self.span.clone(), ..*self }
    }

    /// Says how much of this task is done, from 0 to 1.
    pub fn report(&self, done: f64) {
        self.pace.report(self.along(done));
    }

    /// Says how much work is left of this task, by which the progress then moves.
    pub fn expect(&self, work: f64) {
        self.pace.expect(self.span.end, work);
    }

    /// The same from within a loop. The work can be dear to find, so it is asked once a slice.
    pub fn revise(&self, work: impl FnOnce() -> f64) {
        if self.pace.wants_report() {
            self.expect(work());
        }
    }

    fn along(&self, share: f64) -> f64 {
        self.span.start + share * (self.span.end - self.span.start)
    }
}
