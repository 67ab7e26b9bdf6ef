//! What `hide` and `lock` can name.

use std::fmt;

use super::keys::{Entry, Key};
use super::views::View;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    Key(Entry),
    View(View),
    /// The list of scenarios.
    Preset,
    Intro,
    Controls,
    Toolbar,
}

impl Part {
    pub fn named(name: &str) -> Option<Self> {
        let of_the_page = [Self::Preset, Self::Intro, Self::Controls, Self::Toolbar];
        (Entry::named(name).map(Self::Key))
            .or_else(|| View::named(name).map(Self::View))
            .or_else(|| of_the_page.into_iter().find(|part| part.to_string() == name))
    }
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Key(entry) => entry.fmt(f),
            Self::View(view) => f.write_str(view.name()),
            Self::Preset => f.write_str("preset"),
            Self::Intro => f.write_str("intro"),
            Self::Controls => f.write_str("controls"),
            Self::Toolbar => f.write_str("toolbar"),
        }
    }
}

impl From<Entry> for Part {
    fn from(entry: Entry) -> Self {
        Self::Key(entry)
    }
}

impl From<Key> for Part {
    fn from(key: Key) -> Self {
        Self::Key(key.into())
    }
}

impl From<View> for Part {
    /// A view that shares its name with a key, as `sweep` does, is one part with it.
    fn from(view: View) -> Self {
        Key::from_name(view.name()).map_or(Self::View(view), Self::from)
    }
}
