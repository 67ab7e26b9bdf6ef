//! What each view of the page shows, built from a solution as plain data.

mod algorithm;
mod benchmarks;
mod by_type;
mod contract;
mod drafting;
mod evidence;
mod headline;
mod launch;
mod look;
mod names;
mod paper;
mod payoff;
mod pins;
mod plane;
mod play;
mod second_opinion;
mod sheet;
mod subject;
mod sweep;
mod tour;
mod why;

pub use crate::chart::thin::MOST_BARS;
pub use by_type::distribution;
pub use contract::every_type;
pub use drafting::Drafting;
pub use headline::{Headline, Tile, Tiles};
pub use names::times_at_home;
pub use paper::{paper_figures, paper_sheet};
pub use pins::{Pin, Pinned, pins};
pub use second_opinion::SecondOpinion;
pub use sheet::{Block, Cursor, Finding, Handling, Score, Sheet, Stage, Start, Steps};
pub use subject::{Aspect, Subject};
pub use sweep::sweep_sheet;
pub use tour::sheet as tour_sheet;
