//! The reader's own population, from the bytes of a file to a scenario.

mod columns;
mod draft;

use std::rc::Rc;

pub use draft::{Choices, Refusal};

use crate::data::population::Understood;
use crate::data::table::Preview;
use crate::scenario::Scenario;
use draft::Draft;

#[derive(Clone, Debug, PartialEq)]
pub enum ImportStep {
    /// A file or a pasted table, with its name.
    Read(String, Rc<[u8]>),
    /// A file whose bytes could not be had, with its name and the cause.
    Unreadable(String, String),
    Choose(Choices),
}

#[derive(Default)]
pub enum Outcome {
    #[default]
    None,
    /// What was understood, and the scenario that it led to.
    Imported(Box<Understood>, Box<Scenario>),
    /// The file's name, and why.
    Refused(String, Refusal),
}

#[derive(Default)]
pub struct Importer {
    /// Those of the latest file, or those made before there is one.
    choices: Option<Choices>,
    draft: Option<Draft>,
    pub preview: Option<Rc<Preview>>,
    pub outcome: Outcome,
}

impl Importer {
    pub fn choices(&self, scenario: &Scenario) -> Choices {
        self.choices.clone().unwrap_or_else(|| Choices::starting(scenario))
    }

    /// Gives the scenario with the population in it, if the step leads to one.
    pub fn take_step(&mut self, step: ImportStep, scenario: &Scenario) -> Option<Scenario> {
        let choices = match step {
            ImportStep::Read(name, bytes) => {
                self.draft = Some(Draft { name, bytes });
                self.choices(scenario).for_another_file()
            }
            ImportStep::Unreadable(name, cause) => {
                (self.draft, self.preview) = (None, None);
                self.outcome = Outcome::Refused(name, Refusal { cause, remedies: Vec::new() });
                return None;
            }
            ImportStep::Choose(choices) => choices,
        };
        let (choices, draft) = (self.choices.insert(choices), self.draft.as_ref()?);
        self.preview = draft.preview(choices).map(Rc::new);
        let (outcome, imported) = match draft.apply(choices, scenario) {
            Ok((imported, understood)) => {
                (Outcome::Imported(understood.into(), imported.clone().into()), Some(imported))
            }
            Err(refusal) => (Outcome::Refused(draft.name.clone(), refusal), None),
        };
        self.outcome = outcome;
        imported
    }
}
