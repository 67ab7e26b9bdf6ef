//! What is done with solutions: reports, audits, sweeps, benchmarks, owners' responses, launches,
//! explanations and the paper's figures.

mod algorithms;
pub mod audit;
pub mod compare;
mod dossier;
pub mod explain;
pub mod launch;
mod menu;
pub mod paper;
pub mod play;
mod report;
mod routine;
pub mod scale;
mod second_opinion;
mod solved;
mod step;
pub mod sweep;
mod trying;
pub mod words;

pub use algorithms::Algorithms;
pub use dossier::{Dossier, Findings, Question, Setup};
pub use menu::MenuRow;
pub use report::Report;
pub use routine::Routine;
pub use second_opinion::{Opinion, by_best_briefly};
pub use solved::{Solved, Solving};
pub use step::Step;
pub use trying::Tried;
