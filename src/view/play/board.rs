//! The reader's items in the plane, and the owners who take each.

use super::history::{move_in_words, twins};
use crate::chart::{Chart, Form, Marker, Series, Tint};
use crate::model::{Item, Market, Traffic, TypeRow};
use crate::study::Solved;
use crate::study::explain::Owner;
use crate::study::play::{Played, highest_fees};
use crate::view::by_type::{Outcome, type_range};
use crate::view::look;
use crate::view::plane::{plane, points, prices};
use crate::view::sheet::Sheet;

pub fn menu(solved: &Solved, played: &Played, picked: usize, shows_solver: bool) -> Chart {
    let (market, items, optimum) = (&solved.market, &played.offer.items, solved.solution.menu());
    let ([lowest, highest], cap) = (fee_range(solved), market.price_cap());
    let mut chart = plane("your-menu", "Your menu", cap, [lowest, highest], items, Sheet::MOST_ITEMS);
    chart.y.covers.extend(items.iter().take(Sheet::MOST_ITEMS).map(|item| item.fee));
    chart.series.iter_mut().for_each(|series| series.label = "Your items".into());
    if items.len() > Sheet::MOST_ITEMS {
        chart.summary = "These items are too many to drag. Start a game, or take a short menu.".into();
        return chart;
    }
    let picked = picked.min(items.len().saturating_sub(1));
    let sorted = played.contract.menu.iter().position(|item| Some(item) == items.get(picked));
    let mut line = sorted.map_or(Vec::new(), |sorted| highest_fees(market, &played.contract, sorted, &prices(cap)));
    let twins = items.get(picked).and_then(|item| twins(items, item));
    chart.summary = match twins {
        Some(twins) => {
            // Any rise in one's fee sends all to the other, so there is no leeway to shade.
            line.clear();
            twins
        }
        None if line.is_empty() => format!("No one takes item {}. Drag it down to cut its fee.", picked + 1),
        None => format!(
            "Drag a dot. Item {} keeps its owners anywhere in the shade. Above it some leave, and any who stay pay more.",
            picked + 1
        ),
    };
    line.iter_mut().for_each(|point| point.1 = point.1.clamp(lowest, highest));
    chart.add(Series::new(
        &format!("Keeps item {}’s owners", picked + 1),
        Form::Under,
        Tint::among(picked, items.len()),
        line,
    ));
    if shows_solver {
        chart.add(
            Series::new("The solver’s", Form::Dots, Tint::Muted, points(optimum)).marked(Marker::Diamond).hollow(),
        );
    }
    chart
}

/// Around the solver's fees, or else from a bonus that would draw anyone to a fee that only the best
/// could pay. It follows the market alone, so that the axes hold still as items move.
fn fee_range(Solved { market, solution, .. }: &Solved) -> [f64; 2] {
    let (least, most) =
        solution.menu().iter().fold((0.0, 0.0), |(least, most), item| (item.fee.min(least), item.fee.max(most)));
    if solution.menu().len() > 1 && least < most {
        return [least - 0.4 * (most - least), most + 0.4 * (most - least)];
    }
    let traffic = Traffic::of(market, &solution.contract);
    let (quality, homes) = (market.qualities()[market.qualities().len() - 1], market.homes());
    let [traveller, homebody] =
        [homes[0], homes[homes.len() - 1]].map(|home| Owner::new(market, &traffic, quality, home, None));
    let (lowest, highest) = (-traveller.roaming(), homebody.fee_leaving(market.price_cap(), 0.0).max(0.0));
    let room = if highest > lowest { 0.05 * (highest - lowest) } else { 1.0 };
    [lowest - room, highest + room]
}

/// The owners of each type, in the tint of the item that they take.
pub fn owners(market: &Market, played: &Played) -> Chart {
    let (items, contract) = (&played.offer.items, &played.contract);
    let tint = |index: usize| Tint::among(index, items.len());
    // Neighbours that share a tint share a series, under the first of them.
    let firsts: Vec<usize> = (0..items.len()).filter(|&index| index == 0 || tint(index) != tint(index - 1)).collect();
    let place = |item: &Item| items.iter().position(|own| own == item).unwrap_or(0);
    let places: Vec<usize> = match *items == contract.menu {
        true => (0..items.len()).collect(),
        false => contract.menu.iter().map(place).collect(),
    };
    let group = |row: &TypeRow| {
        let choice = contract.choices[market.cell(row.r#type - 1, row.class - 1).slot];
        choice.index().map_or(0, |sorted| firsts.partition_point(|&first| first <= places[sorted]))
    };
    let series = |group: usize, form, bars| match group.checked_sub(1) {
        None => Series::new("Linus", form, look::LINUS, bars).hollow(),
        Some(nth) => {
            let (first, last) = (firsts[nth] + 1, firsts.get(group).copied().unwrap_or(items.len()));
            let label = format!("{} {}", if first == last { "Item" } else { "Items" }, type_range(first, last));
            Series::new(&label, form, tint(firsts[nth]), bars)
        }
    };
    let rows: Vec<TypeRow> = contract.rows(market).collect();
    let mut chart = Outcome { market, rows: &rows, tolerance: 0.0 }.bars(firsts.len() + 1, &group, &series);
    chart.title = "Who takes what".into();
    let latest = played.moves.checked_sub(1).and_then(|latest| played.end.moves.get(latest));
    if let Some(step) = latest.filter(|_| played.moves < played.end.steps()) {
        chart.summary = move_in_words(market, items, step);
    }
    chart
}
