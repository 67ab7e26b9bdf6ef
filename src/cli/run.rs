//! One run of the command.

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;

use super::arguments::Arguments;
use super::{Exit, Failure, commands, slips, tell};
use crate::Error;

pub fn main() -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = match Arguments::try_parse() {
        Ok(arguments) => commands::run(arguments.command, &mut out),
        Err(error) => explain(&error),
    };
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

/// Prints the help, the version or what is wrong with the arguments. Clap's own exit ignores a failure to write.
fn explain(error: &clap::Error) -> Result<Exit, Failure> {
    let typed: Vec<String> = std::env::args_os().skip(1).map(|text| text.to_string_lossy().into_owned()).collect();
    if let Some(slip) = slips::key_as_flag(error, &typed) {
        return Err(slip);
    }
    let written = error.print();
    if error.use_stderr() { Ok(Exit::BadInput) } else { Exit::Answered.after(written) }
}
