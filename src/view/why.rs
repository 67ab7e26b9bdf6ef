//! The Why view: no owner would switch, no other cut does better, and the money adds up.

use super::names::{CHAIN_AXIS, TYPE_AXIS, cell_name, choice_name, sum};
use super::plane::{indifference, plane};
use super::sheet::{Block, Handling, Sheet};
use super::{benchmarks, evidence, look, payoff};
use crate::chart::{Axis, Chart, Form, Guide, Heat, Marker, Note, Series, Tint};
use crate::model::{Cell, Market, Traffic};
use crate::number::typeset::figure;
use crate::number::{counted, grouped, joined};
use crate::solver::Method;
use crate::study::Solved;
use crate::study::explain::candidates::{Candidate, Candidates, Rivals};
use crate::study::explain::options::{Alternative, PayoffMap};
use crate::study::explain::prices::{Pooling, PricePair};
use crate::study::explain::{Explanation, Owner};

const SCREENING: &str = "The operator would like everyone to charge the cap. But she cannot see types, so a better type \
    can take a weaker type’s item, and earn more on it. She must leave him that much, his *rent*. A lower price on the \
    weaker item makes it less tempting, so she gives up some takings there to pay less rent above.";

/// `options` are those of the `picked` cell, from the best. It is the nearest to the one that was `wanted`.
pub fn sheet(
    solved: &Solved,
    explanation: &Explanation,
    picked: &Cell,
    options: &[Alternative],
    wanted: Option<(usize, usize)>,
) -> Sheet {
    let (market, mut map) = (&solved.market, explanation.map.clone());
    // Each class gets a band of its own, in which its best item rises with type.
    let in_class = |class| map.rows.iter().filter(move |row| row.0.class == class).cloned();
    map.rows = (0..market.homes().len()).flat_map(in_class).collect();
    let place = |cell: &Cell| (cell.rank + 1, cell.class + 1);
    let mut blocks = vec![Block::Prose(SCREENING.into())];
    let stand_in = wanted.map_or(String::new(), |wanted| stand_in(market, wanted, picked));
    let mut ranking = ranking(solved, picked, options);
    ranking.summary.insert_str(0, &stand_in);
    blocks.extend(one_owner(solved, picked, options, &stand_in));
    blocks.extend([
        ranking.into(),
        Block::Chart(
            heat_map(solved, &map, picked).into(),
            Handling::PickCell(map.rows.iter().map(|row| place(&row.0)).collect()),
        ),
        Block::Heading("Compared with what?".into()),
        benchmarks::chart(solved, &explanation.benchmarks).into(),
        benchmarks::losses(solved, &explanation.benchmarks).into(),
        Block::Heading("Why this menu, and no other".into()),
        pooling(solved, &explanation.pooling).into(),
        candidates(solved, &explanation.candidates).into(),
        Block::Heading("The proof, and the accounts".into()),
        evidence::conditions(solved, &explanation.conditions).into(),
        evidence::ledger(solved).into(),
    ]);
    Sheet { picked: place(picked), ..blocks.into() }
}

/// Says whose figures are shown, if the type and class that were wanted, from 1, have no owners. It ends with a space.
fn stand_in(market: &Market, (k, class): (usize, usize), shown: &Cell) -> String {
    // A pick can outlast the types and classes that it was made among.
    let rank = k.clamp(1, market.qualities().len()) - 1;
    let wanted = market.cell(rank, class.clamp(1, market.homes().len()) - 1);
    if wanted.owners > 0 {
        return String::new();
    }
    format!("Type {} has no owners, so this shows type {}. ", cell_name(market, &wanted), cell_name(market, shown))
}

/// His payoff worked out, and his indifference curve through the menu.
fn one_owner(solved: &Solved, cell: &Cell, options: &[Alternative], stand_in: &str) -> Vec<Block> {
    const MOST_NUMBERED: usize = 12;
    let (market, contract) = (&solved.market, &solved.solution.contract);
    let (own, name, cap) = (contract.item_of(cell), cell_name(market, cell), market.price_cap());
    let owner = Owner::new(market, &Traffic::of(market, contract), cell.quality, market.homes()[cell.class], own);
    let held = contract.choices[cell.slot].index().zip(own);
    let Some((index, item)) = held.or_else(|| owner.favourite(&contract.menu)) else { return Vec::new() };
    let title = format!("The payoff of type {name} on item {}", grouped(index as u64 + 1));
    let mut worked = payoff::worked_out(market, &owner, item, &title);
    let whose = match own {
        Some(_) => format!("His Wi-Fi has quality {}, and this is the item meant for him.", figure(cell.quality)),
        None => {
            format!("His Wi-Fi has quality {}. He is a Linus; this is the best item open to him.", figure(cell.quality))
        }
    };

    worked.summary = format!("{stand_in}{whose} {}", worked.summary);

    let level = own.map_or(0.0, |item| payoff::amount(&owner, item));
    let mut chart = plane(
        "indifference",
        &format!("The indifference curve of type {name}"),
        cap,
        [0.0; 2],
        &contract.menu,
        MOST_NUMBERED,
    );
    chart.add(indifference(&format!("Leaves him {}", figure(level)), Tint::Ink, &owner, level, cap));
    if level != 0.0 {
        chart.add(indifference("Would leave him 0", Tint::Muted, &owner, 0.0, cap).hollow());
    }
    let below = if options.iter().any(|option| option.better && option.item.is_some()) {
        "Some item does"
    } else {
        "No item does"
    };
    let rent = if level > 0.0 { " The gap up to the dashed curve is his rent." } else { "" };
    chart.summary = format!(
        "{stand_in}He likes every point on the solid curve equally, and prefers any that lies below it. {below}.{rent}"
    );
    vec![worked.into(), chart.into()]
}

/// Its payoff, or 0 if the audit could not tell it from 0.
fn plain_payoff(solved: &Solved, option: &Alternative) -> f64 {
    if option.payoff.abs() > solved.solution.audit.tolerance { option.payoff } else { 0.0 }
}

fn heat_map(solved: &Solved, map: &PayoffMap, picked: &Cell) -> Chart {
    let market = &solved.market;
    let column = |option: &Alternative| option.item.map_or("L".into(), |(index, _)| grouped(index as u64 + 1));
    let x = Axis::categories("Menu item (L is Linus)", map.rows[0].1.iter().map(column));
    let y_title = if market.homes().len() > 1 { "Type (time at home)" } else { "Type" };
    let y = Axis::categories(y_title, map.rows.iter().map(|row| cell_name(market, &row.0)));
    let mut chart = Chart::new("payoffs", "Every type at every item", x, y);
    let marks = |label, tint, wanted: fn(&Alternative) -> bool| {
        let mut points = Vec::new();
        for (y, (_, options)) in map.rows.iter().enumerate() {
            points.extend((0..options.len()).filter(|&x| wanted(&options[x])).map(|x| (x as f64, y as f64)));
        }
        Series::new(label, Form::Dots, tint, points)
    };
    chart.add(marks("Its own choice", Tint::Ink, |option| option.own));
    chart.add(marks("Just as good", Tint::Ink, |option| option.binding).marked(Marker::Diamond).hollow());
    chart.add(marks("Better: it would switch", Tint::Ink, |option| option.better).marked(Marker::Cross));
    let own = |options: &[Alternative]| options.iter().find(|option| option.own).map_or(0.0, |option| option.payoff);
    let payoff = |option: &Alternative| plain_payoff(solved, option);
    chart.heat = Some(Heat {
        value_label: "Payoff".into(),
        difference_label: "Against its own choice".into(),
        values: map.rows.iter().flat_map(|row| &row.1).map(payoff).collect(),
        baselines: map.rows.iter().map(|row| own(&row.1)).collect(),
        tolerance: 2.0 * solved.solution.audit.tolerance,
        picked_row: map.rows.iter().position(|row| row.0.slot == picked.slot),
    });
    let verdict = if solved.solution.audit.passed {
        "No row has a better square than its dot."
    } else {
        "Some type has a better square than its dot."
    };
    chart.summary = format!("Each row is a type’s payoffs: the stronger the blue, the nearer to its best. {verdict}");
    if map.rows.len() < map.cells {
        let (rows, items) = (map.rows.len(), map.rows[0].1.len() - 1);
        let columns = if items < map.items {
            format!(" and {items} of {} items", grouped(map.items as u64))
        } else {
            String::new()
        };
        chart.note = Note::thinned(&format!(
            " to {rows} of {} rows{columns}, which can hide ties between neighbours.",
            grouped(map.cells as u64)
        ));
    }
    chart
}

fn ranking(solved: &Solved, cell: &Cell, options: &[Alternative]) -> Chart {
    let name = |option: &Alternative| choice_name(option.item.map(|(index, _)| index));
    let title = format!("The options of type {}, ranked", cell_name(&solved.market, cell));
    let y = Axis::categories("", options.iter().map(name));
    let mut chart = Chart::new("options", &title, Axis::from_zero("Payoff"), y);
    let payoff = |option: &Alternative| plain_payoff(solved, option);
    let bars = |label, tint, wanted: fn(&Alternative) -> bool| {
        let rows = options.iter().zip(0..).filter(|(option, _)| wanted(option));
        Series::new(label, Form::Rows, tint, rows.map(|(option, row)| (payoff(option), f64::from(row))).collect())
    };
    chart.add(bars("Better", Tint::Bad, |option| option.better));
    chart.add(bars("Its own choice", look::BILL, |option| option.own));
    chart.add(bars("Just as good", look::BILL, |option| option.binding).hollow());
    chart.add(bars("Worse", Tint::Pinned(0), |option| !(option.own || option.binding || option.better)));
    // Room for the best one's value.
    chart.x.covers.extend(options.first().map(|best| 1.2 * payoff(best)));
    let describe = |option: &Alternative| match option.item {
        Some((index, item)) => {
            format!("item {} (price {}, fee {})", grouped(index as u64 + 1), figure(item.price), figure(item.fee))
        }
        None => "being a Linus".into(),
    };
    chart.summary = match options {
        [best, ..] if best.better => format!("He would leave his own choice for {}.", describe(best)),
        [own, next, ..] if next.binding => {
            format!(
                "He gets {} from {}. {} pays just the same, so {}.",
                figure(payoff(own)),
                describe(own),
                name(next),
                if own.item.is_some() { "the operator can take no more" } else { "any lower fee would draw him in" },
            )
        }
        [own, next, ..] => format!(
            "He gets {} from {}, and {} less from his next best.",
            figure(payoff(own)),
            describe(own),
            figure(own.payoff - next.payoff)
        ),
        _ => "The menu is empty, so he stays a Linus.".into(),
    };
    let choices = solved.solution.menu().len() + 1;
    if options.len() < choices {
        chart.note = Note::cut(format!("The best {} of {} options.", options.len(), grouped(choices as u64)));
    }
    chart
}

fn pooling(solved: &Solved, &Pooling { ref sample, telling, total, moved }: &Pooling) -> Chart {
    let one_class = solved.market.homes().len() == 1;
    let line = |price: &dyn Fn(&PricePair) -> f64| {
        let place = |index: usize, pair: &PricePair| 1.0 + (if one_class { pair.cell.rank } else { index }) as f64;
        sample.iter().map(|(index, pair)| (place(*index, pair), price(pair))).collect::<Vec<_>>()
    };
    let (before, after) = (line(&|pair| pair.unpooled), line(&|pair| pair.pooled));
    let mut x = Axis::new(if one_class { TYPE_AXIS } else { CHAIN_AXIS }).whole();
    if let (Some(first), Some(last)) = (after.first(), after.last()) {
        x = x.covering(first.0 - 0.5).covering(last.0 + 0.5);
    }
    let mut chart = Chart::new("pooling", "Prices before and after pooling", x, Axis::from_zero("Price (p)"));
    chart.add(Series::new("Her best price, one type at a time", Form::Dashed, Tint::Nth(1), before).hollow());
    chart.add(Series::line("After pooling", look::BILL, after));
    const TRADE_OFF: &str =
        "For each type she weighs its takings against the rent that its item gives all better types.";
    let reason =
        if solved.settings.items.is_some() { "prices would fall or items run out" } else { "prices would fall" };
    chart.summary = match moved {
        _ if total == 0 => "There are no Bills, so there are no prices to pool.".into(),
        0 => {
            format!("{TRADE_OFF} These never fall as type rises, so none has to be moved.")
        }
        moved => format!(
            "{TRADE_OFF} Neighbours are pooled on one price where {reason}: that moves {}.",
            counted(moved as u64, "price", "prices")
        ),
    };
    let on_the_menu =
        |pair: &PricePair| solved.solution.contract.item_of(&pair.cell).map_or(pair.pooled, |item| item.price);
    if sample.iter().any(|(_, pair)| figure(on_the_menu(pair)) != figure(pair.pooled)) {
        chart.add(Series::new("On the menu", Form::Dots, Tint::Ink, line(&on_the_menu)).marked(Marker::Diamond));
        chart.summary += match solved.settings.method {
            Method::Full | Method::Best => {
                " The menu’s prices differ: this method also weighs who would join or leave."
            }
            Method::Pooling | Method::Paper => " The menu’s prices differ: the paper’s algorithms stop short of these.",
        };
    }
    if sample.len() < telling {
        chart.note = Note::thinned(&format!(" to {} of {} prices.", sample.len(), grouped(telling as u64)));
    }
    if telling < total {
        chart.note.add_cut("Higher types charge the cap, and are left out.");
    }
    chart
}

fn candidates(solved: &Solved, &Candidates { ref shown, total, priced, rivals }: &Candidates) -> Chart {
    let one_class = solved.market.homes().len() == 1;
    let place = |candidate: &Candidate| if one_class { candidate.critical[0] as f64 } else { candidate.bills as f64 };
    let (title, x) = if one_class {
        ("Profit at each choice of lowest Bill", "Critical type: the lowest Bill (m)")
    } else {
        ("Profit at each choice of lowest Bills", "Bills")
    };
    let mut chart =
        Chart::new("candidates", title, Axis::new(x).whole(), Axis::new(look::score_axis(solved.settings.objective)));
    let ends = if one_class {
        [0.5, solved.market.qualities().len() as f64 + 1.5]
    } else {
        [0.0, solved.market.owners() as f64]
    };
    chart.x.covers = ends.into();
    let dots = |label, tint, wanted: fn(&Candidate) -> bool| {
        let points =
            shown.iter().filter(|candidate| wanted(candidate)).map(|candidate| (place(candidate), candidate.value));
        Series::new(label, Form::Dots, tint, points.collect())
    };
    chart.add(dots("Fails the audit", Tint::Bad, |candidate| !candidate.passes).marked(Marker::Cross));
    chart.add(dots("Passes the audit", look::BILL, |candidate| candidate.passes));
    chart.add(dots("Chosen", Tint::Ink, |candidate| candidate.chosen).marked(Marker::Diamond));
    let chosen = shown.iter().find(|candidate| candidate.chosen);
    let (chosen, passes) = chosen.map_or((0.0, true), |candidate| (candidate.value, candidate.passes));
    let cut = joined(solved.solution.critical.iter().map(|&critical| grouped(critical as u64)), " and ");
    if one_class && solved.solution.bills > 0 {
        chart.guides.push(Guide::Upright(solved.solution.critical[0] as f64, format!("m = {cut}")));
    }
    chart.summary = format!(
        "Each mark is a place to cut Linus from Bills. With the paper’s rule for fees, the cut at {cut} scores {}{}",
        sum(chosen),
        match priced {
            _ if priced == total => format!(", and {}.", against(rivals, solved.settings.method)),
            1 => ". The others are too many to price.".into(),
            _ => format!(". Among those drawn, {}.", against(rivals, solved.settings.method)),
        }
    );
    if solved.settings.method.frees_fees() && solved.solution.audit.passed && !passes {
        let own = sum(solved.value());
        chart.summary += &format!(
            " That rule fails the audit at this cut too. This method’s own prices and fees pass there, and score {own}."
        );
    }
    if shown.len() == 1 && total > 1 {
        chart.note = Note::thinned(" to the chosen candidate.");
    } else if shown.len() < total {
        chart.note = Note::thinned(&format!(" to {} of {} candidates.", shown.len(), grouped(total as u64)));
    }
    chart
}

/// How many candidates score more than the chosen one, and why none of them is the answer.
fn against(rivals: Rivals, method: Method) -> String {
    let outdone = match method {
        Method::Full | Method::Best => "free fees do better at this cut",
        Method::Pooling | Method::Paper => "the paper’s algorithms miss those prices",
    };
    let reasons = [
        (rivals.failing, "some owner would switch"),
        (rivals.ruled_out, "the settings rule that out"),
        (rivals.outdone, outdone),
    ];
    let clause = |(rivals, reason)| format!("{} would score more, but {reason}", counted(rivals, "other", "others"));
    let clauses = joined(reasons.into_iter().filter(|reason| reason.0 > 0).map(clause), "; ");
    if clauses.is_empty() { "none scores more".into() } else { clauses }
}
