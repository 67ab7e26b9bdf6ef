//! The native tests, as one program so that it links once.
#![cfg(feature = "cli")]

mod any_contract;
mod audit;
mod brute_force;
mod charts;
mod claims;
mod command;
mod demand;
mod edges;
mod lemmas;
mod limits;
mod links;
mod many_answers;
mod methods;
mod own_charts;
mod paper;
mod play;
mod pooling;
mod population;
mod reference;
mod running;
mod scenario;
mod slips;
mod support;
mod surveys;
mod sweep;
mod table;
mod workbook;
