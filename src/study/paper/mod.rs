//! The paper's simulations, recomputed, and what they say of its observations.

mod claims;
mod observations;
mod remarks;
mod simulations;

pub use claims::{Claim, Verdict};
pub use observations::{Observation, Section, observations};
pub use remarks::{CASES_CAVEAT, CORRECTIONS};
pub use simulations::{MobilityCase, PaperData, Simulating};
