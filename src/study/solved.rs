//! A scenario on its way to a solution, and the two together.

use std::cmp::Ordering;

use super::explain::Owner;
use super::routine::Routine;
use super::step::Step;
use crate::Error;
use crate::model::{DraftMarket, Market, Profit, Sum, Traffic, TypeRow};
use crate::pace::Pace;
use crate::scenario::{Problem, Scenario};
use crate::solver::{Settings, Solution, Task, solve_paced};

/// A scenario being solved in slices. Drop it to cancel.
pub struct Solving {
    routine: Option<Routine<Solved>>,
    progress: f64,
}

/// A market with its solution.
#[derive(Clone, Debug)]
pub struct Solved {
    pub market: Market,
    pub settings: Settings,
    pub solution: Solution,
}

impl Solving {
    pub fn new(scenario: &Scenario) -> Result<Self, Error> {
        let problem = scenario.draft_problem()?;
        let routine = Routine::new(|pace| async move { Solved::find(problem, &pace, 1.0).await });
        Ok(Self { routine: Some(routine), progress: 0.0 })
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        self.progress
    }

    /// Does one slice. Returns the result once, after the last.
    pub fn step(&mut self) -> Result<Option<Solved>, Error> {
        let Some(mut routine) = self.routine.take() else { return Ok(None) };
        let solved;
        (self.progress, self.routine, solved) = match routine.step()? {
            Step::Working(progress) => (progress, Some(routine), None),
            Step::Done(solved) => (1.0, None, Some(solved)),
        };
        Ok(solved)
    }
}

impl Solved {
    /// Checks the demand and solves, in this share of the progress bar.
    pub async fn find((draft, settings): (DraftMarket, Settings), pace: &Pace, share: f64) -> Result<Self, Error> {
        /// That of a long check, which tries twice the prices of a search's first grid.
        const CHECKING_SHARE: f64 = 0.33;
        let checking = if draft.work > 0.0 { CHECKING_SHARE } else { 0.0 };
        pace.expect(share * checking, draft.work);
        let market = draft.checked(pace).await?;
        let solution = solve_paced(&Task::new(&market, &settings, pace).split(share).0.split(checking).1).await?;
        Ok(Self { market, settings, solution })
    }

    /// Solves in one go.
    pub fn of(scenario: &Scenario) -> Result<Self, Error> {
        let Problem { market, settings } = scenario.problem()?;
        Ok(Self { solution: crate::solver::solve_checked(&market, &settings)?, market, settings })
    }

    /// One more owner, of any quality and time at home, who is still a Linus.
    pub fn newcomer(&self, quality: f64, home: f64) -> Owner<'_> {
        Owner::new(&self.market, &Traffic::of(&self.market, &self.solution.contract), quality, home, None)
    }

    /// A copy for work that outlives a borrow. A hole met in either's demand is known to both.
    pub fn twin(&self) -> Self {
        Self { market: self.market.twin(), settings: self.settings.clone(), solution: self.solution.clone() }
    }

    pub fn rows(&self) -> impl Iterator<Item = TypeRow> + '_ {
        self.solution.types(&self.market)
    }

    /// The lowest and the highest type, from 1, among the Bills of a class. Types with no owners do not count.
    pub fn bill_types(&self, class: usize) -> Option<(usize, usize)> {
        let types = self.solution.critical[class]..=self.market.qualities().len();
        let mut owned = types.filter(|k| self.market.cell(k - 1, class).owners > 0);
        let lowest = owned.next()?;
        Some((lowest, owned.next_back().unwrap_or(lowest)))
    }

    /// The chosen objective's value.
    pub fn value(&self) -> f64 {
        self.settings.objective.of(self.solution.profit)
    }

    /// The profit with every owner a Linus.
    pub fn all_linus(&self) -> Profit {
        let market = &self.market;
        let tour_cost = Sum::of(
            market.cells().map(|cell| f64::from(cell.owners) * market.pays(cell.quality, market.linus_price())),
        );
        let cash = market.paying_visitors(&[]) * tour_cost;
        Profit { published: cash, cash }
    }

    /// The cash that the operator would keep with every owner a Linus, and whether that is more
    /// than the answer's, less, or the same but for rounding.
    pub fn all_linus_cash(&self) -> (f64, Ordering) {
        let cash = self.all_linus().cash;
        let lead = cash - self.solution.profit.cash;
        (cash, if lead.abs() <= self.solution.ledger.rounding() { Ordering::Equal } else { lead.total_cmp(&0.0) })
    }

    /// How far the value falls short of the bound. Below 0, the bound is wrong.
    pub fn gap(&self) -> f64 {
        self.solution.bound - self.value()
    }
}
