//! The Contract view: price, fee, payoff and membership by type, and the menu.

use super::by_type::{Outcome, critical_guides, type_range, value_range};
use super::look;
use super::names::{choice_name, times_at_home};
use super::sheet::{Block, Sheet};
use crate::chart::{Cell, Chart, Form, Guide, Table};
use crate::model::{Role, TypeRow};
use crate::number::typeset::figure;
use crate::number::{grouped, joined, spread};
use crate::solver::{Objective, Status};
use crate::study::Solved;
use crate::study::words::told_apart;

const MOST_MENU_ROWS: usize = 60;
/// A longer menu shows only its shape, which takes fewer rows.
const THINNED_MENU_ROWS: usize = 20;

pub fn sheet(solved: &Solved, outcome: &Outcome) -> Sheet {
    let guided = |mut chart: Chart| {
        chart.guides.append(&mut critical_guides(solved));
        chart.into()
    };
    let mut blocks: Vec<Block> = vec![guided(prices(outcome)), menu(solved, outcome).into()];
    blocks.extend([fees(outcome), payoffs(outcome), outcome.members()].map(guided));
    blocks.push(Block::Prose(travel(solved).into()));
    Sheet { lead: who_and_why(solved), ..blocks.into() }
}

fn who_and_why(Solved { market, settings, solution }: &Solved) -> String {
    let is_her_choice = settings.critical.is_none() && settings.items.is_none() && solution.status == Status::Optimal;
    let (why, why_not) = match solution.bills {
        _ if !solution.audit.passed => ("Under this menu some owners would not stay where it puts them.", ""),
        0 => ("The menu is empty, so no one can become a Bill.", " The solver finds no offer that does better."),
        bills if bills == market.owners() => {
            ("For every owner, some item’s takings cover its fee and his roaming, so all of them join.", "")
        }
        _ => (
            "An owner becomes a Bill if some item’s takings cover its fee and his roaming. For the rest, none does.",
            " An item for the next type down would tempt better types too, and bring the operator no gain.",
        ),
    };
    format!("{why}{}", if is_her_choice { why_not } else { "" })
}

fn travel(solved: &Solved) -> &'static str {
    match solved.settings.objective {
        Objective::Published => {
            "*Travel cuts both ways.* An owner’s own trips only cost him, once he is a Bill. So of two owners with the \
             same Wi-Fi, the one who travels more is the first to stay a Linus. But when all travel more, Bills bring \
             one another more paying visitors. The paper’s score counts that money, so the operator tends to want more Bills."
        }
        Objective::Cash => {
            "*Travel matters.* An owner’s own trips only cost him, once he is a Bill. So of two owners with the same \
             Wi-Fi, the one who travels more is the first to stay a Linus. What Bills pay one another to roam brings \
             the operator no cash: only Aliens bring money in."
        }
    }
}

fn prices(outcome: &Outcome) -> Chart {
    let mut chart = outcome.lines("price", "Price by type", "Price (p)", &|row| row.price);
    if let Some(linus) = chart.series.iter_mut().find(|series| series.tint == look::LINUS) {
        // It is no Bill's price, so it is not joined to theirs.
        (linus.label, linus.form) = ("At a Linus: the operator’s own price".into(), Form::Dashed);
    }
    let cap = outcome.market.price_cap();
    chart.guides.push(Guide::Level(cap, format!("Price cap {}", figure(cap))));
    let prices = || outcome.bills().map(|row| row.price);
    chart.summary = match (prices().reduce(f64::min), prices().reduce(f64::max)) {
        (Some(low), Some(high)) if low < high => {
            let lead = if has_one_type(outcome) {
                "Those more at home charge more"
            } else {
                "Weaker types get lower prices, so that better types do not want their items"
            };
            let [low, high] = told_apart([low, high], figure);
            format!("{lead}: Bills charge from {low} to {high}.")
        }
        (Some(price), _) => format!("Every Bill charges visitors the same price, {}.", figure(price)),
        _ => format!(
            "There are no Bills: visitors pay the operator {} everywhere.",
            figure(outcome.market.linus_price())
        ),
    };
    chart
}

fn has_one_type(outcome: &Outcome) -> bool {
    outcome.bills().next().map(|row| row.r#type) == outcome.bills().next_back().map(|row| row.r#type)
}

fn fees(outcome: &Outcome) -> Chart {
    let mut chart = outcome.lines("fee", "Fee by type", "Fee (δ)", &|row| outcome.clean(row.fee));
    chart.guides.push(look::bonus_region());
    chart.summary = match outcome.range(|row| row.fee) {
        None => "There are no Bills, and a Linus pays no fee.".into(),
        Some((low, high)) if high < 0.0 => {
            format!(
                "Every fee is negative, a bonus of {}: without it some Bills would rather roam free as Linus.",
                value_range(-high, -low)
            )
        }
        Some((low, _)) if low < 0.0 => {
            let is_short = outcome.bills().any(|row| row.fee == low && outcome.clean(row.payoff) == 0.0);
            let why = if is_short {
                "That item’s weakest owners take less than they pay to roam"
            } else {
                "That item’s owners have better choices without it"
            };
            format!("The lowest fee is negative: a bonus of {}. {why}, so they must be paid to join.", figure(-low))
        }
        Some((low, high)) if low < high => {
            let mut pairs = outcome.bills().zip(outcome.bills().skip(1));
            let rises = pairs.all(|(one, next)| (next.price - one.price) * (next.fee - one.fee) >= 0.0);
            let why = if rises { "A higher price brings more takings, so it comes with a higher fee. " } else { "" };
            format!("{why}Bills pay {}.", value_range(low, high))
        }
        Some((fee, _)) => format!("Every Bill pays the operator the same fee, {}.", figure(fee)),
    };
    chart
}

pub(super) fn payoffs(outcome: &Outcome) -> Chart {
    let mut chart = outcome.lines("payoff", "Payoff by type", "Gain over a Linus", &|row| outcome.clean(row.payoff));
    chart.summary = match outcome.range(|row| row.payoff) {
        None => "Everyone is a Linus, whose payoff is 0.".into(),
        Some((0.0, high)) if high > 0.0 => {
            // With free fees, or with several classes, it need not be the lowest Bill who is left with nothing.
            let who = match outcome.bills().next() {
                Some(lowest) if outcome.clean(lowest.payoff) != 0.0 => "Some Bills gain nothing. Others",
                Some(lowest) if outcome.bills().any(|row| row.r#type == lowest.r#type && row.payoff == high) => {
                    "The lowest Bill gains nothing. Those more at home"
                }
                _ => "The lowest Bill gains nothing. Better types",
            };
            format!("{who} keep up to {}, their rent: charged more, they would pass for another type.", figure(high))
        }
        Some((low, high)) => format!("Compared with a Linus, a Bill gains {}.", value_range(low, high)),
    };
    chart
}

/// Neighbouring types of one class that make the same choice.
struct Run<'a> {
    /// `None` is Linus.
    item: Option<usize>,
    first: &'a TypeRow,
    last: &'a TypeRow,
    owners: u64,
}

fn runs<'a>(Solved { market, solution, .. }: &Solved, rows: &'a [TypeRow]) -> Vec<Run<'a>> {
    let mut runs: Vec<Run> = Vec::new();
    for class in 1..=market.homes().len() {
        for row in rows.iter().filter(|row| row.class == class) {
            let item = solution.contract.choices[market.cell(row.r#type - 1, class - 1).slot].index();
            match runs.last_mut() {
                Some(run) if run.item == item && run.first.class == class => {
                    run.last = row;
                    run.owners += u64::from(row.owners);
                }
                _ => runs.push(Run { item, first: row, last: row, owners: row.owners.into() }),
            }
        }
    }
    runs
}

/// A row for each choice. With several classes its CSV has a row for each run, so that no field holds a list.
fn menu(solved: &Solved, outcome: &Outcome) -> Table {
    let homes = times_at_home(outcome.market.homes());
    let runs = runs(solved, outcome.rows);
    let types = |run: &Run| type_range(run.first.r#type, run.last.r#type);
    let home = |run: &Run| &homes[run.first.class - 1];
    let has_classes = homes.len() > 1;
    let by_run = listing(outcome, &["Types", "At home"][..homes.len().min(2)], runs.len(), &|index| {
        let run = &runs[index];
        (vec![run], [types(run)].into_iter().chain(has_classes.then(|| home(run).clone())).collect())
    });
    if !has_classes {
        return by_run;
    }
    let first_item = usize::from(runs.iter().any(|run| run.item.is_none()));
    let choices = first_item + solved.solution.menu().len();
    let by_choice = listing(outcome, &["Types (time at home)"], choices, &|index| {
        let takers: Vec<&Run> = runs.iter().filter(|run| run.item == index.checked_sub(first_item)).collect();
        let who = joined(takers.iter().map(|run| format!("{}\u{a0}({})", types(run), home(run))), ", ");
        (takers, vec![who])
    });
    Table { file: Some(by_run.to_csv()), ..by_choice }
}

/// The runs that share a row, and the words for who they are.
type Takers<'a> = (Vec<&'a Run<'a>>, Vec<String>);

/// `who` heads the columns that say who makes each choice.
fn listing<'a>(outcome: &Outcome, who: &[&str], count: usize, takers: &dyn Fn(usize) -> Takers<'a>) -> Table {
    let mut table = Table::new("menu", "The menu", &[&["Choice"], who, &["Owners", "Price", "Fee", "Payoff"]].concat());
    table.wide = false;
    table.summary =
        "An item is a price that a Bill may charge, with the fee that he pays for it. Payoff is his gain over a Linus."
            .into();
    if outcome.rows.iter().any(|row| row.role == Role::Linus) {
        table.summary += " At a Linus, the price goes to the operator.";
    }
    let shown = if count > MOST_MENU_ROWS { THINNED_MENU_ROWS } else { count };
    if shown < count {
        table.mark_thinned(&format!(
            " to {shown} of {} rows; the solution’s CSV has every type.",
            grouped(count as u64)
        ));
    }
    for index in spread(count, shown) {
        let (runs, who) = takers(index);
        let Some(&&Run { item, first, last, .. }) = runs.first() else { continue };
        let low = runs.iter().fold(first.payoff, |low, run| low.min(run.first.payoff));
        let high = runs.iter().fold(last.payoff, |high, run| high.max(run.last.payoff));
        let mut row = vec![choice_tag(item)];
        row.extend(who.into_iter().map(Cell::Text));
        row.extend([
            Cell::Number(runs.iter().map(|run| run.owners as f64).sum()),
            Cell::Number(first.price),
            Cell::Signed(outcome.clean(first.fee), "bonus".into()),
            Cell::Range(outcome.clean(low), outcome.clean(high)),
        ]);
        table.rows.push(row);
    }
    table
}

/// A row for each cell, with the columns of the solution's JSON.
pub fn every_type(rows: &[TypeRow]) -> Table {
    let mut table = Table::new("solution", "Every type", &TypeRow::COLUMNS);
    for row in rows {
        let who = [row.r#type as f64, row.class as f64, row.quality, row.home, row.owners.into()].map(Cell::Number);
        let terms = [row.price, row.fee, row.payoff].map(Cell::Number);
        table.rows.push(who.into_iter().chain([row.role.name().into()]).chain(terms).collect());
    }
    table
}

pub(super) fn choice_tag(item: Option<usize>) -> Cell {
    Cell::Tag(if item.is_some() { look::BILL_TAG } else { look::LINUS_TAG }, choice_name(item))
}
