//! What is done with solutions: reports, audits, sweeps, owners' responses, explanations and the paper's figures.

pub mod audit;
mod dossier;
pub mod explain;
mod menu;
pub mod paper;
pub mod play;
mod report;
pub mod scale;
mod solved;
mod step;
pub mod sweep;
pub mod words;

pub use dossier::{Dossier, Findings, Question, Setup};
pub use menu::MenuRow;
pub use report::Report;
pub use solved::{Solved, Solving};
pub use step::Step;
