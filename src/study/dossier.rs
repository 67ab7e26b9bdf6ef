//! A solution with all that has been worked out about it, so that nothing is worked out twice.

use std::cell::RefCell;
use std::rc::Rc;

use super::explain::options::{Alternative, alternatives};
use super::explain::{Explaining, Explanation};
use super::play::{Offer, Played, Recorder, Start};
use super::solved::Solved;
use super::step::Step;
use crate::Error;
use crate::model::{Cell, Item};
use crate::solver::{Trace, Tracing};

const MOST_OPTIONS: usize = 9;

/// What there is to ask of a solution.
pub enum Question {
    /// Nothing that it does not say itself.
    Contract,
    /// Why it works, and for this cell above all.
    Why(Cell),
    /// How a game stands after a round, or at its end.
    Play(Setup, Option<usize>),
    /// How the paper's algorithms reach its prices.
    Algorithm,
}

/// What decides a game. Whatever is left out is as in the solution.
#[derive(Clone, PartialEq)]
pub struct Setup {
    pub menu: Option<Vec<Item>>,
    pub start: Option<Start>,
}

/// The answer to each [`Question`].
pub enum Findings {
    Contract,
    Why { explanation: Rc<Explanation>, picked: Cell, options: Vec<Alternative> },
    Play(Played),
    Algorithm(Rc<Trace>),
}

pub struct Dossier {
    pub solved: Solved,
    explanation: RefCell<Kept<Explaining, Explanation>>,
    trace: RefCell<Kept<Tracing, Trace>>,
    /// Only the latest, as a drag makes a new game at every move.
    game: RefCell<Option<(Setup, Recorder)>>,
}

impl Dossier {
    pub fn new(solved: Solved) -> Self {
        let trace = solved.solution.trace.clone().map_or(Kept::Unasked, |trace| Kept::Done(trace.into()));
        Self { solved, explanation: Kept::Unasked.into(), trace: trace.into(), game: None.into() }
    }

    /// Does one slice of what the answer still lacks.
    pub fn step(&self, question: &Question) -> Result<Step<Findings>, Error> {
        let solved = &self.solved;
        Ok(match question {
            Question::Contract => Step::Done(Findings::Contract),
            &Question::Why(picked) => {
                let step = self.explanation.borrow_mut().step(Explaining::default, |work| work.step(solved));
                let options = || alternatives(solved, &picked, MOST_OPTIONS);
                step.map(|explanation| Findings::Why { explanation, picked, options: options() })
            }
            Question::Play(setup, round) => self.play(setup, *round)?.map(Findings::Play),
            Question::Algorithm => self.trace().map(Findings::Algorithm),
        })
    }

    fn play(&self, setup: &Setup, round: Option<usize>) -> Result<Step<Played>, Error> {
        let (solved, mut game) = (&self.solved, self.game.borrow_mut());
        let (_, recorder) = match &mut *game {
            Some(game) if game.0 == *setup => game,
            other => {
                let offer = Offer::new(solved, setup.menu.as_deref());
                other.insert((setup.clone(), Recorder::new(solved, offer, setup.start)?))
            }
        };
        Ok(recorder.step(&solved.market, round))
    }

    fn trace(&self) -> Step<Rc<Trace>> {
        let Solved { market, settings, solution } = &self.solved;
        self.trace.borrow_mut().step(
            || Tracing::new(market, settings, &solution.critical),
            |tracing| tracing.step().map_or_else(|| Step::Working(tracing.progress()), Step::Done),
        )
    }
}

/// Work that is begun when first asked for, and whose result is then kept.
enum Kept<W, T> {
    Unasked,
    Running(W),
    Done(Rc<T>),
}

impl<W, T> Kept<W, T> {
    fn step(&mut self, begin: impl FnOnce() -> W, advance: impl FnOnce(&mut W) -> Step<T>) -> Step<Rc<T>> {
        match self {
            Self::Unasked => {
                *self = Self::Running(begin());
                Step::Working(0.0)
            }
            Self::Running(work) => {
                let step = advance(work).map(Rc::new);
                if let Step::Done(result) = &step {
                    *self = Self::Done(result.clone());
                }
                step
            }
            Self::Done(result) => Step::Done(result.clone()),
        }
    }
}
