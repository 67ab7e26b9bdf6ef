//! The paper's necessary conditions, on contracts that pass the audit: solved ones, and wherever
//! owners settle under random menus, which no solver has put in order. Those menus have positive
//! prices; claims.rs shows what an item of price 0 allows.

use proptest::collection::vec;
use proptest::prelude::*;
use wifi_contracts::{Item, Role, Start, TypeRow, play};

use crate::support::{markets, seeded, solved};

fn feasible_contracts(classes: std::ops::RangeInclusive<usize>) -> impl Strategy<Value = Vec<TypeRow>> {
    (markets(2..=10, classes), proptest::option::of(vec((0.05..1.0, -0.6..0.5), 1..6))).prop_filter_map(
        "a cycle",
        |(query, menu)| {
            let solved = solved(&query);
            let Some(menu) = menu else { return Some(solved.rows().collect()) };
            let market = &solved.market;
            let item = |&(share, markup): &(f64, f64)| {
                let price = share * market.price_cap();
                Item {
                    price,
                    fee: (market.aliens() as f64 / market.owners() as f64 + markup)
                        * market.payment(market.qualities()[1], price),
                }
            };
            let outcome = play(market, &menu.iter().map(item).collect::<Vec<_>>(), Start::Bills).unwrap();
            outcome.settled.then_some(outcome.types)
        },
    )
}

/// Whether `holds` for every pair of cells, with the first no later in (k, l) order.
fn all_pairs(rows: &[TypeRow], holds: impl Fn(&TypeRow, &TypeRow) -> bool) -> bool {
    rows.iter().enumerate().all(|(index, low)| rows[index..].iter().all(|high| holds(low, high)))
}

fn bills(rows: Vec<TypeRow>) -> Vec<TypeRow> {
    rows.into_iter().filter(|row| row.role == Role::Bill).collect()
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn lemmas_1_and_5_a_higher_price_goes_with_a_higher_fee(rows in feasible_contracts(1..=3)) {
        prop_assert!(all_pairs(&bills(rows), |low, high| low.price.total_cmp(&high.price) == low.fee.total_cmp(&high.fee)));
    }

    #[test]
    fn lemmas_2_and_6_prices_rise_with_quality_and_time_at_home(rows in feasible_contracts(1..=3)) {
        prop_assert!(all_pairs(&bills(rows), |low, high| low.class > high.class || low.price <= high.price));
    }

    #[test]
    fn lemma_6_solved_prices_follow_the_whole_chain(query in markets(2..=10, 2..=3)) {
        prop_assert!(bills(solved(&query).rows().collect()).is_sorted_by_key(|row| row.price));
    }

    #[test]
    fn lemmas_3_and_7_at_positive_prices_each_class_has_a_critical_type(rows in feasible_contracts(1..=3)) {
        prop_assert!(all_pairs(&rows, |low, high| low.class != high.class || low.role == Role::Linus || high.role == Role::Bill));
    }

    #[test]
    fn lemma_8_staying_home_lowers_the_critical_type(rows in feasible_contracts(2..=3)) {
        prop_assert!(all_pairs(&rows, |low, high| low.class >= high.class || low.role == Role::Linus || high.role == Role::Bill));
    }
}
