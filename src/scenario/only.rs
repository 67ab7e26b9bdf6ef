//! What `only` can name: controls by their keys, and each view's charts and tables.

use std::fmt;

use super::keys::{Entry, Group, Key};
use super::views::View;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shown {
    Control(Entry),
    /// The list of scenarios.
    Presets,
    Exhibit(View, &'static str),
}

impl Shown {
    /// A name that two views use means that of the `current` one, or else that of the earlier tab.
    pub fn named(name: &str, current: View) -> Option<Self> {
        let exhibit = |view: View| {
            view.exhibits().iter().find(|exhibit| exhibit.0 == name).map(|exhibit| Self::Exhibit(view, exhibit.0))
        };
        let has_control = |entry: &Entry| entry.key.spec().group != Group::Page || entry.key == Key::Sweep;
        match Entry::named(name) {
            // Anywhere else, `menu` is the table of the solver's.
            Some(entry) if entry.key == Key::Menu && current == View::Play => Some(Self::Control(entry)),
            _ if name == Self::Presets.to_string() => Some(Self::Presets),
            entry => (entry.filter(has_control).map(Self::Control))
                .or_else(|| [current].into_iter().chain(View::ALL).find_map(exhibit)),
        }
    }

    /// The view whose sheet it needs.
    pub fn view(self) -> Option<View> {
        match self {
            Self::Exhibit(view, _) => Some(view),
            Self::Control(Entry { key: Key::Menu, .. }) => Some(View::Play),
            Self::Control(_) | Self::Presets => None,
        }
    }
}

impl fmt::Display for Shown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Control(entry) => entry.fmt(f),
            Self::Presets => f.write_str("preset"),
            Self::Exhibit(_, name) => f.write_str(name),
        }
    }
}

impl View {
    /// The name of each of its charts and tables, and what the Embed builder calls it.
    pub fn exhibits(self) -> &'static [(&'static str, &'static str)] {
        match self {
            Self::Contract => &[
                ("price", "Price by type"),
                ("menu", "The menu"),
                ("fee", "Fee by type"),
                ("payoff", "Payoff by type"),
                ("members", "Who is who"),
            ],
            Self::Why => &[
                ("sum", "One payoff, worked out"),
                ("indifference", "Indifference curves"),
                ("options", "One type’s options"),
                ("payoffs", "Every type at every item"),
                ("benchmarks", "What the menu is worth"),
                ("losses", "What hidden types cost"),
                ("pooling", "Pooling"),
                ("candidates", "Each critical type"),
                ("conditions", "The conditions"),
                ("ledger", "The money ledger"),
            ],
            Self::Sweep => &[
                ("sweep-critical", "Critical type"),
                ("sweep-bills", "Share of Bills"),
                ("sweep-profit", "Profit"),
                ("sweep-profit-per-user", "Profit per user"),
            ],
            Self::Play => &[
                ("your-menu", "Your menu"),
                ("members", "Who takes what"),
                ("rounds", "Score by move"),
                ("moves", "Who moves"),
                ("score", "You against the solver"),
            ],
            Self::Algorithm => &[
                ("algorithm-prices", "Prices"),
                ("multipliers", "Penalties"),
                ("bound", "The upper bound"),
                ("algorithm", "Where they end"),
            ],
            Self::Paper => &[
                ("distributions", "Owners by type"),
                ("fees", "Fees of Bills"),
                ("prices", "Prices of Bills"),
                ("payoffs", "Payoffs of Bills"),
                ("critical-type", "Critical type against Aliens"),
                ("profit-per-user", "Profit against Aliens"),
                ("critical-types-mobility", "Two classes"),
                ("mobility-distributions", "Owners in two classes"),
                ("critical-types-mobility1", "Two classes, low quality"),
                ("critical-types-mobility2", "Two classes, medium quality"),
                ("critical-types-mobility3", "Two classes, high quality"),
                ("corrections", "Corrections"),
            ],
            Self::Launch => &[
                ("launch", "Three kinds of fee"),
                ("launch-error", "Profit against the error"),
                ("indexed-fees", "The indexed fees"),
            ],
            Self::Tour => &[("tour", "The tour’s step")],
        }
    }
}
