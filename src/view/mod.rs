//! What each view of the page shows, built from a solution as plain data.

mod algorithm;
mod by_type;
mod contract;
mod evidence;
mod headline;
mod look;
mod names;
mod paper;
mod pins;
mod play;
mod sheet;
mod sweep;
mod why;

pub use crate::chart::thin::MOST_BARS;
pub use by_type::distribution;
pub use contract::every_type;
pub use headline::{Headline, Tile, Tiles};
pub use names::times_at_home;
pub use paper::{paper_figures, paper_sheet};
pub use pins::{Pin, pins, preset_of};
pub use sheet::{Block, Cursor, Finding, Handling, Sheet, Start, Steps};
pub use sweep::{default_sweep, sweep_label, sweep_sheet, sweep_spec};

use crate::Error;
use crate::scenario::{Scenario, View};
use crate::study::Solved;
use by_type::Outcome;

/// The Why, Play, Algorithm or Contract view of a solution, with pinned solutions behind it.
pub fn sheet(
    view: View,
    scenario: &Scenario,
    cursor: Cursor,
    solved: &Solved,
    pinned: &[(&Pin, &Solved)],
) -> Result<Sheet, Error> {
    let build = |solved: &Solved, cursor| match view {
        View::Why => Ok(why::sheet(solved, cursor)),
        View::Play => play::sheet(solved, scenario, cursor),
        View::Algorithm => Ok(algorithm::sheet(solved, cursor)),
        _ => {
            let rows: Vec<_> = solved.rows().collect();
            let outcome = Outcome { market: &solved.market, rows: &rows, tolerance: solved.solution.audit.tolerance };
            Ok(contract::blocks(&outcome, &solved.solution.critical).into())
        }
    };
    let mut sheet = build(solved, cursor)?;
    if pinned.len() > 1 && view == View::Contract {
        sheet::name_series(&mut sheet.blocks, pins::short_name(scenario).unwrap_or("Now"));
    }
    let cursor = Cursor { cell: Some(sheet.picked), ..cursor };
    for (index, (pin, solved)) in pinned.iter().enumerate() {
        match build(solved, cursor) {
            Ok(behind) => sheet::put_behind(&mut sheet.blocks, &behind.blocks, pin.name(), index),
            Err(error) => sheet.lead += &pin.left_out(&error),
        }
    }
    // A view tries prices that the search did not.
    solved.market.check_holes()?;
    Ok(sheet)
}
