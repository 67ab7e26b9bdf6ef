//! Runs the paper's simulations, once in a worker's life.

use std::cell::RefCell;

use super::protocol::Reply;
use super::task::Task;
use crate::Error;
use crate::scenario::View;
use crate::study::Step;
use crate::study::paper::Simulating;
use crate::view::paper_sheet;

thread_local! {
    static SIMULATING: RefCell<Simulating> = RefCell::default();
}

#[derive(Default)]
pub struct Paper {
    progress: f64,
}

impl Task for Paper {
    fn step(&mut self) -> Result<Option<Vec<u8>>, Error> {
        Ok(match SIMULATING.with_borrow_mut(Simulating::step)? {
            Step::Working(progress) => {
                self.progress = progress;
                None
            }
            Step::Done(data) => {
                Some(Reply { sheets: vec![(View::Paper, Ok(paper_sheet(&data)))], ..Reply::default() }.to_bytes())
            }
        })
    }

    fn so_far(&self) -> Reply {
        Reply { progress: Some(self.progress), ..Reply::default() }
    }
}
