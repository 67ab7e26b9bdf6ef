//! The Why view's tables: the theorem's conditions, and the money ledger.

use super::why::cell_name;
use crate::chart::{Cell, Table, Tone};
use crate::study::{Solved, explain, words};

pub fn conditions(solved: &Solved) -> Table {
    let title = format!("The conditions of Theorem {}", solved.market.homes().len().min(2));
    let mut table = Table::new("conditions", &title, &["Condition", "In symbols", "Tightest at", "Slack", "Verdict"]);
    table.summary =
        "A menu works exactly when all of these hold. Slack is the least room to spare; at 0 the condition binds."
            .into();
    for condition in explain::conditions(solved) {
        let verdict = match condition.slack {
            None => Cell::Tag(Tone::Plain, "no one".into()),
            _ if !condition.holds => Cell::Tag(Tone::Bad, "fails".into()),
            Some((0.0, _)) => Cell::Tag(Tone::Bill, "binds".into()),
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

/// Each row is a payment, so that it adds up to zero across; each column adds up to what its party keeps.
pub fn ledger(solved: &Solved) -> Table {
    let (ledger, profit) = (solved.solution.ledger, solved.solution.profit);
    let mut table = Table::new("ledger", "The money ledger", &["Flow", "Aliens", "Bills", "Operator", "Sum"]);
    table.summary = format!(
        "What Aliens pay ends up with Bills or with the operator; a Linus neither pays nor earns. {}",
        words::TWO_PROFITS
    );
    let paid = ledger.aliens_pay + ledger.bills_pay;
    let rows = [
        ("Paid for access", [Some(-ledger.aliens_pay), Some(-ledger.bills_pay), None, Some(-paid)]),
        ("Taken at access points", [None, Some(ledger.bill_takings), Some(ledger.linus_takings), Some(paid)]),
        ("Fees, less bonuses", [None, Some(-ledger.fees), Some(ledger.fees), Some(0.0)]),
        (
            "= Kept (cash profit, for the operator)",
            [Some(-ledger.aliens_pay), Some(ledger.payoffs), Some(profit.cash), Some(0.0)],
        ),
        ("Roaming costs that the fees make up for", [None, None, Some(ledger.uncollected), None]),
        ("= Published profit", [None, None, Some(profit.published), None]),
    ];
    for (label, amounts) in rows {
        let mut row = vec![label.strip_prefix("= ").map_or(label.into(), |total| Cell::Total(total.into()))];
        row.extend(amounts.map(|amount| amount.map_or(Cell::Empty, Cell::Number)));
        table.rows.push(row);
    }
    table
}
