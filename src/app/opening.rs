//! What the page opens on, and where the reader's changes are then kept: in its address, or in the tab's storage.

use crate::Error;
use crate::scenario::{Scenario, hosts_query};

#[derive(Clone, Debug, PartialEq)]
pub struct Opening {
    /// What Reset goes back to.
    pub(super) scenario: Scenario,
    pub(super) errors: Vec<Error>,
    /// No link or lesson chose the market.
    pub(super) is_bare: bool,
    /// What the reader had made of it before a reload or a restart.
    pub(super) recalled: Option<Scenario>,
    pub(super) keeping: Keeping,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Keeping {
    /// The address's query may hold keys of the host's, which must stay.
    InAddress { hosts_query: String },
    /// The address stays as it is, since it is what Reset goes back to after a reload.
    InStorage { key: String },
}

impl Opening {
    /// From the element's own scenario and the page's address, either of which may be empty.
    /// `recall` gives the link that is stored under a key, if any.
    pub fn new(own: &str, address: &str, recall: &dyn Fn(&str) -> Option<String>) -> Self {
        let (scenario, errors, is_bare) = Scenario::opening(own, address);
        if !scenario.remembers() {
            return Self {
                scenario,
                errors,
                is_bare,
                recalled: None,
                keeping: Keeping::InAddress { hosts_query: hosts_query(own, address) },
            };
        }
        let key = scenario.to_link("");
        let recalled = recall(&key).and_then(|link| Scenario::parse(&link).ok()).filter(|kept| kept.to_link("") != key);
        Self { scenario, errors, is_bare, recalled, keeping: Keeping::InStorage { key } }
    }

    /// Goes on from the link that an earlier copy of the app had reached, unless that is empty.
    pub fn resuming(self, work: &str) -> Self {
        match Scenario::parse(work) {
            Ok(reached) if !work.is_empty() => Self { recalled: Some(reached), errors: Vec::new(), ..self },
            _ => self,
        }
    }
}

impl Keeping {
    /// What follows the page's path, if that is to change.
    pub fn address(&self, link: &str) -> Option<String> {
        match self {
            Self::InAddress { hosts_query } if hosts_query.is_empty() => Some(link.to_owned()),
            // A signed address allows no other query.
            Self::InAddress { hosts_query } => Some(format!("?{hosts_query}#{}", link[1..].replace('#', "&"))),
            Self::InStorage { .. } => None,
        }
    }
}
