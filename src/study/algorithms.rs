//! What the paper's two algorithms reach on a market, whichever method solved it.

use super::Solved;
use crate::pace::Pace;
use crate::solver::{Method, Settings, Solution, Task, by_method, limits};

pub struct Algorithms {
    /// The answer of `method=paper`, with its trace and its audit.
    pub reached: Solution,
    /// Exact pooling at the same critical types, with its audit.
    pub pooled: Solution,
    /// The market is too large for that method, so it was held to the solution's critical types.
    pub is_beyond_limits: bool,
}

impl Algorithms {
    pub async fn of(Solved { market, settings, solution }: &Solved, pace: &Pace) -> Self {
        let mut paper = Settings { method: Method::Paper, items: None, ..settings.clone() };
        let is_beyond_limits =
            limits::check(market.qualities().len(), market.homes().len(), market.demand(), &paper).is_err();
        if is_beyond_limits || paper.critical.is_some() {
            // With too few Bills there would be no candidate, and so nothing to step through.
            paper.min_bill_share = 0.0;
            paper.critical = Some(solution.critical.clone());
        }
        let reached = match solution.trace {
            Some(_) => solution.clone(),
            None => by_method(&Task::new(market, &paper, pace)).await,
        };
        let critical = Some(reached.critical.clone());
        let pooling = Settings { method: Method::Pooling, critical, min_bill_share: 0.0, ..paper };
        let pooled = by_method(&Task::new(market, &pooling, pace)).await;
        Self { reached, pooled, is_beyond_limits }
    }
}
