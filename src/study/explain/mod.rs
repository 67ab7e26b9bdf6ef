//! The evidence behind a solution: why no owner switches, and why no other candidate is better.

mod candidates;
mod conditions;
mod options;

pub use candidates::{Candidate, Candidates, PricePair, Rivals, candidates, prices_before_and_after};
pub use conditions::{Condition, conditions};
pub use options::{Alternative, PayoffMap, alternatives, payoff_map};
