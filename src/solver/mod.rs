//! The search for the best contract: over critical types, then prices, then fees.

mod chain;
mod critical;
mod fees;
mod full;
mod grid;
pub mod limits;
mod paper;
mod pooling;
mod race;
mod search;
mod settings;
mod solution;

pub use chain::Chain;
pub use critical::for_each_candidate;
pub use fees::chain_contract;
pub use paper::{DualStop, Stage, Trace, TraceCell, TraceStep, trace};
pub use pooling::Pricing;
pub use search::{Search, solve, solve_plainly};
pub use settings::{Method, Objective, Settings};
pub use solution::{Solution, Status};
