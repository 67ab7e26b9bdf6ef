//! What has been asked of the workers, and what they have answered.

use std::rc::Rc;

use super::job::{Complaint, Lane, Reply, Request};
use crate::scenario::View;
use crate::study::Report;
use crate::view::{Headline, SecondOpinion, Sheet};

#[derive(Default)]
pub struct Results {
    lanes: [Errand; Lane::ALL.len()],
    pub answer: Option<Answer>,
    /// The latest sheet of each view, which stays on screen until the next one.
    sheets: Vec<(View, Sheet)>,
    /// The request that each lane's sheets answer.
    drawn_for: [u32; Lane::ALL.len()],
    /// Why the latest attempt at a view gave no sheet.
    sheet_refusals: Vec<(View, Complaint)>,
    /// The fingerprint of the last solution that the host was told of.
    announced: Option<u64>,
    /// The latest solution that was no preview, with its fingerprint.
    solution: Option<(u64, PackedReport)>,
    check: Option<(u64, SecondOpinion)>,
}

pub struct Answer {
    pub headline: Rc<Headline>,
    fingerprint: u64,
    /// The request whose reply it was, if it is pooling's and stands in for a slower method's.
    previews: Option<u32>,
}

/// Fetches the bytes of a report, which can have a million rows and is seldom read.
pub struct PackedReport(Box<dyn Fn() -> Vec<u8>>);

/// The state of one lane.
#[derive(Default)]
pub struct Errand {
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
    pub fn new(fetch: impl Fn() -> Vec<u8> + 'static) -> Self {
        Self(Box::new(fetch))
    }
}

impl Results {
    pub fn lane(&self, lane: Lane) -> &Errand {
        &self.lanes[lane as usize]
    }

    fn lane_mut(&mut self, lane: Lane) -> &mut Errand {
        &mut self.lanes[lane as usize]
    }

    /// Whether the answer on screen is pooling's, until the scenario's own comes.
    pub fn is_preview(&self) -> bool {
        self.answer.as_ref().is_some_and(|answer| answer.previews.is_some())
    }

    pub fn has_final_answer(&self) -> bool {
        self.answer.is_some() && !self.is_preview()
    }

    /// What the best method makes of the answer on screen, once it has looked.
    pub fn second_opinion(&self) -> Option<&SecondOpinion> {
        let (checked, opinion) = self.check.as_ref()?;
        (*checked == self.answer.as_ref()?.fingerprint).then_some(opinion)
    }

    /// The whole of the latest solution that was no preview.
    pub fn report(&self) -> Option<Report> {
        postcard::from_bytes(&self.solution.as_ref()?.1.0()).ok()
    }

    pub fn sheet(&self, view: View) -> Option<&Sheet> {
        self.sheets.iter().find(|kept| kept.0 == view).map(|kept| &kept.1)
    }

    pub fn sheet_refusal(&self, view: View) -> Option<&Complaint> {
        let of_the_view = self.sheet_refusals.iter().find(|refusal| refusal.0 == view).map(|refusal| &refusal.1);
        // The solver's own refusal stands beside the answer.
        of_the_view.or(self.lane(Lane::of(view)).refusal.as_ref().filter(|_| Lane::of(view) != Lane::Solve))
    }

    /// Whether a view's sheet is that of an earlier request, and no newer one is on its way.
    pub fn is_outdated(&self, view: View) -> bool {
        let lane = Lane::of(view);
        let work = self.lane(lane);
        self.sheet_refusal(view).is_some() || (work.cancelled && self.drawn_for[lane as usize] != work.id)
    }

    /// A view that is out of sight must not come back with the figures of another market.
    pub fn forget_sheets_but(&mut self, in_sight: &[View]) {
        self.sheets.retain(|(view, _)| *view == View::Paper || in_sight.contains(view));
        self.sheet_refusals.retain(|(view, _)| in_sight.contains(view));
    }

    /// Whether the solver is visibly at work on another scenario, or was stopped.
    pub fn is_behind(&self) -> bool {
        let work = self.lane(Lane::Solve);
        let is_previewed = self.answer.as_ref().is_some_and(|answer| answer.previews == Some(work.oldest));
        (work.progress.is_some() || work.cancelled) && !is_previewed
    }

    /// Whether a reply is still to come.
    pub fn is_busy(&self) -> bool {
        self.lanes.iter().any(|work| work.waiting)
    }

    /// Notes what a lane should be doing, and gives the id for it if that is something new.
    pub fn want(&mut self, lane: Lane, request: &Option<Request>) -> Option<u32> {
        let work = self.lane_mut(lane);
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
    pub fn receive(&mut self, lane: Lane, id: u32, reply: Reply, report: PackedReport) {
        let work = self.lane_mut(lane);
        if id < work.oldest || work.cancelled {
            return;
        }
        work.waiting = id < work.id || reply.progress.is_some();
        (work.oldest, work.progress, work.refusal) = (id, reply.progress, reply.refusal);
        if let Some((fingerprint, headline)) = reply.headline {
            self.answer = Some(Answer { headline: headline.into(), fingerprint, previews: reply.progress.map(|_| id) });
            if reply.progress.is_none() {
                self.solution = Some((fingerprint, report));
            }
        }
        self.check = reply.check.or(self.check.take());
        for (view, sheet) in reply.sheets {
            self.drawn_for[lane as usize] = id;
            self.sheet_refusals.retain(|refusal| refusal.0 != view);
            match sheet {
                Ok(sheet) => {
                    self.sheets.retain(|kept| kept.0 != view);
                    self.sheets.push((view, sheet));
                }
                Err(complaint) => self.sheet_refusals.push((view, complaint)),
            }
        }
    }

    pub fn cancel(&mut self, lane: Lane) {
        let work = self.lane_mut(lane);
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
        let work = self.lane_mut(Lane::Solve);
        (work.request, work.oldest) = (None, work.id + 1);
        if let Some((fingerprint, _)) = &mut self.solution {
            (*fingerprint, self.announced) = (0, Some(0));
        }
    }

    /// True once for each new solution.
    pub fn take_news(&mut self) -> bool {
        let shown = self.solution.as_ref().map(|solution| solution.0);
        std::mem::replace(&mut self.announced, shown) != shown
    }
}
