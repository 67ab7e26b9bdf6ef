//! Any bytes give a message, or a population that makes a market and can be saved and read back.

#![no_main]

use wifi_contracts::Scenario;
use wifi_contracts::data::population::{Reading, to_csv};
use wifi_contracts::data::table::{Options, Pick};
use wifi_contracts::data::{Population, read_contract, read_menu};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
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
            check(&population);
        }
    }
});

fn check(population: &Population) {
    for query in ["", "types=3&classes=2&home=0.2,0.9"] {
        let (scenario, understood) = population.apply(&Scenario::parse(query).unwrap()).unwrap();
        let market = scenario.problem().unwrap().market;
        assert_eq!(market.owners(), understood.owners);

        let saved = Population::read(to_csv(&market).as_bytes(), &Reading::default()).unwrap();
        let (again, _) = saved.apply(&Scenario::default()).unwrap();
        assert_eq!(again.problem().unwrap().market, market);
    }
}
