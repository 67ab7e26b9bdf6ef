//! What the page says of work that a reload has lost, or would lose.

use crate::app::builder::Draft;
use crate::app::opening::{Loss, Storage};
use crate::app::state::State;

pub fn warning(state: &State) -> Option<&'static str> {
    let work = &state.work;
    let has_file = work.source.as_ref().is_some_and(|source| !source.bytes.is_empty());
    let is_in_the_address = state.storage_key().is_none() && state.fits_the_address();
    Some(match (state.loss, state.storage) {
        (Some(Loss::Address), _) => {
            "A market was too large for this page’s address, and this tab has no copy of it. The market on show is \
             another one. To get it back, import its file again."
        }
        (Some(Loss::Market), _) => {
            "The browser did not give back your latest market, so this is an earlier one. Reload before you change \
             anything, or else import its file again."
        }
        (Some(Loss::Rest), _) => "The browser gave back your market, but not your file or your earlier steps.",
        (None, Storage::Whole | Storage::Soon) => return None,
        (None, Storage::NotAsked) if !has_file => return None,
        (None, Storage::NotAsked) => {
            "A reload of this page can lose your file and your changes. To keep them, use Download this lesson."
        }
        (None, Storage::TooLarge) if is_in_the_address => {
            "The browser does not let this page keep so much. A reload will keep the market, but not your file or your earlier steps."
        }
        (None, Storage::TooLarge) => {
            "The browser does not let this page keep so much, so a reload will lose it. To keep it, use Download this lesson."
        }
        (None, Storage::Denied) if !is_in_the_address => {
            "This browser does not let the page keep your changes, so a reload will lose them."
        }
        (None, Storage::Denied) if has_file || work.draft != Draft::default() => {
            "This browser does not let the page keep your work. A reload will lose your file, and your choices in Embed."
        }
        (None, Storage::Denied) => return None,
    })
}
