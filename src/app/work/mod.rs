//! The reader's work: one value, which is saved, restored and undone whole.

mod bars;
mod history;
mod layers;
mod record;
mod saved;
mod writing;

use std::sync::Arc;

pub use history::History;
pub use layers::Layers;
pub use record::Record;
pub use saved::{Bulk, Keeper, Saved, Session};

use super::builder::Draft;
use super::field::Field;
use super::import::{Choices, SourceFile};
use super::lesson::Lesson;
use crate::scenario::{Key, Scenario, SweepSpec, TOUR_STEPS};
use crate::view::Cursor;

#[derive(Clone, Default)]
pub struct Work {
    /// What Reset goes back to.
    pub start: Scenario,
    /// No link or lesson chose that market.
    pub started_bare: bool,
    /// The scenario, over what its controls have set aside.
    pub layers: Layers,
    /// She started the market on this page, and has chosen no method, so each change gets the best one.
    pub picks_method: bool,
    /// Formulas and lists that were turned down. Each waits in its field until she mends it or gives it up.
    pub unfinished: Vec<(Key, String)>,
    pub hand: Hand,
    pub tour: [TourStep; TOUR_STEPS],
    pub draft: Draft,
    /// The ranges that she has swept other keys over.
    pub sweeps: Vec<SweepSpec>,
    pub source: Option<SourceFile>,
    /// The file that was in use when that one was refused.
    pub earlier_source: Option<SourceFile>,
    /// What stands in the box for a pasted table.
    pub pasted: Arc<str>,
}

/// What she is in the middle of. Moving on from it is no step of undo.
#[derive(Clone, Default, PartialEq)]
pub struct Hand {
    pub edit: Option<Edit>,
    /// The move of play or the step of the algorithms, from 0.
    pub step: Option<usize>,
    /// The item of her menu that she last touched, from 0.
    pub item: usize,
}

/// The field or slider that was last used.
#[derive(Clone, Debug, PartialEq)]
pub struct Edit {
    pub field: Field,
    /// What stands in a text field, which is never rewritten.
    pub typed: Option<String>,
    pub is_refused: bool,
}

/// How she left a step of the tour.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct TourStep {
    pub guess: Option<usize>,
    pub dials: [Option<f64>; 2],
}

impl Work {
    pub fn starting(start: Scenario, is_bare: bool) -> Self {
        let layers = Layers::of(start.clone());
        Self { start, started_bare: is_bare, layers, picks_method: is_bare, ..Self::default() }
    }

    pub fn scenario(&self) -> &Scenario {
        &self.layers.top
    }

    pub fn lesson(&self) -> Lesson {
        Lesson::of(self.scenario()).opened_on(self.start.view())
    }

    pub fn is_picking_method(&self) -> bool {
        self.picks_method && self.lesson().allows(Key::Method)
    }

    /// Whether a field holds a number that was turned down. That is no step of undo, but Undo takes it back first.
    pub fn has_a_slip(&self) -> bool {
        let is_unfinished = |edit: &Edit| self.unfinished.iter().any(|kept| kept.0 == edit.field.entry().key);
        self.hand.edit.as_ref().is_some_and(|edit| edit.is_refused && !is_unfinished(edit))
    }

    pub fn import_choices(&self) -> Choices {
        self.source.as_ref().map_or_else(|| Choices::starting(&self.start), |source| source.choices.clone())
    }

    pub fn tour_step(&mut self) -> &mut TourStep {
        &mut self.tour[self.layers.top.step() - 1]
    }

    pub fn cursor(&self) -> Cursor {
        let TourStep { guess, dials } = self.tour[self.scenario().step() - 1];
        Cursor { cell: self.scenario().pick(), step: self.hand.step, item: self.hand.item, guess, dials }
    }

    /// As it began, on the view at hand. The builder's draft stays, as it is out of sight and has a button of its own.
    pub fn reset(&self) -> Self {
        let mut start = Self::starting(self.start.clone(), self.started_bare);
        start.layers.top = self.start.with_view(self.scenario().view()).with_step(self.scenario().step());
        Self { draft: self.draft.clone(), ..start }
    }

    /// Whether Reset would change what is on screen.
    pub fn has_changes(&self) -> bool {
        let reset = self.reset();
        let own = self.scenario().with_view(self.scenario().view()).with_step(self.scenario().step());
        let is_same = reset.scenario().has_values_of(&own) && reset.tour == self.tour;
        !is_same || !self.unfinished.is_empty() || self.source.is_some() || !self.pasted.is_empty()
    }
}
