//! The moves of a game, and the score after each.

use crate::chart::{Axis, Cell, Chart, Guide, Note, Series, Table};
use crate::model::{Item, Market};
use crate::number::grouped;
use crate::number::typeset::figure;
use crate::study::Solved;
use crate::study::play::{Move, Played};
use crate::view::contract::choice_tag;
use crate::view::look;
use crate::view::names::{cell_name, choice_name};

const MOST_LISTED_MOVES: usize = 40;

fn place(items: &[Item], item: Option<Item>) -> Option<usize> {
    item.and_then(|item| items.iter().position(|own| *own == item))
}

/// Says so where the menu has this item twice.
pub fn twins(items: &[Item], item: &Item) -> Option<String> {
    let mut copies = (1..).zip(items).filter(|(_, own)| *own == item).map(|(number, _)| grouped(number));
    let first = copies.next()?;
    let second = copies.next()?;
    Some(format!(
        "Items {first} and {second} are the same, so all who take either count under item {first}. Move one of them."
    ))
}

fn mover(market: &Market, step: &Move) -> String {
    cell_name(market, &market.cell(step.r#type - 1, step.class - 1)).to_string()
}

pub fn move_in_words(market: &Market, items: &[Item], step: &Move) -> String {
    let [from, to] = [step.from, step.to].map(|item| choice_name(place(items, item)));
    let [had, gets] = [step.payoff, if step.to.is_some() { step.payoff + step.gain } else { 0.0 }].map(figure);
    let effect = match (step.from, step.to) {
        (_, None) => " Every other Bill now has fewer paying visitors.",
        (None, _) => " Every other Bill now has more paying visitors.",
        _ => "",
    };
    let effect = if market.homes()[step.class - 1] < 1.0 { effect } else { "" };
    format!("Type {} goes from {from} to {to}, for a payoff of {gets} in place of {had}.{effect}", mover(market, step))
}

pub fn scores(solved: &Solved, played: &Played) -> Chart {
    let (objective, steps) = (solved.settings.objective, played.end.steps());
    let x = Axis::new("Move").whole().covering(-0.5).covering(steps.max(1) as f64 + 0.5);
    let mut chart = Chart::new("rounds", "Your score, move by move", x, Axis::from_zero(look::score_axis(objective)));
    let points: Vec<_> = played.profits.iter().map(|&(moves, profit)| (moves as f64, objective.of(profit))).collect();
    if points.len() <= steps {
        chart.note = Note::thinned(&format!(" to {} of the {} moves.", points.len(), grouped(steps as u64)));
    }
    chart.add(Series::line("Your score", look::score_tint(objective), points));
    chart.guides.push(Guide::Upright(played.moves as f64, format!("Move {}", grouped(played.moves as u64))));
    chart.guides.push(Guide::Level(solved.value(), "The solver".into()));
    chart.summary = "Only the last point counts. A score that owners walk away from does not last.".into();
    chart
}

pub fn moves(market: &Market, played: &Played) -> Table {
    let (end, items) = (&played.end, &played.offer.items);
    let mut table =
        Table::new("moves", "Who moves, and why", &["Move", "Type", "Owners", "Leaves", "For", "Had", "Gains"]);
    table.summary = match end.moves.len() {
        0 => "No owner has a better choice than the one that he starts on.",
        _ => "Types move in turn, each to its best choice given where the others stand. Had is each owner’s payoff before, and Gains is its rise.",
    }
    .into();
    let first =
        played.moves.saturating_sub(MOST_LISTED_MOVES / 2).min(end.moves.len().saturating_sub(MOST_LISTED_MOVES));
    for (number, step) in (1..).zip(&end.moves).skip(first).take(MOST_LISTED_MOVES) {
        let label = if number == played.moves { Cell::Total } else { Cell::Text };
        table.rows.push(vec![
            label(grouped(number as u64)),
            Cell::Text(mover(market, step)),
            Cell::Number(step.owners.into()),
            choice_tag(place(items, step.from)),
            choice_tag(place(items, step.to)),
            Cell::Number(step.payoff),
            Cell::Number(step.gain),
        ]);
    }
    let all = end.moves.len() + end.moves_omitted;
    if table.rows.len() < all {
        let logged =
            if end.moves_omitted > 0 { " The last step stands for all that the log has no room for." } else { "" };
        table.mark_thinned(&format!(" to {} of {} moves.{logged}", table.rows.len(), grouped(all as u64)));
    }
    table
}
