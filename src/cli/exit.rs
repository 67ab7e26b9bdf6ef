//! How the command ends, and what it says on standard error.

use std::io::{self, Write};
use std::path::Path;

use crate::Error;
use crate::solver::Status;

#[derive(Clone, Copy)]
pub enum Exit {
    Answered = 0,
    Infeasible = 1,
    BadInput = 2,
}

impl Exit {
    /// One answer among many is enough.
    pub fn of(statuses: impl IntoIterator<Item = Status>) -> Self {
        if statuses.into_iter().any(|status| status != Status::Infeasible) { Self::Answered } else { Self::Infeasible }
    }

    /// This status, even if the reader has left: a failed audit must not pass through `| head`.
    pub fn after(self, written: io::Result<()>) -> Result<Self, Failure> {
        match written {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
            _ => Ok(self),
        }
    }
}

#[derive(Debug, thiserror::Error)]
pub enum Failure {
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
    pub fn file(path: &Path, cause: impl ToString) -> Self {
        let path = if is_standard_input(path) { "standard input".to_owned() } else { path.display().to_string() };
        Self::File { path, cause: cause.to_string() }
    }
}

pub(super) fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// Writes to standard error, which may be closed too.
pub fn tell(message: &str) {
    _ = writeln!(io::stderr(), "{message}");
}
