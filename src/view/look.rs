//! What the colours mean, in every view alike.

use crate::chart::{Guide, Tint, Tone};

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
