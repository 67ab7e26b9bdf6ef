//! Sweeps a scenario and those pinned to it, and builds the charts as they fill in.

use std::rc::Rc;

use super::protocol::Reply;
use super::shelf::{Shared, Shelf};
use super::task::Task;
use crate::Error;
use crate::scenario::{Scenario, SweepSpec, View};
use crate::solver::Method;
use crate::study::sweep::{Sweep, SweepPoint};
use crate::view::{self, Pin};

thread_local! {
    static SHELF: Shelf<Work> = const { Shelf::new() };
}

struct Work {
    sweep: Result<Sweep, Error>,
    points: Vec<SweepPoint>,
}

pub struct Sweeping {
    scenario: Scenario,
    spec: SweepSpec,
    /// The sweep leaves the full method's limits, so the best one stands in.
    is_beyond_full: bool,
    pins: Vec<Rc<Pin>>,
    /// The scenario's, and then each pin's.
    work: Vec<Shared<Work>>,
}

impl Sweeping {
    pub fn new(scenario: Scenario) -> Self {
        let (spec, pins) = (scenario.sweep_spec(), view::pins(&scenario));
        let is_beyond_full = scenario.swept(spec.entry, spec.from.max(spec.to)).is_ok_and(|top| top.is_beyond_full());
        let scenario = if is_beyond_full { scenario.with_method(Method::Best) } else { scenario };
        let all: Vec<&Scenario> = [&scenario].into_iter().chain(pins.iter().map(|pin| &pin.scenario)).collect();
        // The swept key's own value makes no difference, so loading a point keeps the sweep.
        let key = |scenario: &&Scenario| {
            let at_the_top = scenario.swept(spec.entry, spec.from.max(spec.to));
            format!("{spec}&{}", at_the_top.as_ref().unwrap_or(scenario).model_query())
        };
        let start = |index: usize| Work { sweep: Sweep::new(&spec, all[index]), points: Vec::new() };
        let work = SHELF.with(|shelf| shelf.keep_only(all.iter().map(key).collect(), &start));
        Self { scenario, spec, is_beyond_full, pins, work }
    }
}

impl Task for Sweeping {
    fn step(&mut self) -> Result<Option<Vec<u8>>, Error> {
        for (index, work) in self.work.iter().enumerate() {
            let Work { sweep, points } = &mut *work.borrow_mut();
            match sweep {
                Ok(running) if !running.is_finished() => {
                    match running.step() {
                        Ok(point) => points.extend(point),
                        Err(error) => *sweep = Err(error),
                    }
                    return Ok(None);
                }
                Err(error) if index == 0 => return Err(error.clone()),
                _ => {}
            }
        }
        Ok(Some(Reply { progress: None, ..self.so_far() }.to_bytes()))
    }

    fn so_far(&self) -> Reply {
        let work: Vec<_> = self.work.iter().map(|work| work.borrow()).collect();
        let pinned = || self.pins.iter().zip(&work[1..]);
        // A pin that was refused is left out, and so does not keep the sweep unfinished.
        let drawn = pinned().filter(|(_, work)| work.sweep.is_ok());
        let behind: Vec<_> = drawn.map(|(pin, work)| (&**pin, &work.points[..])).collect();
        let mut sheet = view::sweep_sheet(&self.scenario, &self.spec, &work[0].points, &behind);
        sheet.lead.extend(
            self.is_beyond_full.then_some(" This sweep passes the full method’s limits, so it is by the best method."),
        );
        sheet.lead.extend(pinned().filter_map(|(pin, work)| Some(pin.left_out(work.sweep.as_ref().err()?))));
        let done: f64 = work.iter().map(|work| work.sweep.as_ref().map_or(1.0, Sweep::progress)).sum();
        Reply { progress: Some(done / work.len() as f64), sheets: vec![(View::Sweep, Ok(sheet))], ..Reply::default() }
    }
}
