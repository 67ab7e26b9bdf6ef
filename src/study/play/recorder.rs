//! A game that is played once, and can then be shown at any round.

use std::rc::Rc;

use super::game::Game;
use super::offer::Offer;
use super::outcome::{Outcome, Start};
use crate::Error;
use crate::model::{Choice, Contract, Ledger, Market, Profit, Traffic, TypeRow};
use crate::study::{Solved, Step};

/// The most choices that are kept of past rounds, at four bytes each. Beyond that, ever fewer rounds
/// are kept, and one between them is played again from the last that was.
const MOST_KEPT_CHOICES: usize = 4_000_000;

/// A finished game, at one of its rounds.
pub struct Played {
    pub offer: Rc<Offer>,
    /// At the start, and after each round.
    pub profits: Vec<Profit>,
    pub end: Rc<Outcome>,
    /// The round on show, and where everyone stood after it.
    pub round: usize,
    pub rows: Vec<TypeRow>,
}

pub struct Recorder {
    offer: Rc<Offer>,
    game: Game,
    profits: Vec<Profit>,
    end: Option<Rc<Outcome>>,
    /// The choices after rounds 0, `stride`, 2·`stride`…
    kept: Vec<Vec<Choice>>,
    stride: usize,
    most_kept: usize,
    /// A second game on its way to the round on show, and the round from which it set out.
    replay: Option<(usize, Game)>,
}

impl Recorder {
    /// With no `start`, owners stand where the solution puts them.
    pub fn new(solved: &Solved, offer: Offer, start: Option<Start>) -> Result<Self, Error> {
        let market = &solved.market;
        let game = match start {
            Some(start) => Game::new(market, &offer.items, start),
            None => Game::from_assignment(market, &offer.items, &solved.solution.contract),
        }?;
        let most_kept = (MOST_KEPT_CHOICES / market.counts().len()).max(2);
        let (profits, kept) = (Vec::new(), Vec::new());
        Ok(Self { offer: offer.into(), game, profits, end: None, kept, stride: 1, most_kept, replay: None })
    }

    /// Works towards the game as it stood after `round`, or at its end.
    pub fn step(&mut self, market: &Market, round: Option<usize>) -> Step<Played> {
        let Some(end) = self.end.clone() else {
            self.keep(market);
            if !self.game.step(market) {
                self.keep(market);
                self.end = Some(self.game.outcome(market).into());
            }
            return Step::Working(self.game.progress());
        };
        let round = round.map_or(end.rounds, |round| round.min(end.rounds));
        let rows = if round == end.rounds { Step::Done(end.types.clone()) } else { self.rows_after(market, round) };
        rows.map(|rows| Played { offer: self.offer.clone(), profits: self.profits.clone(), end, round, rows })
    }

    /// Notes the round that has just ended, if one has.
    fn keep(&mut self, market: &Market) {
        let (round, contract) = (self.profits.len(), self.game.contract());
        if self.game.between_rounds() != Some(round) {
            return;
        }
        self.profits.push(Ledger::of(market, &Traffic::of(market, contract)).profit());
        if round % self.stride == 0 {
            self.kept.push(contract.choices.clone());
        }
        if self.kept.len() > self.most_kept {
            self.kept = std::mem::take(&mut self.kept).into_iter().step_by(2).collect();
            self.stride *= 2;
        }
    }

    fn rows_after(&mut self, market: &Market, round: usize) -> Step<Vec<TypeRow>> {
        let first = round - round % self.stride;
        let is_on_the_way = |(from, game): &(usize, Game)| *from == first && game.can_stop_after(round - first);
        let (_, mut game) = self.replay.take().filter(is_on_the_way).unwrap_or_else(|| {
            let (menu, choices) = (self.game.contract().menu.clone(), self.kept[round / self.stride].clone());
            (first, Game::starting_at(market, Contract { menu, choices }))
        });
        let step = if game.between_rounds() == Some(round - first) {
            Step::Done(game.contract().rows(market).collect())
        } else {
            game.step(market);
            Step::Working(game.rounds() as f64 / (round - first) as f64)
        };
        self.replay = Some((first, game));
        step
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Item;
    use crate::scenario::Scenario;

    #[test]
    fn a_round_is_the_same_whether_it_was_kept_or_is_played_again() {
        let solved =
            Solved::of(&Scenario::parse("types=1500&owners=9000&quality=1..20&aliens=9000&home=0.2&p0=1").unwrap())
                .unwrap();
        // So many items that each round takes more than one slice.
        let item = |index| Item { price: f64::from(index) / 40.0, fee: f64::from(index) / 40.0 - 1.5 };
        let menu: Vec<Item> = (1..=200).map(item).collect();
        let recorder = || Recorder::new(&solved, Offer::new(&solved, Some(&menu)), Some(Start::Bills)).unwrap();
        let (mut whole, mut sparing) = (recorder(), Recorder { most_kept: 2, ..recorder() });
        let at = |recorder: &mut Recorder, round| loop {
            if let Step::Done(played) = recorder.step(&solved.market, round) {
                break played;
            }
        };
        let end = at(&mut whole, None).end;
        assert_eq!(*end, crate::play(&solved.market, &menu, Start::Bills).unwrap());
        assert!(end.rounds >= 4, "{}", end.rounds);
        for round in (0..=end.rounds).chain((0..end.rounds).rev()) {
            let Step::Done(kept) = whole.step(&solved.market, Some(round)) else { panic!("{round} was played again") };
            assert_eq!(at(&mut sparing, Some(round)).rows, kept.rows);
        }
        assert!(sparing.stride > 1);
    }
}
