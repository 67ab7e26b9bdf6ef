//! A short menu for a market whose candidates are too many to price. It proves nothing.
//!
//! Few candidates pass the audit: given the lowest Bill, the other classes' critical types are
//! where their owners find it worth joining. So only the last class's cut is searched, by spreading
//! probes over it and then closing in on the best, and the other cuts follow the owners' responses.

use crate::model::{Contract, Market, Traffic};
use crate::number::spread;
use crate::solver::chain::Chain;
use crate::solver::critical::cuts_of;
use crate::solver::fees::chain_contract;
use crate::solver::limits::combinations;
use crate::solver::pooling::{Pricing, partition_work};
use crate::solver::race::Race;
use crate::solver::solution::Solution;
use crate::solver::task::Task;

/// The most work of pricing every candidate: a few seconds.
const AFFORDABLE: f64 = 8e8;
/// The work of pricing and auditing a cell with no limit on items.
const CELL_WORK: usize = 40;
/// So many probes are spread over the last class's cuts.
const PROBES: usize = 17;
/// The most times that one probe follows the owners' responses.
const MOST_RESPONSES: usize = 12;

pub(super) fn is_needed(market: &Market, items: usize) -> bool {
    let cells = market.counts().len();
    // The mean over candidates of a chain's square is about a third of the longest's.
    let each = (cells * CELL_WORK) as f64 + partition_work(cells, 1, items) as f64 / 3.0;
    combinations(market.qualities().len(), market.homes().len()) * each > AFFORDABLE
}

struct Prober<'a> {
    task: &'a Task<'a>,
    pricing: Pricing,
    race: Race,
    tried: Vec<Vec<usize>>,
    /// The cuts of the best contract that has passed.
    best: Option<Vec<usize>>,
}

pub(super) async fn solve(task: &Task<'_>, unlimited: &Solution) -> Solution {
    let market = task.market;
    let (types, classes) = (market.qualities().len(), market.homes().len());
    let pricing = Pricing::of(task).await;
    let mut prober = Prober { task, pricing, race: Race::new(classes), tried: Vec::new(), best: None };
    for cuts in [vec![0; classes], vec![types; classes], cuts_of(&unlimited.critical)] {
        prober.follow(cuts).await;
    }
    let mut cuts = vec![types; classes];
    for (index, last) in spread(types, PROBES).into_iter().rev().enumerate() {
        cuts = prober.follow(with_last(cuts, last)).await;
        task.report(index as f64 / (2 * PROBES) as f64);
    }
    let mut step = types.div_ceil(PROBES - 1);
    while let Some(best) = prober.best.clone().filter(|_| step > 1) {
        step = step.div_ceil(2);
        for last in [best[classes - 1].saturating_sub(step), types.min(best[classes - 1] + step)] {
            prober.follow(with_last(best.clone(), last)).await;
        }
    }
    let solution = prober.race.finish(task, unlimited.bound, 0.0).await;
    Solution { bound_ignores_items: true, ..solution.expect("all owners as Bills is always a candidate") }
}

fn with_last(mut cuts: Vec<usize>, last: usize) -> Vec<usize> {
    cuts.pop();
    cuts.into_iter().map(|cut| cut.max(last)).chain([last]).collect()
}

impl Prober<'_> {
    /// Prices these cuts, and then those that the owners answer with, until they repeat. Returns the last.
    async fn follow(&mut self, mut cuts: Vec<usize>) -> Vec<usize> {
        let Task { market, settings, pace, .. } = *self.task;
        for _ in 0..MOST_RESPONSES {
            if self.tried.contains(&cuts) {
                break;
            }
            self.tried.push(cuts.clone());
            let chain = Chain::new(market, settings.objective, &cuts);
            let prices = self.pricing.paced_prices(&chain, pace).await;
            let answered = responses(market, &chain_contract(market, &cuts, prices.iter().copied()), &cuts);
            if chain.bills >= settings.min_bills(market) {
                let before = self.race.best().map(|score| score.value);
                self.race.enter(&chain, prices, false, pace).await;
                if self.race.best().map(|score| score.value) > before {
                    self.best = Some(cuts);
                }
            }
            cuts = answered;
        }
        cuts
    }
}

/// The same last cut, and in each other class the lowest type that would join.
fn responses(market: &Market, contract: &Contract, cuts: &[usize]) -> Vec<usize> {
    let (traffic, mut answered) = (Traffic::of(market, contract), cuts.to_vec());
    for class in (0..cuts.len() - 1).rev() {
        let joins = |&rank: &usize| {
            let best = traffic.outlook(market, &market.cell(rank, class), None).best_of(&contract.menu);
            best.is_some_and(|(_, payoff)| payoff > 0.0)
        };
        let types = market.qualities().len();
        answered[class] = (answered[class + 1]..types).find(joins).unwrap_or(types);
    }
    answered
}
