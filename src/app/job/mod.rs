//! The work behind a request, in short slices. It runs in a worker wherever one is allowed.

mod protocol;
mod shelf;
mod solving;
mod sweeping;

pub use protocol::{Complaint, Lane, Reply, Request, encode, reply_length};

use crate::Error;
use crate::scenario::{Scenario, View};
use crate::study::paper::PaperData;
use crate::view::paper_sheet;

/// A job says nothing until it has run this long, and then reports this often.
const REPORT_MILLISECONDS: f64 = 150.0;

/// One kind of job.
trait Task {
    /// Does a slice, and gives the final reply after the last.
    fn step(&mut self) -> Result<Option<Vec<u8>>, Error>;
    /// What there is to show so far.
    fn so_far(&self) -> Reply;
}

pub struct Job {
    task: Result<Box<dyn Task>, Reply>,
    finished: bool,
    last_report: f64,
}

impl Job {
    /// `now` is in milliseconds.
    pub fn new(request: &[u8], now: f64) -> Self {
        let task = match postcard::from_bytes(request) {
            Ok(request) => start(&request).map_err(|error| Reply::refusing(&error)),
            Err(_) => Err(Reply::fault("its request could not be read")),
        };
        Self { task, finished: false, last_report: now }
    }

    /// Does one slice, and gives a reply if there is something to say.
    pub fn step(&mut self, clock: impl Fn() -> f64) -> Option<Vec<u8>> {
        let last = match &mut self.task {
            Ok(task) => task.step().unwrap_or_else(|error| Some(Reply::refusing(&error).to_bytes())),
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
    let scenario = Scenario::parse(&request.link)?;
    Ok(match request.view {
        Some(View::Paper) => Box::new(Paper),
        Some(View::Sweep) => Box::new(sweeping::Sweeping::new(scenario)),
        view => Box::new(solving::Answering::new(scenario, view, request.cursor)),
    })
}

struct Paper;

impl Task for Paper {
    fn step(&mut self) -> Result<Option<Vec<u8>>, Error> {
        let sheet = Some((View::Paper, Ok(paper_sheet(&PaperData::compute()?))));
        Ok(Some(Reply { sheet, ..Reply::default() }.to_bytes()))
    }

    fn so_far(&self) -> Reply {
        Reply { progress: Some(0.0), ..Reply::default() }
    }
}
