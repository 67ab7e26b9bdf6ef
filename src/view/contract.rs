//! The Contract view: price, fee, payoff and membership by type, and the menu.

use super::by_type::{Outcome, critical_guides, type_range, value_range};
use super::look;
use super::names::times_at_home;
use super::sheet::Block;
use crate::chart::{Cell, Chart, Guide, Table};
use crate::model::{Role, TypeRow};
use crate::number::typeset::figure;
use crate::number::{grouped, spread};
use crate::study::words::told_apart;

const MOST_MENU_ROWS: usize = 60;
/// A longer menu shows only its shape, which takes fewer rows.
const THINNED_MENU_ROWS: usize = 20;

pub fn blocks(outcome: &Outcome, critical: &[usize]) -> Vec<Block> {
    let mut blocks = Vec::new();
    for mut chart in [prices(outcome), fees(outcome), payoffs(outcome), outcome.members()] {
        chart.guides.append(&mut critical_guides(critical, outcome.types()));
        blocks.push(chart.into());
    }
    blocks.push(menu(outcome).into());
    blocks
}

fn prices(outcome: &Outcome) -> Chart {
    let mut chart = outcome.lines("price", "Price by type", "Price (p)", &|row| row.price);
    let cap = outcome.market.price_cap();
    chart.guides.push(Guide::Level(cap, format!("Price cap {}", figure(cap))));
    let prices = || outcome.bills().map(|row| row.price);
    chart.summary = match (prices().reduce(f64::min), prices().reduce(f64::max)) {
        (Some(low), Some(high)) if low < high => {
            let capped = outcome.bills().find(|row| row.price == cap);
            let end = capped.map_or("below the cap".into(), |row| {
                format!("reaching the cap at type {}", grouped(row.r#type as u64))
            });
            let lead = if has_one_type(outcome) {
                "Those more at home charge more"
            } else {
                "Better Wi-Fi costs visitors more"
            };
            let [low, high] = told_apart([low, high], figure);
            format!("{lead}: Bills charge from {low} to {high}, {end}.")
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
            format!("Every fee is negative: the operator pays each Bill a bonus of {}.", value_range(-high, -low))
        }
        Some((low, high)) if low < 0.0 => {
            format!(
                "The cheapest item comes with a bonus of {}, and the dearest costs a fee of {}.",
                figure(-low),
                figure(high)
            )
        }
        Some((low, high)) if low < high => {
            format!("The right to charge more costs more: Bills pay the operator {}.", value_range(low, high))
        }
        Some((fee, _)) => format!("Every Bill pays the operator the same fee, {}.", figure(fee)),
    };
    chart
}

fn payoffs(outcome: &Outcome) -> Chart {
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
            format!("{who} keep up to {}: the rent on what only they know.", figure(high))
        }
        Some((low, high)) => format!("Compared with a Linus, a Bill gains {}.", value_range(low, high)),
    };
    chart
}

/// Neighbouring types of a class that take the same item share a row.
fn menu(outcome: &Outcome) -> Table {
    let homes = times_at_home(outcome.market.homes());
    let mut runs: Vec<(&TypeRow, &TypeRow, u64)> = Vec::new();
    for class in 1..=homes.len() {
        for row in outcome.rows.iter().filter(|row| row.class == class) {
            let item = |row: &TypeRow| (row.class, row.role, row.price, row.fee);
            match runs.last_mut() {
                Some((first, last, owners)) if item(first) == item(row) => {
                    (*last, *owners) = (row, *owners + u64::from(row.owners))
                }
                _ => runs.push((row, row, row.owners.into())),
            }
        }
    }
    let has_classes = homes.len() > 1;
    let columns = ["Types"].into_iter().chain(has_classes.then_some("At home"));
    let columns: Vec<_> = columns.chain(["Role", "Owners", "Price", "Fee", "Payoff"]).collect();
    let mut table = Table::new("menu", "The menu", &columns);
    table.summary =
        "Each owner picks a price to charge and the fee that goes with it. Types on one row pick the same item.".into();
    let shown = if runs.len() > MOST_MENU_ROWS { THINNED_MENU_ROWS } else { runs.len() };
    if shown < runs.len() {
        table.mark_thinned(&format!(" to {shown} of {} rows; Export has every type.", grouped(runs.len() as u64)));
    }
    for index in spread(runs.len(), shown) {
        let (first, last, owners) = runs[index];
        let (low, high) = (outcome.clean(first.payoff), outcome.clean(last.payoff));
        let mut row = vec![Cell::Text(type_range(first.r#type, last.r#type))];
        row.extend(has_classes.then(|| Cell::Text(homes[first.class - 1].clone())));
        row.extend([
            role_tag(first.role),
            Cell::Number(owners as f64),
            Cell::Number(first.price),
            Cell::Signed(outcome.clean(first.fee), "bonus".into()),
            Cell::Range(low, high),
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

fn role_tag(role: Role) -> Cell {
    match role {
        Role::Linus => Cell::Tag(look::LINUS_TAG, "Linus".into()),
        Role::Bill => Cell::Tag(look::BILL_TAG, "Bill".into()),
    }
}
