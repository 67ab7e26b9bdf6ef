//! The search for the best contract: over critical types, then prices, then fees.
//!
//! `pooling`, `paper` and `full` are the methods, and `best` builds on `full`. `search` runs the chosen
//! one, in the slices of a `Pace`; `short` keeps its menu to so many items.
//! The symbols are those of docs/model.md.
//!
//! `#[inline(always)]`, boxed slices and `as_slice()` mark the innermost loops. Without them the
//! page solves 2.5 to 3 times slower; docs/performance.md has the measurements.

mod best;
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
mod short;
mod solution;
mod task;
mod trace;

pub(crate) use best::shorten;
pub use chain::Chain;
pub(crate) use chain::TIE;
pub use critical::{cuts_of, for_each_candidate};
pub use fees::chain_contract;
#[cfg(test)]
pub use paper::trace;
pub use pooling::Pricing;
pub use search::{Search, solve, solve_plainly};
pub(crate) use search::{by_method, solve_checked, solve_paced};
pub(crate) use settings::GAP_CLOSED;
pub use settings::{Method, Objective, Settings};
pub use solution::{Solution, Status};
pub(crate) use task::Task;
pub use trace::{DualStop, Stage, Trace, TraceCell, TraceStep};
