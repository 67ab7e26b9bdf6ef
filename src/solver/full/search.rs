//! Which candidate to work on next, and when to stop.

use super::field::Field;
use super::relaxation::{Effort, Relaxation, SLOTS, Tightened};
use super::settling::Settler;
use super::survey::Surveyor;
use crate::solver::chain::{Chain, TIE};
use crate::solver::grid::{PriceGrid, STEPS};
use crate::solver::race::Race;
use crate::solver::settings::GAP_CLOSED;
use crate::solver::solution::{Solution, Status};
use crate::solver::task::Task;

/// The most work on a search that need not, or cannot, end in a proof: a few seconds.
const BUDGET: f64 = 1e9;

/// The share of that which is kept for settling the best candidates so far.
const SETTLING_SHARE: f64 = 0.3;

/// Only fixed critical types allow more cells. The relaxation's tables would then be too large.
const MOST_RELAXED_CELLS: usize = 4000;

/// Fewer candidates are quicker to visit than to survey.
const FEWEST_SURVEYED: usize = 8;

/// The steps of a survey's grid double after one that beats fewer than half, but not past this many for all the
/// candidates together.
const MOST_SURVEYED_STEPS: usize = 4_000_000;

/// A visit starts from the multipliers of the nearest among so many of the latest.
const REMEMBERED: usize = 256;

pub(super) struct FreeFees<'a> {
    task: &'a Task<'a>,
    field: Field,
    /// One that holds for every candidate. It is kept apart, as it would make the highest of theirs tie.
    ceiling: f64,
    settler: Settler<'a>,
    surveyor: Option<Surveyor<'a>>,
    grid: Option<PriceGrid>,
    /// Whether the settler has pooling's answer.
    has_pooled: bool,
    /// Each candidate that has been visited, with its multipliers.
    visits: Vec<(u32, Vec<f64>)>,
    /// The open candidates whose rough ceilings go no lower, by rising ceiling. They are not in the field's queue.
    hopefuls: Vec<u32>,
    /// The highest ceiling among those that are settled.
    unmet: f64,
    survey_steps: usize,
    /// The next survey waits until this much work has been spent.
    survey_due: u64,
    /// The work before this search, and that of its surveys.
    began: u64,
    surveying: u64,
}

impl<'a> FreeFees<'a> {
    pub async fn new(task: &'a Task<'a>, pooled: Option<&Solution>) -> Self {
        let mut settler = Settler::new(task).await;
        pooled.filter(|pooled| pooled.status != Status::Infeasible).inspect(|&pooled| settler.take(pooled.clone()));
        let grid = match &settler.pricing.grid {
            _ if task.market.counts().len() > MOST_RELAXED_CELLS => None,
            Some(grid) => Some(grid.clone()),
            None => Some(PriceGrid::new(task.market, task.pace).await),
        };
        Self {
            task,
            field: Field::of(task),
            ceiling: pooled.map_or_else(|| task.settings.objective.ceiling(task.market), |pooled| pooled.bound),
            settler,
            surveyor: task.settings.critical.is_none().then(|| Surveyor::new(task)),
            grid,
            has_pooled: pooled.is_some(),
            visits: Vec::new(),
            hopefuls: Vec::new(),
            unmet: f64::NEG_INFINITY,
            survey_steps: task.market.fewest_steps().min(STEPS),
            survey_due: 0,
            began: task.pace.spent(),
            surveying: 0,
        }
    }

    /// Returns the best contracts and the bound. With `must_prove`, no budget applies while a proof is in reach.
    pub async fn run(mut self, must_prove: bool) -> (Race, f64) {
        let pace = self.task.pace;
        self.expect(self.field.count());
        self.survey(None).await;
        while must_prove && self.can_prove() && self.step().await {}
        let searching = async { while self.step().await {} };
        if pace.within((1.0 - SETTLING_SHARE) * BUDGET, searching).await.is_none() {
            let settling = async {
                while let Some(number) = self.hopefuls.pop() {
                    self.settle(number).await;
                }
                self.field.queue_above(self.target());
                while self.step().await {}
            };
            pace.within(SETTLING_SHARE * BUDGET, settling).await;
        }
        if self.settler.race.best().is_none() && self.task.settings.critical.is_none() {
            self.settler.offer_flat().await;
        }
        if !self.has_pooled {
            self.pool_the_rest().await;
        }
        (self.settler.race, self.field.bound().min(self.ceiling))
    }

    /// The mean work of a visit, with its part in the settling.
    fn visit_work(&self) -> f64 {
        (self.task.pace.spent() - self.began - self.surveying) as f64 / self.visits.len().max(1) as f64
    }

    /// Forecasts the rest of the search, with so many candidates above the goal. The factors are typical ones.
    fn expect(&self, waiting: usize) {
        let (cells, waiting) = (self.task.market.counts().len() as f64, waiting as f64);
        let surveys = 24.0 * waiting * self.survey_steps as f64;
        let visits = self.visit_work().max(cells * (1e3 + 2.0 * cells))
            * (self.hopefuls.len() as f64 + waiting.sqrt().min(8.0) + 2.0);
        self.task.expect((surveys + visits).min(BUDGET));
    }

    /// A candidate whose ceiling is no higher than this is not worth searching.
    fn target(&self) -> f64 {
        self.settler.above_best(GAP_CLOSED / 2.0)
    }

    /// A candidate whose ceiling is no higher than this can wait.
    fn goal(&self) -> f64 {
        self.hopefuls.last().map_or(f64::NEG_INFINITY, |&rival| self.field.ceiling(rival)).max(self.target())
    }

    /// Whether some open candidate could still meet the ceilings of those that are settled.
    fn can_prove(&self) -> bool {
        let highest = self.field.highest().map_or(f64::NEG_INFINITY, |number| self.field.ceiling(number));
        let reach = highest.max(self.goal());
        self.unmet.min(self.ceiling) <= reach + GAP_CLOSED * reach.abs()
    }

    /// Works on the candidate with the highest ceiling. Returns whether there was one worth it.
    async fn step(&mut self) -> bool {
        if self.ceiling <= self.target() {
            return false;
        } else if let Some(number) = self.field.highest().filter(|&number| self.field.ceiling(number) > self.goal()) {
            self.field.take_highest();
            self.visit(number).await;
        } else if self.goal() > self.target()
            && let Some(number) = self.hopefuls.pop()
        {
            self.settle(number).await;
        } else {
            return false;
        }
        true
    }

    fn chain(&self, number: u32) -> Chain<'a> {
        let cuts: Vec<usize> = self.field.cuts(number).iter().map(|&cut| cut as usize).collect();
        Chain::new(self.task.market, self.task.settings.objective, &cuts)
    }

    /// Lowers the candidate's ceiling to the goal, which is all that most will ever need. Where it
    /// cannot, this is the best hopeful.
    async fn visit(&mut self, number: u32) {
        let (chain, goal) = (self.chain(number), self.goal());
        let is_survey_due = self.task.pace.spent() >= self.survey_due;
        // A deeper cut takes more candidates with it.
        let aim = if is_survey_due { goal - (self.field.ceiling(number) - goal) } else { goal };
        // The nearest candidate may be far from feasible. Its multipliers are then large, and would suit few others.
        let start = if is_survey_due { self.start(self.hopefuls.last().copied()) } else { self.start(Some(number)) };
        let Some((Tightened { ceiling, open, .. }, kept)) =
            self.tighten(number, &chain, &start, aim, Effort::ROUGH).await
        else {
            return self.settle(number).await;
        };
        if ceiling <= goal {
            self.field.put_back(number);
        } else if open.is_some() {
            self.field.close(number);
            self.hopefuls.push(number);
        } else {
            // Nothing here is feasible.
            self.field.close(number);
        }
        if is_survey_due {
            self.survey(Some(&kept)).await;
        }
    }

    /// Lowers the ceilings that are above the goal, and decides when that is next worth doing.
    async fn survey(&mut self, kept: Option<&[f64]>) {
        let (pace, goal) = (self.task.pace, self.goal());
        let (before, numbers) = (pace.spent(), self.field.above(goal));
        if let Some(surveyor) = self.surveyor.as_mut().filter(|_| numbers.len() >= FEWEST_SURVEYED) {
            surveyor.survey(&mut self.field, &numbers, kept, self.survey_steps).await;
        }
        self.field.queue_above(self.target());
        pace.spend(self.field.count() * 2).await;
        let work = pace.spent() - before;
        self.surveying += work;
        let beaten = numbers.iter().filter(|&&number| self.field.ceiling(number) <= goal).count();
        let has_paid = kept.is_none() || beaten as f64 * self.visit_work() >= work as f64;
        self.expect(numbers.len() - beaten);
        self.survey_due = pace.spent() + if has_paid { 0 } else { work };
        if 2 * beaten < numbers.len() && (numbers.len() - beaten) * self.survey_steps < MOST_SURVEYED_STEPS / 2 {
            self.survey_steps = STEPS.min(2 * self.survey_steps);
        }
    }

    async fn settle(&mut self, number: u32) {
        let chain = self.chain(number);
        self.field.close(number);
        if self.field.ceiling(number) <= self.target() {
            return;
        }
        let pooled = self.settler.pool(&chain).await;
        // No fees do better than pooling's, unless its short menu was not the best one.
        if self.task.settings.items.is_none() || chain.links.is_empty() {
            self.field.lower(number, chain.value(&pooled));
        }
        if chain.links.is_empty() || self.field.ceiling(number) <= self.target() {
            return;
        }
        let relaxed = match self.tighten(number, &chain, &self.start(Some(number)), self.target(), Effort::CLOSE).await
        {
            Some((Tightened { open: None, .. }, _)) => return,
            tightened => tightened.and_then(|(tightened, _)| tightened.open),
        };
        self.settler.settle(&chain, self.field.ceiling(number), pooled, relaxed).await;
        self.unmet = self.unmet.max(self.field.ceiling(number));
    }

    /// With κ for a survey. `None` where there is nothing to relax, or too much.
    async fn tighten(
        &mut self,
        number: u32,
        chain: &Chain<'_>,
        start: &[f64],
        target: f64,
        effort: Effort,
    ) -> Option<(Tightened, Vec<f64>)> {
        let grid = self.grid.as_ref().filter(|_| !chain.links.is_empty())?;
        let relaxation = Relaxation::new(chain, grid, self.task.settings.items, self.task.pace);
        let tightened = relaxation.tighten(start, target, effort).await;
        let kept = relaxation.kept(&tightened.shares);
        self.field.lower(number, tightened.ceiling);
        self.visits.push((number, tightened.shares.clone()));
        Some((tightened, kept))
    }

    /// The multipliers of the visited candidate that is nearest to this one, which mostly do for it too.
    fn start(&self, number: Option<u32>) -> Vec<f64> {
        let nearest = number.map(|number| self.field.cuts(number)).and_then(|own| {
            let distance = |(other, _): &&(u32, _)| -> u32 {
                self.field.cuts(*other).iter().zip(own).map(|(other, own)| other.abs_diff(*own)).sum()
            };
            self.visits.iter().rev().take(REMEMBERED).min_by_key(distance)
        });
        nearest.map_or_else(|| vec![0.0; SLOTS * self.task.market.homes().len()], |(_, shares)| shares.clone())
    }

    /// Tries pooling's contract wherever it could still win, so that the answer is never worse than pooling's.
    async fn pool_the_rest(&mut self) {
        if self.ceiling <= self.target() {
            return;
        }
        self.field.reopen();
        self.field.queue_above(self.settler.above_best(-TIE));
        while let Some(number) = self.field.highest() {
            if self.field.ceiling(number) <= self.settler.above_best(-TIE) {
                break;
            }
            self.field.take_highest();
            let chain = self.chain(number);
            self.settler.pool(&chain).await;
        }
    }
}
