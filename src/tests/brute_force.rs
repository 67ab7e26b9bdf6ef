//! The solver against searches that share none of its reasoning: a grid of prices, with the fees
//! from a linear programming solver under every constraint of Theorem 2.

use crate::model::Cell;
use crate::study::Solved;
use crate::{Market, Method, Objective, Role};
use microlp::{ComparisonOp, OptimizationDirection, Problem};
use proptest::prelude::*;

use super::support::{assert_close, by_method, markets, scale, seeded, solved};

/// The best fees for these Bills and prices, and the objective with them. `None` if no fees work.
fn best_fees(market: &Market, objective: Objective, bills: &[(Cell, f64)]) -> Option<(Vec<f64>, f64)> {
    let owners = market.owners() as f64;
    let chance = |cell: &Cell| (1.0 - market.homes()[cell.class]) / owners;
    let pays = |cell: &Cell, price: f64| market.payment(cell.quality, price);
    let linus: Vec<Cell> = market.cells().filter(|cell| bills.iter().all(|(bill, _)| bill != cell)).collect();
    let visitors = market.aliens() as f64 / owners
        + bills.iter().map(|(cell, _)| chance(cell) * f64::from(cell.owners)).sum::<f64>();
    let at_linus: f64 = linus.iter().map(|cell| f64::from(cell.owners) * pays(cell, market.linus_price())).sum();
    let tour = at_linus + bills.iter().map(|(cell, price)| f64::from(cell.owners) * pays(cell, *price)).sum::<f64>();

    // The solver's tolerances are absolute, so it works in much smaller units of money.
    let unit = 1e-5;
    let mut program = Problem::new(OptimizationDirection::Maximize);
    let mut fees = Vec::new();
    for (cell, price) in bills {
        let least =
            linus.iter().map(|other| visitors * pays(other, *price) - chance(other) * tour).fold(-1e4, f64::max);
        let most = visitors * pays(cell, *price) - chance(cell) * tour;
        if least > most {
            return None;
        }
        fees.push(program.add_var(f64::from(cell.owners) / owners, (least / unit, most / unit)));
    }
    for (own, (cell, price)) in bills.iter().enumerate() {
        for (other, (_, other_price)) in bills.iter().enumerate().filter(|(other, _)| *other != own) {
            let most = (visitors - chance(cell)) * (pays(cell, *price) - pays(cell, *other_price));
            program.add_constraint([(fees[own], 1.0), (fees[other], -1.0)], ComparisonOp::Le, most / unit);
        }
    }
    let solution = program.solve().ok()?;
    let cash = visitors * at_linus + solution.objective() * unit * owners;
    let uncollected = bills.first().map_or(0.0, |(first, _)| {
        chance(first) * tour * bills.iter().map(|(cell, _)| f64::from(cell.owners)).sum::<f64>()
    });
    Some((
        fees.iter().map(|&fee| solution[fee] * unit).collect(),
        if objective == Objective::Cash { cash } else { cash + uncollected },
    ))
}

/// The best over every set of Bills, with or without a threshold, and every rising list of positive
/// grid prices. The price 0 is left out because the bound does not cover what it allows (claims.rs).
fn grid_search(solved: &Solved, steps: usize) -> f64 {
    fn extend(solved: &Solved, steps: usize, rest: &[Cell], bills: &mut Vec<(Cell, f64)>, lowest: usize) -> f64 {
        let Some((cell, rest)) = rest.split_first() else {
            return best_fees(&solved.market, solved.settings.objective, bills).map_or(f64::MIN, |(_, value)| value);
        };
        let mut best = extend(solved, steps, rest, bills, lowest);
        for step in lowest..=steps {
            bills.push((*cell, solved.market.price_cap() * (step as f64 / steps as f64).powi(2)));
            best = best.max(extend(solved, steps, rest, bills, step));
            bills.pop();
        }
        best
    }
    extend(solved, steps, &solved.market.cells().collect::<Vec<_>>(), &mut Vec::new(), 1)
}

fn variants() -> impl Strategy<Value = &'static str> {
    prop_oneof![Just(""), Just("&objective=cash"), Just("&demand=T*log(1+p/q)*q/p")]
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn an_lp_solver_finds_the_fees_of_lemma_4(query in markets(1..=12, 1..=1)) {
        let solved = solved(&query);
        let rows: Vec<_> = solved.market.cells().zip(solved.rows()).filter(|(_, row)| row.role == Role::Bill).collect();
        let bills: Vec<_> = rows.iter().map(|(cell, row)| (*cell, row.price)).collect();
        let (fees, value) = best_fees(&solved.market, Objective::Published, &bills).unwrap();
        assert_close(value, solved.value(), 1e-9 * scale(&solved));
        rows.iter().zip(fees).for_each(|((_, row), fee)| assert_close(row.fee, fee, 1e-9));
    }

    #[test]
    fn no_grid_search_beats_the_answer_for_one_class(query in markets(1..=3, 1..=1), variant in variants()) {
        let solved = solved(&format!("{query}{variant}"));
        prop_assert!(grid_search(&solved, 16) <= solved.value() + 1e-9 * scale(&solved).max(1.0));
    }

    #[test]
    fn no_grid_search_beats_either_bound_or_the_full_method(query in prop_oneof![markets(1..=3, 2..=2), markets(2..=2, 3..=3)], variant in variants()) {
        let solved = solved(&format!("{query}{variant}"));
        let (found, full) = (grid_search(&solved, 5), by_method(&solved, Method::Full));
        let slack = 1e-8 * scale(&solved).max(1.0);
        prop_assert!(found <= solved.solution.bound + slack, "{found} beats pooling's bound");
        prop_assert!(found <= full.bound + slack, "{found} beats the bound {}", full.bound);
        prop_assert!(found <= solved.settings.objective.of(full.profit) + slack, "{found} beats {:?}", full.profit);
    }
}
