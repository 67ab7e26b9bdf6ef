//! What every kind of job can do.

use super::protocol::Reply;
use crate::Error;

pub trait Task {
    /// Does a slice, and gives the final reply after the last.
    fn step(&mut self) -> Result<Option<Vec<u8>>, Error>;
    /// What there is to show so far.
    fn so_far(&self) -> Reply;
}
