//! Why a change was turned down.

use super::field::Field;
use super::lesson::Lesson;
use crate::Error;
use crate::number::{exact, joined};
use crate::scenario::{Entry, in_labels};

#[derive(Clone, Debug, PartialEq)]
pub struct Slip {
    pub message: String,
    /// What a typed number may mean, for the reader to choose from.
    pub readings: Vec<f64>,
}

impl Slip {
    pub fn new(message: String) -> Self {
        Self { message, readings: Vec::new() }
    }

    pub fn doubt(field: Field, typed: &str, readings: Vec<f64>) -> Self {
        let options = joined(readings.iter().copied().map(exact), " or ");
        Self { message: format!("{}: does “{}” mean {options}?", field.label(), typed.trim()), readings }
    }

    /// A change, perhaps in a field, would have disturbed this entry.
    pub fn held(field: Option<Field>, entry: Entry, lesson: &Lesson) -> Self {
        let cause = field.map_or_else(|| "That".to_owned(), |field| format!("This value of {}", field.label()));
        Self::new(match lesson.hides(entry) {
            true => format!("{cause} would change a setting that this lesson fixes."),
            false => format!("{cause} would change {}, which this lesson fixes.", entry.label()),
        })
    }
}

impl From<Error> for Slip {
    fn from(error: Error) -> Self {
        Self::new(in_labels(&error))
    }
}
