//! One payoff with the numbers put in: takings, less roaming, less the fee.

use super::look;
use crate::chart::{Cell, Chart, Table, Tint};
use crate::model::{Demand, Item, Market};
use crate::number::typeset::figure;
use crate::number::{counted, grouped};
use crate::study::explain::Owner;

/// A payoff this small a share of the takings and the fee is rounding.
const ROUNDING: f64 = 1e-10;

pub fn amount(owner: &Owner, item: Item) -> f64 {
    let payoff = owner.payoff(item);
    if payoff.abs() <= ROUNDING * (owner.takings(item.price) + item.fee.abs()) { 0.0 } else { payoff }
}

pub fn worked_out(market: &Market, owner: &Owner, item: Item, title: &str) -> Table {
    let mut table = Table::new("sum", title, &["Step", "How", "Amount"]);
    table.summary = "Amounts are rounded, so the last digit may not add up.".into();
    let (payment, owners) = (owner.payment(item.price), market.owners() as f64);
    let [price, visitors] = [item.price, owner.visitors].map(figure);
    let paying = match market.demand() {
        Demand::Hyperbolic if market.period() == 1.0 => {
            format!(
                "price × time online: {price} × {}. Time online is quality ÷ (quality + price)",
                figure(owner.quality / (owner.quality + item.price))
            )
        }
        _ if item.price == 0.0 => "nothing, at the price 0".into(),
        _ => format!("price × time online, from the demand: {price} × {}", figure(payment / item.price)),
    };
    let away_bills = figure(((owner.visitors * owners - market.aliens() as f64) * 1e6).round() / 1e6);
    let aliens = counted(market.aliens(), "Alien", "Aliens");
    let [away, visit_cost] = [owner.away, owner.visit_cost].map(figure);
    let rows = [
        ("Each visitor pays", paying, payment),
        (
            "Paying visitors",
            format!(
                "({aliens} + {away_bills} other Bills who are away at any moment) ÷ {} owners",
                grouped(market.owners())
            ),
            owner.visitors,
        ),
        ("Takings", format!("visitors × what each pays: {visitors} × {}", figure(payment)), owner.takings(item.price)),
        (
            "An average visit",
            format!(
                "one visit’s cost at each other owner’s Wi-Fi, added up: {} ÷ {} owners",
                figure(owner.visit_cost * owners),
                grouped(market.owners())
            ),
            owner.visit_cost,
        ),
        ("Roaming", format!("share of time away × an average visit: {away} × {visit_cost}"), -owner.roaming()),
        ("Fee", if item.fee < 0.0 { "negative, so a bonus" } else { "paid to the operator" }.into(), -item.fee),
    ];
    table.rows = rows.map(|(step, how, amount)| vec![step.into(), Cell::Text(how), Cell::Number(amount)]).into();
    table.rows.push(vec![
        Cell::Total("Payoff".into()),
        "takings − roaming − fee. A Linus gets 0".into(),
        Cell::Number(amount(owner, item)),
    ]);
    table
}

/// The same as bars.
pub fn bars(owner: &Owner, item: Item, title: &str) -> Chart {
    let payoff = amount(owner, item);
    let rows = [
        ("Takings", owner.takings(item.price), look::BILL),
        ("Roaming", -owner.roaming(), Tint::Pinned(0)),
        (if item.fee < 0.0 { "Bonus" } else { "Fee" }, -item.fee, Tint::Pinned(0)),
        ("Payoff", payoff, if payoff < 0.0 { Tint::Bad } else { Tint::Green }),
    ];
    Chart::of_rows("payoff-parts", title, "Money in or out", &rows)
}
