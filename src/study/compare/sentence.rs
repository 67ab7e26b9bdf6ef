//! What the menu gains, in words.

use super::benchmarks::Benchmarks;
use crate::number::counted;
use crate::solver::Status;
use crate::study::{Solved, words};

/// `counted_in` follows a sum, as "in cash" does, and `money` writes one.
pub fn gain(solved: &Solved, benchmarks: &Benchmarks, counted_in: &str, money: fn(f64) -> String) -> String {
    let (solution, objective, flat) = (&solved.solution, solved.settings.objective, benchmarks.flat());
    if solution.status == Status::Infeasible {
        return "No contract found is feasible, so no menu gains anything. The figures are those of one that is not."
            .to_owned();
    }
    let brings = format!("brings {} {counted_in}", money(solved.value()));
    if solution.bills == 0 {
        return format!("The menu is empty and gains nothing: every owner stays a Linus, which {brings}.");
    }
    let against = |name: &str, other: f64| match solved.value() - other {
        lead if lead.abs() <= solution.ledger.rounding() => format!("the same as {name}"),
        lead => format!("{} {} than {name}", money(lead.abs()), if lead > 0.0 { "more" } else { "less" }),
    };
    let items = counted(solution.menu().len() as u64, "item", "items");
    let menu = match solution.status {
        Status::Optimal => format!("The menu of {items} {brings}"),
        _ if words::full_may_help(solved) => {
            format!("The menu found, of {items} and not proved optimal by this method, {brings}")
        }
        _ => format!("The menu found, of {items} and not proved optimal, {brings}"),
    };
    let linus = against("leaving every owner a Linus", objective.of(benchmarks.linus));
    let found = if flat.status == Status::Optimal { "" } else { " found" };
    match flat.status {
        Status::Infeasible => format!("{menu}: {linus}. No flat offer found is feasible."),
        _ if flat.bills == 0 => format!("{menu}: {linus}. No flat offer{found} gains anything."),
        _ => {
            let flat = against(&format!("the best flat offer{found}"), objective.of(flat.profit));
            format!("{menu}: {linus}, and {flat}.")
        }
    }
}

/// Why some short menus are not proved optimal, and what may follow from that.
pub fn unproved(solved: &Solved, benchmarks: &Benchmarks) -> Option<String> {
    let text = match solved.market.homes().len() {
        1 => "A short menu is only feasible where the market is too large to weigh every one.",
        _ => {
            "A short menu that is only feasible is the best that was found to pass the audit. With several classes, \
             a limit on items can let a better choice of Bills pass, so a shorter menu can beat a longer one."
        }
    };
    benchmarks.by_items.iter().any(|menu| menu.status == Status::Feasible).then(|| text.to_owned())
}
