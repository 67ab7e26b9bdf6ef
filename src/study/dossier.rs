//! A solution with all that has been worked out about it, so that nothing is worked out twice.

use std::cell::RefCell;
use std::rc::Rc;

use super::algorithms::Algorithms;
use super::explain::Explanation;
use super::explain::options::{Alternative, alternatives};
use super::launch::{Launching, Outlook};
use super::play::{Offer, Played, Recorder, Start};
use super::routine::Routine;
use super::solved::Solved;
use super::step::Step;
use crate::Error;
use crate::model::{Cell, Item};
use crate::scenario::{Key, Scenario};

const MOST_OPTIONS: usize = 9;

/// What there is to ask of a solution.
pub enum Question {
    /// Nothing that it does not say itself.
    Contract,
    /// Why it works, and for this cell above all.
    Why(Cell),
    /// How a game stands after so many moves, or at its end.
    Play(Setup, Option<usize>),
    /// What the paper's algorithms reach on its market, and how.
    Algorithm,
    /// How it fares in the market that this scenario's `actual` describes.
    Launch(Box<Scenario>),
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
    Algorithm(Rc<Algorithms>),
    Launch(Rc<Outlook>),
}

pub struct Dossier {
    pub solved: Solved,
    explanation: RefCell<Kept<Explanation>>,
    algorithms: RefCell<Kept<Algorithms>>,
    /// Only the latest, as a drag makes a new game at every move.
    game: RefCell<Option<(Setup, Recorder)>>,
    /// Likewise, by its margin and actual market.
    launch: RefCell<([String; 2], Kept<Outlook>)>,
}

impl Dossier {
    pub fn new(solved: Solved) -> Self {
        let launch = (Default::default(), Kept::Unasked).into();
        Self { solved, explanation: Kept::Unasked.into(), algorithms: Kept::Unasked.into(), game: None.into(), launch }
    }

    /// Does one slice of what the answer still lacks.
    pub fn step(&self, question: &Question) -> Result<Step<Findings>, Error> {
        let solved = &self.solved;
        Ok(match question {
            Question::Contract => Step::Done(Findings::Contract),
            &Question::Why(picked) => {
                let begin = || {
                    let solved = solved.twin();
                    Ok(Routine::new(|pace| async move { Ok(Explanation::of(&solved, &pace).await) }))
                };
                let step = self.explanation.borrow_mut().step(begin)?;
                let options = || alternatives(solved, &picked, MOST_OPTIONS);
                step.map(|explanation| Findings::Why { explanation, picked, options: options() })
            }
            Question::Play(setup, moves) => self.play(setup, *moves)?.map(Findings::Play),
            Question::Algorithm => self.algorithms()?.map(Findings::Algorithm),
            Question::Launch(scenario) => self.launch(scenario)?.map(Findings::Launch),
        })
    }

    fn play(&self, setup: &Setup, moves: Option<usize>) -> Result<Step<Played>, Error> {
        let (solved, mut game) = (&self.solved, self.game.borrow_mut());
        let (_, recorder) = match &mut *game {
            Some(game) if game.0 == *setup => game,
            other => {
                let offer = Offer::new(solved, setup.menu.as_deref());
                other.insert((setup.clone(), Recorder::new(solved, offer, setup.start)?))
            }
        };
        Ok(recorder.step(&solved.market, moves))
    }

    fn algorithms(&self) -> Result<Step<Rc<Algorithms>>, Error> {
        self.algorithms.borrow_mut().step(|| {
            let solved = self.solved.twin();
            Ok(Routine::new(|pace| async move { Ok(Algorithms::of(&solved, &pace).await) }))
        })
    }

    fn launch(&self, scenario: &Scenario) -> Result<Step<Rc<Outlook>>, Error> {
        let ((known, kept), asked) =
            (&mut *self.launch.borrow_mut(), [Key::Margin, Key::Actual].map(|key| scenario.get(key)));
        if *known != asked {
            (*known, *kept) = (asked, Kept::Unasked);
        }
        let begin = || {
            let launching = Launching::new(scenario, &self.solved.market, &self.solved.settings)?;
            let solved = self.solved.twin();
            Ok(Routine::new(|pace| async move { Outlook::of(&solved, &launching, &pace).await }))
        };
        kept.step(begin)
    }
}

/// Work that is begun when first asked for, and whose result is then kept. Work that fails is begun afresh.
enum Kept<T> {
    Unasked,
    Running(Routine<T>),
    Done(Rc<T>),
}

impl<T> Kept<T> {
    fn step(&mut self, begin: impl FnOnce() -> Result<Routine<T>, Error>) -> Result<Step<Rc<T>>, Error> {
        let (next, step) = match std::mem::replace(self, Self::Unasked) {
            Self::Unasked => (Self::Running(begin()?), Step::Working(0.0)),
            Self::Running(mut work) => match work.step()?.map(Rc::new) {
                Step::Done(result) => (Self::Done(result.clone()), Step::Done(result)),
                working => (Self::Running(work), working),
            },
            Self::Done(result) => (Self::Done(result.clone()), Step::Done(result)),
        };
        *self = next;
        Ok(step)
    }
}
