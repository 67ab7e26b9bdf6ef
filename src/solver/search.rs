//! Runs a method from start to finish, in slices.

use std::borrow::Cow;

use super::critical::fixed_cuts;
use super::full::FreeFees;
use super::pooling::{shortlist, solve_one_class};
use super::race::{Entry, Race, TIE};
use super::{Chain, Method, Pricing, Settings, Solution, Status, chain_contract, paper};
use crate::Error;
use crate::model::Market;

/// The best contract with critical types that passes the audit. [`Solution::bound`] says what that
/// covers. It is an error if the search meets a price at which the demand is not a finite number.
pub fn solve(market: &Market, settings: &Settings) -> Result<Solution, Error> {
    Search::new(market, settings)?.run()
}

/// [`solve`] with no shortcut over critical types: each is priced on its own, and audited if it
/// would win. The oracle of the tests and the yardstick of the benchmarks.
pub fn solve_plainly(market: &Market, settings: &Settings) -> Result<Solution, Error> {
    Search { shortcuts: false, ..Search::new(market, settings)? }.run()
}

/// [`solve`] in short slices, for a caller that shows progress. Drop it to cancel.
pub struct Search<'a> {
    market: Cow<'a, Market>,
    settings: Settings,
    shortcuts: bool,
    stage: Stage,
    progress: f64,
}

enum Stage {
    Start,
    /// Pricing candidates by pooling, and keeping their values if another method follows.
    Pooling {
        race: Race,
        pricing: Pricing,
        priced: Vec<Entry>,
    },
    Paper {
        race: Race,
        pricing: Pricing,
        bound: f64,
    },
    Full(Box<FreeFees>),
}

/// The share of the progress bar that pooling takes where another method follows it.
const POOLING_SHARE: f64 = 0.1;

impl<'a> Search<'a> {
    /// Checks the settings against the market, and does no work yet.
    pub fn new(market: &'a Market, settings: &Settings) -> Result<Self, Error> {
        Self::start(Cow::Borrowed(market), settings.clone())
    }

    pub(crate) fn start(market: Cow<'a, Market>, settings: Settings) -> Result<Self, Error> {
        settings.check(&market)?;
        Ok(Self { market, settings, shortcuts: true, stage: Stage::Start, progress: 0.0 })
    }

    pub(crate) fn into_problem(self) -> (Market, Settings) {
        (self.market.into_owned(), self.settings)
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        self.progress
    }

    /// Does one slice, and returns the solution after the last. A further call starts again.
    /// Fails as soon as the search meets a price at which the demand is not a finite number.
    pub fn try_step(&mut self) -> Result<Option<Solution>, Error> {
        let solution = self.step();
        self.market.check_holes().map(|()| solution)
    }

    /// [`Self::try_step`] without its error. Where that would fail, this ends with a solution that
    /// is [`Status::Infeasible`], has not passed the audit and has an infinite bound.
    pub fn step(&mut self) -> Option<Solution> {
        let mut solution = self.advance()?;
        if self.market.check_holes().is_err() {
            (solution.status, solution.audit.passed, solution.bound) = (Status::Infeasible, false, f64::INFINITY);
        }
        let closed_form = self.settings.objective.has_closed_form(self.market.demand());
        // With nothing feasible, `full` gives pooling's contract and bound.
        let relaxed = self.frees_fees() && solution.status != Status::Infeasible;
        Some(Solution { numerical_bound: !closed_form || relaxed, ..solution })
    }

    /// With one class, pooling's answer is already that of `full`.
    fn frees_fees(&self) -> bool {
        self.settings.method == Method::Full && self.market.homes().len() > 1
    }

    fn advance(&mut self) -> Option<Solution> {
        let (market, settings) = (&*self.market, &self.settings);
        let refined = settings.method == Method::Paper || self.frees_fees();
        let (done, solution) = match &mut self.stage {
            Stage::Start => {
                let sifted = self.shortcuts
                    && !refined
                    && settings.critical.is_none()
                    && settings.objective.has_closed_form(market.demand());
                if sifted
                    && market.homes().len() == 1
                    && let Some(solution) = solve_one_class(market, settings)
                {
                    self.progress = 1.0;
                    return Some(solution);
                }
                let race = if sifted && market.homes().len() > 1 {
                    shortlist(market, settings.min_bills(market))
                } else {
                    Race::of_all(market, settings)
                };
                self.stage =
                    Stage::Pooling { race, pricing: Pricing::new(market, settings.objective), priced: Vec::new() };
                return self.advance();
            }
            Stage::Pooling { race, pricing, priced } => {
                if pool_some(market, settings, race, pricing, refined.then_some(priced)) {
                    (race.progress() * if refined { POOLING_SHARE } else { 1.0 }, None)
                } else if refined && !priced.is_empty() {
                    self.begin_refining();
                    (POOLING_SHARE, None)
                } else {
                    let solution = race.finish(market, settings, race.bound(), 0.0);
                    (1.0, Some(solution.unwrap_or_else(|| too_few_bills(market, settings, pricing))))
                }
            }
            Stage::Paper { race, pricing, bound } => match race.next() {
                Some(entry) => {
                    let chain = Chain::new(market, settings.objective, race.cuts(&entry));
                    race.enter(
                        &chain,
                        super::pace::at_once(paper::prices(&chain, pricing, settings.tolerance, &Default::default())),
                        false,
                    );
                    (POOLING_SHARE + (1.0 - POOLING_SHARE) * race.progress(), None)
                }
                None => {
                    let traced = |solution: Solution| Solution {
                        trace: Some(paper::trace(market, settings, &solution.critical)),
                        ..solution
                    };
                    (1.0, race.finish(market, settings, *bound, 0.0).map(traced))
                }
            },
            Stage::Full(search) => {
                let solution = search.step(market, settings);
                (POOLING_SHARE + (1.0 - POOLING_SHARE) * search.progress(), solution)
            }
        };
        self.progress = self.progress.max(done);
        if solution.is_some() {
            (self.stage, self.progress) = (Stage::Start, 1.0);
        }
        solution
    }

    /// No method beats pooling's value at a candidate, so that is its ceiling in the next stage.
    fn begin_refining(&mut self) {
        let Stage::Pooling { race: pooled, pricing, priced } = std::mem::replace(&mut self.stage, Stage::Start) else {
            return;
        };
        self.stage = if self.settings.method == Method::Full {
            Stage::Full(Box::new(FreeFees::new(&self.market, pooled, pricing, priced)))
        } else {
            let mut race = Race::new(self.market.homes().len());
            for entry in &priced {
                race.list(pooled.cuts(entry), entry.bills, entry.ceiling + TIE * entry.ceiling.abs(), false);
            }
            Stage::Paper { race, pricing, bound: pooled.bound() }
        };
    }

    fn run(mut self) -> Result<Solution, Error> {
        loop {
            if let Some(solution) = self.try_step()? {
                return Ok(solution);
            }
        }
    }
}

/// Prices a few milliseconds' worth of candidates. Returns whether there may be more.
fn pool_some(
    market: &Market,
    settings: &Settings,
    race: &mut Race,
    pricing: &Pricing,
    mut priced: Option<&mut Vec<Entry>>,
) -> bool {
    let cells_in_a_slice = if pricing.is_closed_form() { 500_000 } else { 2_000 };
    for _ in 0..=cells_in_a_slice / market.counts().len() {
        let Some(entry) = race.next() else { return false };
        let chain = Chain::new(market, settings.objective, race.cuts(&entry));
        let value = race.enter(&chain, pricing.prices(&chain), entry.doomed);
        if let Some(priced) = &mut priced {
            priced.push(Entry { ceiling: value, ..entry });
        }
    }
    true
}

/// The contract at fixed critical types that give fewer Bills than are required.
fn too_few_bills(market: &Market, settings: &Settings, pricing: &Pricing) -> Solution {
    let cuts = fixed_cuts(settings).unwrap_or_else(|| vec![0; market.homes().len()]);
    let chain = Chain::new(market, settings.objective, &cuts);
    let prices = pricing.prices(&chain);
    let bound = chain.score(&prices);
    let solution = Solution::assess(market, chain_contract(market, &cuts, prices));
    Solution { status: Status::Infeasible, ..solution }.bounded(settings.objective, bound, 0.0)
}
