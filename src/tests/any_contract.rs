//! The audit of a contract that the solver did not write, against its plain twin.

use proptest::collection::vec;
use proptest::prelude::*;

use super::support::{assert_close, markets, seeded, solved};
use crate::model::{Choice, Contract, audit_all_pairs};
use crate::{Assignment, Item, Role, Scenario, audit};

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_assignment_gets_the_verdict_of_all_pairs(
        query in markets(1..=12, 1..=3),
        draws in vec((0..5_u32, -2..3_i32, any::<bool>()), 36),
    ) {
        // Few prices and fees, so that items repeat and share a price.
        let market = Scenario::parse(&query).unwrap().market().unwrap();
        let (mut plain, mut assignments) = (Contract::all_linus(&market, Vec::new()), Vec::new());
        for (cell, (price, fee, is_bill)) in market.cells().zip(draws) {
            let item = Item { price: market.price_cap() * f64::from(price) / 4.0, fee: f64::from(fee) / 4.0 };
            assignments.push(Assignment::new(cell.rank + 1, cell.class + 1, is_bill.then_some(item)));
            if is_bill {
                plain.choices[cell.slot] = Choice::item(plain.menu.len());
                plain.menu.push(item);
            }
        }
        let (found, expected) = (audit(&market, assignments.into_iter().rev()).unwrap(), audit_all_pairs(&market, &plain));
        prop_assert_eq!(found.audit.passed, expected.passed);
        assert_close(found.audit.worst, expected.worst, expected.tolerance);
        prop_assert_eq!(found.types, plain.rows(&market).collect::<Vec<_>>());
    }

    #[test]
    fn a_solution_audits_as_itself_and_its_menu_counts_its_bills(query in markets(1..=8, 1..=2)) {
        let solved = solved(&query);
        let audited = audit(&solved.market, solved.rows()).unwrap();
        prop_assert_eq!((audited.audit.passed, audited.ledger), (solved.solution.audit.passed, solved.solution.ledger));
        let menu = solved.menu_rows();
        prop_assert_eq!(menu.iter().map(|item| item.owners).sum::<u64>(), solved.solution.bills);
        for item in menu {
            let on_it = solved.rows().filter(|row| (row.role, row.price, row.fee) == (Role::Bill, item.price, item.fee));
            prop_assert!(item.owners > 0 && item.owners == on_it.map(|row| u64::from(row.owners)).sum::<u64>());
        }
    }
}
