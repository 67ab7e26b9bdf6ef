//! What pooling saw: the value of each candidate, and the prices before and after pooling.

use crate::model::{Cell, audit};
use crate::number::spread;
use crate::solver::{Chain, Pricing, chain_contract, for_each_candidate, limits};
use crate::study::Solved;

/// The most candidates times cells that are priced for one chart, in closed form.
const WORK: usize = 2_000_000;
/// Pricing on a grid costs about this many times more.
const GRID_COST: usize = 50;
/// Scores this close, relatively, are tied, as they are in the search.
const TIE: f64 = 1e-12;
/// A grid finds a smooth peak's price to about the square root of the rounding in its value.
const GRID_PRICE_NOISE: f64 = 1e-5;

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
    /// How many were priced: all of them, unless that is too much work, and then those shown.
    pub priced: usize,
    /// Among all those priced.
    pub rivals: Rivals,
}

/// How many candidates score more than the chosen one at pooled prices, by what is against them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rivals {
    /// They fail the audit.
    pub failing: u64,
    /// They pass, but `critical` or `minbills` rules them out.
    pub ruled_out: u64,
    /// They pass, but the method's own prices or fees rank them lower.
    pub outdone: u64,
}

/// Up to about `most` candidates, evenly spread, and always the chosen one. `critical` and
/// `minbills` are ignored, so that the reader sees what they rule out.
pub fn candidates(solved: &Solved, most: usize) -> Candidates {
    let (market, settings) = (&solved.market, &solved.settings);
    let pricing = Pricing::new(market, settings.objective);
    let price = |cuts: &[usize]| {
        let chain = Chain::new(market, settings.objective, cuts);
        let prices = pricing.prices(&chain);
        (chain.value(&prices), prices)
    };
    let judge = |cuts: &[usize], bills, (value, prices): (f64, Vec<f64>)| {
        let contract = chain_contract(market, cuts, prices);
        let (critical, passes) = (contract.critical_types(market), audit(market, &contract).passed);
        Candidate { chosen: critical == solved.solution.critical, critical, bills, value, passes }
    };
    let cuts = chosen_cuts(solved);
    let chosen = judge(&cuts, solved.solution.bills, price(&cuts));
    // Fixed critical types allow markets whose candidates are too many even to count.
    let combinations = limits::combinations(market.qualities().len(), market.homes().len());
    if market.homes().len() > 1 && combinations > limits::MAX_COMBINATIONS {
        return Candidates { shown: vec![chosen], total: combinations as usize, priced: 1, rivals: Rivals::default() };
    }

    let (everything, mut total) = (Default::default(), 0);
    for_each_candidate(market, &everything, &mut |_, _| total += 1);
    let affordable = WORK / (market.cells().count() * if pricing.is_closed_form() { 1 } else { GRID_COST });
    let mut wanted = spread(total, most.min(affordable).max(8)).into_iter().peekable();
    let to_beat = chosen.value + TIE * solved.solution.profit.published.abs() + solved.solution.ledger.rounding();
    let mut found = Candidates { shown: Vec::new(), total, priced: 0, rivals: Rivals::default() };
    let mut index = 0;
    for_each_candidate(market, &everything, &mut |other, bills| {
        let is_chosen = bills == chosen.bills && other.iter().zip(&cuts).all(|(cut, lowest)| cut <= lowest);
        let is_shown = wanted.next_if_eq(&index).is_some() || is_chosen;
        index += 1;
        if !is_shown && total > affordable {
            return;
        }
        found.priced += 1;
        let priced = price(other);
        if is_shown || priced.0 > to_beat {
            let candidate = judge(other, bills, priced);
            if candidate.value > to_beat {
                found.rivals.count(&candidate, solved);
            }
            found.shown.extend(is_shown.then_some(candidate));
        }
    });
    if !found.shown.iter().any(|candidate| candidate.chosen) {
        found.shown.push(chosen);
    }
    found
}

impl Rivals {
    fn count(&mut self, rival: &Candidate, Solved { market, settings, .. }: &Solved) {
        if !rival.passes {
            self.failing += 1;
        } else if settings.critical.is_some() || rival.bills < settings.min_bills(market) {
            self.ruled_out += 1;
        } else {
            self.outdone += 1;
        }
    }
}

/// One Bill's price without the order constraint, and with it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PricePair {
    pub cell: Cell,
    pub unpooled: f64,
    pub pooled: f64,
    /// The two differ by more than the error in finding them.
    pub moved: bool,
}

/// Every Bill's, at the solution's critical types.
pub fn prices_before_and_after(solved: &Solved) -> Vec<PricePair> {
    let (market, objective) = (&solved.market, solved.settings.objective);
    let (chain, pricing) = (Chain::new(market, objective, &chosen_cuts(solved)), Pricing::new(market, objective));
    let prices = pricing.unpooled_prices(&chain).into_iter().zip(pricing.prices(&chain));
    let noise = if pricing.is_closed_form() { TIE } else { GRID_PRICE_NOISE };
    let pair = |(cell, (unpooled, pooled)): (Cell, (f64, f64))| {
        // Near 0, a price's error goes by the quality, which is the scale on which payments bend.
        let size = unpooled.max(pooled).max(cell.quality.min(market.price_cap()));
        PricePair { cell, unpooled, pooled, moved: (unpooled - pooled).abs() > noise * size }
    };
    chain.cells().zip(prices).map(pair).collect()
}

fn chosen_cuts(solved: &Solved) -> Vec<usize> {
    solved.solution.critical.iter().map(|critical| critical - 1).collect()
}
