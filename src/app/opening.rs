//! What the page opens on, and where the reader's work is then kept.

use super::lesson::Lesson;
use super::work::{Bulk, Session, Work};
use crate::Error;
use crate::scenario::{Scenario, hosts_query};

/// Firefox refuses an address of a million characters, and Chromium one of two million.
const LONGEST_ADDRESS: usize = 500_000;
/// A server may refuse a longer query, and a reload would then fail. It never sees the fragment.
const LONGEST_QUERY: usize = 8000;
/// Stands in an address for all that did not fit.
const TOO_LONG: &str = "#market-too-long-for-an-address";

#[derive(Clone)]
pub struct Opening {
    pub(super) work: Work,
    /// What was wrong with the link.
    pub(super) errors: Vec<Error>,
    /// All else that she had before a reload or a restart.
    pub(super) recalled: Option<Session>,
    pub(super) loss: Option<Loss>,
    pub(super) keeping: Keeping,
}

/// What did not come back.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Loss {
    /// The address stands for a market that only another tab has.
    Address,
    Market,
    /// The market is whole, but not her file, what was set aside, or Undo.
    Rest,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Keeping {
    /// With this entry of the browser's history. The address's query may hold keys of the host's, which must stay.
    InAddress { hosts_query: String },
    /// Under the lesson's link, and the address stays as it is.
    InStorage { key: String },
}

/// How the host's keeping of the work went.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Storage {
    #[default]
    Whole,
    /// Long values are still being written.
    Soon,
    /// An element keeps nothing unless its lesson has `remember`.
    NotAsked,
    Denied,
    TooLarge,
}

impl Opening {
    /// From the element's own scenario and the page's address, either of which may be empty.
    /// `recall` gives the text that is kept under [`Keeping::key`], if any.
    pub fn new(own: &str, address: &str, recall: &dyn Fn(Option<&str>) -> Option<String>, bulk: Bulk) -> Self {
        let (scenario, errors, is_bare) = Scenario::opening(own, address);
        let keeping = match scenario.remembers() {
            true => Keeping::InStorage { key: scenario.to_link("") },
            false => Keeping::InAddress { hosts_query: hosts_query(own, address) },
        };
        let text = recall(keeping.key());
        let loss = address.ends_with(TOO_LONG).then_some(Loss::Address);
        let mut opening = Self {
            work: Work::starting(Lesson::as_it_opens(scenario), is_bare),
            errors,
            recalled: None,
            loss,
            keeping,
        };
        if let Some(text) = text {
            match Session::read(&text, bulk) {
                Some((session, lost)) => opening.resume(session, &lost),
                None => opening.resume_from_link(&text),
            }
        }
        opening
    }

    fn resume(&mut self, mut session: Session, lost: &[String]) {
        let has_lost = |name: &str| lost.iter().any(|lost| lost.starts_with(name));
        let is_in_the_address = self.keeping.key().is_none() && self.loss.is_none();
        let has_market = !has_lost("scenario.") || is_in_the_address;
        let Some(mut work) = Work::from_record(&session.work).filter(|_| has_market) else {
            let earlier = session.go_back_to_whole(lost, &|record| Work::from_record(record).is_some());
            if let Some(work) = Work::from_record(&session.work).filter(|_| earlier) {
                self.work = work;
                self.recalled = Some(session);
            }
            self.loss = (earlier || !lost.is_empty()).then_some(Loss::Market).or(self.loss);
            return;
        };
        if has_lost("start.") {
            work.start = self.work.start.clone();
        }
        if has_lost("scenario.") {
            work.layers = self.work.layers.clone();
        }
        if has_lost("file.") {
            work.source = None;
        }
        if has_lost("earlier-file.") {
            work.earlier_source = None;
        }
        self.loss = (!lost.is_empty()).then_some(Loss::Rest);
        if !lost.is_empty() {
            session.history = Default::default();
        }
        // What was said of the link stays for as long as nothing has changed.
        if work.scenario().has_values_of(self.work.scenario()) {
            work.layers.top = work.layers.top.with_notices_of(self.work.scenario().clone());
        } else {
            self.errors.clear();
        }
        self.work = work;
        self.recalled = Some(session);
    }

    /// Format 1 kept a link alone.
    fn resume_from_link(&mut self, text: &str) {
        let Some(reached) = Scenario::parse(text).ok().filter(|_| text.starts_with("?v=1")) else { return };
        let started = self.work.clone();
        let mut session = Session::default();
        self.work.layers.top = Lesson::as_it_opens(reached);
        session.history.hold(self.work.step_back_to(&started));
        session.history.close();
        self.errors.clear();
        self.recalled = Some(session);
    }
}

impl Keeping {
    pub fn key(&self) -> Option<&str> {
        match self {
            Self::InAddress { .. } => None,
            Self::InStorage { key } => Some(key),
        }
    }

    /// What follows the page's path, if that is to change.
    pub fn address(&self, link: &str) -> Option<String> {
        let Self::InAddress { hosts_query } = self else { return None };
        let query_length = link.find('#').unwrap_or(link.len());
        Some(if !Self::fits_an_address(link) {
            format!("?{hosts_query}{TOO_LONG}")
        } else if hosts_query.is_empty() && query_length <= LONGEST_QUERY {
            link.to_owned()
        } else {
            // A signed address allows no other query.
            format!("?{hosts_query}#{}", link[1..].replace('#', "&"))
        })
    }

    pub fn fits_an_address(link: &str) -> bool {
        link.len() <= LONGEST_ADDRESS
    }
}
