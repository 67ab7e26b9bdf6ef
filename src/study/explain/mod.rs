//! The evidence behind a solution: why no owner switches, and why no other candidate is better.

pub mod candidates;
pub mod conditions;
mod explanation;
pub mod options;
mod payoff;
pub mod prices;
mod totals;

pub use explanation::Explanation;
pub use payoff::Owner;
pub use totals::{fees_and_payoffs, shortfall};
