//! The value of each candidate, priced in slices.

use crate::model::audit;
use crate::number::spread;
use crate::solver::{Chain, Pricing, TIE, chain_contract, cuts_of, for_each_candidate, limits};
use crate::study::{Solved, Step};

/// The most candidates times cells that are priced for one chart, in closed form.
const WORK: usize = 2_000_000;
/// The same for one slice.
const SLICE_WORK: usize = 50_000;
/// Pricing on a grid, or for a short menu, costs about this many times more.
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

/// [`Candidates`] on their way. `critical` and `minbills` are ignored, so that the reader sees what they rule out.
pub struct Weighing {
    pricing: Pricing,
    chosen: Candidate,
    /// The last is priced first.
    waiting: Vec<Waiting>,
    per_slice: usize,
    found: Candidates,
}

struct Waiting {
    cuts: Vec<usize>,
    bills: u64,
    is_shown: bool,
}

impl Weighing {
    /// To show up to about `most` candidates, evenly spread, and always the chosen one.
    pub fn new(solved: &Solved, most: usize) -> Self {
        let (market, cuts) = (&solved.market, cuts_of(&solved.solution.critical));
        let pricing = Pricing::new(market, solved.settings.objective).limited_to(solved.settings.items);
        let chosen = judge(solved, &cuts, solved.solution.bills, price(solved, &pricing, &cuts));
        let is_quick = pricing.is_closed_form() && solved.settings.items.is_none_or(|items| items == 1);
        let cost = market.cells().count() * if is_quick { 1 } else { GRID_COST };
        // Fixed critical types allow markets whose candidates are too many even to count.
        let combinations = limits::combinations(market.qualities().len(), market.homes().len());
        let (total, waiting) = if market.homes().len() > 1 && combinations > limits::MAX_COMBINATIONS {
            (combinations as usize, Vec::new())
        } else {
            line_up(solved, &cuts, most, WORK / cost)
        };
        let found = Candidates { shown: Vec::new(), total, priced: waiting.len().max(1), rivals: Rivals::default() };
        Self { pricing, chosen, waiting, per_slice: (SLICE_WORK / cost).max(1), found }
    }

    pub fn step(&mut self, solved: &Solved) -> Step<Candidates> {
        let solution = &solved.solution;
        let to_beat = self.chosen.value + TIE * solution.profit.published.abs() + solution.ledger.rounding();
        for Waiting { cuts, bills, is_shown } in std::iter::from_fn(|| self.waiting.pop()).take(self.per_slice) {
            let priced = price(solved, &self.pricing, &cuts);
            if is_shown || priced.0 > to_beat {
                let candidate = judge(solved, &cuts, bills, priced);
                if candidate.value > to_beat {
                    self.found.rivals.count(&candidate, solved);
                }
                self.found.shown.extend(is_shown.then_some(candidate));
            }
        }
        if !self.waiting.is_empty() {
            return Step::Working(1.0 - self.waiting.len() as f64 / self.found.priced as f64);
        }
        if !self.found.shown.iter().any(|candidate| candidate.chosen) {
            self.found.shown.push(self.chosen.clone());
        }
        Step::Done(self.found.clone())
    }
}

/// How many candidates there are, and those to price: all if that is affordable, else those to show.
fn line_up(solved: &Solved, chosen: &[usize], most: usize, affordable: usize) -> (usize, Vec<Waiting>) {
    let (everything, mut total) = (Default::default(), 0);
    for_each_candidate(&solved.market, &everything, &mut |_, _| total += 1);
    let mut wanted = spread(total, most.min(affordable).max(8)).into_iter().peekable();
    let (mut waiting, mut index) = (Vec::new(), 0);
    for_each_candidate(&solved.market, &everything, &mut |cuts, bills| {
        let is_chosen = bills == solved.solution.bills && cuts.iter().zip(chosen).all(|(cut, lowest)| cut <= lowest);
        let is_shown = wanted.next_if_eq(&index).is_some() || is_chosen;
        index += 1;
        if is_shown || total <= affordable {
            waiting.push(Waiting { cuts: cuts.to_vec(), bills, is_shown });
        }
    });
    waiting.reverse();
    (total, waiting)
}

/// The objective at the pooled prices, and those prices.
fn price(solved: &Solved, pricing: &Pricing, cuts: &[usize]) -> (f64, Vec<f64>) {
    let chain = Chain::new(&solved.market, solved.settings.objective, cuts);
    let prices = pricing.prices(&chain);
    (chain.value(&prices), prices)
}

fn judge(solved: &Solved, cuts: &[usize], bills: u64, (value, prices): (f64, Vec<f64>)) -> Candidate {
    let market = &solved.market;
    let contract = chain_contract(market, cuts, prices);
    let (critical, passes) = (contract.critical_types(market), audit(market, &contract).passed);
    Candidate { chosen: critical == solved.solution.critical, critical, bills, value, passes }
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
