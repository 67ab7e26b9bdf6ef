//! The JSON of a solution. Its fields are a promise to users: add to them, but change none.

use serde::{Deserialize, Serialize};

use super::{MenuRow, Solved, words};
use crate::model::{Audit, Ledger, Profit, TypeRow};
use crate::scenario::Scenario;
use crate::solver::{Method, Objective, Status, Trace};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    pub scenario: String,
    pub status: Status,
    pub method: Method,
    pub objective: Objective,
    pub critical: Vec<usize>,
    pub owners: u64,
    pub bills: u64,
    pub profit: Profit,
    pub bound: f64,
    pub numerical_bound: bool,
    pub gap: f64,
    pub audit: Audit,
    pub ledger: Ledger,
    /// What the reader should know: ignored keys, why the status is what it is.
    pub notices: Vec<String>,
    pub menu: Vec<MenuRow>,
    pub types: Vec<TypeRow>,
    pub trace: Option<Trace>,
}

impl Report {
    pub fn new(scenario: &Scenario, solved: &Solved) -> Self {
        let solution = &solved.solution;
        Self {
            scenario: scenario.model_query(),
            status: solution.status,
            method: solved.settings.method,
            objective: solved.settings.objective,
            critical: solution.critical.clone(),
            owners: solved.market.owners(),
            bills: solution.bills,
            profit: solution.profit,
            bound: solution.bound,
            numerical_bound: solution.numerical_bound,
            gap: solved.gap(),
            audit: solution.audit,
            ledger: solution.ledger,
            notices: scenario.notices().iter().cloned().chain(words::caveat(solved)).collect(),
            menu: solved.menu_rows(),
            types: solved.rows().collect(),
            trace: solution.trace.clone(),
        }
    }
}
