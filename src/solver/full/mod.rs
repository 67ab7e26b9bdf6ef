//! `method=full`: Problem 4, with prices and fees free under all of Theorem 2.
//!
//! A best-first search over candidates. Each starts with pooling's value for a ceiling, which
//! `relaxation` tightens. Where that stays above the best contract so far, its prices are given
//! exact fees and audited. If they fall short of the ceiling, the local search of `program` follows.

mod exact_fees;
mod newton;
mod planes;
mod program;
mod relaxation;
mod simplex;

use std::collections::{BTreeMap, BinaryHeap};

use super::chain::{Chain, Score};
use super::grid::PriceGrid;
use super::pooling::{POOLING_SHARE, Pooled, Pooling, Pricing, block_starts};
use super::race::{Entry, Race};
use super::solution::Solution;
use super::task::{Solver, Task};
use program::Program;
use relaxation::{Effort, MARGINS, Relaxation, Relaxed, SLOTS, Tightened};

/// An answer this close to the bound, relatively, meets it. The narrowest of [`MARGINS`] costs about a hundredth of that.
pub(crate) const GAP_CLOSED: f64 = 1e-9;
/// A contract this close to its candidate's ceiling has no more to gain from a local search.
const POLISHED: f64 = GAP_CLOSED / 20.0;
/// The most cells for a local search, whose work grows with their cube. It is seldom needed.
const MOST_SEARCHED_CELLS: usize = 160;

pub(super) struct Full;

impl Solver for Full {
    async fn solve(task: &Task<'_>) -> Solution {
        // With one class, the fees of Lemma 4 are the best there are.
        if task.market.homes().len() == 1 {
            return Pooling::solve(task).await;
        }
        let (pooling, task) = task.split(POOLING_SHARE);
        let mut pooled = Pooled::of_all(&pooling).await;
        let bound = FreeFees::new(&task, &mut pooled).await.run().await;
        if pooled.race.best().is_some()
            && let Some(solution) = pooled.race.finish(&task, bound, GAP_CLOSED).await
        {
            return Solution { numerical_bound: true, ..solution };
        }
        // With nothing feasible, the contract shown is pooling's, and so is its bound.
        pooled.finish(&task).await
    }
}

struct FreeFees<'a> {
    task: &'a Task<'a>,
    /// Pooling's race, whose winner is the contract to beat. Better ones are offered to it.
    race: &'a mut Race,
    pricing: &'a Pricing,
    grid: PriceGrid,
    queue: BinaryHeap<Entry>,
    /// The multipliers of each candidate that has been visited, by its cuts, with the number of that visit.
    shares: BTreeMap<Vec<usize>, (usize, Vec<f64>)>,
    visits: usize,
    /// The waiting candidates whose rough ceilings go no lower, by rising ceiling.
    hopefuls: Vec<Entry>,
    /// The highest ceiling among the candidates that are done with. No contract's value goes into
    /// it, so a ceiling that is too low shows as a bound below the answer.
    bound: f64,
}

impl<'a> FreeFees<'a> {
    async fn new(task: &'a Task<'a>, Pooled { race, pricing, priced, .. }: &'a mut Pooled) -> Self {
        let grid = match &pricing.grid {
            Some(grid) => grid.clone(),
            None => PriceGrid::new(task.market, task.pace).await,
        };
        let queue = std::mem::take(priced).into();
        Self {
            task,
            race,
            pricing,
            grid,
            queue,
            shares: BTreeMap::new(),
            visits: 0,
            hopefuls: Vec::new(),
            bound: f64::NEG_INFINITY,
        }
    }

    /// Works on the candidate with the highest ceiling until none can do better. Returns the bound.
    async fn run(mut self) -> f64 {
        while let Some(entry) = self.queue.pop() {
            if entry.ceiling <= self.target() {
                // The rest have no higher ceiling than this one.
                return self.bound.max(entry.ceiling);
            }
            self.visit(entry).await;
            self.visits += 1;
            self.task.report(|| self.progress());
        }
        self.bound
    }

    fn progress(&self) -> f64 {
        let target = self.target();
        let waiting = self.queue.iter().filter(|entry| entry.ceiling > target).count();
        self.visits as f64 / (self.visits + waiting + 1) as f64
    }

    /// Lowers the candidate's ceiling below the best hopeful's, which is all that most will ever need.
    /// Where it cannot, this is the best hopeful, and is settled when it next comes up.
    async fn visit(&mut self, entry: Entry) {
        let chain = Chain::new(self.task.market, self.task.settings.objective, self.race.cuts(&entry));
        if chain.links.is_empty() {
            self.bound = self.bound.max(entry.ceiling);
        } else if let Some(place) = self.hopefuls.iter().position(|hopeful| hopeful.index == entry.index) {
            self.hopefuls.remove(place);
            self.settle(&chain, entry.ceiling).await;
        } else {
            let rival = self.hopefuls.last().map_or(f64::NEG_INFINITY, |hopeful| hopeful.ceiling.next_down());
            let goal = self.target().max(rival);
            let Tightened { ceiling, open, .. } = self.tighten(&chain, goal, Effort::ROUGH).await;
            let entry = Entry { ceiling: ceiling.min(entry.ceiling), ..entry };
            if open.is_some() {
                self.hopefuls.insert(self.hopefuls.partition_point(|other| other.ceiling < entry.ceiling), entry);
            } else if ceiling > goal {
                // Nothing here is feasible.
                self.bound = self.bound.max(ceiling);
                return;
            }
            self.queue.push(entry);
        }
    }

    /// Tries the relaxation's prices, and then searches from several starts, until a contract meets the ceiling.
    async fn settle(&mut self, chain: &Chain<'_>, rough_ceiling: f64) {
        let tightened = self.tighten(chain, self.target(), Effort::CLOSE).await;
        let ceiling = tightened.ceiling.min(rough_ceiling);
        self.bound = self.bound.max(ceiling);
        let Some(Relaxed { best, mixed }) = tightened.open else { return };
        if self.pricing.allows(&mixed) {
            self.offer(chain, &mixed).await;
        }
        if chain.links.len() > MOST_SEARCHED_CELLS {
            self.offer(chain, &best).await;
            return;
        }
        let pooled = self.pricing.paced_prices(chain, self.task.pace).await;
        let (mut tolerance, capped) = (POLISHED, vec![chain.market.price_cap(); chain.links.len()]);
        for start in [mixed, best, pooled, capped] {
            if ceiling > self.above_best(tolerance) && self.pricing.allows(&start) {
                self.search_from(chain, &start).await;
                tolerance = GAP_CLOSED / 2.0;
            }
        }
    }

    async fn tighten(&mut self, chain: &Chain<'_>, target: f64, effort: Effort) -> Tightened {
        let relaxation = Relaxation::new(chain, &self.grid, self.task.settings.items, self.task.pace);
        let tightened = relaxation.tighten(&self.start(&chain.cuts), target, effort).await;
        self.shares.insert(chain.cuts.clone(), (self.visits, tightened.shares.clone()));
        tightened
    }

    /// A candidate's own multipliers, or else those of the latest neighbour, which mostly do for it too.
    fn start(&self, cuts: &[usize]) -> Vec<f64> {
        let neighbour = |way: usize| {
            let mut moved = cuts.to_vec();
            moved[way / 2] = (cuts[way / 2] + 2 * (way % 2)).checked_sub(1)?;
            self.shares.get(&moved)
        };
        let latest = || (0..2 * cuts.len()).filter_map(neighbour).max_by_key(|(visit, _)| visit);
        self.shares
            .get(cuts)
            .or_else(latest)
            .map_or_else(|| vec![0.0; SLOTS * cuts.len()], |(_, shares)| shares.clone())
    }

    async fn search_from(&mut self, chain: &Chain<'_>, start: &[f64]) {
        let (mut prices, pace, items) = (start.to_vec(), self.task.pace, self.task.settings.items);
        // Under a limit, Bills who start on one price keep to one.
        let blocks = items.filter(|&items| items < start.len()).map(|_| block_starts(start));
        for margin in MARGINS {
            let Some(found) = Program::new(chain, margin, blocks.as_deref()).solve(&prices, pace).await else { return };
            prices = found;
            if self.offer(chain, &prices).await {
                return;
            }
        }
    }

    /// Gives the race these prices at their highest fees. Returns whether they pass the audit.
    async fn offer(&mut self, chain: &Chain<'_>, prices: &[f64]) -> bool {
        let solution = Solution::assess(chain.market, exact_fees::contract(chain, prices), self.task.pace).await;
        let score = Score { value: chain.objective.of(solution.profit), scale: solution.profit.published.abs() };
        let passed = solution.audit.passed;
        self.race.offer(score, solution);
        passed
    }

    /// A candidate whose ceiling is no higher than this is not worth searching.
    fn target(&self) -> f64 {
        self.above_best(GAP_CLOSED / 2.0)
    }

    fn above_best(&self, share: f64) -> f64 {
        self.race.best().map_or(f64::NEG_INFINITY, |best| best.value + share * best.scale)
    }
}
