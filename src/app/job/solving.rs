//! Solves a scenario and those pinned to it, and builds the headline and the view.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::shelf::{Shared, Shelf};
use super::{Complaint, Reply, Task, encode};
use crate::Error;
use crate::scenario::{Scenario, View};
use crate::study::{Report, Solved, Solving};
use crate::view::{self, Cursor, Headline, Pin};

thread_local! {
    static SHELF: Shelf<Work> = const { Shelf::new() };
}

enum Work {
    Running(Box<Solving>),
    Done(Box<Solved>),
    Refused(Error),
}

pub struct Answering {
    scenario: Scenario,
    view: Option<View>,
    cursor: Cursor,
    pins: Vec<Pin>,
    fingerprint: u64,
    /// The scenario's, and then each pin's.
    work: Vec<Shared<Work>>,
}

impl Answering {
    pub fn new(scenario: Scenario, view: Option<View>, cursor: Cursor) -> Self {
        let pins = view::pins(&scenario);
        let all: Vec<&Scenario> = [&scenario].into_iter().chain(pins.iter().map(|pin| &pin.scenario)).collect();
        let keys: Vec<String> = all.iter().map(|scenario| scenario.model_query()).collect();
        let mut hasher = DefaultHasher::new();
        keys[0].hash(&mut hasher);
        let start =
            |index: usize| Solving::new(all[index]).map_or_else(Work::Refused, |solving| Work::Running(solving.into()));
        let work = SHELF.with(|shelf| shelf.keep_only(keys, &start));
        Self { scenario, view, cursor, pins, fingerprint: hasher.finish(), work }
    }

    fn reply(&self, solved: &Solved) -> Vec<u8> {
        let work: Vec<_> = self.work[1..].iter().map(|work| work.borrow()).collect();
        let (mut pinned, mut left_out) = (Vec::new(), Vec::new());
        for (pin, work) in self.pins.iter().zip(&work) {
            match &**work {
                Work::Done(solved) => pinned.push((pin, &**solved)),
                Work::Refused(error) => left_out.push(pin.left_out(error)),
                Work::Running(_) => {}
            }
        }
        let mut headline = Headline::new(&self.scenario, solved, &pinned);
        headline.notes.append(&mut left_out);
        let sheet = |view| {
            view::sheet(view, &self.scenario, self.cursor, solved, &pinned).map_err(|error| Complaint::from(&error))
        };
        let reply = Reply {
            headline: Some((self.fingerprint, headline)),
            sheet: self.view.map(|view| (view, sheet(view))),
            ..Reply::default()
        };
        encode(&Report::new(&self.scenario, solved), reply.to_bytes())
    }
}

impl Task for Answering {
    fn step(&mut self) -> Result<Option<Vec<u8>>, Error> {
        for (index, work) in self.work.iter().enumerate() {
            let work = &mut *work.borrow_mut();
            match work {
                Work::Running(solving) => {
                    if let Some(result) = solving.step().transpose() {
                        *work = result.map_or_else(Work::Refused, |solved| Work::Done(solved.into()));
                    }
                    return Ok(None);
                }
                Work::Refused(error) if index == 0 => return Err(error.clone()),
                _ => {}
            }
        }
        Ok(if let Work::Done(solved) = &*self.work[0].borrow() { Some(self.reply(solved)) } else { None })
    }

    fn so_far(&self) -> Reply {
        let progress =
            |work: &Shared<Work>| if let Work::Running(solving) = &*work.borrow() { solving.progress() } else { 1.0 };
        Reply {
            progress: Some(self.work.iter().map(progress).sum::<f64>() / self.work.len() as f64),
            ..Reply::default()
        }
    }
}
