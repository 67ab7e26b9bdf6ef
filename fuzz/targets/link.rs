//! Any text gives a message, or a scenario that survives its round trip through a link.

#![no_main]

use wifi_contracts::Scenario;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (scenario, errors) = Scenario::opening("", text);
    assert!(errors.iter().all(|error| !error.to_string().is_empty()));

    let link = scenario.to_link("https://example.org/");
    let again = Scenario::parse(&link).unwrap();
    assert_eq!(again.to_query(), scenario.to_query());
    assert!(!link.ends_with(['.', ',', ';', ':', '!', '?', ')']), "{link}");
    // Larger markets would only slow the search.
    if scenario.types() <= 30 {
        assert_eq!(again.problem().ok(), scenario.problem().ok());
    }
});
