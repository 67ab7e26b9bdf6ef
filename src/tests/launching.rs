//! Each proof of uniqueness, against every assignment of a small market.

use proptest::prelude::*;

use super::support::{markets, seeded, solved};
use crate::model::{Choice, Contract, Item, Market, Traffic, audit_all_pairs};
use crate::{Launch, Scenario, launch};

/// Every equilibrium under the announced formulas, worked out from the answer's own fields.
fn equilibria(found: &Launch, market: &Market) -> Vec<Vec<Choice>> {
    let cells: Vec<_> = market.cells().collect();
    let travel = |cell: &crate::model::Cell| f64::from(cell.owners) * (1.0 - market.homes()[cell.class]);
    let mean_chance = cells.iter().map(travel).sum::<f64>() / (market.owners() as f64).powi(2);
    let options = found.items.len() + 1;
    let menu: Vec<Item> = found.items.iter().map(|item| Item { price: item.price, fee: 0.0 }).collect();
    let assignments = (0..options.pow(cells.len() as u32)).map(|mut code| {
        let mut contract = Contract::all_linus(market, menu.clone());
        for cell in &cells {
            contract.choices[cell.slot] = (code % options).checked_sub(1).map_or(Choice::LINUS, Choice::item);
            code /= options;
        }
        let traffic = Traffic::of(market, &contract);
        for (item, formula) in contract.menu.iter_mut().zip(&found.items) {
            item.fee = formula.fee + formula.per_visitor * (traffic.paying_visitors - found.planned.visitors)
                - found.per_roaming * (mean_chance * traffic.tour_cost - found.planned.roaming);
        }
        contract
    });
    assignments.filter(|contract| audit_all_pairs(market, contract).passed).map(|contract| contract.choices).collect()
}

#[test]
fn a_plan_that_is_proved_unique_is_the_only_assignment_that_passes_the_audit() {
    let small = prop_oneof![markets(1..=5, 1..=1), markets(1..=3, 2..=2), markets(2..=2, 3..=3)];
    let margins = prop::sample::select(vec![0.0, 0.01, 0.01, 0.3]);
    let (proved, refused) = (std::cell::Cell::new(0), std::cell::Cell::new(0));
    proptest!(seeded(400), |(query in small, margin in margins, error in prop_oneof![Just(1.0), 0.0..2.0_f64])| {
        let plan = solved(&query);
        let aliens = format!("aliens={}", (plan.market.aliens() as f64 * error).round());
        let scenario = Scenario::parse(&format!("{query}&margin={margin}")).unwrap().with("actual", &aliens).unwrap();
        let found = launch(&scenario).unwrap();
        prop_assert!(!serde_json::to_string(&found).unwrap().replace("\"deviation\":null", "").contains("null"));
        let all = equilibria(&found, &solved(&format!("{query}&{aliens}")).market);
        if found.unique {
            prop_assert_eq!(all, [plan.solution.contract.choices]);
            prop_assert!(found.indexed.from_plan.as_planned);
            prop_assert!(found.indexed.from_linus.as_planned || !found.indexed.from_linus.settled);
            proved.set(proved.get() + usize::from(!found.items.is_empty()));
        } else {
            refused.set(refused.get() + usize::from(all.len() > 1));
        }
    });
    assert!(proved.get() > 100 && refused.get() > 20, "{proved:?} proved, {refused:?} rightly not");
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_margin_holds_the_plan_in_the_planned_market(query in markets(1..=8, 1..=3), margin in 0.0..=0.5, full in any::<bool>()) {
        let method = if full { "full" } else { "pooling" };
        let found = launch(&Scenario::parse(&format!("{query}&margin={margin}&method={method}")).unwrap()).unwrap();
        for runs in [found.paper, found.margin, found.indexed] {
            prop_assert!(runs.from_plan.as_planned);
        }
        let cost = found.planned.profit.cash - found.indexed.from_plan.profit.cash;
        prop_assert!((cost - found.planned.margin_cost).abs() <= 1e-9 * found.planned.profit.published.abs());
    }
}
