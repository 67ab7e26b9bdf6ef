//! The Play view: owners respond to the reader's own menu, round by round.

use super::by_type::Outcome;
use super::look;
use super::names::times_at_home;
use super::sheet::{Block, Cursor, Handling, Sheet, Start, Steps};
use crate::Error;
use crate::chart::thin::{MOST_POINTS, thinned};
use crate::chart::{Axis, Cell, Chart, Form, Guide, Marker, Note, Series, Table, Tint, Tone};
use crate::model::{Contract, Item, Ledger, Market, Profit, Traffic};
use crate::number::Style::Typeset;
use crate::number::typeset::figure;
use crate::number::{counted, grouped, money, significant, spread};
use crate::scenario::{Key, Scenario, menu};
use crate::study::play::{self, Game, Move};
use crate::study::{Solved, words};

const STARTER_ITEMS: usize = 3;
const MOST_LISTED_MOVES: usize = 40;
const MOST_ROUNDS: usize = 150;
/// The most cells times items in one round, and in all rounds together.
const ROUND_WORK: usize = 50_000_000;
const TOTAL_WORK: usize = 8 * ROUND_WORK;

/// A game played to its end.
struct Played {
    /// At the start, and after each round.
    profits: Vec<Profit>,
    /// The round on show, and where everyone stood after it.
    round: usize,
    contract: Contract,
    end: play::Outcome,
}

pub fn sheet(solved: &Solved, scenario: &Scenario, cursor: Cursor) -> Result<Sheet, Error> {
    let (market, optimum) = (&solved.market, solved.solution.menu());
    let starter = starter(solved);
    let (items, whose) = match scenario.is_set(Key::Menu) {
        true => (menu::parse(&scenario.get(Key::Menu))?, "This is your own menu."),
        false if optimum.is_empty() => (starter.clone(), "The solver offers nothing, so try this."),
        false if optimum.len() > ROUND_WORK / market.counts().len() => {
            (starter.clone(), "This is a sample of the solver’s menu, which is too long to play.")
        }
        false => (optimum.to_vec(), "This is the solver’s menu."),
    };
    let played = Played::new(solved, &items, cursor)?;
    let rows: Vec<_> = played.contract.rows(market).collect();
    let mut members = Outcome { market, rows: &rows, tolerance: 0.0 }.members();
    let name = if played.round == 0 { "At the start".into() } else { format!("After round {}", played.round) };
    members.title = format!("Who is who {}", name.replacen('A', "a", 1));
    let blocks = vec![
        Block::Chart(
            menu_chart(solved, &items).into(),
            if items.len() <= Sheet::MOST_ITEMS { Handling::DragItems } else { Handling::Read },
        ),
        members.into(),
        Block::Verdict(played.verdict(solved, cursor.start, items == optimum)),
        Block::MenuEditor,
        played.profit_chart(solved).into(),
        played.score(solved).into(),
        played.moves(market, &items).into(),
    ];
    Ok(Sheet {
        lead: format!("{whose} Change it, watch the owners respond, and try to beat the solver."),
        steps: Some(Steps { count: played.profits.len(), index: played.round, name }),
        items: if items.len() <= Sheet::MOST_ITEMS { items } else { Vec::new() },
        starter,
        ..blocks.into()
    })
}

/// A few of the solver's items, in round numbers.
fn starter(solved: &Solved) -> Vec<Item> {
    let (optimum, cap) = (solved.solution.menu(), solved.market.price_cap());
    let rounded = |index: usize| Item {
        price: significant(optimum[index].price, 2).min(cap),
        fee: significant(optimum[index].fee, 2),
    };
    let items: Vec<Item> = spread(optimum.len(), STARTER_ITEMS).into_iter().map(rounded).collect();
    if items.is_empty() { vec![Item { price: cap, fee: 0.0 }] } else { items }
}

fn menu_chart(solved: &Solved, items: &[Item]) -> Chart {
    let points = |items: &[Item]| thinned(&items.iter().map(|item| (item.price, item.fee)).collect::<Vec<_>>());
    let (own, optimum) = (points(items), points(solved.solution.menu()));
    let (low, high) =
        own.iter().chain(&optimum).fold((0.0, 0.0), |(low, high), point| (point.1.min(low), point.1.max(high)));
    // Room above and below, to drag an item into.
    let room = if high > low { 0.2 * (high - low) } else { 1.0 };
    let x = Axis::from_zero("Price (p)").covering(solved.market.price_cap());
    let mut chart =
        Chart::new("your-menu", "Your menu", x, Axis::new("Fee (δ)").covering(low - room).covering(high + room));
    let editable = items.len() <= Sheet::MOST_ITEMS;
    chart.summary =
        format!("{}, each a price to charge and a fee to pay.", counted(items.len() as u64, "item", "items"));
    chart.summary += if editable {
        " Drag one up to raise its fee, or right to raise its price."
    } else {
        " That is too many to drag: start from a short menu."
    };
    if own.len() < items.len() || optimum.len() < solved.solution.menu().len() {
        chart.note = Note::thinned(format!("Thinned: each menu shows at most {MOST_POINTS} items."));
    }
    chart.add(Series::new("Your items", if editable { Form::Handles } else { Form::Dots }, look::BILL, own));
    chart.add(Series::new("The solver’s", Form::Dashed, Tint::Muted, optimum).marked(Marker::Diamond).hollow());
    chart.guides.push(look::bonus_region());
    chart
}

impl Played {
    fn new(solved: &Solved, items: &[Item], cursor: Cursor) -> Result<Self, Error> {
        let market = &solved.market;
        let mut game = match cursor.start {
            Start::Linus => Game::new(market, items, play::Start::Linus),
            Start::Bills => Game::new(market, items, play::Start::Bills),
            Start::Optimum => Game::from_assignment(market, items, &solved.solution.contract),
        }?;
        let most_rounds = (TOTAL_WORK / (items.len() * market.counts().len()).max(1)).min(MOST_ROUNDS);
        let (mut profits, mut round, mut contract) = (Vec::new(), 0, game.contract().clone());
        loop {
            if cursor.step.is_none_or(|step| profits.len() <= step) {
                (round, contract) = (profits.len(), game.contract().clone());
            }
            profits.push(Ledger::of(market, &Traffic::of(market, game.contract())).profit());
            if profits.len() > most_rounds || !game.round(market) {
                return Ok(Self { profits, round, contract, end: game.outcome(market) });
            }
        }
    }

    fn verdict(&self, solved: &Solved, start: Start, is_optimum: bool) -> String {
        let (end, best) = (&self.end, solved.solution.profit);
        let rounds = counted(end.rounds as u64, "round", "rounds");
        // Play can be cut off just as it settles, before the round that would show it.
        let settled = end.settled || end.audit.passed;
        let works = solved.solution.audit.passed && solved.solution.bills > 0;
        let ending = match end.cycle {
            Some(length) => format!("Owners never settle: they repeat themselves every {}.", counted(length as u64, "round", "rounds")),
            None if !settled => format!("Owners are still moving after {rounds}."),
            None if end.rounds > 0 => format!("Owners settle after {rounds}."),
            None if is_optimum && works && start == Start::Linus => {
                "No one wants to be the first Bill, so all-Linus is an equilibrium of this menu too: the equilibrium is not unique.".into()
            }
            None => "No one wants to move.".into(),
        };
        let against = |own: f64, best: f64| match own - best {
            gap if gap.abs() <= 1e-9 * best.abs() + end.ledger.rounding() => "level".into(),
            gap => format!("{} {}", money(gap.abs(), Typeset), if gap > 0.0 { "ahead" } else { "behind" }),
        };
        match settled {
            true => format!(
                "{ending} You are {} on published profit, and {} on cash.",
                against(end.profit.published, best.published),
                against(end.profit.cash, best.cash)
            ),
            false => ending,
        }
    }

    fn profit_chart(&self, solved: &Solved) -> Chart {
        let x = Axis::new("Round").whole().covering(-0.5).covering(self.profits.len().max(2) as f64 - 0.5);
        let mut chart = Chart::new("rounds", "Your profit, round by round", x, Axis::from_zero("Profit"));
        let line = |value: fn(&Profit) -> f64| {
            self.profits.iter().zip(0..).map(|(profit, round)| (f64::from(round), value(profit))).collect()
        };
        chart.add(Series::new("Published", Form::Line, look::PUBLISHED, line(|profit| profit.published)));
        chart.add(Series::new("Cash", Form::Line, look::CASH, line(|profit| profit.cash)).marked(Marker::Square));
        let best = solved.solution.profit;
        chart.guides.push(Guide::Upright(self.round as f64, format!("Round {}", self.round)));
        chart.guides.push(Guide::Level(best.published, "Solver: published".into()));
        chart.guides.push(Guide::Level(best.cash, "Solver: cash".into()));
        let now = self.profits[self.round];
        chart.summary = format!(
            "At this round you have {} published and {} cash. That lasts only if no one moves again.",
            money(now.published, Typeset),
            money(now.cash, Typeset)
        );
        chart
    }

    fn score(&self, solved: &Solved) -> Table {
        let (end, solution) = (&self.end, &solved.solution);
        let mut table = Table::new(
            "score",
            "You against the solver",
            &["At the end", "Published profit", "Cash profit", "Bills", "Audit"],
        );
        table.summary = format!("Under your menu, {}.", words::verdict(&end.audit));
        let bills = Outcome { market: &solved.market, rows: &end.types, tolerance: 0.0 }.bill_count();
        let solver = format!("The solver ({})", solution.status.name());
        for (name, profit, bills, passed) in [
            ("You", end.profit, bills, end.audit.passed),
            (&solver, solution.profit, solution.bills, solution.audit.passed),
        ] {
            let audit =
                if passed { Cell::Tag(Tone::Good, "passes".into()) } else { Cell::Tag(Tone::Bad, "fails".into()) };
            table.rows.push(vec![
                name.into(),
                Cell::Number(profit.published),
                Cell::Number(profit.cash),
                Cell::Number(bills as f64),
                audit,
            ]);
        }
        table
    }

    fn moves(&self, market: &Market, items: &[Item]) -> Table {
        // The start has no moves of its own, so it shows those that are about to come.
        let round = self.round.max(1);
        let moves: Vec<&Move> = self.end.moves.iter().filter(|step| step.round == round).collect();
        let mut table = Table::new(
            "moves",
            &format!("Who moves in round {round}, and why"),
            &["Type", "Owners", "Leaves", "For", "Had", "Gains"],
        );
        table.summary = match moves.len() {
            0 if self.end.rounds == 0 => "No owner has a better choice than the one he starts on.".into(),
            0 => "The log of moves is full before this round.".into(),
            _ => "Types move in turn, each to its best choice given where the others stand. Had and Gains are each owner’s payoff.".into(),
        };
        let (listed, logged) = (moves.len().min(MOST_LISTED_MOVES), grouped(moves.len() as u64));
        if self.end.moves_omitted > 0 && self.end.moves.last().is_some_and(|last| last.round == round) {
            table.mark_thinned(format!(
                "Thinned to {listed} of the round’s first {logged} moves, which filled the log."
            ));
        } else if listed < moves.len() {
            table.mark_thinned(format!("Thinned to {listed} of {logged} moves."));
        }
        let choice = |item: Option<Item>| match items.iter().position(|&own| Some(own) == item) {
            Some(index) => Cell::Tag(look::BILL_TAG, format!("Item {}", index + 1)),
            None => Cell::Tag(look::LINUS_TAG, "Linus".into()),
        };
        let homes = times_at_home(market.homes());
        for index in spread(moves.len(), MOST_LISTED_MOVES) {
            let step = moves[index];
            let class = if market.homes().len() > 1 { format!(" ({})", homes[step.class - 1]) } else { String::new() };
            let who = Cell::Text(figure(step.r#type as f64) + &class);
            table.rows.push(vec![
                who,
                Cell::Number(step.owners.into()),
                choice(step.from),
                choice(step.to),
                Cell::Number(step.payoff),
                Cell::Number(step.gain),
            ]);
        }
        table
    }
}
