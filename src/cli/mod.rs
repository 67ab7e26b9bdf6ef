//! The command line: arguments in, text and an exit status out.

mod arguments;
mod commands;
mod exit;
mod folder;
mod input;
mod output;
mod points;
mod population;
mod progress;
mod run;
mod slips;
mod workbook;

pub use exit::{Exit, Failure, tell};
pub use run::main;
