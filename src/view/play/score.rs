//! How a game ends, against the solver.

use super::history::twins;
use crate::chart::{Cell, Table};
use crate::model::{Item, Role};
use crate::number::{counted, significant};
use crate::solver::Objective;
use crate::study::play::{Offer, Played, Source, Start};
use crate::study::{Solved, words};
use crate::view::by_type::Outcome;
use crate::view::look::score_name;
use crate::view::names::{audit_tag, sum};
use crate::view::sheet::{Score, Sheet};

/// The game is won with this share of what the solver's menu gains over all-Linus.
const GOAL: f64 = 0.95;

fn bills(solved: &Solved, played: &Played) -> u64 {
    Outcome { market: &solved.market, rows: &played.end.types, tolerance: 0.0 }.bill_count()
}

/// The same items but for rounding differ by no more than this share.
const NEAR: f64 = 0.01;

/// Whether the menu has this item, to within a share of its price and of its fee.
fn has(items: &[Item], item: &Item, within: f64) -> bool {
    let is_near = |own: f64, theirs: f64| (own - theirs).abs() <= within * theirs.abs();
    items.iter().take(Sheet::MOST_ITEMS).any(|own| is_near(own.price, item.price) && is_near(own.fee, item.fee))
}

/// Whether these are the solver's items, but for rounding.
fn copies(items: &[Item], solvers: &[Item]) -> bool {
    items.len() == solvers.len()
        && items.len() <= Sheet::MOST_ITEMS
        && solvers.iter().all(|item| has(items, item, NEAR))
}

/// Whether the reader's menu was handed to her, in whole or in part. The link alone must tell.
fn is_borrowed(solved: &Solved, played: &Played) -> bool {
    /// No one types or drags a fee to more digits than these.
    const OWN_DIGITS: usize = 6;
    const EXACT: f64 = 1e-9;
    let Offer { items, starter, .. } = &*played.offer;
    let solvers = solved.solution.menu();
    let is_kept = |item: &Item| match played.start {
        // Owners start where the solver put them, as they do after an edit of its menu.
        None => has(items, item, NEAR),
        // In a real game she may well hit on a round fee.
        Some(_) => {
            has(items, item, EXACT) && (significant(item.fee, OWN_DIGITS) - item.fee).abs() > EXACT * item.fee.abs()
        }
    };
    solvers.iter().any(is_kept) || (!solvers.is_empty() && starter.iter().all(|item| has(items, item, 0.0)))
}

/// What to try next, with a menu that has Bills and is short of the goal.
fn hint(played: &Played) -> String {
    let items = &played.offer.items;
    let editable = &items[..items.len().min(Sheet::MOST_ITEMS)];
    if let Some(twins) = editable.iter().find_map(|item| twins(editable, item)) {
        return twins;
    }
    let held: Vec<_> = played.end.types.iter().filter(|row| row.role == Role::Bill).collect();
    let is_taken = |item: &Item| held.iter().any(|row| (row.price, row.fee) == (item.price, item.fee));
    match items.iter().position(|item| !is_taken(item)) {
        Some(index) => format!("No one takes item {}: all do as well elsewhere. Lower its fee.", index + 1),
        None if items.len() > 1 => "Raise each fee until just before its owners go. Then try other prices.".into(),
        None => {
            "Try a higher fee, even if the weakest leave. Or add an item with a lower price and fee for them.".into()
        }
    }
}

pub fn against_the_goal(solved: &Solved, played: &Played) -> Score {
    let (end, objective, best) = (&played.end, solved.settings.objective, solved.value());
    let (own, floor) = (objective.of(end.profit), objective.of(solved.all_linus()).min(best));
    let goal = floor + GOAL * (best - floor);
    let is_own = matches!(played.offer.source, Source::Reader);
    let is_at_goal = end.settled && end.lead(own, goal) >= 0.0;
    let won = is_own && is_at_goal && !is_borrowed(solved, played);
    let against = |objective: Objective| match end.lead(objective.of(end.profit), objective.of(solved.solution.profit))
    {
        0.0 => "level with".into(),
        gap => format!("{} {}", sum(gap.abs()), if gap > 0.0 { "ahead of" } else { "behind" }),
    };
    let works = solved.solution.audit.passed && solved.solution.bills > 0;
    let moves = counted((end.moves.len() + end.moves_omitted) as u64, "move", "moves");
    let joined = bills(solved, played);
    let advice = match joined {
        _ if end.cycle.is_some() => "Owners never settle: they go round in a circle, so nothing counts.".into(),
        _ if !end.settled => format!("Owners are still moving after {moves}, so nothing counts."),
        _ if won => {
            let has_fewer = played.offer.items.len() < solved.solution.menu().len() && end.lead(own, best) < 0.0;
            let next = if has_fewer { " To close in, screen: add an item with a lower price and fee for the weakest." } else { "" };
            format!("You win! No owner wants to switch, and you are {} the solver.{next}", against(objective))
        }
        _ if is_own && is_at_goal => {
            "No owner wants to switch. But this menu is built on the solver’s, so it does not win. Start a game of your own.".into()
        }
        0 if end.moves.is_empty() && works && !is_own && played.start == Some(Start::Linus) => {
            "No one wants to be the first Bill, as there are no other Bills to visit him. So all-Linus is an equilibrium \
             too: no one wants to leave it."
                .into()
        }
        0 if end.moves.is_empty() => "No one joins. Lower a fee.".into(),
        0 if is_own && copies(&played.offer.items, solved.solution.menu()) => {
            "Every Bill has left. The solver’s fees leave no room, so rounding or another start can undo it all. Lower them a little.".into()
        }
        0 => format!("Every Bill has left, in {moves}. Step back to see each pull out the next, and then lower a fee."),
        _ if !is_own => format!("No owner wants to switch. This is {} the solver.", against(objective)),
        _ => format!("No owner wants to switch, with {}. {}", counted(joined, "Bill", "Bills"), hint(played)),
    };
    let share = match end.settled {
        _ if is_at_goal => 1.0,
        true => ((own - floor) / (goal - floor)).max(0.0),
        false => 0.0,
    };
    let whose = if is_own { "Your score" } else { "This menu scores" };
    Score {
        standing: format!("{whose}: {}", sum(own)),
        goal: format!("Goal: {} in {}, close to the solver’s {}.", sum(goal), score_name(objective), sum(best)),
        share,
        won,
        advice,
    }
}

pub fn both_profits(solved: &Solved, played: &Played) -> Table {
    let (end, solution) = (&played.end, &solved.solution);
    let columns = ["At the end", "The paper’s score", "Cash profit", "Bills", "Audit"];
    let mut table = Table::new("score", "You against the solver", &columns);
    table.summary = format!("Under your menu, {}.", words::verdict(&end.audit));
    let solver = format!("The solver ({})", solution.status.name());
    for (name, profit, bills, passed) in [
        ("You", end.profit, bills(solved, played), end.audit.passed),
        (&solver, solution.profit, solution.bills, solution.audit.passed),
    ] {
        let figures = [profit.published, profit.cash, bills as f64].map(Cell::Number);
        table.rows.push([name.into()].into_iter().chain(figures).chain([audit_tag(passed)]).collect());
    }
    table
}
