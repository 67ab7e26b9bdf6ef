//! A solution in sentences, for the page and the command alike.

use super::Solved;
use crate::model::{Audit, Contract, Ledger, Traffic};
use crate::number::{self, grouped};
use crate::solver::{Method, Settings, Status, limits};

/// Why there are two profits.
pub const TWO_PROFITS: &str = "Published profit is the paper's objective; cash profit is what the operator keeps, \
    after her fees have made up for what Bills pay to roam.";

/// Who becomes a Bill.
pub fn summary(solved: &Solved) -> String {
    let (market, solution) = (&solved.market, &solved.solution);
    let (types, owners) = (market.qualities().len(), market.owners());
    let become_ = if solution.status == Status::Infeasible { "would be" } else { "become" };
    match solution.bills {
        0 if owners == 1 => return "The one owner stays a Linus.".to_owned(),
        0 => return format!("All {} owners stay Linus.", grouped(owners)),
        1 if owners == 1 => return "The one owner becomes a Bill.".to_owned(),
        bills if bills == owners => return format!("All {} owners {become_} Bills.", grouped(owners)),
        _ => {}
    }
    let range = |critical: usize| match critical {
        _ if critical > types => "none".to_owned(),
        _ if critical == types => format!("type {}", grouped(types as u64)),
        _ => format!("types {}–{}", grouped(critical as u64), grouped(types as u64)),
    };
    let share = format!("{} of {} owners", grouped(solution.bills), grouped(owners));
    if let [critical] = solution.critical[..] {
        let who = if critical == types {
            format!("Owners of {}", range(critical))
        } else {
            range(critical).replacen('t', "T", 1)
        };
        return format!("{who} ({share}) {become_} Bills; the rest stay Linus.");
    }
    let classes = solution.critical.iter().zip(market.homes());
    let classes = classes.map(|(&critical, home)| {
        format!("{} of those at home {}% of the time", range(critical), number::rounded(100.0 * home, 4))
    });
    format!("{share} {become_} Bills: {}. The rest stay Linus.", number::joined(classes, ", and "))
}

/// Says so where leaving every owner a Linus would bring more cash than the answer does.
pub fn all_linus_cash(solved: &Solved) -> Option<String> {
    let (market, solution) = (&solved.market, &solved.solution);
    let all_linus = Ledger::of(market, &Traffic::of(market, &Contract::all_linus(market, Vec::new()))).profit().cash;
    (all_linus - solution.profit.cash > solution.ledger.rounding()).then(|| {
        let [all_linus, cash] = told_apart([all_linus, solution.profit.cash]);
        format!("Leaving every owner a Linus would bring more cash: {all_linus} against {cash}.")
    })
}

/// Two sums of money, with more digits than usual where those would make them look equal.
fn told_apart(sums: [f64; 2]) -> [String; 2] {
    let longer = (4..=17).map(|digits| sums.map(|sum| number::rounded(sum, digits)));
    let usual = sums.map(number::grouped_money);
    if usual[0] != usual[1] { usual } else { longer.into_iter().find(|texts| texts[0] != texts[1]).unwrap_or(usual) }
}

/// The audit's verdict.
pub fn verdict(audit: &Audit) -> String {
    audit.deviation.map_or("no one gains by switching".to_owned(), |deviation| deviation.to_string())
}

/// Whether `method=full` might do better, and is within its limits.
pub fn full_may_help(solved: &Solved) -> bool {
    let (market, settings) = (&solved.market, &solved.settings);
    let full = Settings { method: Method::Full, ..settings.clone() };
    settings.method != Method::Full
        && solved.solution.status != Status::Optimal
        && solved.solution.bills >= settings.min_bills(market)
        && limits::check(market.qualities().len(), market.homes().len(), market.demand(), &full).is_ok()
}

/// Why the status is not `optimal`, and what to try.
pub fn caveat(solved: &Solved) -> Option<String> {
    let (solution, settings) = (&solved.solution, &solved.settings);
    let advice = match settings.method {
        Method::Full => "",
        _ if full_may_help(solved) => " With prices and fees free, method=full may do better.",
        _ => " With prices and fees free, method=full may do better, but it needs fewer types or classes.",
    };
    let min_bills = settings.min_bills(&solved.market);
    match solution.status {
        Status::Optimal => None,
        Status::Feasible => {
            let share = (solution.bound > 0.0)
                .then(|| format!(" ({}%)", number::rounded(100.0 * solved.gap() / solution.bound, 2)));
            Some(format!(
                "This contract passes the audit, but is {}{} short of the bound of {}, so it is not proved optimal.{advice}",
                number::grouped_money(solved.gap()),
                share.unwrap_or_default(),
                number::grouped_money(solution.bound),
            ))
        }
        Status::Infeasible if solution.bills < min_bills => Some(format!(
            "These critical types give {} Bills, and minbills asks for {}.",
            grouped(solution.bills),
            grouped(min_bills)
        )),
        Status::Infeasible => Some(format!(
            "No contract found with {} passes the audit. In the best of them, {}.{advice}",
            if settings.critical.is_some() { "these critical types" } else { "this many Bills" },
            verdict(&solution.audit),
        )),
    }
}
