//! A game that is played once, and can then be shown after any move.

use std::rc::Rc;

use super::game::Game;
use super::offer::Offer;
use super::outcome::{Move, Outcome, Start};
use crate::Error;
use crate::model::{Choice, Contract, Item, Ledger, Market, Profit, Traffic};
use crate::number::spread;
use crate::study::{Solved, Step};

/// The profit is worked out after at most so many of the moves.
const MOST_PROFITS: usize = 160;

/// A finished game, at one of its moves.
pub struct Played {
    pub offer: Rc<Offer>,
    /// `None` is where the solution puts them.
    pub start: Option<Start>,
    /// After so many moves, from none to all.
    pub profits: Vec<(usize, Profit)>,
    pub end: Rc<Outcome>,
    /// How many moves have been made, and where everyone then stands. Its menu is sorted by price.
    pub moves: usize,
    pub contract: Contract,
}

impl Outcome {
    /// The moves that there are to step through. Any that the log has no room for count as one.
    pub(crate) fn steps(&self) -> usize {
        self.moves.len() + usize::from(self.moves_omitted > 0)
    }
}

pub struct Recorder {
    offer: Rc<Offer>,
    start: Option<Start>,
    game: Game,
    /// Where owners stood before the first move.
    opening: Option<Contract>,
    end: Option<Rc<Outcome>>,
    profits: Vec<(usize, Profit)>,
}

impl Recorder {
    /// With no `start`, owners stand where the solution puts them.
    pub fn new(solved: &Solved, offer: Offer, start: Option<Start>) -> Result<Self, Error> {
        let market = &solved.market;
        let game = match start {
            Some(start) => Game::new(market, &offer.items, start),
            None => Game::from_assignment(market, &offer.items, &solved.solution.contract),
        }?;
        Ok(Self { offer: offer.into(), start, game, opening: None, end: None, profits: Vec::new() })
    }

    /// Works towards the game as it stood after so many moves, or at its end.
    pub fn step(&mut self, market: &Market, moves: Option<usize>) -> Step<Played> {
        let (Some(end), Some(opening)) = (&self.end, &self.opening) else {
            if self.opening.is_none() && self.game.is_seated() {
                self.opening = Some(on_first_copies(self.game.contract()));
            } else if !self.game.step(market) {
                self.end = Some(self.game.outcome(market).into());
            }
            return Step::Working(self.game.progress() / 2.0);
        };
        let after = |moves: usize| match end.moves.get(..moves) {
            Some(made) => replayed(market, opening, made),
            None => on_first_copies(self.game.contract()),
        };
        let sample = spread(end.steps() + 1, MOST_PROFITS);
        if let Some(&moves) = sample.get(self.profits.len()) {
            self.profits.push((moves, Ledger::of(market, &Traffic::of(market, &after(moves))).profit()));
            return Step::Working(0.5 + self.profits.len() as f64 / sample.len() as f64 / 2.0);
        }
        let moves = moves.map_or(end.steps(), |moves| moves.min(end.steps()));
        let (offer, profits) = (self.offer.clone(), self.profits.clone());
        Step::Done(Played { offer, start: self.start, profits, end: end.clone(), moves, contract: after(moves) })
    }
}

/// The place in a sorted menu of the first item that equals this one.
fn first_copy(menu: &[Item], item: Item) -> Option<usize> {
    let cheaper = menu.partition_point(|other| other.price < item.price);
    Some(cheaper + menu[cheaper..].iter().position(|other| *other == item)?)
}

/// A move names an item by its terms alone, so the owners of equal items all count as on the first.
fn on_first_copies(contract: &Contract) -> Contract {
    let mut contract = contract.clone();
    let Contract { menu, choices } = &mut contract;
    for choice in choices {
        *choice = choice.index().and_then(|index| first_copy(menu, menu[index])).map_or(Choice::LINUS, Choice::item);
    }
    contract
}

fn replayed(market: &Market, opening: &Contract, moves: &[Move]) -> Contract {
    let mut contract = opening.clone();
    for step in moves {
        let index = step.to.and_then(|item| first_copy(&opening.menu, item));
        contract.choices[market.cell(step.r#type - 1, step.class - 1).slot] = index.map_or(Choice::LINUS, Choice::item);
    }
    contract
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scenario::Scenario;

    #[test]
    fn each_move_changes_one_cell_and_the_last_ends_the_game() {
        let solved = Solved::of(&Scenario::parse("preset=intro").unwrap()).unwrap();
        let (market, menu) = (&solved.market, [Item { price: 10.0, fee: 2.5 }, Item { price: 4.0, fee: 2.0 }]);
        let mut recorder = Recorder::new(&solved, Offer::new(&solved, Some(&menu)), Some(Start::Bills)).unwrap();
        let mut rows_after = |moves| loop {
            if let Step::Done(played) = recorder.step(market, Some(moves)) {
                break played.contract.rows(market).collect::<Vec<_>>();
            }
        };
        let end = crate::play(market, &menu, Start::Bills).unwrap();
        assert!(end.moves.len() >= 20, "{}", end.moves.len());
        assert_eq!(rows_after(end.moves.len()), end.types);
        for (made, step) in end.moves.iter().enumerate() {
            let (before, after) = (rows_after(made), rows_after(made + 1));
            let changed = before.iter().zip(&after).filter(|(was, is)| (was.role, was.price) != (is.role, is.price));
            assert_eq!(changed.map(|(was, _)| was.r#type).collect::<Vec<_>>(), [step.r#type]);
            assert!((before[step.r#type - 1].payoff - step.payoff).abs() < 1e-9);
        }
    }
}
