//! The reader's own population, from the bytes of a file to a scenario.

mod columns;
mod source;

use std::rc::Rc;
use std::sync::Arc;

pub use source::{Choices, ImportStep, Refusal, SourceFile};

use super::remark::Remark;
use super::work::Work;
use crate::data::population::Understood;
use crate::data::table::Preview;
use crate::scenario::{Key, Scenario};
use crate::solver::Method;

#[derive(Default)]
pub enum Outcome {
    #[default]
    None,
    /// What was understood, and the scenario that it led to.
    Imported(Box<Understood>, Box<Scenario>),
    /// The file's name, and why.
    Refused(String, Refusal),
}

/// What came of reading the work's source. It is read again only when that changes.
#[derive(Default)]
pub struct Importer {
    read: Option<SourceFile>,
    pub preview: Option<Rc<Preview>>,
    pub outcome: Outcome,
}

impl Importer {
    pub fn follow(&mut self, source: Option<&SourceFile>) {
        match (source, &self.read) {
            (None, None) => {}
            (None, Some(_)) => *self = Self::default(),
            (Some(source), Some(read)) if source.reads_like(read) => {}
            (Some(source), _) => self.read(source),
        }
    }

    fn read(&mut self, source: &SourceFile) {
        self.preview = source.preview().map(Rc::new);
        self.outcome = match source.imported() {
            Ok((imported, understood)) => Outcome::Imported(understood.into(), imported.into()),
            Err(_) if source.name.is_empty() => Outcome::None,
            Err(refusal) => Outcome::Refused(source.name.clone(), refusal),
        };
        self.read = Some(source.clone());
    }

    fn has_classes(&self) -> bool {
        self.preview.as_ref().is_some_and(|preview| preview.places[2].is_some())
    }

    /// Whether the scenario still has all that the file gave it.
    pub fn is_on_show(&self, scenario: &Scenario) -> bool {
        let Outcome::Imported(_, imported) = &self.outcome else { return false };
        let mut given = [Key::Counts, Key::Quality].into_iter().chain(self.has_classes().then_some(Key::Home));
        given.all(|key| imported.given(key) == scenario.given(key))
    }

    /// Gives the work after the step, and what to say of it.
    pub fn take_step(&mut self, step: ImportStep, work: &Work) -> Option<(Work, Option<Remark>)> {
        let earlier = work.source.as_ref();
        let (name, bytes, choices) = match step {
            // A grouping belongs to one file, unless it was chosen before any.
            ImportStep::Read(name, bytes) => match earlier {
                Some(source) if !source.name.is_empty() && source.name != name => {
                    (name, bytes, Choices::starting(&work.start))
                }
                _ => (name, bytes, work.import_choices().for_another_file()),
            },
            ImportStep::Choose(choices) => match earlier {
                Some(source) => (source.name.clone(), source.bytes.clone(), choices),
                None => (String::new(), Arc::default(), choices),
            },
            ImportStep::Unreadable(name, cause) => {
                self.outcome = Outcome::Refused(name, Refusal { cause, remedies: Vec::new() });
                return None;
            }
            ImportStep::Paste(_) => return None,
        };
        let was_on_show = self.is_on_show(work.scenario());
        let is_same_file = earlier.is_some_and(|source| Arc::ptr_eq(&source.bytes, &bytes));
        let was_used = is_same_file && earlier.is_some_and(|source| source.was_used);
        let gave_classes = earlier.is_some_and(|source| source.gave_classes);
        let mut source =
            SourceFile { name, bytes, choices, onto: without_a_files_classes(work), gave_classes, was_used };
        self.read(&source);

        let mut changed = work.clone();
        changed.hand = Default::default();
        let mut remark = None;
        if !is_same_file && earlier.is_some_and(|source| source.was_used) {
            changed.earlier_source = work.source.clone();
        }
        if let Outcome::Imported(_, imported) = &self.outcome {
            source.gave_classes = self.has_classes();
            source.was_used = true;
            changed.earlier_source = None;
            changed.layers.take_bars(Scenario::clone(imported));
            let had_bars = work.scenario().is_set(Key::Counts) || work.layers.has_bars_aside();
            remark = (had_bars && !(was_on_show && is_same_file)).then_some(Remark::OwnersReplaced);
            changed = match work.allowing(changed) {
                Ok(changed) => changed,
                Err(_) => return Some((work.clone(), Some(Remark::NotAllowed))),
            };
        }
        changed.source = Some(source);
        Some((changed, remark))
    }
}

/// The scenario that a file is laid on: hers, with her own classes in place of those that an earlier reading gave it.
fn without_a_files_classes(work: &Work) -> Scenario {
    // A file must not be held to the limits of a method that the reader never chose.
    let mut onto = match work.is_picking_method() {
        true => work.scenario().with_method(Method::Pooling),
        false => work.scenario().clone(),
    };
    if let Some(source) = work.source.as_ref().filter(|source| source.gave_classes) {
        onto.copy(&[Key::Home, Key::Counts, Key::Mix], &source.onto);
    }
    onto
}
