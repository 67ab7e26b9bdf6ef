//! The Play view: owners respond to the reader's own menu, round by round.

use super::by_type::Outcome;
use super::look;
use super::names::times_at_home;
use super::sheet::{Block, Handling, Sheet, Start, Steps};
use crate::chart::thin::{MOST_POINTS, thinned};
use crate::chart::{Axis, Cell, Chart, Form, Guide, Marker, Note, Series, Table, Tint, Tone};
use crate::model::{Item, Market, Profit};
use crate::number::Style::Typeset;
use crate::number::typeset::figure;
use crate::number::{counted, grouped, money, spread};
use crate::study::play::{Move, Offer, Played, Source};
use crate::study::{Solved, words};

const MOST_LISTED_MOVES: usize = 40;

pub fn sheet(solved: &Solved, played: &Played, start: Start) -> Sheet {
    let (market, Offer { items, source, starter }) = (&solved.market, &*played.offer);
    let whose = match source {
        Source::Reader => "This is your own menu.",
        Source::Solver => "This is the solver’s menu.",
        Source::Sample => "This is a sample of the solver’s menu, which is too long to play.",
        Source::Suggestion => "The solver offers nothing, so try this.",
    };
    let mut members = Outcome { market, rows: &played.rows, tolerance: 0.0 }.members();
    let name;
    (name, members.title) = match played.round {
        0 => ("At the start".into(), "Who is who at the start".into()),
        round => (format!("After round {round}"), format!("Who is who after round {round}")),
    };
    let editable = items.len() <= Sheet::MOST_ITEMS;
    let blocks = vec![
        Block::Chart(menu_chart(solved, items).into(), if editable { Handling::DragItems } else { Handling::Read }),
        members.into(),
        Block::Verdict(verdict(played, solved, start, items == solved.solution.menu())),
        Block::MenuEditor,
        profit_chart(played, solved).into(),
        score(played, solved).into(),
        moves(played, market, items).into(),
    ];
    Sheet {
        lead: format!("{whose} Change it, watch the owners respond, and try to beat the solver."),
        steps: Some(Steps { count: played.profits.len(), index: played.round, name }),
        items: if editable { items.clone() } else { Vec::new() },
        starter: starter.clone(),
        ..blocks.into()
    }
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
        chart.note = Note::thinned(&format!(": each menu shows at most {MOST_POINTS} items."));
    }
    chart.add(Series::new("Your items", if editable { Form::Handles } else { Form::Dots }, look::BILL, own));
    chart.add(Series::new("The solver’s", Form::Dashed, Tint::Muted, optimum).marked(Marker::Diamond).hollow());
    chart.guides.push(look::bonus_region());
    chart
}

fn verdict(played: &Played, solved: &Solved, start: Start, is_optimum: bool) -> String {
    let (end, best) = (&played.end, solved.solution.profit);
    let rounds = counted(end.rounds as u64, "round", "rounds");
    let settled = end.is_at_rest();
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
    let against = |own: f64, best: f64| match end.lead(own, best) {
        0.0 => "level".into(),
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

fn profit_chart(played: &Played, solved: &Solved) -> Chart {
    let x = Axis::new("Round").whole().covering(-0.5).covering(played.profits.len().max(2) as f64 - 0.5);
    let mut chart = Chart::new("rounds", "Your profit, round by round", x, Axis::from_zero("Profit"));
    let line = |value: fn(&Profit) -> f64| {
        let points = played.profits.iter().zip(0..).map(|(profit, round)| (f64::from(round), value(profit)));
        thinned(&points.collect::<Vec<_>>())
    };
    if played.profits.len() > MOST_POINTS {
        let rounds = grouped(played.end.rounds as u64);
        chart.note = Note::thinned(&format!(": each line shows at most {MOST_POINTS} of the {rounds} rounds."));
    }
    chart.add(Series::new("Published", Form::Line, look::PUBLISHED, line(|profit| profit.published)));
    chart.add(Series::new("Cash", Form::Line, look::CASH, line(|profit| profit.cash)).marked(Marker::Square));
    let best = solved.solution.profit;
    chart.guides.push(Guide::Upright(played.round as f64, format!("Round {}", played.round)));
    chart.guides.push(Guide::Level(best.published, "Solver: published".into()));
    chart.guides.push(Guide::Level(best.cash, "Solver: cash".into()));
    let now = played.profits[played.round];
    chart.summary = format!(
        "At this round you have {} published and {} cash. That lasts only if no one moves again.",
        money(now.published, Typeset),
        money(now.cash, Typeset)
    );
    chart
}

fn score(played: &Played, solved: &Solved) -> Table {
    let (end, solution) = (&played.end, &solved.solution);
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
        let audit = if passed { Cell::Tag(Tone::Good, "passes".into()) } else { Cell::Tag(Tone::Bad, "fails".into()) };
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

fn moves(played: &Played, market: &Market, items: &[Item]) -> Table {
    // The start has no moves of its own, so it shows those that are about to come.
    let round = played.round.max(1);
    let moves: Vec<&Move> = played.end.moves.iter().filter(|step| step.round == round).collect();
    let mut table = Table::new(
        "moves",
        &format!("Who moves in round {round}, and why"),
        &["Type", "Owners", "Leaves", "For", "Had", "Gains"],
    );
    table.summary = match moves.len() {
            0 if played.end.rounds == 0 => "No owner has a better choice than the one he starts on.".into(),
            0 => "The log of moves is full before this round.".into(),
            _ => "Types move in turn, each to its best choice given where the others stand. Had and Gains are each owner’s payoff.".into(),
        };
    let (listed, logged) = (moves.len().min(MOST_LISTED_MOVES), grouped(moves.len() as u64));
    if played.end.moves_omitted > 0 && played.end.moves.last().is_some_and(|last| last.round == round) {
        table.mark_thinned(&format!(" to {listed} of the round’s first {logged} moves, which filled the log."));
    } else if listed < moves.len() {
        table.mark_thinned(&format!(" to {listed} of {logged} moves."));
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
