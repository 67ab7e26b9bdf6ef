//! A solution in sentences, for the page and the command alike.

use super::Solved;
use crate::model::Audit;
use crate::number::Style::Prose;
use crate::number::{self, counted, grouped, money};
use crate::solver::Status;

/// Why there are two profits.
pub const TWO_PROFITS: &str = "Cash profit is the money that the operator keeps. To win Bills, she must cut their fees \
    to make up for roaming. Published profit, the score in the paper, leaves that cut out.";

/// Who is reading, and so what a setting is called.
#[derive(Clone, Copy)]
pub enum Reader {
    /// By its key.
    Typist,
    /// By its control.
    Viewer,
}

/// Who becomes a Bill.
pub fn summary(solved: &Solved) -> String {
    let (market, solution) = (&solved.market, &solved.solution);
    let owners = market.owners();
    let become_ = if solution.status == Status::Infeasible { "would be" } else { "become" };
    match solution.bills {
        0 if owners == 1 => return "The one owner stays a Linus.".to_owned(),
        0 => return format!("All {} owners stay Linus.", grouped(owners)),
        1 if owners == 1 => return "The one owner becomes a Bill.".to_owned(),
        bills if bills == owners => return format!("All {} owners {become_} Bills.", grouped(owners)),
        _ => {}
    }
    let range = |class: usize, one: &str, many: &str| match solved.bill_types(class) {
        None => "none".to_owned(),
        Some((lowest, highest)) if lowest == highest => format!("{one} {}", grouped(lowest as u64)),
        Some((lowest, highest)) => format!("{many} {}–{}", grouped(lowest as u64), grouped(highest as u64)),
    };
    let share = format!("{} of {} owners", grouped(solution.bills), grouped(owners));
    if market.homes().len() == 1 {
        return format!("{} ({share}) {become_} Bills; the rest stay Linus.", range(0, "Owners of type", "Types"));
    }
    let classes = times_at_home(market.homes(), 2).into_iter().enumerate();
    let classes =
        classes.map(|(class, home)| format!("{} of those at home {home} of the time", range(class, "type", "types")));
    format!("{share} {become_} Bills: {}. The rest stay Linus.", number::joined(classes, ", and "))
}

/// Each class's time at home as a percentage: to so many decimals, or as many more as it takes to
/// tell the classes from one another, and from never and always. `homes` must rise.
pub fn times_at_home(homes: &[f64], decimals: usize) -> Vec<String> {
    let text = |home: f64, decimals: usize| {
        format!("{}%", format!("{:.decimals$}", 100.0 * home).trim_end_matches('0').trim_end_matches('.'))
    };
    let all: Vec<f64> = [&[0.0], homes, &[1.0]].concat();
    let tells_apart = |&decimals: &usize| {
        all.windows(2).all(|pair| pair[0] == pair[1] || text(pair[0], decimals) != text(pair[1], decimals))
    };
    let enough = (decimals.max(1)..=12).find(tells_apart);
    homes.iter().map(|&home| enough.map_or_else(|| number::exact(home), |decimals| text(home, decimals))).collect()
}

/// Says so where leaving every owner a Linus would bring more cash than the answer does.
pub fn all_linus_cash(solved: &Solved) -> Option<String> {
    let (all_linus, order) = solved.all_linus_cash();
    order.is_gt().then(|| {
        let [all_linus, cash] = told_apart([all_linus, solved.solution.profit.cash], |sum| money(sum, Prose));
        format!("Leaving every owner a Linus would bring more cash: {all_linus} against {cash}.")
    })
}

/// Two different sums as `write` has them, or with more digits where that would make them look equal.
pub fn told_apart(sums: [f64; 2], write: fn(f64) -> String) -> [String; 2] {
    let mut longer = (4..=17).map(|digits| sums.map(|sum| number::rounded(sum, digits)));
    let usual = sums.map(write);
    if usual[0] != usual[1] { usual } else { longer.find(|texts| texts[0] != texts[1]).unwrap_or(usual) }
}

/// Which contracts the bound covers, and so what "optimal" means.
pub const SCOPE: &str = "“Optimal” means the best of the contracts with prices in order and critical types. In those, \
    a better type never gets a lower price, and in each class every type from some type upwards is a Bill.";

/// Says so where the bound is numerical.
pub fn numerical_bound(solved: &Solved) -> Option<&'static str> {
    let text = "This bound is numerical: it comes from a search over a grid of prices, which could miss a narrow peak.";
    solved.solution.numerical_bound.then_some(text)
}

/// The audit's verdict.
pub fn verdict(audit: &Audit) -> String {
    audit.deviation.map_or("no one gains by switching".to_owned(), |deviation| deviation.to_string())
}

/// Whether `method=best` might do better.
pub fn best_may_help(Solved { market, settings, solution }: &Solved) -> bool {
    !settings.method.frees_fees()
        && market.homes().len() > 1
        && solution.status != Status::Optimal
        && solution.bills >= settings.min_bills(market)
}

/// Why the status is not `optimal`, and what to try.
pub fn caveat(solved: &Solved) -> Option<String> {
    caveat_for(Reader::Typist, solved)
}

pub fn caveat_for(reader: Reader, solved: &Solved) -> Option<String> {
    let advice = match (reader, solved.solution.status) {
        _ if !best_may_help(solved) => "",
        // The page checks, and says what it finds beside this.
        (Reader::Viewer, Status::Infeasible) => "",
        (Reader::Viewer, _) => " With prices and fees free, the best method may do better.",
        (Reader::Typist, _) => " With prices and fees free, method=best may do better.",
    };
    Some(shortfall(reader, solved)? + advice)
}

/// Why the status is not `optimal`.
pub fn shortfall(reader: Reader, solved: &Solved) -> Option<String> {
    let (solution, settings) = (&solved.solution, &solved.settings);
    let least_share = match reader {
        Reader::Typist => "minbills",
        Reader::Viewer => "“Least share of Bills”",
    };
    let looseness = match solution.bound_ignores_items {
        true => " The market is too large to weigh every short menu, so the bound is that of menus of any length.",
        false => "",
    };
    let min_bills = settings.min_bills(&solved.market);
    match solution.status {
        Status::Optimal => None,
        Status::Feasible if solved.gap() < 0.0 => {
            let [value, bound] = told_apart([solved.value(), solution.bound], |sum| money(sum, Prose));
            Some(format!(
                "This contract passes the audit and scores {value}, which is above the bound of {bound}. So the bound \
                 is wrong, and the contract is not proved optimal."
            ))
        }
        Status::Feasible => {
            let share = (solution.bound > 0.0)
                .then(|| format!(" ({}%)", number::rounded(100.0 * solved.gap() / solution.bound, 2)));
            Some(format!(
                "This contract passes the audit, but is {}{} short of the bound of {}, so it is not proved optimal.{looseness}",
                money(solved.gap(), Prose),
                share.unwrap_or_default(),
                money(solution.bound, Prose),
            ))
        }
        Status::Infeasible if solution.bills < min_bills => Some(format!(
            "These critical types give {}, and {least_share} asks for {}.",
            counted(solution.bills, "Bill", "Bills"),
            grouped(min_bills)
        )),
        Status::Infeasible => Some(format!(
            "No contract found with {} passes the audit. In the best of them, {}.{looseness}",
            if settings.critical.is_some() { "these critical types" } else { "this many Bills" },
            verdict(&solution.audit),
        )),
    }
}
