//! One run of the command.

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;

use super::arguments::{Arguments, Command};
use super::{Exit, Failure, commands, slips, tell};
use crate::Error;

pub fn main() -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = command().and_then(|command| commands::run(command, &mut out));
    let exit = match outcome.and_then(|exit| exit.after(out.flush())) {
        Ok(exit) => exit,
        // The reader has what it wanted, as with `| head`.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => Exit::Answered,
        Err(Failure::Input(Error::Conflict { key: "launch", cause, .. })) => {
            tell(&format!("error: {cause}"));
            Exit::Infeasible
        }
        Err(failure) => {
            tell(&format!("error: {failure}"));
            Exit::BadInput
        }
    };
    ExitCode::from(exit as u8)
}

fn command() -> Result<Command, Failure> {
    Arguments::try_parse().map(|arguments| arguments.command).map_err(|error| {
        let typed: Vec<String> = std::env::args_os().skip(1).map(|text| text.to_string_lossy().into_owned()).collect();
        slips::key_as_flag(&error, &typed).unwrap_or_else(|| error.exit())
    })
}
