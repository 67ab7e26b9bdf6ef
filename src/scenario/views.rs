//! The views of the page, as the `view` key names them.

use serde::{Deserialize, Serialize};

macro_rules! views {
    ($($view:ident: $name:literal, $title:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
        pub enum View { $($view),* }

        impl View {
            /// In the order of the tabs.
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
}

impl View {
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
