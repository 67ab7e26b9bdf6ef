//! The tour: one idea, one control and one picture a step. The reader predicts, and then sees.

mod many_types;
mod script;
mod two_types;

use super::sheet::{Cursor, Sheet};
use crate::Error;
use crate::scenario::TOUR_STEPS;
use script::Script;

type Step = fn(Script) -> Result<Sheet, Error>;

const STEPS: [Step; TOUR_STEPS] = [
    two_types::be_an_owner,
    two_types::see_types,
    two_types::hide_types,
    two_types::find_the_best,
    two_types::compare,
    two_types::bonus,
    many_types::leave_some_out,
    many_types::two_scores,
    many_types::travel,
    many_types::launch,
];

/// `step` counts from 1.
pub fn sheet(step: usize, cursor: Cursor) -> Result<Sheet, Error> {
    STEPS[step - 1](Script::new(step, cursor))
}
