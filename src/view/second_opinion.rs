//! What the best method makes of another method's answer, as the page says it.

use serde::{Deserialize, Serialize};

use super::look::score_name;
use super::names::sum;
use crate::study::{Opinion, Solved};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SecondOpinion {
    /// In place of the answer's own standing.
    pub standing: String,
    /// In place of its caveat.
    pub footnote: String,
    /// The best method has a better contract.
    pub is_better: bool,
}

impl SecondOpinion {
    pub fn new(own: &Solved, best: &Solved) -> Self {
        let (opinion, score) = (Opinion::of(own, best), score_name(own.settings.objective));
        let standing = match opinion {
            Opinion::AlsoInfeasible => "Infeasible.".into(),
            Opinion::Feasible(_) => "Infeasible with these fees, but not under the best method.".into(),
            Opinion::Better(best, own) => {
                format!("Not optimal: {} is to be had in {score}.", Opinion::gain(best, own, sum))
            }
            Opinion::Proved => "Proved optimal, numerically, by the best method.".into(),
            Opinion::Open(_) => "Not proved optimal.".into(),
        };
        let is_better = matches!(opinion, Opinion::Feasible(_) | Opinion::Better(..));
        Self { standing, footnote: opinion.sentence("The best method", score, sum), is_better }
    }
}
