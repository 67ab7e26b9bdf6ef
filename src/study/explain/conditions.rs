//! The conditions of Theorem 1 (one class) or Theorem 2 (several), each with its slack.

use crate::model::{Cell, Traffic};
use crate::study::Solved;

/// Each Bill is weighed against this many items around his own, shared among all cells. In a large
/// market that is only his neighbours, and the item to which the audit found that he would switch.
const PAIRS: usize = 4_000_000;

#[derive(Clone, Debug, PartialEq)]
pub struct Condition {
    /// In plain words.
    pub name: &'static str,
    /// In the paper's symbols.
    pub formula: &'static str,
    /// The least room to spare, 0 where it binds, and who has it. `None` where it applies to no one.
    pub slack: Option<(f64, Cell)>,
    pub holds: bool,
    /// Only items near each Bill's own were tried, so the least slack of all may be lower.
    pub thinned: bool,
}

pub fn conditions(solved: &Solved) -> Vec<Condition> {
    let (market, solution) = (&solved.market, &solved.solution);
    let (contract, traffic) = (&solution.contract, Traffic::of(market, &solution.contract));
    let [mut threshold, mut classes, mut order, mut cap] = [Least::within(0.0); 4];
    let [mut linus, mut joins, mut keeps] = [Least::within(solution.audit.tolerance); 3];
    let critical = contract.critical_types(market);
    let reach = (PAIRS / market.cells().count()).max(1);
    let (mut price_below, mut top_linus) = (0.0, vec![None; market.homes().len()]);
    for cell in market.cells() {
        let Some(own) = contract.choices[cell.slot].index() else {
            // A Linus lies below the Bills of his own class, and of every class that travels more.
            let room = |critical: &usize| (*critical as f64) - (cell.rank + 2) as f64;
            threshold.note(room(&critical[cell.class]), cell);
            critical[..cell.class].iter().for_each(|critical| classes.note(room(critical), cell));
            top_linus[cell.class] = Some(cell);
            continue;
        };
        let item = contract.menu[own];
        order.note(item.price - price_below, cell);
        cap.note(market.price_cap() - item.price, cell);
        price_below = item.price;
        let outlook = traffic.outlook(market, &cell, Some(item));
        joins.note(outlook.own_payoff(), cell);
        for other in (own.saturating_sub(reach)..contract.menu.len().min(own + reach + 1)).filter(|&other| other != own)
        {
            keeps.note(outlook.own_payoff() - outlook.payoff_at(contract.menu[other]), cell);
        }
    }
    for cell in top_linus.into_iter().flatten() {
        if let Some((_, payoff)) = traffic.outlook(market, &cell, None).best_of(&contract.menu) {
            linus.note(-payoff, cell);
        }
    }

    let switch = solution.audit.deviation.filter(|deviation| deviation.from.is_some() && deviation.to.is_some());
    if let Some(switch) = switch {
        keeps.note(-switch.gain, market.cell(switch.r#type - 1, switch.class - 1));
    }
    // The audit tries every item. So no slack is below its worst switch, or below 0 if it passes.
    let is_least = switch.is_some() || (solution.audit.passed && keeps.found.is_some_and(|(slack, _)| slack == 0.0));

    let mut conditions = vec![
        threshold.condition("Bills are the types from a critical one up", "Linus k < m ≤ Bill k"),
        order.condition("Prices never fall as quality rises", "0 ≤ p_i ≤ p_k for i < k"),
        cap.condition("No price is above the cap", "p_k ≤ p_max"),
        linus.condition("No Linus gains by taking an item", "δ_k ≥ μ·g_j(p_k) − c·V"),
        joins.condition("No Bill gains by becoming a Linus", "δ_k ≤ ω·g_k(p_k) − β_k"),
        Condition {
            thinned: contract.menu.len() > reach + 1 && !is_least,
            ..keeps.condition("No Bill gains by another item", "δ_k − δ_i ≤ ω·(g_k(p_k) − g_k(p_i))")
        },
    ];
    if market.homes().len() > 1 {
        conditions
            .insert(1, classes.condition("Those who travel more need a higher type to be Bills", "m_1 ≥ … ≥ m_L"));
    }
    conditions
}

#[derive(Clone, Copy)]
struct Least {
    found: Option<(f64, Cell)>,
    /// Slack up to this size is rounding. It counts as 0, so that noise never picks among ties.
    tolerance: f64,
}

impl Least {
    fn within(tolerance: f64) -> Self {
        Self { found: None, tolerance }
    }

    fn note(&mut self, slack: f64, cell: Cell) {
        let slack = if slack.abs() <= self.tolerance { 0.0 } else { slack };
        if self.found.is_none_or(|(least, _)| slack < least) {
            self.found = Some((slack, cell));
        }
    }

    fn condition(self, name: &'static str, formula: &'static str) -> Condition {
        let holds = self.found.is_none_or(|(slack, _)| slack >= 0.0);
        Condition { name, formula, slack: self.found, holds, thinned: false }
    }
}
