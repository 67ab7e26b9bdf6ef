//! All that the benchmark and the fuzz targets need beyond the public interface.

use crate::Scenario;
use crate::data::population::{Reading, to_csv};
use crate::data::table::{Options, Pick};
use crate::data::{Population, read_contract, read_menu};
pub use crate::solver::solve_plainly;

/// Any text gives a message, or a scenario that survives its round trip through a link.
pub fn check_link(text: &str) {
    let (scenario, errors, _) = Scenario::opening("", text);
    assert!(errors.iter().all(|error| !error.to_string().is_empty()));

    let link = scenario.to_link("https://example.org/");
    let again = Scenario::parse(&link).unwrap();
    assert_eq!(again.to_query(), scenario.to_query());
    assert!(!link.ends_with(['.', ',', ';', ':', '!', '?', ')']), "{link}");
    // Larger markets would only slow the search.
    if scenario.types() <= 30 {
        assert_eq!(again.problem().ok(), scenario.problem().ok());
    }
}

/// Any bytes give a message, or a population that makes a market and can be saved and read back.
pub fn check_table(bytes: &[u8]) {
    if let Ok((items, _)) = read_menu(bytes) {
        assert!(items.iter().all(|item| item.price.is_finite() && item.fee.is_finite()));
    }
    if let Ok((rows, _)) = read_contract(bytes) {
        assert!(rows.iter().all(|row| row.r#type > 0 && row.item.is_none_or(|item| item.fee.is_finite())));
    }
    let table =
        Options { picks: vec![("quality", Pick::Place(bytes.len() % 3))], skip_invalid: true, ..Options::default() };
    for reading in [Reading::default(), Reading { table, rescale: "1..20".parse().ok() }] {
        let preview = Population::preview(bytes, &reading);
        if let Ok(population) = Population::read(bytes, &reading) {
            assert!(preview.unwrap().places[0].is_some());
            check_population(&population);
        }
    }
}

fn check_population(population: &Population) {
    for query in ["", "types=3&classes=2&home=0.2,0.9"] {
        let (scenario, understood) = population.apply(&Scenario::parse(query).unwrap()).unwrap();
        let market = scenario.problem().unwrap().market;
        assert_eq!(market.owners(), understood.owners);

        let saved = Population::read(to_csv(&market).as_bytes(), &Reading::default()).unwrap();
        let (again, _) = saved.apply(&Scenario::default()).unwrap();
        assert_eq!(again.problem().unwrap().market, market);
    }
}
