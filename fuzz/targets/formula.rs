//! Any text gives a message, or a formula that is refused as a demand or keeps payments finite.

#![no_main]

use wifi_contracts::{Demand, Formula, Market};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let market = text
        .parse::<Formula>()
        .and_then(|formula| Market::builder([1.0, 4.0]).class(0.5, [3, 2]).demand(Demand::Formula(formula)).build());
    match market {
        Ok(market) => assert!(market.payment(4.0, market.price_cap()).is_finite()),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
});
