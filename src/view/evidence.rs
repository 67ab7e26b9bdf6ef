//! The Why view's tables: the theorem's conditions, and the money ledger.

use super::look;
use super::names::cell_name;
use crate::chart::{Cell, Table, Tone};
use crate::study::explain::conditions::Condition;
use crate::study::{Solved, explain, words};

pub fn conditions(solved: &Solved, conditions: &[Condition]) -> Table {
    let title = format!("The conditions of Theorem {}", solved.market.homes().len().min(2));
    let mut table = Table::new("conditions", &title, &["Condition", "In symbols", "Tightest at", "Slack", "Verdict"]);
    table.summary = "A menu works if all of these hold; one with an item of price 0 can work without a critical type. \
        Slack is the least room to spare; at 0 the condition binds. In the symbols, i, j and k are types, m is the \
        lowest Bill type, p a price and δ a fee. A visitor pays type k the sum g(p). An access point has μ paying \
        visitors, or ω at a Bill’s. A Bill pays β to roam, and a Linus would pay c·V."
        .into();
    for condition in conditions {
        if condition.thinned {
            table.mark_thinned(": the last row tries only items near each Bill’s own; the audit tries all.");
        }
        let verdict = match condition.slack {
            None => Cell::Tag(Tone::Plain, "no one".into()),
            _ if !condition.holds => Cell::Tag(Tone::Bad, "fails".into()),
            Some((0.0, _)) => Cell::Tag(look::BILL_TAG, "binds".into()),
            Some(_) => Cell::Tag(Tone::Good, "holds".into()),
        };
        table.rows.push(vec![
            condition.name.into(),
            Cell::Formula(condition.formula.into()),
            condition
                .slack
                .map_or(Cell::Empty, |(_, cell)| Cell::Text(format!("type {}", cell_name(&solved.market, &cell)))),
            condition.slack.map_or(Cell::Empty, |(slack, _)| Cell::Number(slack)),
            verdict,
        ]);
    }
    table
}

/// What is paid is taken, so the first two sums cancel and the next two are 0. Each column adds up to
/// what its party keeps. The Bills' fees and payoffs are totalled from their own rows, and not taken
/// from the ledger, so that the sums are a check on it.
pub fn ledger(solved: &Solved) -> Table {
    let (ledger, profit) = (solved.solution.ledger, solved.solution.profit);
    let mut table = Table::new("ledger", "The money ledger", &["Flow", "Aliens", "Bills", "Operator", "Sum"]);
    table.summary = format!(
        "What Aliens pay ends up with Bills or with the operator; a Linus neither pays nor earns. {} The cut is not \
         quite what Bills pay to roam: it is worked out as if each travelled like the lowest Bill, and paid at home too.",
        words::TWO_PROFITS
    );
    let (fees, payoffs) = explain::fees_and_payoffs(solved);
    let (flow, sum) = (|label: &str| Cell::Text(label.into()), |label: &str| Cell::Total(label.into()));
    let rows = [
        (flow("Paid for access"), [Some(-ledger.aliens_pay), Some(-ledger.bills_pay), None]),
        (flow("Taken at access points"), [None, Some(ledger.bill_takings), Some(ledger.linus_takings)]),
        (flow("Fees, less bonuses"), [None, Some(-fees), Some(ledger.fees)]),
        (sum("Kept (cash profit, for the operator)"), [Some(-ledger.aliens_pay), Some(payoffs), Some(profit.cash)]),
        (flow("Fee cuts that cover Bills’ roaming"), [None, None, Some(ledger.uncollected)]),
        (sum("Published profit (the paper’s score)"), [None, None, Some(profit.published)]),
    ];
    let rounding = ledger.rounding();
    let cell = |amount: f64| Cell::Number(if amount.abs() <= rounding { 0.0 } else { amount });
    for (label, amounts) in rows {
        let mut row = vec![label];
        row.extend(amounts.map(|amount| amount.map_or(Cell::Empty, cell)));
        // The operator's own rows are no payments, and have nothing to balance.
        let is_payment = amounts.iter().flatten().count() > 1;
        row.push(if is_payment { cell(amounts.iter().flatten().sum()) } else { Cell::Empty });
        table.rows.push(row);
    }
    table
}
