//! What was passed over in reading a scenario, and the words for it.

use super::keys::Key;
use crate::Error;
use crate::error::excerpt;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Notice {
    UnknownKey(Error),
    /// A bad value of a key that only shapes the page.
    BadPageValue(Error),
    /// `hide`, `lock` or `only` lists a name that means nothing.
    UnknownPart {
        list: Key,
        name: String,
        nearest: &'static str,
    },
    /// `counts` takes this key's place.
    BesideCounts(Key),
}

impl Notice {
    /// A key is never given a capital, so only `ignored`, the one plain word that opens a notice, varies.
    fn worded(&self, ignored: &str) -> String {
        match self {
            Self::UnknownKey(error) => format!("{ignored} the {error}"),
            Self::BadPageValue(error) => format!("{error}, so it was ignored"),
            Self::UnknownPart { list, name, nearest } => {
                let kinds = if *list == Key::Only { "control or chart" } else { "key, view or part of the page" };
                format!("{} names \"{}\", which is no {kinds}; the nearest is {nearest}", list.name(), excerpt(name))
            }
            Self::BesideCounts(key) => format!("{} is ignored beside counts", key.name()),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Notices {
    causes: Vec<Notice>,
    /// Kept, because the public interface lends them.
    clauses: Vec<String>,
}

impl Notices {
    pub fn push(&mut self, notice: Notice) {
        self.clauses.push(notice.worded("ignored"));
        self.causes.push(notice);
    }

    /// Each as it follows "note:".
    pub fn clauses(&self) -> &[String] {
        &self.clauses
    }

    /// Each as it stands alone.
    pub fn sentences(&self) -> impl Iterator<Item = String> {
        self.causes.iter().map(|notice| notice.worded("Ignored"))
    }
}
