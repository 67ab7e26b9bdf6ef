//! The text fields of the page.

use crate::scenario::{Entry, Key};

/// A text field. Some hold only a part of their key.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Field {
    Key(Entry),
    SweepFrom,
    SweepTo,
    SweepSteps,
    ItemPrice(usize),
    ItemFee(usize),
}

impl Field {
    /// Its name in the page.
    pub fn name(self) -> String {
        match self {
            Self::Key(entry) => entry.to_string(),
            Self::SweepFrom => "sweep.from".to_owned(),
            Self::SweepTo => "sweep.to".to_owned(),
            Self::SweepSteps => "sweep.steps".to_owned(),
            Self::ItemPrice(index) => format!("menu.{}.price", index + 1),
            Self::ItemFee(index) => format!("menu.{}.fee", index + 1),
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        let index = name.split('.').nth(1).and_then(|number| number.parse::<usize>().ok()?.checked_sub(1)).unwrap_or(0);
        let parts = [Self::SweepFrom, Self::SweepTo, Self::SweepSteps, Self::ItemPrice(index), Self::ItemFee(index)];
        Entry::named(name).map(Self::Key).or_else(|| parts.into_iter().find(|part| part.name() == name))
    }

    /// What the page calls it.
    pub fn label(self) -> String {
        match self {
            Self::Key(entry) => entry.label(),
            Self::SweepFrom => "“From”".to_owned(),
            Self::SweepTo => "“To”".to_owned(),
            Self::SweepSteps => "“Steps”".to_owned(),
            Self::ItemPrice(index) => format!("Item {} price", index + 1),
            Self::ItemFee(index) => format!("Item {} fee", index + 1),
        }
    }

    /// What it changes.
    pub fn entry(self) -> Entry {
        match self {
            Self::Key(entry) => entry,
            Self::SweepFrom | Self::SweepTo | Self::SweepSteps => Key::Sweep.into(),
            Self::ItemPrice(_) | Self::ItemFee(_) => Key::Menu.into(),
        }
    }
}
