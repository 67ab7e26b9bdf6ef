//! Every candidate, by its number, with a ceiling on what any feasible contract there scores.

use std::collections::BinaryHeap;

use crate::solver::critical::for_each_candidate;
use crate::solver::race::Entry;
use crate::solver::task::Task;

pub(super) struct Field {
    classes: usize,
    cuts: Vec<u32>,
    ceilings: Vec<f64>,
    /// It is no longer to be queued or surveyed.
    is_closed: Vec<bool>,
    /// The open ones by their ceilings, as those were when it was last queued.
    queue: BinaryHeap<Entry>,
}

impl Field {
    /// Neighbours in the list differ in the lowest cut first.
    pub fn of(task: &Task<'_>) -> Self {
        let (classes, mut cuts) = (task.market.homes().len(), Vec::new());
        for_each_candidate(task.market, task.settings, &mut |own, _| cuts.extend(own.iter().map(|&cut| cut as u32)));
        let count = cuts.len() / classes;
        Self {
            classes,
            cuts,
            ceilings: vec![f64::INFINITY; count],
            is_closed: vec![false; count],
            queue: BinaryHeap::new(),
        }
    }

    pub fn count(&self) -> usize {
        self.ceilings.len()
    }

    pub fn cuts(&self, number: u32) -> &[u32] {
        &self.cuts[number as usize * self.classes..][..self.classes]
    }

    pub fn ceiling(&self, number: u32) -> f64 {
        self.ceilings[number as usize]
    }

    pub fn lower(&mut self, number: u32, ceiling: f64) {
        self.ceilings[number as usize] = ceiling.min(self.ceiling(number));
    }

    pub fn close(&mut self, number: u32) {
        self.is_closed[number as usize] = true;
    }

    pub fn reopen(&mut self) {
        self.is_closed.fill(false);
    }

    /// The highest ceiling. No contract's value goes into it, so one that is too low shows as a bound below the answer.
    pub fn bound(&self) -> f64 {
        self.ceilings.iter().copied().fold(f64::NEG_INFINITY, f64::max)
    }

    /// The open ones whose ceilings are above this, by rising number.
    pub fn above(&self, floor: f64) -> Vec<u32> {
        let is_above = |&number: &u32| self.ceiling(number) > floor && !self.is_closed[number as usize];
        (0..self.ceilings.len() as u32).filter(is_above).collect()
    }

    /// Queues all that are open and above the floor afresh.
    pub fn queue_above(&mut self, floor: f64) {
        self.queue = self.above(floor).into_iter().map(|number| self.entry(number)).collect();
    }

    pub fn put_back(&mut self, number: u32) {
        self.queue.push(self.entry(number));
    }

    /// The queued candidate with the highest ceiling.
    pub fn highest(&self) -> Option<u32> {
        self.queue.peek().map(|entry| entry.index as u32)
    }

    pub fn take_highest(&mut self) {
        self.queue.pop();
    }

    fn entry(&self, number: u32) -> Entry {
        Entry { ceiling: self.ceiling(number), bills: 0, doomed: false, index: number as usize }
    }
}
