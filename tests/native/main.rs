//! Tests of the public interface and the command, as one program so that it links once.
#![cfg(feature = "cli")]

mod any_contract;
mod best;
mod beyond;
mod command;
mod demand;
mod heavy_users;
mod keeping_files;
mod lemmas;
mod many_answers;
mod own_charts;
mod properties;
mod running;
mod slips;
mod support;
mod surveys;
mod workbook;
