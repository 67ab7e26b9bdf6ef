//! The seeded markets that the properties run on. The tests inside the crate share this file.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[track_caller]
pub fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "found {found}, expected {expected} within {tolerance:e}");
}

/// The same cases on every run. PROPTEST_CASES and PROPTEST_RNG_SEED ask for others.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(2018),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..ProptestConfig::default()
    }
}

/// Queries for markets of uneven qualities, with some cells empty, from a few owners to millions.
pub fn markets(
    types: std::ops::RangeInclusive<usize>,
    classes: std::ops::RangeInclusive<usize>,
) -> impl Strategy<Value = String> {
    (types, classes, prop_oneof![Just(3_u32), Just(40), Just(100_000)], any::<bool>()).prop_flat_map(
        |(types, classes, most, sparse)| {
            let count = (1..=most, 0..4).prop_map(move |(count, dice)| if sparse && dice == 0 { 0 } else { count });
            let gaps = vec(prop_oneof![4 => 0.2..3.0_f64, 1 => 0.001..0.05], types);
            let homes = (0.0..0.7_f64, prop_oneof![Just(0.03_f64), Just(0.3)], vec(0.0..1.0_f64, classes));
            let aliens = prop_oneof![1 => Just(0.0), 4 => 0.0..1.5_f64, 1 => 0.0..20.0];
            let linus_price = prop_oneof![2 => Just(1.0), 1 => 0.0..1.0_f64];
            (gaps, vec(vec(count, types), classes), homes, aliens, 0.2..25.0_f64, linus_price).prop_map(
                |(gaps, mut counts, (base, spread, homes), aliens, cap, linus_price)| {
                    if counts.iter().flatten().all(|&count| count == 0) {
                        counts[0][0] = 1;
                    }
                    let owners: u32 = counts.iter().flatten().sum();
                    let qualities = gaps.iter().scan(0.5, |quality, gap| {
                        *quality += gap;
                        Some(*quality)
                    });
                    format!(
                        "quality={}&counts={}&home={}&aliens={}&pmax={cap}&p0={}",
                        list(qualities),
                        counts.iter().map(list).collect::<Vec<_>>().join("/"),
                        list(homes.iter().map(|home| base + spread * home)),
                        (aliens * f64::from(owners)).round(),
                        cap * linus_price,
                    )
                },
            )
        },
    )
}

pub fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(",")
}
