//! Gives pooling's answer first where one with free fees takes more than a frame.

use super::protocol::Reply;
use super::solving::Answering;
use super::task::Task;
use crate::Error;
use crate::study::Step;

/// With more cells than this, free fees are sure to be late, so the preview does not wait to see.
const MOST_PROMPT_CELLS: usize = 60;

pub struct Previewing {
    answering: Answering,
    /// The same by pooling, once it has begun and until it is sent.
    quick: Option<Answering>,
    has_tried: bool,
}

impl Previewing {
    pub fn new(answering: Answering) -> Self {
        Self { answering, quick: None, has_tried: false }
    }
}

impl Task for Previewing {
    fn step(&mut self) -> Result<Option<Vec<u8>>, Error> {
        self.answering.step()
    }

    fn so_far(&self) -> Reply {
        self.answering.so_far()
    }

    fn preview(&mut self, is_late: bool) -> Option<Step<Reply>> {
        if !self.has_tried && (is_late || self.answering.cells() > MOST_PROMPT_CELLS) {
            (self.quick, self.has_tried) = (self.answering.by_pooling(), true);
        }
        // If it fails, the scenario's own method has the last word on why.
        let step = self.quick.as_mut()?.advance().inspect_err(|_| self.quick = None).ok()?;
        let Some((reply, _)) = step else { return Some(Step::Working(0.0)) };
        self.quick = None;
        Some(Step::Done(Reply { progress: self.so_far().progress, ..reply }))
    }
}
