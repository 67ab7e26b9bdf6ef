//! What pooling saw: the value of each candidate, and the prices before and after pooling.

use crate::model::{Cell, audit};
use crate::number::spread;
use crate::solver::{Chain, Pricing, chain_contract, for_each_candidate, limits};
use crate::study::Solved;

/// The most candidates times cells that are priced for one chart, in closed form.
const WORK: usize = 2_000_000;
/// Pricing on a grid costs about this many times more.
const GRID_COST: usize = 50;

/// One choice of critical types, at its pooled prices.
#[derive(Clone, Debug, PartialEq)]
pub struct Candidate {
    pub critical: Vec<usize>,
    pub bills: u64,
    /// The chosen objective.
    pub value: f64,
    pub passes: bool,
    /// The solution has these critical types. Under `paper` and `full`, its value may differ.
    pub chosen: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Candidates {
    /// With one class, from the highest critical type down.
    pub shown: Vec<Candidate>,
    /// How many there were before thinning.
    pub total: usize,
}

/// Up to about `most` candidates, evenly spread, and always the chosen one. `critical` and
/// `minbills` are ignored, so that the reader sees what they rule out.
pub fn candidates(solved: &Solved, most: usize) -> Candidates {
    let (market, objective) = (&solved.market, solved.settings.objective);
    let pricing = Pricing::new(market, objective);
    let chosen = chosen_cuts(solved);
    let evaluate = |cuts: &[usize], bills| {
        let chain = Chain::new(market, objective, cuts);
        let prices = pricing.prices(&chain);
        let value = chain.value(&prices);
        let contract = chain_contract(market, cuts, prices);
        let critical = contract.critical_types(market);
        Candidate {
            chosen: critical == solved.solution.critical,
            critical,
            bills,
            value,
            passes: audit(market, &contract).passed,
        }
    };
    // Fixed critical types allow markets whose candidates are too many even to count.
    let combinations = limits::combinations(market.qualities().len(), market.homes().len());
    if market.homes().len() > 1 && combinations > limits::MAX_COMBINATIONS {
        return Candidates { shown: vec![evaluate(&chosen, solved.solution.bills)], total: combinations as usize };
    }

    let (everything, mut total) = (Default::default(), 0);
    for_each_candidate(market, &everything, &mut |_, _| total += 1);
    let cost = market.cells().count() * if pricing.is_closed_form() { 1 } else { GRID_COST };
    let mut wanted = spread(total, most.min(WORK / cost).max(8)).into_iter().peekable();
    let (mut shown, mut index) = (Vec::new(), 0);
    for_each_candidate(market, &everything, &mut |cuts, bills| {
        let is_chosen = bills == solved.solution.bills && cuts.iter().zip(&chosen).all(|(cut, lowest)| cut <= lowest);
        if wanted.next_if_eq(&index).is_some() || is_chosen {
            shown.push(evaluate(cuts, bills));
        }
        index += 1;
    });
    if !shown.iter().any(|candidate| candidate.chosen) {
        shown.push(evaluate(&chosen, solved.solution.bills));
    }
    Candidates { shown, total }
}

/// One Bill's price without the order constraint, and with it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PricePair {
    pub cell: Cell,
    pub unpooled: f64,
    pub pooled: f64,
}

/// Every Bill's, at the solution's critical types.
pub fn prices_before_and_after(solved: &Solved) -> Vec<PricePair> {
    let (market, objective) = (&solved.market, solved.settings.objective);
    let (chain, pricing) = (Chain::new(market, objective, &chosen_cuts(solved)), Pricing::new(market, objective));
    let prices = pricing.unpooled_prices(&chain).into_iter().zip(pricing.prices(&chain));
    chain.cells().zip(prices).map(|(cell, (unpooled, pooled))| PricePair { cell, unpooled, pooled }).collect()
}

fn chosen_cuts(solved: &Solved) -> Vec<usize> {
    solved.solution.critical.iter().map(|critical| critical - 1).collect()
}
