//! The page without a browser: its state, the one reducer, and what each part of the screen shows.
//!
//! An [`Action`] goes into [`State::reduce`], which returns the [`Effect`]s for `ui` to carry out.
//! [`screen`] turns the state into plain data for each component. [`job`] is the work that a worker does.

mod action;
pub mod builder;
mod change;
mod entering;
mod field;
pub mod gesture;
pub mod import;
pub mod job;
mod lesson;
mod markets;
mod opening;
mod outside;
mod reducer;
mod remark;
mod results;
pub mod screen;
mod slip;
pub mod snippet;
mod state;
mod stops;
#[cfg(test)]
mod tests;
mod typing;
mod work;

pub use action::{Action, Change, Loaded, Panel};
pub use opening::{Opening, Storage};
pub use results::PackedReport;
pub use state::{Effect, Room, State};
pub use typing::{Marks, in_ascii};
pub use work::Saved;
