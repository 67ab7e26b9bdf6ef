//! The command line: arguments in, text and an exit status out.

mod arguments;
mod commands;
mod folder;
mod input;
mod output;
mod points;
mod population;
mod progress;
mod slips;
mod workbook;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::Error;
use crate::solver::Status;
use arguments::{Arguments, Command};

#[derive(Clone, Copy)]
enum Exit {
    Answered = 0,
    Infeasible = 1,
    BadInput = 2,
}

impl Exit {
    /// One answer among many is enough.
    fn of(statuses: impl IntoIterator<Item = Status>) -> Self {
        if statuses.into_iter().any(|status| status != Status::Infeasible) { Self::Answered } else { Self::Infeasible }
    }

    /// This status, even if the reader has left: a failed audit must not pass through `| head`.
    fn after(self, written: io::Result<()>) -> Result<Self, Failure> {
        match written {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
            _ => Ok(self),
        }
    }
}

#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error(transparent)]
    Input(#[from] Error),
    #[error("{path}: {cause}")]
    File { path: String, cause: String },
    #[error("{0}")]
    Slip(String),
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
}

impl Failure {
    fn file(path: &std::path::Path, cause: impl ToString) -> Self {
        let path =
            if input::is_standard_input(path) { "standard input".to_owned() } else { path.display().to_string() };
        Self::File { path, cause: cause.to_string() }
    }
}

pub fn main() -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = command().and_then(|command| commands::run(command, &mut out));
    let exit = match outcome.and_then(|exit| exit.after(out.flush())) {
        Ok(exit) => exit,
        // The reader has what it wanted, as with `| head`.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => Exit::Answered,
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

/// Writes to standard error, which may be closed too.
fn tell(message: &str) {
    _ = writeln!(io::stderr(), "{message}");
}
