//! A study written as plain loops, which is run in slices or at once.

use std::sync::Arc;

use super::step::Step;
use crate::Error;
use crate::pace::{Pace, Sliced};

/// Drop it to cancel.
pub struct Routine<T>(Sliced<Result<T, Error>>);

impl<T> Routine<T> {
    /// Does no work yet.
    pub fn new<F: Future<Output = Result<T, Error>> + Send + 'static>(study: impl FnOnce(Arc<Pace>) -> F) -> Self {
        Self(Sliced::new(study))
    }

    /// Does one slice. It must not be called after the last, or after an error.
    pub fn step(&mut self) -> Result<Step<T>, Error> {
        self.0.step().map_or_else(|| Ok(Step::Working(self.0.progress())), |result| result.map(Step::Done))
    }

    pub fn finish(mut self) -> Result<T, Error> {
        loop {
            if let Step::Done(result) = self.step()? {
                return Ok(result);
            }
        }
    }
}
