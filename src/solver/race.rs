//! Picks the answer: the best candidate that passes the audit, and in a tie the one with the
//! fewest Bills. Candidates come up by their ceilings, so that most are never priced.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::chain::{Chain, Score, TIE};
use super::critical::for_each_candidate;
use super::fees::chain_contract;
use super::settings::Settings;
use super::solution::Solution;
use super::task::Task;
use crate::model::Market;
use crate::pace::Pace;

/// A candidate waiting to be priced.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    /// It is worth no more than this.
    pub ceiling: f64,
    pub bills: u64,
    /// It is known to fail the audit, so it matters only to the bound.
    pub doomed: bool,
    /// Its place in the list of cuts.
    pub index: usize,
}

pub(super) struct Race {
    classes: usize,
    cuts: Vec<usize>,
    queue: BinaryHeap<Entry>,
    /// The Bills of all that have come up.
    priced_bills: f64,
    /// Those that pass and are tied for best, less any that another beats on both counts.
    leaders: Vec<(Score, Solution)>,
    /// The best so far with the audit ignored: its score, cuts and prices.
    top: Option<(Score, Vec<usize>, Vec<f64>)>,
}

impl Race {
    pub fn new(classes: usize) -> Self {
        Self { classes, cuts: Vec::new(), queue: BinaryHeap::new(), priced_bills: 0.0, leaders: Vec::new(), top: None }
    }

    /// Every candidate, with nothing known of its value.
    pub fn of_all(market: &Market, settings: &Settings) -> Self {
        let mut race = Self::new(market.homes().len());
        for_each_candidate(market, settings, &mut |cuts, bills| race.list(cuts, bills, f64::INFINITY, false));
        race
    }

    pub fn list(&mut self, cuts: &[usize], bills: u64, ceiling: f64, doomed: bool) {
        self.queue.push(Entry { ceiling, bills, doomed, index: self.cuts.len() });
        self.cuts.extend_from_slice(cuts);
    }

    /// Lists a candidate again, with what is now known of its value.
    pub fn put_back(&mut self, entry: Entry) {
        self.queue.push(entry);
    }

    pub fn cuts(&self, entry: &Entry) -> &[usize] {
        &self.cuts[entry.index..][..self.classes]
    }

    /// The next candidate that could still win or raise the bound.
    pub fn next(&mut self) -> Option<Entry> {
        while let Some(entry) = self.queue.pop() {
            if entry.ceiling < self.cutoff() {
                self.queue.clear();
            } else if entry.ceiling > self.bound() || (!entry.doomed && !self.is_beaten(entry.ceiling, entry.bills)) {
                self.priced_bills += entry.bills as f64;
                return Some(entry);
            }
        }
        None
    }

    /// Takes a priced candidate, and audits it if it could win. Returns its value.
    pub async fn enter(&mut self, chain: &Chain<'_>, prices: Vec<f64>, doomed: bool, pace: &Pace) -> f64 {
        let score = chain.score(&prices);
        pace.spend(chain.building_work() + chain.scoring_work()).await;
        if !doomed && !self.is_beaten(score.value, chain.bills) {
            let contract = chain_contract(chain.market, &chain.cuts, prices.iter().copied());
            self.offer(score, Solution::assess(chain.market, contract, pace).await);
        }
        if score.value > self.bound() {
            self.top = Some((score, chain.cuts.clone(), prices));
        }
        score.value
    }

    /// Takes an audited contract.
    pub fn offer(&mut self, score: Score, solution: Solution) {
        if solution.audit.passed && !self.is_beaten(score.value, solution.bills) {
            self.leaders.retain(|(other, leader)| other.value > score.value || leader.bills < solution.bills);
            self.leaders.push((score, solution));
            let cutoff = self.cutoff();
            self.leaders.retain(|(score, _)| score.value >= cutoff);
        }
    }

    /// The best score that has passed the audit.
    pub fn best(&self) -> Option<Score> {
        self.leaders.iter().map(|(score, _)| *score).max_by(|a, b| a.value.total_cmp(&b.value))
    }

    /// The best value so far with the audit ignored.
    pub fn bound(&self) -> f64 {
        self.top.as_ref().map_or(f64::NEG_INFINITY, |(score, ..)| score.value)
    }

    fn cutoff(&self) -> f64 {
        self.best().map_or(f64::NEG_INFINITY, |best| best.value - TIE * best.scale)
    }

    fn is_beaten(&self, value: f64, bills: u64) -> bool {
        value < self.cutoff()
            || self.leaders.iter().any(|(score, leader)| score.value >= value && leader.bills <= bills)
    }

    /// What the candidates that still look worth pricing would take: at the rate of those that took `spent`, or at
    /// `least_rate` for each Bill.
    pub fn work_left(&self, spent: u64, least_rate: f64) -> f64 {
        let cutoff = self.cutoff();
        let waiting = self.queue.iter().filter(|entry| entry.ceiling >= cutoff && !entry.doomed);
        let rate = least_rate.max(spent as f64 / self.priced_bills.max(1.0));
        rate * waiting.map(|entry| entry.bills as f64).sum::<f64>() + spent as f64 / 20.0
    }

    /// The winner, or the best of those that fail. It is optimal within `allowance` of `bound`, relatively.
    /// `None` if there was no candidate.
    pub async fn finish(&mut self, task: &Task<'_>, bound: f64, allowance: f64) -> Option<Solution> {
        let scores = self.best().into_iter().chain(self.top.as_ref().map(|(score, ..)| *score));
        let bound = Score { value: bound, scale: scores.fold(0.0, |scale, score| score.scale.max(scale)) };
        let winner = self.leaders.drain(..).map(|(_, leader)| leader).min_by_key(|leader| leader.bills);
        let solution = match winner {
            Some(winner) => winner,
            None => {
                let (_, cuts, prices) = self.top.take()?;
                Solution::assess(task.market, chain_contract(task.market, &cuts, prices), task.pace).await
            }
        };
        Some(solution.bounded(task.market, task.settings.objective, bound, allowance))
    }
}

impl Ord for Entry {
    fn cmp(&self, other: &Self) -> Ordering {
        self.ceiling.total_cmp(&other.ceiling).then((other.bills, other.index).cmp(&(self.bills, self.index)))
    }
}

impl PartialOrd for Entry {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Entry {}
