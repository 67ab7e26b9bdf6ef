//! What the menu is worth: against no menu, shorter menus, and an operator who sees types.
//! This goes beyond the paper.

mod benchmarks;
mod comparison;
mod sentence;

pub use benchmarks::{Benchmarks, Loss, ShortMenu};
pub use comparison::{Comparison, compare, comparing};
pub use sentence::{gain, unproved};
