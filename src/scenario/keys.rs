//! The one table of keys. Parsing, links, the page's controls and the command's help follow it.

use std::fmt;

use super::views::View;
use crate::model::defaults::text;
use crate::model::range::{self, MAX_CLASSES, MAX_TYPES, Range};
use crate::solver::{Method, Objective};

/// What a key's value looks like.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Number(Range),
    /// A comma-separated list that follows `home`.
    PerClass(Range),
    /// A rising list, or a range `1..20`.
    Qualities,
    /// Lists of owners, with `/` between classes.
    Counts,
    Choice(&'static [&'static str]),
    /// One of [`DEMANDS`], or a formula.
    Demand,
    Sweep,
    Menu,
    /// Presets' names and queries.
    Pinned,
    /// A type, and perhaps its class after a point.
    Owner,
    /// A query to lay over the scenario.
    Changes,
    /// A list of names: keys, views, charts or parts of the page.
    Parts,
    Text,
}

/// Where a key's control belongs. `Launch` and `Page` keys never change the solver's answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    People,
    Quality,
    Mobility,
    Prices,
    Advanced,
    Launch,
    Page,
}

impl Group {
    /// Those whose controls are always in sight.
    pub const MARKET: [Self; 4] = [Self::People, Self::Prices, Self::Mobility, Self::Quality];

    pub fn title(self) -> &'static str {
        match self {
            Self::People => "People",
            Self::Quality => "Wi-Fi quality",
            Self::Mobility => "Mobility",
            Self::Prices => "The menu",
            Self::Advanced => "Advanced",
            Self::Launch => "Launch",
            Self::Page => "Page",
        }
    }

    /// Whether its keys say what is to be solved.
    pub fn is_model(self) -> bool {
        !matches!(self, Self::Launch | Self::Page)
    }

    pub fn keys(self) -> impl Iterator<Item = Key> {
        Key::ALL.iter().copied().filter(move |key| key.spec().group == self)
    }
}

/// A key, or one class's entry in it, such as `home.1`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Entry {
    pub key: Key,
    /// From 0.
    pub class: Option<usize>,
}

impl Entry {
    pub fn named(name: &str) -> Option<Self> {
        let Some((name, class)) = name.split_once('.') else { return Key::from_name(name).map(Self::from) };
        let key = Key::from_name(name).filter(|key| matches!(key.spec().kind, Kind::PerClass(_)))?;
        Some(Self { key, class: Some(class.parse::<usize>().ok()?.checked_sub(1)?) })
    }
}

impl Entry {
    /// "Time at home, class 1".
    pub fn label(self) -> String {
        self.key.spec().label.to_owned()
            + &self.class.map_or_else(String::new, |class| format!(", class {}", class + 1))
    }
}

impl From<Key> for Entry {
    fn from(key: Key) -> Self {
        Self { key, class: None }
    }
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.key.name())?;
        self.class.map_or(Ok(()), |class| write!(f, ".{}", class + 1))
    }
}

/// The useful part of a key's range. A `log` slider suits a count.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Slider {
    pub min: f64,
    pub max: f64,
    pub step: f64,
    pub log: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spec {
    pub name: &'static str,
    pub label: &'static str,
    /// The paper's symbol, or empty.
    pub symbol: &'static str,
    pub help: &'static str,
    pub kind: Kind,
    /// Empty where there is none, or where it depends on other keys, as `help` then says.
    pub default: &'static str,
    pub slider: Option<Slider>,
    pub group: Group,
}

pub const DEMANDS: &[&str] = &["hyperbolic", "exponential", "linear"];

pub const STARTS: [&str; 3] = ["optimum", "linus", "bills"];
pub const TOUR_STEPS: usize = 10;

const fn linear(min: f64, max: f64, step: f64) -> Option<Slider> {
    Some(Slider { min, max, step, log: false })
}

const fn count(min: f64, max: f64) -> Option<Slider> {
    Some(Slider { min, max, step: 1.0, log: true })
}

macro_rules! keys {
    ($($key:ident: $name:literal, $group:ident, $label:literal, $symbol:literal, $default:expr, $kind:expr, $slider:expr, $help:literal;)*) => {
        /// A key of a scenario. Links list them in this order. `v` and `preset` are not kept, so are not here.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Key { $($key),* }

        impl Key {
            pub const ALL: &[Self] = &[$(Self::$key),*];
        }

        static SPECS: &[Spec] = &[$(Spec {
            name: $name, label: $label, symbol: $symbol, help: $help, kind: $kind, default: $default, slider: $slider, group: Group::$group,
        }),*];
    };
}

keys! {
    Owners: "owners", People, "Owners", "N", "200", Kind::Number(range::OWNERS), count(1.0, 100_000.0),
        "People who share an access point";
    Aliens: "aliens", People, "Aliens", "N_A", text::ALIENS, Kind::Number(range::ALIENS), count(0.0, 100_000.0),
        "People who have no access point, and only pay";
    Types: "types", Quality, "Types", "K", "20", Kind::Number(range::TYPES), count(1.0, 10_000.0),
        "How many levels of Wi-Fi quality there are";
    Quality: "quality", Advanced, "Qualities", "θ", "", Kind::Qualities, None,
        "A rising list such as 1,2.5,7, or a range such as 1..20; 1..K unless given";
    Peak: "peak", Quality, "Peak", "", "0.5", Kind::PerClass(range::SHARE), linear(0.0, 1.0, 0.01),
        "Where most owners are, from the worst quality (0) to the best (1)";
    Focus: "focus", Quality, "Focus", "", "2", Kind::PerClass(Range::real(0.0, 100.0)), linear(0.0, 30.0, 0.1),
        "How closely owners gather at the peak; 0 spreads them evenly";
    Counts: "counts", Advanced, "Owners by type", "N_k", "", Kind::Counts, None,
        "Owners of each type, with / between classes, such as 5,3,1/2,2,2";
    Home: "home", Mobility, "Time at home", "η", "0.5", Kind::PerClass(range::SHARE), linear(0.0, 1.0, 0.01),
        "The share of time that each mobility class spends at home";
    Mix: "mix", Mobility, "Relative size", "", "", Kind::PerClass(Range::real(0.0, 1e12)), linear(0.0, 10.0, 0.1),
        "The classes' relative sizes; equal unless given";
    Pmax: "pmax", Prices, "Price cap", "p_max", text::PRICE_CAP, Kind::Number(range::PRICE), linear(0.0, 30.0, 0.1),
        "The most that anyone may charge a visitor";
    P0: "p0", Advanced, "Price at a Linus", "p_0", "", Kind::Number(range::PRICE), linear(0.0, 30.0, 0.1),
        "What the operator charges at a Linus's access point; the cap unless given";
    Period: "period", Advanced, "Period", "T", text::PERIOD, Kind::Number(range::PERIOD), linear(0.1, 30.0, 0.1),
        "The length of a subscription, which scales all money";
    Demand: "demand", Advanced, "Demand", "d", "hyperbolic", Kind::Demand, None,
        "How long a visitor stays: hyperbolic, exponential, linear, or a formula in p, q and T";
    Objective: "objective", Advanced, "Objective", "", Objective::DEFAULT.name(), Kind::Choice(&Objective::NAMES), None,
        "Which profit to maximise: published (the paper's) or cash (what the operator keeps)";
    MinBills: "minbills", Advanced, "Least share of Bills", "", text::MIN_BILL_SHARE, Kind::Number(range::SHARE), linear(0.0, 1.0, 0.01),
        "The share of owners who must be Bills";
    Items: "items", Prices, "Most items on the menu", "", "", Kind::Number(range::ITEMS), linear(1.0, 11.0, 1.0),
        "The most items on the menu; no limit unless given";
    Critical: "critical", Advanced, "Critical types", "m", "", Kind::PerClass(Range::whole(1.0, MAX_TYPES as f64 + 1.0)), None,
        "Fixes each class's lowest Bill type, instead of searching for it";
    Method: "method", Advanced, "Method", "", Method::DEFAULT.name(), Kind::Choice(&Method::NAMES), None,
        "best (the best contract that can be found), pooling (the paper's rule for fees), paper (its two algorithms) or full (as best, within tighter limits)";
    Tolerance: "tolerance", Advanced, "Tolerance", "ε", text::TOLERANCE, Kind::Number(range::TOLERANCE), None,
        "The Dual Algorithm stops when no multiplier moves by more than this";
    Classes: "classes", Advanced, "Classes in a file", "L", "", Kind::Number(Range::whole(1.0, MAX_CLASSES as f64)), None,
        "How many mobility classes to group a population file into; as found unless given";
    Margin: "margin", Launch, "Margin", "", "0.01", Kind::Number(range::MARGIN), linear(0.0, 0.5, 0.01),
        "How far fees go from the highest that hold the plan (0) towards the lowest";
    Actual: "actual", Launch, "Actual market", "", "", Kind::Changes, None,
        "An encoded query of what turns out otherwise: aliens, owners, home, mix, peak, focus or counts";
    View: "view", Page, "View", "", "contract", Kind::Choice(&View::NAMES), None,
        "The view that opens";
    Step: "step", Page, "Step of the tour", "", "1", Kind::Number(Range::whole(1.0, TOUR_STEPS as f64)), None,
        "The tour's step, from 1";
    Pick: "pick", Page, "Owner on show", "", "", Kind::Owner, None,
        "The owner on show in Why it works: 15, or 15.2 for type 15 of class 2";
    Figures: "figures", Page, "Solve two classes by", "", "", Kind::Choice(&["pooling", "full"]), None,
        "The method behind the paper's figures of two classes; full beside method=full or best, else pooling";
    Sweep: "sweep", Page, "Sweep", "", "", Kind::Sweep, None,
        "KEY:FROM:TO:STEPS; home.1 names one entry of a list";
    Menu: "menu", Page, "Your menu", "", "", Kind::Menu, None,
        "The reader's own items: price:fee,price:fee";
    Start: "start", Page, "Owners start", "", "", Kind::Choice(&STARTS), None,
        "Where owners start in the play view: optimum, linus or bills; linus beside a menu, else optimum";
    Vs: "vs", Page, "Pinned scenario", "", "", Kind::Pinned, None,
        "What to compare with: presets and encoded queries, with commas between";
    Hide: "hide", Page, "Hidden", "", "", Kind::Parts, None,
        "Keys, views, intro, controls or toolbar to hide";
    Lock: "lock", Page, "Locked", "", "", Kind::Parts, None,
        "The same, to show but not let change";
    Only: "only", Page, "Only", "", "", Kind::Parts, None,
        "The controls and charts of a small widget; everything unless given";
    Title: "title", Page, "Title", "", "", Kind::Text, None,
        "A lesson's heading";
    Note: "note", Page, "Note", "", "", Kind::Text, None,
        "A lesson's instructions";
    Theme: "theme", Page, "Theme", "", "", Kind::Choice(&["light", "dark"]), None,
        "light or dark; that of the site or the reader unless given";
    Remember: "remember", Page, "Remember", "", "0", Kind::Choice(&["0", "1"]), None,
        "1 keeps the reader's changes through a reload, in that tab";
}

impl Key {
    /// The keys that describe the distribution of owners, and so give way to `counts`.
    pub const SHAPE: [Self; 4] = [Self::Owners, Self::Mix, Self::Peak, Self::Focus];

    /// The keys of the page that decide what its charts hold.
    pub const DRAWN: [Self; 8] =
        [Self::View, Self::Step, Self::Pick, Self::Figures, Self::Sweep, Self::Menu, Self::Start, Self::Vs];

    /// Whether changing this key discards `counts`.
    pub fn replaces_counts(self) -> bool {
        self == Self::Types || Self::SHAPE.contains(&self)
    }

    pub fn spec(self) -> &'static Spec {
        &SPECS[self as usize]
    }

    pub fn name(self) -> &'static str {
        self.spec().name
    }

    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|key| key.name() == name)
    }
}
