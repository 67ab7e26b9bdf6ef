//! The answer of `launch`. Its fields are a promise to users: add to them, but change none.

use serde::Serialize;

use crate::model::{Audit, Profit};
use crate::solver::Status;

/// The answer of [`launch`](crate::launch).
///
/// An indexed fee is `fee + per_visitor·(μ − planned.visitors) − per_roaming·(B − planned.roaming)`. There μ
/// is the paying visitors at an access point, and B the average owner's roaming bill at posted prices.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Launch {
    /// The query that was planned for.
    pub scenario: String,
    /// What differs in the actual market, as a query; empty where nothing is said to.
    pub actual: String,
    /// What the plan expects.
    pub planned: Planned,
    /// Under the solver's own fees.
    pub paper: Runs,
    /// Under fixed fees that leave a margin.
    pub margin: Runs,
    /// Under those fees, indexed to traffic.
    pub indexed: Runs,
    /// The menu with the margin, by rising price.
    pub items: Vec<IndexedItem>,
    /// κ.
    pub per_roaming: f64,
    /// Whether it is proved that, under indexed fees in the actual market, the plan is the only
    /// equilibrium in which owners of one type and class choose alike. `false` proves nothing.
    pub unique: bool,
    /// How that proof ended.
    pub proof: Proof,
    /// What happens, in words.
    pub summary: String,
    /// Ignored keys, why the plan is not optimal, and what is odd about it.
    pub notices: Vec<String>,
    #[serde(skip)]
    pub(crate) announced: Announced,
}

/// The figures of the indexed fees, with as few digits as still hold the plan.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Announced {
    pub items: Vec<IndexedItem>,
    pub visitors: f64,
    pub roaming: f64,
    pub per_roaming: f64,
}

/// The solver's answer for the planned market.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Planned {
    /// As in [`Solution`](crate::Solution). It is never infeasible.
    pub status: Status,
    /// Whether anyone would switch.
    pub audit: Audit,
    /// N_B.
    pub bills: u64,
    /// Both profits, under the solver's own fees.
    pub profit: Profit,
    /// λ.
    pub margin: f64,
    /// What that margin takes from either profit.
    pub margin_cost: f64,
    /// μ°.
    pub visitors: f64,
    /// B°.
    pub roaming: f64,
}

/// An item whose fee follows the traffic.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct IndexedItem {
    /// p.
    pub price: f64,
    /// δ°: the fee when all goes to plan.
    pub fee: f64,
    /// α.
    pub per_visitor: f64,
}

/// Play under one rule for fees, from two starts.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Runs {
    /// Owners begin where the plan puts them, and as Linus where it has none like them.
    pub from_plan: Run,
    /// Owners begin as Linus.
    pub from_linus: Run,
}

/// Where play ends.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Run {
    /// Whether no one wants to move: that is, whether the audit passes there.
    pub settled: bool,
    /// Whether play has settled with every owner where the plan puts him.
    pub as_planned: bool,
    /// N_B.
    pub bills: u64,
    /// Both profits.
    pub profit: Profit,
}

/// How the proof that the plan is the only equilibrium ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Proof {
    /// Every other choice was struck out.
    Proved,
    /// Some other choice could not be, or the plan is no equilibrium.
    NotProved,
    /// It was too much work to finish.
    LeftOut,
}
