//! What the colours mean and what the profits are called, in every view alike.

use crate::chart::{Guide, Tint, Tone};
use crate::solver::Objective;

pub const LINUS: Tint = Tint::Amber;
pub const BILL: Tint = Tint::BLUE;
pub const PUBLISHED: Tint = Tint::Violet;
pub const CASH: Tint = Tint::Green;

pub const LINUS_TAG: Tone = Tone::Amber;
pub const BILL_TAG: Tone = Tone::Blue;

/// Marks where fees are negative.
pub fn bonus_region() -> Guide {
    Guide::BelowZero(CASH, "Bonus: the operator pays".into())
}

/// What a profit is called where it is the one that counts.
pub fn score_name(objective: Objective) -> &'static str {
    match objective {
        Objective::Published => "the paper’s score",
        Objective::Cash => "cash",
    }
}

pub fn score_tint(objective: Objective) -> Tint {
    if objective == Objective::Cash { CASH } else { PUBLISHED }
}

/// The title of an axis of that profit.
pub fn score_axis(objective: Objective) -> &'static str {
    if objective == Objective::Cash { "Cash profit" } else { "The paper’s score" }
}
