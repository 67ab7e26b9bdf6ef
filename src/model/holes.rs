//! Holes: prices at which a demand formula is not a finite number. A formula is checked on a grid,
//! so a narrow hole comes to light only when a search steps into it.

use std::sync::OnceLock;

use super::{Cell, Market};

/// The first hole that was met in a market, as a cell and a price.
// Boxed, or the compiler would reload every field of a `&Market` in the solver's loops.
#[derive(Clone, Debug, Default)]
pub(super) struct HoleLog(Box<OnceLock<(Cell, f64)>>);

impl HoleLog {
    /// The demand of a type without owners does not matter, and is not logged.
    #[cold]
    pub fn note(&self, market: &Market, quality: f64, price: f64) {
        if self.0.get().is_none()
            && let Some(cell) = market.cells().find(|cell| cell.quality == quality)
        {
            _ = self.0.set((cell, price));
        }
    }

    pub fn first(&self) -> Option<(Cell, f64)> {
        self.0.get().copied()
    }
}

/// What has been noticed about a market is no part of what it is.
impl PartialEq for HoleLog {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
