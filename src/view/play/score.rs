//! How a game ends, against the solver.

use crate::chart::{Cell, Table, Tone};
use crate::model::{Item, Role};
use crate::number::counted;
use crate::solver::Objective;
use crate::study::play::{Played, Source, Start};
use crate::study::{Solved, words};
use crate::view::by_type::Outcome;
use crate::view::look::score_name;
use crate::view::names::sum;
use crate::view::sheet::{Score, Sheet};

/// The game is won with this share of what the solver's menu gains over all-Linus.
const GOAL: f64 = 0.95;

fn bills(solved: &Solved, played: &Played) -> u64 {
    Outcome { market: &solved.market, rows: &played.end.types, tolerance: 0.0 }.bill_count()
}

/// Whether these are the solver's items, but for rounding.
fn copies(items: &[Item], solvers: &[Item]) -> bool {
    let is_near = |own: f64, theirs: f64| (own - theirs).abs() <= 0.01 * theirs.abs();
    let has = |item: &Item| items.iter().any(|own| is_near(own.price, item.price) && is_near(own.fee, item.fee));
    items.len() == solvers.len() && items.len() <= Sheet::MOST_ITEMS && solvers.iter().all(has)
}

/// What to try next, with a menu that has Bills and is short of the goal.
fn hint(played: &Played) -> String {
    let items = &played.offer.items;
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
    let won = is_own && end.settled && end.lead(own, goal) >= 0.0;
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
    let whose = if is_own { "Your score" } else { "This menu scores" };
    Score {
        standing: format!("{whose}: {}", sum(own)),
        goal: format!("Goal: {} in {}, close to the solver’s {}.", sum(goal), score_name(objective), sum(best)),
        share: if end.lead(own, goal) >= 0.0 { 1.0 } else { ((own - floor) / (goal - floor)).max(0.0) },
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
        let audit = if passed { Cell::Tag(Tone::Good, "passes".into()) } else { Cell::Tag(Tone::Bad, "fails".into()) };
        let figures = [profit.published, profit.cash, bills as f64].map(Cell::Number);
        table.rows.push([name.into()].into_iter().chain(figures).chain([audit]).collect());
    }
    table
}
