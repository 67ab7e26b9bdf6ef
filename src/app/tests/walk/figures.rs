//! The figures on the screen against the library's, worked out afresh from the link.

use super::sight::Sight;
use crate::app::screen::{Piece, Screen, Standing};
use crate::chart::{Chart, Table};
use crate::number::{Style, money};
use crate::scenario::{Key, Scenario, menu};
use crate::{Role, Start, Status};

/// Says which figure differs, if one does.
pub fn differing(screen: &Screen, sight: &Sight, link: &str) -> Option<String> {
    let Standing::Shown { headline, .. } = &screen.answer.standing else { return None };
    let scenario = Scenario::parse(link).unwrap().within_reach();
    let Ok(problem) = scenario.problem() else { return Some("the library refuses the link".into()) };
    let solution = crate::solve(&problem.market, &problem.settings).unwrap();
    let profit = solution.ledger.plain_profit();
    let tiles = [&headline.tiles.cash, &headline.tiles.published].map(|tile| tile.value.clone());
    if tiles != [profit.cash, profit.published].map(|sum| money(sum, Style::Typeset)) {
        return Some(format!("the tiles say {tiles:?}, and the library {profit:?}"));
    }

    let chart_agrees = |chart: &Chart| {
        let own = || chart.series.iter().filter(|series| !series.pinned);
        match chart.name.as_str() {
            "price" => solution
                .types(&problem.market)
                .filter(|row| row.role == Role::Bill)
                .all(|row| own().any(|series| series.points.contains(&(row.r#type as f64, row.price)))),
            "sweep-profit" if !scenario.method().frees_fees() => {
                let points = crate::sweep(&scenario.sweep_spec(), &scenario).unwrap_or_default();
                let answers = points.iter().filter(|point| point.status != Status::Infeasible);
                let cash: Vec<_> = answers.map(|point| (point.value, point.profit.cash)).collect();
                let drawn = own().find(|series| series.label == "Cash").map_or(&[][..], |series| &series.points);
                drawn.last() == cash.last() && drawn.iter().all(|point| cash.contains(point))
            }
            _ => true,
        }
    };
    let table_agrees = |table: &Table| {
        let holds = |row: usize, value: f64| table.rows[row].iter().any(|cell| cell.number() == Some(value));
        match (table.name.as_str(), scenario.get(Key::Start).parse::<Start>()) {
            ("score", Ok(start)) if scenario.is_set(Key::Menu) => {
                let items = menu::parse(&scenario.get(Key::Menu)).unwrap();
                crate::play(&problem.market, &items, start).is_ok_and(|end| holds(0, end.profit.cash))
            }
            ("launch", _) => crate::launch(&scenario).is_ok_and(|launch| {
                let runs = [launch.paper, launch.margin, launch.indexed].map(|runs| runs.from_plan);
                let bills = runs.map(|run| run.bills as f64);
                bills.into_iter().all(|bills| (0..table.rows.len()).any(|row| holds(row, bills)))
            }),
            _ => true,
        }
    };
    sight.pieces.iter().filter(|_| screen.tour.is_none() && sight.alerts.is_empty()).find_map(|piece| match piece {
        Piece::Chart(chart, _) if !chart_agrees(chart) => Some(format!("the chart {}", chart.name)),
        Piece::Table(table) if !table_agrees(table) => Some(format!("the table {}", table.name)),
        _ => None,
    })
}
