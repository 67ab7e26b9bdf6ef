//! What is done with solutions: reports, sweeps, owners' responses, explanations and the paper's figures.

pub mod explain;
pub mod paper;
pub mod play;
mod report;
mod solved;
pub mod sweep;
pub mod words;

pub use report::Report;
pub use solved::{Solved, Solving};
