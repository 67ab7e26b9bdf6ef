//! The command line: arguments in, text and an exit status out.

mod arguments;
mod commands;
mod input;
mod output;
mod population;
mod progress;
mod workbook;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::Error;
use arguments::Arguments;

const INFEASIBLE: u8 = 1;
const BAD_INPUT: u8 = 2;

#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error(transparent)]
    Input(#[from] Error),
    #[error("{path}: {cause}")]
    File { path: String, cause: String },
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
    let outcome = commands::run(Arguments::parse().command, &mut out);
    match outcome.and_then(|status| Ok(out.flush().map(|()| status)?)) {
        Ok(status) => status,
        // The reader has what it wanted, as with `| head`.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(failure) => {
            tell(&format!("error: {failure}"));
            ExitCode::from(BAD_INPUT)
        }
    }
}

/// Writes to standard error, which may be closed too.
fn tell(message: &str) {
    _ = writeln!(io::stderr(), "{message}");
}
