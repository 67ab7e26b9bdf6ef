//! The views of the page, as the `view` key names them.

use serde::{Deserialize, Serialize};

macro_rules! views {
    ($($view:ident: $name:literal, $title:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
        pub enum View { $($view),* }

        impl View {
            /// A lesson that hides the view that it asks for opens on the first of these that it shows.
            pub const ALL: [Self; [$($name),*].len()] = [$(Self::$view),*];
            pub const NAMES: [&str; Self::ALL.len()] = [$($name),*];
            const TITLES: [&str; Self::ALL.len()] = [$($title),*];
        }
    };
}

views! {
    Contract: "contract", "Contract";
    Why: "why", "Why it works";
    Sweep: "sweep", "Sweep";
    Play: "play", "Your turn";
    Algorithm: "algorithm", "Algorithm";
    Paper: "paper", "The paper";
    Launch: "launch", "Launch";
    Tour: "tour", "The tour";
}

impl View {
    /// In order. The tour is no tab.
    pub const TABS: [Self; 7] =
        [Self::Contract, Self::Why, Self::Play, Self::Launch, Self::Sweep, Self::Algorithm, Self::Paper];

    pub fn is_for_researchers(self) -> bool {
        matches!(self, Self::Sweep | Self::Algorithm | Self::Paper)
    }

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    pub fn title(self) -> &'static str {
        Self::TITLES[self as usize]
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|view| view.name() == name)
    }
}
