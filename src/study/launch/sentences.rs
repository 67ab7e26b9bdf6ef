//! A launch in words, for the page and the command alike.

use super::answer::{Proof, Run, Runs};
use super::plan::{Plan, Rule};
use crate::model::Market;
use crate::number::counted;

/// How play ends, as a clause.
pub fn ending(run: &Run, is_from_plan: bool, planned_bills: u64) -> String {
    match (run.bills, is_from_plan) {
        _ if !run.settled => "owners do not settle".to_owned(),
        (_, true) if run.as_planned => "the plan holds".to_owned(),
        (_, false) if run.as_planned => "owners reach the plan".to_owned(),
        (0, true) => "every Bill leaves".to_owned(),
        (0, false) => "no one joins".to_owned(),
        (bills, _) if bills == planned_bills => "owners settle on other items than planned".to_owned(),
        (bills, _) => format!("owners settle away from the plan, with {}", counted(bills, "Bill", "Bills")),
    }
}

pub fn proof(proof: Proof, indexed: &Runs) -> &'static str {
    match proof {
        _ if !indexed.from_plan.as_planned => {
            "Even under indexed fees the plan is no equilibrium of this market, so it is not proved the only one."
        }
        _ if indexed.from_linus.settled && !indexed.from_linus.as_planned => {
            "The plan is not the only equilibrium under indexed fees, as owners settle elsewhere."
        }
        Proof::Proved => {
            "Under indexed fees the plan is proved to be the only equilibrium in which like owners choose alike."
        }
        Proof::NotProved => {
            "It is not proved that the plan is the only equilibrium under indexed fees. A wider margin may prove it."
        }
        Proof::LeftOut => {
            "The proof that the plan is the only equilibrium was left out: this market is too large for it."
        }
    }
}

/// `runs` follows [`Rule::ALL`].
pub(super) fn summary(plan: &Plan, runs: &[Runs], proved: Proof) -> String {
    if plan.items.is_empty() {
        return "The plan has no Bills, so there is no menu to launch: every owner stays a Linus.".to_owned();
    }
    let sentence = |(rule, runs): (Rule, &Runs)| {
        let (held, reached) =
            (ending(&runs.from_plan, true, plan.planned.bills), ending(&runs.from_linus, false, plan.planned.bills));
        format!("Under {}, {held}; from all-Linus, {reached}. ", rule.name())
    };
    Rule::ALL
        .into_iter()
        .zip(runs)
        .map(sentence)
        .chain([proof(proved, &runs[Rule::Indexed as usize]).to_owned()])
        .collect()
}

/// What is odd about this launch.
pub(super) fn remarks(plan: &Plan, actual: &Market) -> impl Iterator<Item = String> {
    let has_menu = !plan.items.is_empty();
    let remarks = [
        (
            has_menu && actual.aliens() == 0,
            "With no Aliens no money enters the network, so once owners settle the operator's cash is at most 0.",
        ),
        (
            plan.items.first().is_some_and(|item| item.price == 0.0),
            "Item 1 has the price 0, so it pays every type of a class alike, and no fee can tell them apart.",
        ),
        (
            has_menu && plan.planned.margin == 0.0,
            "With no margin the lowest Bill gains nothing by joining, whether or not fees are indexed.",
        ),
    ];
    remarks.into_iter().filter(|remark| remark.0).map(|remark| remark.1.to_owned())
}
