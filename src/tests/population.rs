//! From the rows of a population file to a scenario: adding up, grouping and saving.

use std::fmt::Write;

use crate::data::Population;
use crate::data::population::{Understood, to_csv};
use crate::scenario::PRESETS;
use crate::{Error, Market, Scenario};
use proptest::prelude::*;

use super::support::seeded;

fn import(file: &str, query: &str) -> Result<(Scenario, Understood), Error> {
    Population::read(file.as_bytes(), &Default::default())?.apply(&Scenario::parse(query)?)
}

fn market(query: &str) -> Market {
    Scenario::parse(query).unwrap().problem().unwrap().market
}

#[track_caller]
fn assert_imports(file: &str, query: &str, expected: &str) -> String {
    let (scenario, understood) = import(file, query).unwrap();
    assert_eq!(scenario.problem().unwrap().market, market(expected), "{}", scenario.to_query());
    understood.to_string()
}

fn file(header: &str, rows: impl Iterator<Item = String>) -> String {
    rows.fold(format!("{header}\n"), |mut file, row| {
        writeln!(file, "{row}").unwrap();
        file
    })
}

#[test]
fn equal_rows_add_up_and_the_rest_of_the_scenario_stays() {
    let file = "site,Theta,count,eta\na,4,1,0.8\nb,1,2,0.6\nc,4.0,3,80%\nd,1,5,0.8";
    let said = assert_imports(file, "aliens=7&owners=50&home=0.1", "aliens=7&quality=1,4&counts=2,0/5,4&home=0.6,0.8");
    assert_eq!(
        said,
        "Read 4 rows: 11 owners of 2 types in 2 classes (home 0.6, 0.8).\n\
         Columns: quality (from \"Theta\"), owners (from \"count\"), home (from \"eta\").\n\
         Ignored: \"site\".\n\
         Format: UTF-8, commas.\n\
         The file takes the place of the scenario's owners, home."
    );
}

#[test]
fn without_owners_a_row_is_one_and_without_home_it_is_the_scenarios() {
    let said = assert_imports("quality\n3\n1\n3", "home=0.3", "quality=1,3&counts=1,2&home=0.3");
    assert!(said.contains("each row is one owner") && said.contains("no home column"), "{said}");
}

#[test]
fn without_home_the_scenarios_classes_share_the_owners() {
    assert_imports("quality,owners\n1,8\n2,4", "home=0.8,0.6&mix=3,1", "counts=6,3/2,1&home=0.8,0.6");
    let said = assert_imports("quality\n1\n2\n3\n4", "home=0.6,0.8", "counts=1,0,1,0/0,1,0,1&home=0.6,0.8");
    assert!(said.contains("split among its classes"), "{said}");
    assert_eq!(import("quality\n1", "home=0.6,0.8&mix=1").unwrap_err().key(), Some("mix"));
}

#[test]
fn types_and_classes_ask_for_quantile_bins_at_their_means() {
    let rows = file("quality,home", (1..=8).map(|row| format!("{row},0.{row}")));
    let said =
        assert_imports(&rows, "types=4&classes=2", "quality=1.5,3.5,5.5,7.5&counts=2,2,0,0/0,0,2,2&home=0.25,0.65");
    assert!(said.contains("8 different qualities were grouped by quantile into 4 types"), "{said}");
    assert!(said.contains("8 different times at home were grouped by quantile into 2 classes"), "{said}");

    // Bins go by owners, not rows, and never split a value.
    assert_imports("quality,owners\n1,90\n2,3\n3,0\n4,1\n9,6", "types=2", "quality=1,6.4&counts=90,10");
    let said = assert_imports("quality\n1\n2", "types=5", "counts=1,1");
    assert!(!said.contains("grouped"), "{said}");
}

#[test]
fn too_many_times_at_home_are_grouped_up_to_the_limit() {
    let rows = file("quality,home", (0..1000).map(|row| format!("{},{row}e-3", row % 20 + 1)));
    let (scenario, understood) = import(&rows, "").unwrap();
    assert_eq!(scenario.problem().unwrap().market.homes().len(), 6);
    assert!(understood.to_string().contains("1,000 different times at home were grouped by quantile into 6 classes"));

    let refusal = import(&rows, "classes=12").unwrap_err().to_string();
    assert!(refusal.contains("over the limit") && refusal.contains("classes="), "{refusal}");
}

#[test]
fn a_saved_population_reads_back_the_same() {
    let awkward =
        ["quality=1.125,2.375&counts=1,2&home=0.125", "quality=1e-9,1.000000000001,1e12&counts=9,0,7/0,0,0&home=1,0"];
    for query in PRESETS.iter().map(|preset| preset.query).chain(awkward) {
        assert_imports(&to_csv(&market(query)), query, query);
    }
}

/// Found by fuzzing.
#[test]
fn a_saved_last_row_that_adds_up_by_chance_is_no_totals_row() {
    for query in ["quality=1,2,4,7&counts=1,1,1,3", "quality=1e5,9e15&counts=1,0/0,1&home=0.2,0.9"] {
        assert_imports(&to_csv(&market(query)), query, query);
    }
}

#[test]
fn a_million_rows_load() {
    let rows =
        file("quality,home", (0..1_000_000_u64).map(|row| format!("{},0.{}", row * 7919 % 1_000_000 + 1, row % 9 + 1)));
    let population = Population::read(rows.as_bytes(), &Default::default()).unwrap();
    let (_, whole) = population.apply(&Scenario::default()).unwrap();
    assert_eq!((whole.rows, whole.owners, whole.types, whole.homes.len()), (1_000_000, 1_000_000, 1_000_000, 1));
    let (binned, _) = population.apply(&Scenario::parse("types=2&classes=1").unwrap()).unwrap();
    assert_eq!(binned.problem().unwrap().market.qualities(), [250_000.5, 750_000.5]);
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn grouping_fills_every_bin_and_keeps_the_owners_and_their_mean(
        rows in proptest::collection::vec((1..30_u32, prop_oneof![1..4_u32, 1..100_000_u32], 0..=100_u32), 1..40),
        types in 1..12_usize,
        classes in 1..4_usize,
    ) {
        let text = file("quality,owners,home", rows.iter().map(|(quality, owners, home)| format!("{quality},{owners},{home}%")));
        let (scenario, _) = import(&text, &format!("types={types}&classes={classes}")).unwrap();
        let market = scenario.problem().unwrap().market;

        let distinct: std::collections::BTreeSet<u32> = rows.iter().map(|row| row.0).collect();
        let occupied: std::collections::BTreeSet<usize> = market.cells().map(|cell| cell.rank).collect();
        prop_assert_eq!(occupied.len(), types.min(distinct.len()));
        prop_assert_eq!(market.owners(), rows.iter().map(|row| u64::from(row.1)).sum::<u64>());
        let before: f64 = rows.iter().map(|row| f64::from(row.0 * row.1)).sum();
        let after: f64 = market.cells().map(|cell| cell.quality * f64::from(cell.owners)).sum();
        prop_assert!((before - after).abs() <= 1e-10 * before);
    }
}
