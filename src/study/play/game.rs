//! The rules of play. In each round whole cells move, in (k, l) order, each to its best choice given
//! where the others now are, and only for a gain above the audit's tolerance.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

use super::indexing::Indexing;
use super::outcome::{Move, Outcome, Start};
use crate::model::{self, Audit, Cell, Choice, Contract, Inspector, Item, Ledger, Market, Traffic, range};
use crate::{Error, number};

/// The most cells times items, which is the work of one round.
const MAX_PAIRS: usize = 200_000_000;
/// Play stops after this many rounds, or after the work of this many of the largest.
const MAX_ROUNDS: usize = 10_000;
const MAX_LARGEST_ROUNDS: usize = 20;
/// The log keeps this many moves.
const MAX_LOGGED_MOVES: usize = 100_000;
/// One slice has at most so many cells times items, and so much of `Demand::work`: milliseconds, either way.
const SLICE_PAIRS: usize = 250_000;
const SLICE_WORK: usize = 8_000_000;

/// Lets owners respond to a menu until no one wants to move, or play repeats itself.
pub fn play(market: &Market, menu: &[Item], start: Start) -> Result<Outcome, Error> {
    let mut game = Game::new(market, menu, start)?;
    while game.step(market) {}
    Ok(game.outcome(market))
}

/// Play, in slices. Every call must be given the same market.
#[derive(Clone, Debug)]
pub struct Game {
    contract: Contract,
    /// The rule by which fees change after every move, if they do.
    indexing: Option<Indexing>,
    /// The Bills have yet to pick their first items.
    seating: bool,
    pass: Option<Pass>,
    /// Where the final audit must try every pair: the slots that it has done, and its verdict on those.
    audited: Option<(usize, Audit)>,
    /// A hash of the choices at the start, and after each round.
    seen: Vec<u64>,
    moves: Vec<Move>,
    moves_omitted: usize,
    rounds: usize,
    max_rounds: usize,
    settled: bool,
    cycle: Option<usize>,
}

/// A round, or the seating, part of the way through the cells.
#[derive(Clone, Debug)]
struct Pass {
    next_slot: usize,
    traffic: Traffic,
    tolerance: f64,
    moved: bool,
}

impl Game {
    pub fn new(market: &Market, menu: &[Item], start: Start) -> Result<Self, Error> {
        let mut contract = Contract::all_linus(market, checked(market, menu)?);
        let seating = start == Start::Bills && !menu.is_empty();
        if seating {
            contract.choices.fill(Choice::item(0));
        }
        Ok(Self { seating, ..Self::starting_at(market, contract) })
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

    pub fn starting_at(market: &Market, contract: Contract) -> Self {
        let pairs = market.counts().len().saturating_mul(contract.menu.len()).max(1);
        let max_rounds = MAX_ROUNDS.min((MAX_PAIRS / pairs).max(1).saturating_mul(MAX_LARGEST_ROUNDS));
        let seen = vec![fingerprint(&contract)];
        Self {
            contract,
            indexing: None,
            seating: false,
            pass: None,
            audited: None,
            seen,
            moves: Vec::new(),
            moves_omitted: 0,
            rounds: 0,
            max_rounds,
            settled: false,
            cycle: None,
        }
    }

    /// With fees that follow the traffic. An owner takes them as they stand when he moves.
    pub fn indexed(mut self, market: &Market, indexing: Indexing) -> Self {
        let traffic = Traffic::of(market, &self.contract);
        indexing.apply(&mut self.contract.menu, &traffic);
        Self { indexing: Some(indexing), ..self }
    }

    /// The work of a step, in the solver's units.
    pub fn slice_work(&self, market: &Market) -> usize {
        self.slice_from(market, 0).len() * (self.contract.menu.len() + 4) * market.demand().work()
    }

    /// Where everyone now stands. The menu is sorted by price.
    pub fn contract(&self) -> &Contract {
        &self.contract
    }

    /// Whether every owner has made his first choice.
    pub(super) fn is_seated(&self) -> bool {
        !self.seating
    }

    /// The share of the allowed rounds that have been played.
    pub fn progress(&self) -> f64 {
        self.rounds as f64 / self.max_rounds as f64
    }

    /// Plays a round, or a slice of a large one. Returns whether there is more to do.
    pub fn step(&mut self, market: &Market) -> bool {
        if !self.is_over() {
            self.play_slice(market);
        } else if self.awaits_audit(market) {
            self.audit_slice(market);
        }
        !self.is_over() || self.awaits_audit(market)
    }

    fn slice_from(&self, market: &Market, first: usize) -> Range<usize> {
        let pairs = SLICE_PAIRS.min(SLICE_WORK / market.demand().work());
        first..market.counts().len().min(first + (pairs / self.contract.menu.len().max(1)).max(1))
    }

    fn play_slice(&mut self, market: &Market) {
        let mut pass = self.pass.take().unwrap_or_else(|| {
            let traffic = Traffic::of(market, &self.contract);
            self.index_fees(&traffic);
            let tolerance = model::tolerance(market, &self.contract.menu, &traffic);
            Pass { next_slot: 0, traffic, tolerance, moved: false }
        });
        let slice = self.slice_from(market, pass.next_slot);
        let end = slice.end;
        for cell in cells_in(market, slice) {
            if self.seating {
                self.seat(market, &cell, &pass);
            } else {
                pass.moved |= self.respond(market, &cell, &mut pass.traffic, pass.tolerance);
            }
        }
        if end < market.counts().len() {
            self.pass = Some(Pass { next_slot: end, ..pass });
        } else {
            self.end_pass(pass.moved);
        }
    }

    fn index_fees(&mut self, traffic: &Traffic) {
        if let Some(indexing) = &self.indexing {
            indexing.apply(&mut self.contract.menu, traffic);
        }
    }

    /// With a demand whose assumptions are proved, the audit is quick enough to need no slices.
    fn awaits_audit(&self, market: &Market) -> bool {
        !market.demand().is_proved() && self.audited.is_none_or(|(done, _)| done < market.counts().len())
    }

    fn audit_slice(&mut self, market: &Market) {
        let slice = self.slice_from(market, self.audited.map_or(0, |(done, _)| done));
        let (end, traffic) = (slice.end, Traffic::of(market, &self.contract));
        let mut inspector = Inspector::new(market, &self.contract, &traffic);
        cells_in(market, slice).for_each(|cell| _ = inspector.inspect(&cell, &self.contract.menu));
        let (verdict, earlier) = (inspector.verdict(), self.audited.map(|(_, earlier)| earlier));
        self.audited = Some((end, earlier.filter(|earlier| earlier.worst >= verdict.worst).unwrap_or(verdict)));
    }

    fn is_over(&self) -> bool {
        self.settled || self.cycle.is_some() || self.rounds == self.max_rounds
    }

    fn end_pass(&mut self, moved: bool) {
        if self.seating {
            (self.seating, self.seen) = (false, vec![fingerprint(&self.contract)]);
        } else if moved {
            self.rounds += 1;
            let now = fingerprint(&self.contract);
            self.cycle = self.seen.iter().position(|&earlier| earlier == now).map(|round| self.rounds - round);
            self.seen.push(now);
        } else {
            self.settled = true;
        }
    }

    /// Puts a cell on its best item, and on the dearer one in a tie.
    fn seat(&mut self, market: &Market, cell: &Cell, pass: &Pass) {
        let menu = &self.contract.menu;
        let outlook = pass.traffic.outlook(market, cell, Some(menu[0]));
        let best = outlook.best_of(menu).map_or(0.0, |(_, payoff)| payoff);
        let dearest = menu.iter().rposition(|&item| outlook.payoff_at(item) >= best - pass.tolerance);
        self.contract.choices[cell.slot] = Choice::item(dearest.unwrap_or(0));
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
        self.index_fees(traffic);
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
        let audited = self.audited.filter(|_| !self.awaits_audit(market));
        let audit = audited.map_or_else(|| model::audit_in(market, &self.contract, &traffic), |(_, audit)| audit);
        Outcome {
            // Play can be cut off just as it settles, before the round that would show it.
            settled: self.settled || audit.passed,
            rounds: self.rounds,
            cycle: self.cycle,
            moves: self.moves.clone(),
            moves_omitted: self.moves_omitted,
            types: self.contract.rows(market).collect(),
            profit: ledger.profit(),
            ledger,
            audit,
        }
    }
}

/// Those that have owners.
fn cells_in(market: &Market, slots: Range<usize>) -> impl Iterator<Item = Cell> {
    let classes = market.homes().len();
    slots.map(move |slot| market.cell(slot / classes, slot % classes)).filter(|cell| cell.owners > 0)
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
    menu.iter().try_for_each(|item| market.check_price(item.price))?;
    let mut menu = menu.to_vec();
    model::sort_by_price(&mut menu);
    Ok(menu)
}
