//! What each view is a view of, which decides the work behind it.

use crate::scenario::View;

#[derive(Clone, Copy)]
pub enum Subject {
    Solution(Aspect),
    Sweep,
    Paper,
}

/// A view of one solution.
#[derive(Clone, Copy, PartialEq)]
pub enum Aspect {
    Contract,
    Why,
    Play,
    Algorithm,
    Launch,
    /// It has markets of its own, but is as quick as these and so shares their worker.
    Tour,
}

impl Subject {
    pub fn of(view: View) -> Self {
        match view {
            View::Contract => Self::Solution(Aspect::Contract),
            View::Why => Self::Solution(Aspect::Why),
            View::Play => Self::Solution(Aspect::Play),
            View::Algorithm => Self::Solution(Aspect::Algorithm),
            View::Launch => Self::Solution(Aspect::Launch),
            View::Tour => Self::Solution(Aspect::Tour),
            View::Sweep => Self::Sweep,
            View::Paper => Self::Paper,
        }
    }
}
