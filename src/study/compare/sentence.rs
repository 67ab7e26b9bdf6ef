//! What the menu gains, in words.

use super::benchmarks::Benchmarks;
use crate::number::counted;
use crate::solver::Status;
use crate::study::Solved;

/// `money` writes a sum.
pub fn gain(solved: &Solved, benchmarks: &Benchmarks, money: fn(f64) -> String) -> String {
    let (solution, objective, flat) = (&solved.solution, solved.settings.objective, benchmarks.flat());
    if solution.status == Status::Infeasible {
        return "No contract found is feasible, so no menu gains anything. The figures are those of one that is not."
            .to_owned();
    }
    let brings = format!("brings {} in {} profit", money(solved.value()), objective.name());
    if solution.bills == 0 {
        return format!("The menu is empty and gains nothing: every owner stays a Linus, which {brings}.");
    }
    let against = |name: &str, other: f64| match solved.value() - other {
        lead if lead.abs() <= solution.ledger.rounding() => format!("the same as {name}"),
        lead => format!("{} {} than {name}", money(lead.abs()), if lead > 0.0 { "more" } else { "less" }),
    };
    let menu = format!("The menu of {} {brings}", counted(solution.menu().len() as u64, "item", "items"));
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
