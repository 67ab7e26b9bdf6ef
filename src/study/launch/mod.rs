//! A menu planned for one market and played in another, under three rules for its fees.
//! This goes beyond the paper.

mod answer;
mod fees;
mod plan;
mod proof;
mod sentences;
mod start;
mod trial;

pub use answer::{IndexedItem, Launch, Planned, Proof, Run, Runs};
pub use plan::{Plan, Rule};
pub use sentences::{ending, proof as proof_sentence};
pub use start::{Launching, check_size, launch, launching};
pub use trial::Trial;
