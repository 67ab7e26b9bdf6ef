//! The work behind a request, in short slices. It runs in a worker wherever one is allowed.

mod checking;
mod paper;
mod previewing;
mod protocol;
mod shelf;
mod solving;
mod sweeping;
mod task;

pub use protocol::{Complaint, Lane, Reply, Request, encode, reply_length};

use crate::Error;
use crate::scenario::Scenario;
use crate::study::Step;
use crate::view::Subject;
use task::Task;

/// A job says nothing until it has run this long, and then reports this often.
const REPORT_MILLISECONDS: f64 = 150.0;
/// What is left of a frame for solving, once the page has had its time to draw.
const FRAME_MILLISECONDS: f64 = 10.0;

pub struct Job {
    task: Result<Box<dyn Task>, Reply>,
    finished: bool,
    started: f64,
    last_report: f64,
}

impl Job {
    /// `now` is in milliseconds.
    pub fn new(request: &[u8], now: f64) -> Self {
        let task = match postcard::from_bytes(request) {
            Ok(request) => start(&request).map_err(|error| Reply::refusing(&error)),
            Err(_) => Err(Reply::fault("its request could not be read")),
        };
        Self { task, finished: false, started: now, last_report: now }
    }

    /// Does one slice, and gives a reply if there is something to say.
    pub fn step(&mut self, clock: impl Fn() -> f64) -> Option<Vec<u8>> {
        let last = match &mut self.task {
            Ok(task) => match task.preview(clock() - self.started > FRAME_MILLISECONDS) {
                Some(Step::Done(reply)) => return Some(reply.to_bytes()),
                Some(Step::Working(_)) => None,
                None => task.step().unwrap_or_else(|error| Some(Reply::refusing(&error).to_bytes())),
            },
            Err(reply) => Some(reply.to_bytes()),
        };
        self.finished = last.is_some();
        let now = clock();
        if self.finished || now - self.last_report < REPORT_MILLISECONDS {
            return last;
        }
        self.last_report = now;
        self.task.as_ref().ok().map(|task| task.so_far().to_bytes())
    }

    pub fn is_finished(&self) -> bool {
        self.finished
    }
}

fn start(request: &Request) -> Result<Box<dyn Task>, Error> {
    let scenario = Scenario::parse(&request.link)?.within_reach();
    if request.is_check {
        return Ok(Box::new(checking::Checking::new(&scenario)?));
    }
    let mut aspects = Vec::new();
    for &view in &request.views {
        match Subject::of(view) {
            Subject::Solution(aspect) => aspects.push((view, aspect)),
            // Each of these has a lane to itself.
            Subject::Sweep => return Ok(Box::new(sweeping::Sweeping::new(scenario))),
            Subject::Paper => return Ok(Box::new(paper::Paper::new(scenario.method()))),
        }
    }
    Ok(Box::new(previewing::Previewing::new(solving::Answering::new(scenario, aspects, request.cursor))))
}
