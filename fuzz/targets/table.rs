//! Any bytes give a message, or a population that makes a market and can be saved and read back.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| wifi_contracts::internals::check_table(bytes));
