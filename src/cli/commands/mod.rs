//! What each command does, in a file each.

mod audit;
mod batch;
mod charts;
mod compare;
mod figures;
mod launch;
mod play;
mod solve;
mod sweep;

use std::io::Write;

use super::arguments::Command;
use super::{Exit, Failure};

pub(super) fn run(command: Command, out: &mut impl Write) -> Result<Exit, Failure> {
    match command {
        Command::Solve { scenario, format } => solve::run(&scenario, format, out),
        Command::Sweep { spec, scenario, format } => sweep::run(&spec, scenario, format, out),
        Command::Batch { file, scenario, format } => batch::run(&file, &scenario, format, out),
        Command::Play { menu, start, scenario, format } => play::run(&menu, &start, &scenario, format, out),
        Command::Audit { contract, scenario, format } => audit::run(&contract, &scenario, format, out),
        Command::Compare { scenario, format } => compare::run(&scenario, format, out),
        Command::Launch { scenario, actual, format } => launch::run(&scenario, &actual, format, out),
        Command::Charts { out: folder, scenario } => charts::run(&folder, &scenario, out),
        Command::Figures { out: folder, method } => figures::run(&folder, method, out),
    }
}
