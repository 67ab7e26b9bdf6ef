//! Tests that reach across the crate's folders and need its insides. `tests/native` has those that do not.

mod any_contract;
mod audit;
mod brute_force;
mod charts;
mod claims;
mod edges;
mod launching;
mod layout;
mod limits;
mod links;
mod methods;
mod paper;
mod play;
mod pooling;
mod population;
mod progress;
#[path = "../../tests/native/properties.rs"]
mod properties;
mod reference;
mod resuming;
mod scenario;
mod short_menus;
pub mod support;
mod sweep;
mod table;
mod touring;
mod truths;
