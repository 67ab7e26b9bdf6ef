//! What the best method makes of another method's answer.

use super::routine::Routine;
use super::solved::Solved;
use crate::number::rounded;
use crate::solver::{GAP_CLOSED, Method, Settings, Status, Task, solve_paced};

/// The most work on an opinion that nobody asked for: about half a second.
const BRIEF: f64 = 1.5e8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Opinion {
    AlsoInfeasible,
    /// It finds a contract with this value, where the other method has none.
    Feasible(f64),
    /// It reaches the first value, where the other method has the second.
    Better(f64, f64),
    Proved,
    /// It does no better, and leaves this gap.
    Open(f64),
}

/// The best method's answer to the same problem, if that takes little work.
pub fn by_best_briefly(own: &Solved) -> Routine<Option<Solved>> {
    let (market, settings) = (own.market.clone(), Settings { method: Method::Best, ..own.settings.clone() });
    Routine::new(|pace| async move {
        let solution = pace.within(BRIEF, solve_paced(&Task::new(&market, &settings, &pace))).await;
        // A hole in the demand that only this search meets is no fault of the answer.
        Ok(solution.and_then(Result::ok).map(|solution| Solved { market, settings, solution }))
    })
}

impl Opinion {
    pub fn of(own: &Solved, best: &Solved) -> Self {
        let noise = GAP_CLOSED * best.solution.profit.published.abs()
            + best.solution.ledger.rounding()
            + own.solution.ledger.rounding();
        match (own.solution.status, best.solution.status) {
            (_, Status::Infeasible) => Self::AlsoInfeasible,
            (Status::Infeasible, _) => Self::Feasible(best.value()),
            _ if best.value() - own.value() > noise => Self::Better(best.value(), own.value()),
            (_, Status::Optimal) => Self::Proved,
            _ => Self::Open(best.solution.bound - own.value()),
        }
    }

    /// Such as "95.94 more (395%)".
    pub fn gain(best: f64, own: f64, sum: fn(f64) -> String) -> String {
        let share = (own > 0.0).then(|| format!(" ({}%)", rounded(100.0 * (best - own) / own, 2)));
        format!("{} more{}", sum(best - own), share.unwrap_or_default())
    }

    /// `method` is the best method's name, `score` the objective's, and `sum` writes money.
    pub fn sentence(self, method: &str, score: &str, sum: fn(f64) -> String) -> String {
        let finding = match self {
            Self::AlsoInfeasible => "finds no contract that passes the audit either".into(),
            Self::Feasible(value) => format!("finds a contract that passes the audit, with {} in {score}", sum(value)),
            Self::Better(best, own) => {
                format!("gets {} in {score}, which is {}", sum(best), Self::gain(best, own, sum))
            }
            Self::Proved => "does no better, and meets its bound. That bound is numerical: a search over a grid of \
                             prices could miss a narrow peak"
                .into(),
            Self::Open(gap) => format!("does no better, and shows that at most {} more is to be had", sum(gap)),
        };
        format!("{method}, which sets prices and fees freely, {finding}.")
    }
}
