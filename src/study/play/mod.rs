//! Owners' responses to any menu.

mod game;
mod indexing;
mod leeway;
mod offer;
mod outcome;
mod recorder;

pub use game::{Game, play};
pub use indexing::Indexing;
pub use leeway::highest_fees;
pub use offer::{Offer, Source};
pub use outcome::{Move, Outcome, Start};
pub use recorder::{Played, Recorder};
