//! The views of the page, as the `view` key names them.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum View {
    Contract,
    Why,
    Sweep,
    Play,
    Algorithm,
    Paper,
}

impl View {
    /// In the order of the tabs.
    pub const ALL: [Self; 6] = [Self::Contract, Self::Why, Self::Sweep, Self::Play, Self::Algorithm, Self::Paper];

    pub const NAMES: [&str; Self::ALL.len()] = {
        let (mut names, mut index) = ([""; Self::ALL.len()], 0);
        while index < names.len() {
            names[index] = Self::ALL[index].name();
            index += 1;
        }
        names
    };

    pub const fn name(self) -> &'static str {
        match self {
            Self::Contract => "contract",
            Self::Why => "why",
            Self::Sweep => "sweep",
            Self::Play => "play",
            Self::Algorithm => "algorithm",
            Self::Paper => "paper",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Contract => "Contract",
            Self::Why => "Why it works",
            Self::Sweep => "Sweep",
            Self::Play => "Your turn",
            Self::Algorithm => "Algorithm",
            Self::Paper => "The paper",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|view| view.name() == name)
    }
}
