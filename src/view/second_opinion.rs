//! What the full method makes of another method's answer.

use serde::{Deserialize, Serialize};

use super::look::score_name;
use super::names::sum;
use crate::number::rounded;
use crate::solver::{GAP_CLOSED, Status};
use crate::study::Solved;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SecondOpinion {
    /// In place of the answer's own standing.
    pub standing: String,
    /// In place of its caveat.
    pub footnote: String,
    /// The full method has a better contract.
    pub is_better: bool,
}

impl SecondOpinion {
    pub fn new(own: &Solved, full: &Solved) -> Self {
        let noise = GAP_CLOSED * full.solution.profit.published.abs() + full.solution.ledger.rounding();
        let (gain, gap) = (full.value() - own.value(), full.solution.bound - own.value());
        let is_better = full.solution.audit.passed && (gain > noise || !own.solution.audit.passed);
        let (score, found) = (score_name(own.settings.objective), sum(full.value()));
        let (standing, finding) = match (own.solution.status, full.solution.status) {
            (_, Status::Infeasible) => ("Infeasible.".into(), "finds no contract that passes the audit either".into()),
            (Status::Infeasible, _) => ("Infeasible with these fees, but not under the full method.".into(), format!("finds a contract that passes the audit, with {found} in {score}")),
            _ if is_better => {
                let share = (own.value() > 0.0).then(|| format!(" ({}%)", rounded(100.0 * gain / own.value(), 2)));
                let more = format!("{} more{}", sum(gain), share.unwrap_or_default());
                (format!("Not optimal: {more} is to be had in {score}."), format!("gets {found} in {score}, which is {more}"))
            }
            (_, Status::Optimal) => (
                "Proved optimal, numerically, by the full method.".into(),
                "does no better, and meets its bound. That bound is numerical: a search over a grid of prices could miss a narrow peak".into(),
            ),
            _ => ("Not proved optimal.".into(), format!("does no better, and shows that at most {} more is to be had", sum(gap))),
        };
        Self {
            standing,
            footnote: format!("The full method, which sets prices and fees freely, {finding}."),
            is_better,
        }
    }
}
