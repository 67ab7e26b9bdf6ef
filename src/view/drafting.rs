//! A view of one solution, with pinned ones behind it: what it asks of `study`, and the sheet that it makes.

use std::rc::Rc;

use super::by_type::Outcome;
use super::pins::{Pin, Pinned, short_name};
use super::sheet::{Cursor, Sheet, Start, name_series, put_behind};
use super::subject::Aspect;
use super::{algorithm, contract, launch, play, tour, why};
use crate::Error;
use crate::scenario::{Key, Scenario, menu};
use crate::study::explain::options::nearest_cell;
use crate::study::{self, Dossier, Findings, Question, Setup, Solved, Step};

/// A sheet on its way. Drop it to cancel: the dossiers keep what has been done.
pub struct Drafting {
    cursor: Cursor,
    /// The tour's step, where that is the view.
    tour: Option<usize>,
    /// What the legends call the scenario, where several pins need it named.
    own_name: Option<&'static str>,
    own: Inquiry,
    pinned: Vec<(Rc<Pin>, Inquiry)>,
    /// The scenario's own, and then with each pin drawn behind it.
    sheet: Option<Sheet>,
    pins_done: usize,
}

struct Inquiry {
    dossier: Rc<Dossier>,
    question: Question,
}

impl Drafting {
    pub fn new(
        aspect: Aspect,
        scenario: &Scenario,
        cursor: Cursor,
        own: Rc<Dossier>,
        pinned: &[Pinned],
    ) -> Result<Self, Error> {
        let menu = scenario.is_set(Key::Menu).then(|| menu::parse(&scenario.get(Key::Menu))).transpose()?;
        let start = match Start::of(scenario) {
            Start::Linus => Some(study::play::Start::Linus),
            Start::Bills => Some(study::play::Start::Bills),
            Start::Optimum => None,
        };
        // Pins follow the cell that the scenario's own market has.
        let picked = nearest_cell(&own.solved, cursor.cell);
        let ask = |dossier: Rc<Dossier>| {
            let question = match aspect {
                Aspect::Contract | Aspect::Tour => Question::Contract,
                Aspect::Launch => Question::Launch(scenario.clone().into()),
                Aspect::Why => Question::Why(nearest_cell(&dossier.solved, Some((picked.rank + 1, picked.class + 1)))),
                Aspect::Play => Question::Play(Setup { menu: menu.clone(), start }, cursor.step),
                Aspect::Algorithm => Question::Algorithm,
            };
            Inquiry { dossier, question }
        };
        let own_name = (pinned.len() > 1 && aspect == Aspect::Contract).then(|| short_name(scenario).unwrap_or("Now"));
        // What turns out otherwise is told of this market alone.
        let pinned = pinned
            .iter()
            .filter(|_| aspect != Aspect::Launch)
            .map(|(pin, dossier)| (pin.clone(), ask(dossier.clone())))
            .collect();
        let tour = (aspect == Aspect::Tour).then(|| scenario.step());
        Ok(Self { cursor, tour, own_name, own: ask(own), pinned, sheet: None, pins_done: 0 })
    }

    pub fn step(&mut self) -> Result<Step<Sheet>, Error> {
        if let Some(step) = self.tour {
            return tour::sheet(step, self.cursor).map(Step::Done);
        }
        let parts = 1.0 + self.pinned.len() as f64;
        let sheet = match &mut self.sheet {
            Some(sheet) => sheet,
            unmade => match self.own.step(self.cursor)? {
                Step::Working(progress) => return Ok(Step::Working(progress / parts)),
                Step::Done(mut sheet) => {
                    self.own_name.inspect(|name| name_series(&mut sheet.blocks, name));
                    unmade.insert(sheet)
                }
            },
        };
        let Some((pin, inquiry)) = self.pinned.get(self.pins_done) else {
            // A view tries prices that the search did not.
            self.own.dossier.solved.market.check_holes()?;
            return Ok(Step::Done(std::mem::take(sheet)));
        };
        // What is said of the reader's pick is said of her own market.
        match inquiry.step(Cursor { cell: None, ..self.cursor }) {
            Ok(Step::Working(progress)) => return Ok(Step::Working((1.0 + self.pins_done as f64 + progress) / parts)),
            Ok(Step::Done(behind)) => {
                put_behind(&mut sheet.blocks, &behind.blocks, pin.name(), self.pins_done);
                if behind.picked != sheet.picked {
                    sheet.lead += &format!(" {} has no such owners, so its nearest type is drawn.", pin.name());
                }
            }
            Err(error) => sheet.lead += &pin.left_out(&error),
        }
        self.pins_done += 1;
        Ok(Step::Working((1.0 + self.pins_done as f64) / parts))
    }
}

impl Inquiry {
    fn step(&self, cursor: Cursor) -> Result<Step<Sheet>, Error> {
        Ok(self.dossier.step(&self.question)?.map(|findings| sheet(&self.dossier.solved, &findings, cursor)))
    }
}

fn sheet(solved: &Solved, findings: &Findings, cursor: Cursor) -> Sheet {
    match findings {
        Findings::Contract => {
            let rows: Vec<_> = solved.rows().collect();
            let outcome = Outcome { market: &solved.market, rows: &rows, tolerance: solved.solution.audit.tolerance };
            contract::sheet(solved, &outcome)
        }
        Findings::Why { explanation, picked, options } => why::sheet(solved, explanation, picked, options, cursor.cell),
        Findings::Play(played) => play::sheet(solved, played, cursor.item),
        Findings::Launch(outlook) => launch::sheet(solved, outlook),
        Findings::Algorithm(algorithms) => algorithm::sheet(solved, algorithms, cursor.step),
    }
}
