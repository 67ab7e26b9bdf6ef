//! A menu planned for one market and played in another, under three rules for its fees.
//! This goes beyond the paper.

mod announce;
mod answer;
mod fees;
mod outlook;
mod plan;
mod proof;
mod sentences;
mod start;
mod trial;

pub use answer::{IndexedItem, Launch, Planned, Proof, Run, Runs};
pub use outlook::Outlook;
pub use plan::Rule;
pub use sentences::{ending, proof as proof_sentence};
pub use start::{Launching, launch, launching};
