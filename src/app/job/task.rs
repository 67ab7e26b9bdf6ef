//! What every kind of job can do.

use super::protocol::Reply;
use crate::Error;
use crate::study::Step;

pub trait Task {
    /// Does a slice, and gives the final reply after the last.
    fn step(&mut self) -> Result<Option<Vec<u8>>, Error>;
    /// What there is to show so far.
    fn so_far(&self) -> Reply;
    /// Does a slice of a quicker answer instead, if one is due. `is_late` once a frame has passed.
    fn preview(&mut self, _is_late: bool) -> Option<Step<Reply>> {
        None
    }
}
