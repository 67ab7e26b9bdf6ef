//! One palette for every chart, after Okabe and Ito's colours for colour-blind readers.
//!
//! `www/styles/00-base.css` gives the page the same ink, card, violet and blue.

use serde::{Deserialize, Serialize};

/// A colour of the palette; the theme decides its shade.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Tint {
    Amber,
    /// The nth of several like series, each of which has a marker of its own too.
    Nth(usize),
    Pinned(usize),
    Violet,
    Green,
    Bad,
    Ink,
    Muted,
    Grid,
    Card,
}

impl Tint {
    pub const BLUE: Self = Self::Nth(0);

    /// For one of so many things in a row. Neighbours share a tint where there are too few to go round.
    pub fn among(index: usize, count: usize) -> Self {
        Self::Nth(index * SERIES.len() / count.max(SERIES.len()))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Theme {
    #[default]
    Light,
    Dark,
}

const SERIES: [(u32, u32); 6] = [
    (0x0b66b8, 0x62b0f5),
    (0xb0468c, 0xe596c8),
    (0x00806c, 0x45c9ad),
    (0x24306e, 0xc5ceff),
    (0x3d93bd, 0x3f8fb5),
    (0x6f6a1f, 0xd6cf6a),
];

const PINNED: [(u32, u32); 2] = [(0x7d8591, 0x8f99a8), (0x8a6a4f, 0xc2a488)];

impl Theme {
    pub const ALL: [Self; 2] = [Self::Light, Self::Dark];

    pub fn name(self) -> &'static str {
        match self {
            Self::Light => "light",
            Self::Dark => "dark",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|theme| theme.name() == name)
    }

    pub fn rgb(self, tint: Tint) -> (u8, u8, u8) {
        let (light, dark) = match tint {
            Tint::Amber => (0xb86200, 0xf2a93b),
            Tint::Nth(index) => SERIES[index % SERIES.len()],
            Tint::Pinned(index) => PINNED[index % PINNED.len()],
            Tint::Violet => (0x5b45b0, 0xb5a5f7),
            Tint::Green => (0x00775c, 0x45c9a0),
            Tint::Bad => (0xb8321a, 0xff8f78),
            Tint::Ink => (0x1c2430, 0xe9edf3),
            Tint::Muted => (0x566070, 0xa4aebd),
            Tint::Grid => (0xe9e7e1, 0x2d3542),
            Tint::Card => (0xffffff, 0x1c222c),
        };
        let [_, red, green, blue] = u32::to_be_bytes(if self == Self::Dark { dark } else { light });
        (red, green, blue)
    }
}
