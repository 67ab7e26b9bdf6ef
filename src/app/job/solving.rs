//! Solves a scenario and those pinned to it, and builds the headline and the view.

use std::cell::RefCell;
use std::rc::Rc;

use super::protocol::{Complaint, Reply, encode, fingerprint};
use super::shelf::{Shared, Shelf};
use super::task::Task;
use crate::Error;
use crate::scenario::{Scenario, View};
use crate::solver::Method;
use crate::study::{Dossier, Report, Solving, Step};
use crate::view::{self, Aspect, Cursor, Drafting, Headline, Pin, Pinned, Sheet};

thread_local! {
    static SHELF: Shelf<Work> = const { Shelf::new() };
}

enum Work {
    Running(Box<Solving>),
    Done(Rc<Dossier>),
    Refused(Error),
}

impl Work {
    fn start(scenario: &Scenario) -> Self {
        Solving::new(scenario).map_or_else(Self::Refused, |solving| Self::Running(solving.into()))
    }
}

pub struct Answering {
    scenario: Scenario,
    views: Vec<(View, Aspect)>,
    cursor: Cursor,
    pins: Vec<Rc<Pin>>,
    fingerprint: u64,
    /// The scenario's, and then each pin's.
    work: Vec<Shared<Work>>,
    /// An earlier job had solved it.
    was_known: bool,
    /// The views that are done. The next is drafted once all are solved, and has come this far.
    sheets: Vec<(View, Result<Sheet, Complaint>)>,
    drafting: Option<Drafting>,
    drafted: f64,
}

impl Answering {
    pub fn new(scenario: Scenario, views: Vec<(View, Aspect)>, cursor: Cursor) -> Self {
        let pins = view::pins(&scenario);
        let all: Vec<&Scenario> = [&scenario].into_iter().chain(pins.iter().map(|pin| &pin.scenario)).collect();
        let keys: Vec<String> = all.iter().map(|scenario| scenario.model_query()).collect();
        let fingerprint = fingerprint(&keys[0]);
        let work = SHELF.with(|shelf| shelf.keep_only(keys, &|index| Work::start(all[index])));
        let was_known = !matches!(*work[0].borrow(), Work::Running(_));
        Self {
            was_known,
            scenario,
            views,
            cursor,
            pins,
            fingerprint,
            work,
            sheets: Vec::new(),
            drafting: None,
            drafted: 0.0,
        }
    }

    pub fn cells(&self) -> usize {
        self.scenario.types() * self.scenario.class_count()
    }

    /// On a grid, pooling prices every candidate, and takes the longer.
    fn is_slower_than_pooling(&self) -> bool {
        let has_closed_form =
            || Some(self.scenario.settings().ok()?.objective.has_closed_form(&self.scenario.demand().ok()?));
        self.scenario.method().frees_fees() && self.scenario.has_several_classes() && has_closed_form() == Some(true)
    }

    /// The same job by pooling, unless that is no quicker or its own solution is known already.
    pub fn by_pooling(&self) -> Option<Self> {
        (self.is_slower_than_pooling() && !self.was_known).then(|| {
            let (scenario, mut work) = (self.scenario.with_method(Method::Pooling), self.work.clone());
            work[0] = RefCell::new(Work::start(&scenario)).into();
            let (views, pins) = (self.views.clone(), self.pins.clone());
            Self { scenario, views, pins, work, sheets: Vec::new(), drafting: None, drafted: 0.0, ..*self }
        })
    }

    /// Solves for one slice, and gives the scenario's dossier once nothing is left to solve.
    fn solve(&self) -> Result<Option<Rc<Dossier>>, Error> {
        let mut own = None;
        for work in &self.work {
            let work = &mut *work.borrow_mut();
            match work {
                Work::Running(solving) => {
                    if let Some(result) = solving.step().transpose() {
                        *work = result.map_or_else(Work::Refused, |solved| Work::Done(Dossier::new(solved).into()));
                    }
                    return Ok(None);
                }
                Work::Done(dossier) => _ = own.get_or_insert_with(|| dossier.clone()),
                Work::Refused(error) if own.is_none() => return Err(error.clone()),
                Work::Refused(_) => {}
            }
        }
        Ok(own)
    }

    /// The pins that are solved, and a sentence for each that is refused.
    fn pinned(&self) -> (Vec<Pinned>, Vec<String>) {
        let (mut pinned, mut left_out) = (Vec::new(), Vec::new());
        for (pin, work) in self.pins.iter().zip(&self.work[1..]) {
            match &*work.borrow() {
                Work::Done(dossier) => pinned.push((pin.clone(), dossier.clone())),
                Work::Refused(error) => left_out.push(pin.left_out(error)),
                Work::Running(_) => {}
            }
        }
        (pinned, left_out)
    }

    fn draft(&mut self, aspect: Aspect, own: &Rc<Dossier>) -> Result<Step<Sheet>, Error> {
        let drafting = match self.drafting.take() {
            Some(drafting) => drafting,
            None => Drafting::new(aspect, &self.scenario, self.cursor, own.clone(), &self.pinned().0)?,
        };
        self.drafting.insert(drafting).step()
    }

    fn reply(&mut self, own: Rc<Dossier>) -> (Reply, Rc<Dossier>) {
        let (pinned, mut left_out) = self.pinned();
        let mut headline = Headline::new(&self.scenario, &own.solved, &pinned);
        headline.notes.append(&mut left_out);
        let reply = Reply {
            headline: Some((self.fingerprint, headline)),
            sheets: std::mem::take(&mut self.sheets),
            ..Reply::default()
        };
        (reply, own)
    }

    /// Does one slice, and gives the reply and its solution after the last.
    pub fn advance(&mut self) -> Result<Option<(Reply, Rc<Dossier>)>, Error> {
        let Some(own) = self.solve()? else { return Ok(None) };
        let Some((view, aspect)) = self.views.get(self.sheets.len()).copied() else {
            return Ok(Some(self.reply(own)));
        };
        let sheet = match self.draft(aspect, &own) {
            Ok(Step::Working(progress)) => {
                self.drafted = self.drafted.max(progress);
                return Ok(None);
            }
            Ok(Step::Done(sheet)) => Ok(sheet),
            Err(error) => Err(Complaint::from(&error)),
        };
        self.sheets.push((view, sheet));
        (self.drafting, self.drafted) = (None, 0.0);
        Ok((self.sheets.len() == self.views.len()).then(|| self.reply(own)))
    }
}

impl Task for Answering {
    fn step(&mut self) -> Result<Option<Vec<u8>>, Error> {
        match self.advance() {
            Ok(done) => {
                Ok(done.map(|(reply, own)| encode(&Report::new(&self.scenario, &own.solved), reply.to_bytes())))
            }
            // The tour has markets of its own, so it goes on whatever is wrong with hers.
            Err(error) if self.views.iter().any(|view| view.1 == Aspect::Tour) => {
                let sheets = vec![(View::Tour, Ok(view::tour_sheet(self.scenario.step(), self.cursor)?))];
                Ok(Some(Reply { sheets, ..Reply::refusing(&error) }.to_bytes()))
            }
            Err(error) => Err(error),
        }
    }

    fn so_far(&self) -> Reply {
        let progress =
            |work: &Shared<Work>| if let Work::Running(solving) = &*work.borrow() { solving.progress() } else { 1.0 };
        let solved = self.work.iter().map(progress).sum::<f64>() / self.work.len() as f64;
        let drafts_share = if self.views.iter().all(|view| view.1 == Aspect::Contract) { 0.0 } else { 0.5 };
        let drafted = (self.sheets.len() as f64 + self.drafted) / self.views.len().max(1) as f64;
        Reply { progress: Some((1.0 - drafts_share) * solved + drafts_share * drafted), ..Reply::default() }
    }
}
