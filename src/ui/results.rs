//! What has been asked of the workers, and what they have answered.

use std::rc::Rc;

use js_sys::Uint8Array;

use super::job::{Complaint, Lane, Reply, Request};
use crate::chart::views::{Headline, Sheet, View};
use crate::study::Report;

#[derive(Default)]
pub struct Results {
    lanes: [Work; 2],
    pub answer: Option<Answer>,
    /// The latest sheet of each view, which stays on screen until the next one.
    sheets: [Option<Sheet>; View::ALL.len()],
    /// Why the latest attempt at a view gave no sheet.
    sheet_refusal: Option<(View, Complaint)>,
    /// The fingerprint of the last solution that the host was told of.
    announced: Option<u64>,
}

pub struct Answer {
    pub headline: Headline,
    fingerprint: u64,
    pub report: PackedReport,
}

/// A report as its worker sent it, which stays outside the app's memory until it is read.
#[derive(Clone)]
pub struct PackedReport(Uint8Array);

/// The state of one lane.
#[derive(Default)]
pub struct Work {
    request: Option<Request>,
    /// Counts requests, so that a reply to an older one is known for what it is.
    id: u32,
    /// Replies to requests before this one are dropped.
    oldest: u32,
    waiting: bool,
    /// How far a job has come that is long enough to say so.
    pub progress: Option<f64>,
    pub cancelled: bool,
    pub refusal: Option<Complaint>,
}

impl PackedReport {
    pub fn read(&self) -> Option<Report> {
        postcard::from_bytes(&self.0.to_vec()).ok()
    }
}

impl Results {
    pub fn lane(&self, lane: Lane) -> &Work {
        &self.lanes[lane as usize]
    }

    pub fn sheet(&self, view: View) -> Option<&Sheet> {
        self.sheets[view as usize].as_ref()
    }

    pub fn sheet_refusal(&self, view: View) -> Option<&Complaint> {
        let of_the_view = self.sheet_refusal.as_ref().filter(|refusal| refusal.0 == view).map(|refusal| &refusal.1);
        of_the_view.or(self.lane(Lane::Study).refusal.as_ref().filter(|_| Lane::of(view) == Lane::Study))
    }

    /// Whether the solver is visibly at work on another scenario, or was stopped.
    pub fn is_behind(&self) -> bool {
        let work = self.lane(Lane::Solve);
        work.progress.is_some() || work.cancelled
    }

    /// Whether a reply is still to come.
    pub fn is_busy(&self) -> bool {
        self.lanes.iter().any(|work| work.waiting)
    }

    /// Notes what a lane should be doing, and gives the id for it if that is something new.
    pub fn want(&mut self, lane: Lane, request: &Option<Request>) -> Option<u32> {
        let work = &mut self.lanes[lane as usize];
        if work.request == *request {
            return None;
        }
        (work.request, work.cancelled, work.waiting) = (request.clone(), false, request.is_some());
        work.id += 1;
        if request.is_none() {
            (work.oldest, work.progress) = (work.id, None);
        }
        Some(work.id)
    }

    /// An older request's answer is still shown, so that a drag on a slow market shows something.
    pub fn receive(&mut self, lane: Lane, id: u32, reply: Rc<Reply>, report: Uint8Array) {
        let work = &mut self.lanes[lane as usize];
        let Some(reply) = Rc::into_inner(reply).filter(|_| id >= work.oldest && !work.cancelled) else { return };
        work.waiting = id < work.id || reply.progress.is_some();
        (work.oldest, work.progress, work.refusal) = (id, reply.progress, reply.refusal);
        if let Some((fingerprint, headline)) = reply.headline {
            self.answer = Some(Answer { headline, fingerprint, report: PackedReport(report) });
        }
        match reply.sheet {
            Some((view, Ok(sheet))) => (self.sheets[view as usize], self.sheet_refusal) = (Some(sheet), None),
            Some((view, Err(complaint))) => self.sheet_refusal = Some((view, complaint)),
            None => {}
        }
    }

    pub fn cancel(&mut self, lane: Lane) {
        let work = &mut self.lanes[lane as usize];
        (work.cancelled, work.waiting, work.progress) = (true, false, None);
    }

    /// Forgets the requests that were cancelled or failed, so that they are made again.
    pub fn retry(&mut self) {
        let stopped = self.lanes.iter_mut().filter(|work| work.cancelled || work.refusal.is_some());
        stopped.for_each(|work| work.request = None);
    }

    /// A scenario from the host is always answered, even if it is the one on screen.
    pub fn expect_new_solution(&mut self) {
        // What was asked before must not pass for the answer.
        let work = &mut self.lanes[Lane::Solve as usize];
        (work.request, work.oldest) = (None, work.id + 1);
        if let Some(answer) = &mut self.answer {
            (answer.fingerprint, self.announced) = (0, Some(0));
        }
    }

    /// True once for each new solution.
    pub fn take_news(&mut self) -> bool {
        let shown = self.answer.as_ref().map(|answer| answer.fingerprint);
        std::mem::replace(&mut self.announced, shown) != shown
    }
}
