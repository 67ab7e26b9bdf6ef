//! Owners' responses to any menu. In each round whole cells move, in (k, l) order, each to its best
//! choice given where the others now are, and only for a gain above the audit's tolerance.

use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::str::FromStr;

use serde::Serialize;

use crate::model::{self, Audit, Cell, Choice, Contract, Item, Ledger, Market, Profit, Traffic, TypeRow, range};
use crate::{Error, number};

/// The most cells times items, which is the work of one round.
pub const MAX_PAIRS: usize = 200_000_000;
/// Play stops after this many rounds, or after the work of this many of the largest.
const MAX_ROUNDS: usize = 10_000;
const MAX_LARGEST_ROUNDS: usize = 20;
/// The log keeps this many moves.
const MAX_LOGGED_MOVES: usize = 100_000;

/// Where owners stand before the first round.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Start {
    /// All are Linus.
    #[default]
    Linus,
    /// All are Bills, each on his best item, and the dearer one in a tie.
    Bills,
}

/// A cell changing its choice.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Move {
    /// From 1.
    pub round: usize,
    /// k, from 1.
    pub r#type: usize,
    /// l, from 1.
    pub class: usize,
    /// How many move.
    pub owners: u32,
    /// The item that they leave; `None` is Linus.
    pub from: Option<Item>,
    /// The item that they take; `None` is Linus.
    pub to: Option<Item>,
    /// What each was getting.
    pub payoff: f64,
    /// How much more each expects.
    pub gain: f64,
}

/// Where play ends.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Outcome {
    /// Whether no one wants to move. If so, the audit passes.
    pub settled: bool,
    /// How many rounds had a move.
    pub rounds: usize,
    /// After how many rounds play repeats, if it does. Neither settled nor in a cycle, it ran out of rounds.
    pub cycle: Option<usize>,
    /// The first 100,000 moves.
    pub moves: Vec<Move>,
    /// How many more there were.
    pub moves_omitted: usize,
    /// How each cell ends up.
    pub types: Vec<TypeRow>,
    /// Both profits.
    pub profit: Profit,
    /// Where the money goes.
    pub ledger: Ledger,
    /// Whether anyone would switch.
    pub audit: Audit,
}

/// Lets owners respond to a menu until no one wants to move, or play repeats itself.
pub fn play(market: &Market, menu: &[Item], start: Start) -> Result<Outcome, Error> {
    let mut game = Game::new(market, menu, start)?;
    while game.round(market) {}
    Ok(game.outcome(market))
}

/// Play, round by round. Every call must be given the same market.
#[derive(Clone, Debug)]
pub struct Game {
    contract: Contract,
    /// A hash of the choices at the start, and after each round.
    seen: Vec<u64>,
    moves: Vec<Move>,
    moves_omitted: usize,
    rounds: usize,
    max_rounds: usize,
    settled: bool,
    cycle: Option<usize>,
}

impl Game {
    pub fn new(market: &Market, menu: &[Item], start: Start) -> Result<Self, Error> {
        let mut contract = Contract::all_linus(market, checked(market, menu)?);
        if start == Start::Bills && !menu.is_empty() {
            contract.choices.fill(Choice::item(0));
            let traffic = Traffic::of(market, &contract);
            let tie = model::tolerance(market, &contract.menu, &traffic);
            for cell in market.cells() {
                let outlook = traffic.outlook(market, &cell, Some(contract.menu[0]));
                let best = outlook.best_of(&contract.menu).map_or(0.0, |(_, payoff)| payoff);
                let dearest = contract.menu.iter().rposition(|&item| outlook.payoff_at(item) >= best - tie);
                contract.choices[cell.slot] = Choice::item(dearest.unwrap_or(0));
            }
        }
        Ok(Self::starting_at(market, contract))
    }

    /// Starts from a solution's own assignment: its Linus stay Linus, and each of its Bills takes
    /// the item of `menu` nearest in price to his own.
    pub fn from_assignment(market: &Market, menu: &[Item], assignment: &Contract) -> Result<Self, Error> {
        let mut contract = Contract::all_linus(market, checked(market, menu)?);
        for cell in market.cells() {
            if let Some(own) = assignment.item_of(&cell) {
                let above = contract.menu.partition_point(|item| item.price < own.price);
                let distance = |index: &usize| (contract.menu[*index].price - own.price).abs();
                let nearest = (above.saturating_sub(1)..menu.len().min(above + 1))
                    .min_by(|a, b| distance(a).total_cmp(&distance(b)));
                contract.choices[cell.slot] = nearest.map_or(Choice::LINUS, Choice::item);
            }
        }
        Ok(Self::starting_at(market, contract))
    }

    fn starting_at(market: &Market, contract: Contract) -> Self {
        let pairs = market.counts().len().saturating_mul(contract.menu.len()).max(1);
        let max_rounds = MAX_ROUNDS.min((MAX_PAIRS / pairs).max(1).saturating_mul(MAX_LARGEST_ROUNDS));
        let seen = vec![fingerprint(&contract)];
        Self { contract, seen, moves: Vec::new(), moves_omitted: 0, rounds: 0, max_rounds, settled: false, cycle: None }
    }

    /// Where everyone now stands. The menu is sorted by price.
    pub fn contract(&self) -> &Contract {
        &self.contract
    }

    /// The share of the allowed rounds that have been played.
    pub fn progress(&self) -> f64 {
        self.rounds as f64 / self.max_rounds as f64
    }

    /// Plays a round unless play is over. Returns whether anyone moved.
    pub fn round(&mut self, market: &Market) -> bool {
        if self.settled || self.cycle.is_some() || self.rounds == self.max_rounds {
            return false;
        }
        let mut traffic = Traffic::of(market, &self.contract);
        let tolerance = model::tolerance(market, &self.contract.menu, &traffic);
        let moved = market.cells().filter(|cell| self.respond(market, cell, &mut traffic, tolerance)).count() > 0;
        self.settled = !moved;
        if moved {
            self.rounds += 1;
            let now = fingerprint(&self.contract);
            self.cycle = self.seen.iter().position(|&earlier| earlier == now).map(|round| self.rounds - round);
            self.seen.push(now);
        }
        moved
    }

    fn respond(&mut self, market: &Market, cell: &Cell, traffic: &mut Traffic, tolerance: f64) -> bool {
        let from = self.contract.item_of(cell);
        let outlook = traffic.outlook(market, cell, from);
        let best = outlook.best_of(&self.contract.menu).filter(|(_, payoff)| *payoff > 0.0);
        let gain = best.map_or(0.0, |(_, payoff)| payoff) - outlook.own_payoff();
        if gain <= tolerance {
            return false;
        }
        self.contract.choices[cell.slot] = best.map_or(Choice::LINUS, |(index, _)| Choice::item(index));
        let to = self.contract.item_of(cell);
        traffic.shift(market, cell, from, to);
        if self.moves.len() < MAX_LOGGED_MOVES {
            let (round, payoff) = (self.rounds + 1, outlook.own_payoff());
            self.moves.push(Move {
                round,
                r#type: cell.rank + 1,
                class: cell.class + 1,
                owners: cell.owners,
                from,
                to,
                payoff,
                gain,
            });
        } else {
            self.moves_omitted += 1;
        }
        true
    }

    /// The state after the rounds played so far.
    pub fn outcome(&self, market: &Market) -> Outcome {
        let traffic = Traffic::of(market, &self.contract);
        let ledger = Ledger::of(market, &traffic);
        Outcome {
            settled: self.settled,
            rounds: self.rounds,
            cycle: self.cycle,
            moves: self.moves.clone(),
            moves_omitted: self.moves_omitted,
            types: self.contract.rows(market).collect(),
            profit: ledger.profit(),
            ledger,
            audit: model::audit_in(market, &self.contract, &traffic),
        }
    }
}

fn fingerprint(contract: &Contract) -> u64 {
    let mut hasher = DefaultHasher::new();
    contract.choices.hash(&mut hasher);
    hasher.finish()
}

/// The menu by rising price, if the market allows it.
fn checked(market: &Market, menu: &[Item]) -> Result<Vec<Item>, Error> {
    let most = MAX_PAIRS / market.counts().len();
    if menu.len() > most {
        let cause =
            format!("it has {} items, and a market of this size allows {}", menu.len(), number::grouped(most as u64));
        return Err(Error::Limit { key: "menu", cause });
    }
    for (index, item) in menu.iter().enumerate() {
        if !(0.0..=market.price_cap()).contains(&item.price) {
            let [price, cap] = [item.price, market.price_cap()].map(number::exact);
            let cause = format!("item {} has the price {price}, and prices run from 0 to pmax={cap}", index + 1);
            return Err(Error::Conflict { key: "menu", other: "pmax", cause });
        }
        if !range::FEE.contains(item.fee) {
            return Err(Error::value(
                "menu",
                &number::exact(item.fee),
                format!("given each fee as {}", range::FEE.describe()),
            ));
        }
    }
    market.check_prices(menu.iter().map(|item| item.price))?;
    let mut menu = menu.to_vec();
    model::sort_by_price(&mut menu);
    Ok(menu)
}

impl FromStr for Start {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text {
            "linus" => Ok(Self::Linus),
            "bills" => Ok(Self::Bills),
            _ => Err(Error::value("start", text, "linus or bills")),
        }
    }
}

impl fmt::Display for Move {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = |item: Option<Item>| item.map_or("Linus".to_owned(), |item| item.to_string());
        let (from, to, gain) = (place(self.from), place(self.to), number::rounded(self.gain, 3));
        write!(f, "type {} in class {} leaves {from} for {to}, to gain {gain} each", self.r#type, self.class)
    }
}
