//! The search for the best contract: over critical types, then prices, then fees.

mod chain;
mod critical;
mod fees;
mod full;
mod grid;
pub mod limits;
mod pace;
mod paper;
mod pooling;
mod race;
mod search;
mod settings;
mod solution;
mod trace;

pub use chain::Chain;
pub use critical::{cuts_of, for_each_candidate};
pub use fees::chain_contract;
pub use paper::{Tracing, trace};
pub use pooling::Pricing;
pub use search::{Search, solve, solve_plainly};
pub use settings::{Method, Objective, Settings};
pub use solution::{Solution, Status};
pub use trace::{DualStop, Stage, Trace, TraceCell, TraceStep};
