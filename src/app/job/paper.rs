//! Runs the paper's simulations, once in a worker's life.

use std::cell::RefCell;

use super::protocol::Reply;
use super::task::Task;
use crate::Error;
use crate::scenario::View;
use crate::solver::Method;
use crate::study::Step;
use crate::study::paper::Simulating;
use crate::view::paper_sheet;

thread_local! {
    static SIMULATING: RefCell<Simulating> = RefCell::default();
}

pub struct Paper {
    method: Method,
    progress: f64,
}

impl Paper {
    pub fn new(method: Method) -> Self {
        Self { method, progress: 0.0 }
    }
}

impl Task for Paper {
    fn step(&mut self) -> Result<Option<Vec<u8>>, Error> {
        Ok(match SIMULATING.with_borrow_mut(Simulating::step)? {
            Step::Working(progress) => {
                self.progress = progress;
                None
            }
            Step::Done(data) => Some(
                Reply { sheets: vec![(View::Paper, Ok(paper_sheet(&data.under(self.method))))], ..Reply::default() }
                    .to_bytes(),
            ),
        })
    }

    fn so_far(&self) -> Reply {
        Reply { progress: Some(self.progress), ..Reply::default() }
    }
}
