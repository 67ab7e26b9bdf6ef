//! The page without a browser: tests of what readers do.

mod edits;
mod gestures;
mod hosts;
mod jobs;
mod keeping;
mod learning;
mod lessons;
mod methods;
mod numbers;
mod page;
mod reducer;
#[cfg(not(target_arch = "wasm32"))]
mod walk;
mod widgets;

use page::{Page, Stored, entry, unpack};
