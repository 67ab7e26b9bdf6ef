//! Holes: prices at which a demand formula is not a finite number. A formula is checked on a grid,
//! so a narrow hole comes to light only when a search steps into it.

use std::sync::{Arc, OnceLock};

use super::Cell;

/// The first hole that was met in a market, as a cell and a price.
#[derive(Debug, Default)]
pub(super) struct HoleLog(Arc<OnceLock<(Cell, f64)>>);

impl Clone for HoleLog {
    fn clone(&self) -> Self {
        Self(Arc::new(OnceLock::clone(&self.0)))
    }
}

impl HoleLog {
    /// The same log, where a clone would be a separate one.
    pub fn shared(&self) -> Self {
        Self(Arc::clone(&self.0))
    }

    /// `cell` finds owners of the type. Without any, its demand does not matter and is not logged.
    #[cold]
    pub fn note(&self, price: f64, cell: impl FnOnce() -> Option<Cell>) {
        if self.0.get().is_none()
            && let Some(cell) = cell()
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
