//! Undo and redo. A step puts back all that one action changed, and leaves alone what she has done elsewhere since.

use super::record::Record;

/// Older steps are forgotten, so that memory levels off.
const MOST_STEPS: usize = 100;

/// Each step is the patch that takes it back.
#[derive(Clone, Default)]
pub struct History {
    pub(super) past: Vec<Record>,
    pub(super) future: Vec<Record>,
    /// That of a drag or of typing, which may yet end where it began.
    open: Record,
}

impl History {
    pub fn can_undo(&self) -> bool {
        !self.past.is_empty() || !self.open.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty() && self.open.is_empty()
    }

    pub fn is_holding(&self) -> bool {
        !self.open.is_empty()
    }

    /// Takes the place of the step that is open.
    pub fn hold(&mut self, step: Record) {
        self.open = step;
    }

    pub fn close(&mut self) {
        if !self.open.is_empty() {
            self.past.drain(..(self.past.len() + 1).saturating_sub(MOST_STEPS));
            self.past.push(std::mem::take(&mut self.open));
            self.future.clear();
        }
    }

    /// Takes out of every step what an edit that is no step has `changed`, so that Undo leaves that edit alone.
    pub fn yield_to(&mut self, changed: &Record) {
        // The names of one guess, or of one trial, share their first two parts and go together.
        let group = |name: &str| name.match_indices('.').nth(1).map_or(name.len(), |(at, _)| at);
        let is_changed = |name: &str| changed.0.iter().any(|(own, _)| own[..group(own)] == name[..group(name)]);
        for steps in [&mut self.past, &mut self.future] {
            steps.iter_mut().for_each(|step| step.0.retain(|entry| !is_changed(&entry.0)));
            steps.retain(|step| !step.is_empty());
        }
    }

    /// Takes `work` one step back or forward, if there is one.
    pub fn travel(&mut self, back: bool, work: &mut Record) {
        self.close();
        let (from, to) = if back { (&mut self.past, &mut self.future) } else { (&mut self.future, &mut self.past) };
        to.extend(from.pop().map(|step| work.apply(step)));
    }
}
