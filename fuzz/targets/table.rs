//! Any bytes give a message, or a population that makes a market and can be saved and read back.

#![no_main]

use wifi_contracts::Scenario;
use wifi_contracts::scenario::population::to_csv;
use wifi_contracts::scenario::{Population, read_menu};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok((items, _)) = read_menu(bytes) {
        assert!(items.iter().all(|item| item.price.is_finite() && item.fee.is_finite()));
    }
    let Ok(population) = Population::read(bytes) else { return };
    for query in ["", "types=3&classes=2&home=0.2,0.9"] {
        let (scenario, understood) = population.apply(&Scenario::parse(query).unwrap()).unwrap();
        let market = scenario.problem().unwrap().market;
        assert_eq!(market.owners(), understood.owners);

        let saved = Population::read(to_csv(&market).as_bytes()).unwrap();
        let (again, _) = saved.apply(&Scenario::default()).unwrap();
        assert_eq!(again.problem().unwrap().market, market);
    }
});
