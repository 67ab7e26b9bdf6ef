//! Undo and redo. A whole drag, or a number typed digit by digit, is one step.

use std::rc::Rc;

use crate::scenario::Scenario;

/// Older steps are forgotten, so that memory levels off.
const MOST_STEPS: usize = 100;

#[derive(Default)]
pub struct History {
    past: Vec<Rc<Scenario>>,
    future: Vec<Rc<Scenario>>,
    /// The control whose changes join the latest step.
    in_use: Option<String>,
}

impl History {
    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn record(&mut self, before: Rc<Scenario>, control: Option<&str>) {
        if control.is_none() || control != self.in_use.as_deref() {
            if self.past.len() == MOST_STEPS {
                self.past.remove(0);
            }
            self.past.push(before);
        }
        self.future.clear();
        self.in_use = control.map(str::to_owned);
    }

    pub fn commit(&mut self) {
        self.in_use = None;
    }

    /// The scenario one step back or forward from `current`, if there is one.
    pub fn travel(&mut self, back: bool, current: &Rc<Scenario>) -> Option<Rc<Scenario>> {
        self.commit();
        let (from, to) = if back { (&mut self.past, &mut self.future) } else { (&mut self.future, &mut self.past) };
        let restored = from.pop()?;
        to.push(current.clone());
        Some(restored)
    }
}
