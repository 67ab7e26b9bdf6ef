//! What the menu gains, in words.

use super::benchmarks::Benchmarks;
use crate::number::counted;
use crate::solver::{GAP_CLOSED, Status};
use crate::study::{Solved, words};

/// `counted_in` follows a sum, as "in cash" does, and `money` writes one.
pub fn gain(solved: &Solved, benchmarks: &Benchmarks, counted_in: &str, money: fn(f64) -> String) -> String {
    let (solution, objective) = (&solved.solution, solved.settings.objective);
    // Held to fewer items, a method can find what it misses with more.
    let shorter = benchmarks.best(objective).map(|menu| (menu.items, objective.of(menu.profit)));
    let is_better =
        |&(_, value): &(usize, f64)| value - solved.value() > GAP_CLOSED * value.abs() + solution.ledger.rounding();
    let held_to = |(items, value): (usize, f64)| {
        let most = counted(items as u64, "item", "items");
        format!(
            "Asked for at most {most}, it finds another that passes the audit and brings {} {counted_in}.",
            money(value)
        )
    };
    if solution.status == Status::Infeasible {
        return match shorter {
            Some(shorter) => format!("The menu that this method finds is not feasible. {}", held_to(shorter)),
            None => {
                "No contract found is feasible, so no menu gains anything. The figures are those of one that is not."
                    .to_owned()
            }
        };
    }
    let own = own_gain(solved, benchmarks, counted_in, money);
    match shorter.filter(is_better) {
        Some(shorter) => format!("{own} This method misses a better menu. {}", held_to(shorter)),
        None => own,
    }
}

fn own_gain(solved: &Solved, benchmarks: &Benchmarks, counted_in: &str, money: fn(f64) -> String) -> String {
    let (solution, objective, flat) = (&solved.solution, solved.settings.objective, benchmarks.flat());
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
        _ if words::best_may_help(solved) => {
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

/// Why some short menus are not proved optimal.
pub fn unproved(solved: &Solved, benchmarks: &Benchmarks) -> Option<String> {
    let text = match solved.market.homes().len() {
        1 => "A short menu is only feasible where the market is too large to weigh every one.",
        _ => {
            "A short menu that is only feasible is the best that was found to pass the audit, with so many items or fewer."
        }
    };
    benchmarks.by_items.iter().any(|menu| menu.status == Status::Feasible).then(|| text.to_owned())
}
