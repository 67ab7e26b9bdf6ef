//! Any text gives a message, or a scenario that survives its round trip through a link.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| wifi_contracts::internals::check_link(text));
