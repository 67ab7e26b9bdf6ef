//! Undo and redo. A whole drag, or a number typed digit by digit, is one step.

use std::rc::Rc;

use super::action::Grip;
use crate::scenario::Scenario;

/// Older steps are forgotten, so that memory levels off.
const MOST_STEPS: usize = 100;

/// What Undo goes back to.
pub struct Moment {
    pub scenario: Rc<Scenario>,
    /// The page was choosing the method.
    pub picks_method: bool,
}

#[derive(Default)]
pub struct History {
    past: Vec<Moment>,
    future: Vec<Moment>,
    /// That whose changes join the latest step.
    in_use: Option<Grip>,
}

impl History {
    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn record(&mut self, before: Moment, grip: Option<Grip>) {
        if grip.is_none() || grip != self.in_use {
            if self.past.len() == MOST_STEPS {
                self.past.remove(0);
            }
            self.past.push(before);
        }
        self.future.clear();
        self.in_use = grip;
    }

    pub fn commit(&mut self) {
        self.in_use = None;
    }

    /// The moment one step back or forward from `current`, if there is one.
    pub fn travel(&mut self, back: bool, current: Moment) -> Option<Moment> {
        self.commit();
        let (from, to) = if back { (&mut self.past, &mut self.future) } else { (&mut self.future, &mut self.past) };
        let restored = from.pop()?;
        to.push(current);
        Some(restored)
    }
}
