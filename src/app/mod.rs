//! The page without a browser: its state, the one reducer, and what each part of the screen shows.
//!
//! An [`Action`] goes into [`State::reduce`], which returns the [`Effect`]s for `ui` to carry out.
//! [`screen`] turns the state into plain data for each component. [`job`] is the work that a worker does.

mod action;
pub mod builder;
mod change;
pub mod gesture;
mod history;
pub mod import;
pub mod job;
mod lesson;
mod opening;
mod results;
pub mod screen;
pub mod snippet;
mod state;
#[cfg(test)]
mod tests;
mod typing;

pub use action::{Action, Change, Panel};
pub use opening::Opening;
pub use results::PackedReport;
pub use state::{Effect, Room, State};
