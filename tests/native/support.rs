//! Shorthands over the public interface.

use wifi_contracts::{Market, Objective, Problem, Scenario, Settings, Solution, TypeRow, solve};

pub use crate::properties::{assert_close, markets, seeded};

pub struct Solved {
    pub market: Market,
    pub settings: Settings,
    pub solution: Solution,
}

impl Solved {
    pub fn rows(&self) -> impl Iterator<Item = TypeRow> {
        self.solution.types(&self.market)
    }

    /// The chosen objective's value.
    pub fn value(&self) -> f64 {
        let profit = self.solution.profit;
        if self.settings.objective == Objective::Cash { profit.cash } else { profit.published }
    }
}

pub fn solved(query: &str) -> Solved {
    let solved = Scenario::parse(query).and_then(|scenario| {
        let Problem { market, settings, .. } = scenario.problem()?;
        Ok(Solved { solution: solve(&market, &settings)?, market, settings })
    });
    solved.unwrap_or_else(|error| panic!("{query}: {error}"))
}

/// The message with which a scenario is refused.
pub fn refusal(query: &str) -> String {
    match Scenario::parse(query).and_then(|scenario| scenario.problem()) {
        Ok(_) => panic!("{query} was accepted"),
        Err(error) => error.to_string(),
    }
}
