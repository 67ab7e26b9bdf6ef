//! What the page and its workers say to each other.
//!
//! A reply is its length in four bytes, a [`Reply`], and then perhaps a whole report. The page
//! leaves that last part unread until someone asks for it, since it can have a million rows.

use std::hash::{DefaultHasher, Hash, Hasher};

use serde::{Deserialize, Serialize};

use crate::Error;
use crate::scenario::{Key, View, in_labels};
use crate::view::{Cursor, Headline, SecondOpinion, Sheet, Subject};

/// Each lane has its own worker, so that a long study leaves the sliders live.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lane {
    Solve,
    Sweep,
    Paper,
    /// Weighs another method's answer against the best method's.
    Check,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Request {
    pub link: String,
    /// The views to build, of those that are this lane's.
    pub views: Vec<View>,
    pub cursor: Cursor,
    pub is_check: bool,
}

/// All of a reply is optional: a long job sends progress, and a sweep its charts so far.
#[derive(Default, Serialize, Deserialize)]
pub struct Reply {
    /// From 0 to 1, while there is more to come.
    pub progress: Option<f64>,
    pub refusal: Option<Complaint>,
    /// The answer, with a fingerprint of the scenario that it answers. Beside `progress`, it is
    /// pooling's, and stands in until the scenario's own comes.
    pub headline: Option<(u64, Headline)>,
    pub sheets: Vec<(View, Result<Sheet, Complaint>)>,
    /// What the best method makes of the scenario with this fingerprint.
    pub check: Option<(u64, SecondOpinion)>,
}

/// An [`Error`] as the page shows it.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Complaint {
    pub key: String,
    /// The key that it does not fit, or empty.
    pub other: String,
    pub message: String,
    /// A key and the value that would put it right.
    pub fix: Option<(String, String)>,
    /// The input is not to blame, so another try may work.
    pub is_fault: bool,
}

impl Lane {
    pub const ALL: [Self; 4] = [Self::Solve, Self::Sweep, Self::Paper, Self::Check];

    pub fn name(self) -> &'static str {
        match self {
            Self::Solve => "solve",
            Self::Sweep => "sweep",
            Self::Paper => "paper",
            Self::Check => "check",
        }
    }

    pub fn of(view: View) -> Self {
        match Subject::of(view) {
            Subject::Solution(_) => Self::Solve,
            Subject::Sweep => Self::Sweep,
            Subject::Paper => Self::Paper,
        }
    }
}

impl From<&Error> for Complaint {
    fn from(error: &Error) -> Self {
        let fix = error.fix().map(|(key, value)| (key.to_owned(), value));
        let other = match error {
            Error::Conflict { other, .. } => other,
            Error::Assumption { .. } => Key::Pmax.name(),
            _ => "",
        };
        let key = error.key().unwrap_or_default().into();
        Self { key, other: other.into(), message: in_labels(error), fix, is_fault: false }
    }
}

pub fn fingerprint(model_query: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    model_query.hash(&mut hasher);
    hasher.finish()
}

/// Postcard fails only on shapes of data that these types do not have.
pub fn encode(value: &impl Serialize, after: Vec<u8>) -> Vec<u8> {
    postcard::to_extend(value, after).unwrap_or_default()
}

impl Reply {
    pub fn refusing(error: &Error) -> Self {
        Self { refusal: Some(error.into()), ..Self::default() }
    }

    /// The reply for a job that stopped for a reason other than its input.
    pub fn fault(cause: &str) -> Self {
        let message = format!("The solver stopped: {}. Your scenario is kept.", cause.trim_end_matches('.'));
        let fault = Complaint { key: String::new(), other: String::new(), message, fix: None, is_fault: true };
        Self { refusal: Some(fault), ..Self::default() }
    }

    /// The bytes that a report may follow.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = encode(self, vec![0; 4]);
        let length = bytes.len() as u32;
        bytes[..4].copy_from_slice(&length.to_le_bytes());
        bytes
    }

    /// Reads the first [`reply_length`] bytes of what a worker sent.
    pub fn from_bytes(bytes: &[u8]) -> Self {
        let reply = bytes.get(4..).and_then(|bytes| postcard::from_bytes(bytes).ok());
        reply.unwrap_or_else(|| Self::fault("its reply could not be read"))
    }
}

/// Where a reply ends and its report begins, from its first four bytes.
pub fn reply_length(first: [u8; 4]) -> u32 {
    u32::from_le_bytes(first)
}
