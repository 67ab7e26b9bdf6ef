//! A plan put to the owners who turn out to be there.

use super::answer::{Proof, Run, Runs};
use super::plan::{Plan, Rule};
use super::proof;
use crate::Error;
use crate::model::{Choice, Contract, Market, Role};
use crate::pace::Pace;
use crate::scenario::Actual;
use crate::study::play::Game;

pub struct Trial<'a> {
    plan: &'a Plan,
    market: &'a Market,
    /// What the plan means for each cell of this market.
    pub(super) intended: Vec<Choice>,
}

impl<'a> Trial<'a> {
    pub fn new(plan: &'a Plan, Actual { market, planned_classes, .. }: &'a Actual) -> Result<Self, Error> {
        plan.items.iter().try_for_each(|item| market.check_price(item.price))?;
        let of_type = |choices: &'a [Choice]| planned_classes.iter().map(|&class| choices[class]);
        let intended = plan.contract.choices.chunks(planned_classes.len()).flat_map(of_type).collect();
        Ok(Self { plan, market, intended })
    }

    pub async fn runs(&self, rule: Rule, pace: &Pace) -> Runs {
        let from_linus = self.run(rule, vec![Choice::LINUS; self.intended.len()], pace).await;
        Runs { from_plan: self.planned_run(rule, pace).await, from_linus }
    }

    pub async fn planned_run(&self, rule: Rule, pace: &Pace) -> Run {
        self.run(rule, self.intended.clone(), pace).await
    }

    /// Whether the plan is the only equilibrium under indexed fees.
    pub async fn proof(&self, pace: &Pace) -> Proof {
        let plan = Contract { menu: self.plan.menu(Rule::Indexed), choices: self.intended.clone() };
        proof::attempt(self.market, &plan, &self.plan.indexing(self.market), pace).await
    }

    async fn run(&self, rule: Rule, choices: Vec<Choice>, pace: &Pace) -> Run {
        let (market, contract) = (self.market, Contract { menu: self.plan.menu(rule), choices });
        let mut game = Game::starting_at(market, contract);
        if rule == Rule::Indexed {
            game = game.indexed(market, self.plan.indexing(market));
        }
        while game.step(market) {
            pace.spend(game.slice_work(market)).await;
        }
        let (outcome, choices) = (game.outcome(market), &game.contract().choices);
        let bills = outcome.types.iter().filter(|row| row.role == Role::Bill).map(|row| u64::from(row.owners));
        let settled = outcome.settled;
        let as_planned = settled && market.cells().all(|cell| choices[cell.slot] == self.intended[cell.slot]);
        Run { settled, as_planned, bills: bills.sum(), profit: outcome.ledger.plain_profit() }
    }
}
