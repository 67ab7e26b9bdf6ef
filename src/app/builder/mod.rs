//! The Embed builder: a lesson being put together, and the code that embeds it.

mod draft;

pub use draft::{Draft, Edit, with_trial};

use draft::trial;

use super::lesson::Lesson;
use super::snippet::{self, Addresses};
use crate::number::joined;
use crate::scenario::{Group, Key, Part, Scenario, Shown, View};

#[derive(Clone, PartialEq)]
pub struct Builder {
    pub lesson: Scenario,
    /// As typed.
    pub title: String,
    pub note: String,
    pub use_iframe: bool,
    pub has_choices: bool,
    /// The lesson with what she has changed in the preview, if anything.
    pub tried: Option<Scenario>,
    /// That was the latest step, so Undo brings them back.
    pub was_cleared: bool,
}

/// A part of the page, and what students may do with it.
#[derive(Clone, Debug, PartialEq)]
pub struct Tick {
    pub label: &'static str,
    /// Whether it is seen, and the edit that reverses that.
    pub seen: (bool, Edit),
    /// Likewise whether it can be changed. `None` where there is nothing to change.
    pub changeable: Option<(bool, Edit)>,
}

/// Ready values of `only`, and what each is called.
const WIDGETS: [(&str, &str); 8] = [
    ("", "The whole explorer"),
    ("aliens,pmax,price,fee", "Widget: prices and fees"),
    ("aliens,members", "Widget: who becomes a Bill"),
    ("aliens,payoffs,options", "Widget: why no one switches"),
    ("home,members,payoff", "Widget: travel"),
    ("pmax,sweep-bills,sweep-profit", "Widget: a sweep"),
    ("actual,launch", "Widget: a launch"),
    ("tour", "One step of the tour"),
];

impl Builder {
    pub fn new(scenario: &Scenario, draft: &Draft) -> Self {
        let lesson = draft.lesson(scenario);
        Self {
            tried: draft.tried.as_ref().map(|tried| with_trial(&lesson, tried)).filter(|tried| *tried != lesson),
            lesson,
            title: draft.text(Key::Title, scenario),
            note: draft.text(Key::Note, scenario),
            use_iframe: !draft.uses_script,
            has_choices: *draft != Draft::default(),
            was_cleared: false,
        }
    }

    /// The link for the preview, which has a memory in the draft and needs none of its own.
    pub fn previewed(&self) -> String {
        let mut lesson = self.tried.as_ref().unwrap_or(&self.lesson).clone();
        lesson.clear(Key::Remember);
        lesson.to_tail()
    }

    /// Whether a preview with this link has the lesson's market, and what she has tried on it.
    pub fn is_shown_by(&self, link: &str) -> bool {
        trial(self.tried.as_ref().unwrap_or(&self.lesson), link).is_none()
    }

    /// The values of `only` to choose from, with their names.
    pub fn shapes(&self) -> Vec<(String, String)> {
        let own = self.lesson.get(Key::Only);
        let own = (!WIDGETS.iter().any(|widget| widget.0 == own)).then_some((own.as_str(), "Widget: your own"));
        WIDGETS.into_iter().chain(own).map(|(value, label)| (value.to_owned(), label.to_owned())).collect()
    }

    /// The tables of ticks, each under its heading.
    pub fn ticks(&self) -> Vec<(&'static str, Vec<Tick>)> {
        let only = self.lesson.only();
        match only[..] {
            [] => self.explorer_ticks(),
            [Shown::Exhibit(View::Tour, _)] => Vec::new(),
            _ => self.widget_ticks(&only),
        }
    }

    /// Whether students meet the tour first, so that its step is to be chosen.
    pub fn opens_on_the_tour(&self) -> bool {
        Lesson::of(&self.lesson).views_in_sight().contains(&View::Tour)
    }

    fn changeable(&self, part: Part, seen: bool) -> (bool, Edit) {
        (seen && !self.lesson.parts(Key::Lock).contains(&part), Edit::Toggle(Key::Lock, part))
    }

    fn widget_ticks(&self, only: &[Shown]) -> Vec<(&'static str, Vec<Tick>)> {
        let tick = |shown: Shown, label| {
            let seen = only.contains(&shown);
            // The last one stays, as a widget of nothing would be the whole explorer.
            let others = only.iter().copied().filter(|&other| other != shown || only.len() == 1);
            let toggled: Vec<Shown> = others.chain((!seen).then_some(shown)).collect();
            // Two views may use one name, and a widget can mean only one of them.
            let means = |view: &View| toggled.iter().all(|&own| Shown::named(&own.to_string(), *view) == Some(own));
            let edit = Edit::Widget(joined(&toggled, ","), View::ALL.into_iter().find(means)?);
            let changeable =
                if let Shown::Control(entry) = shown { Some(self.changeable(entry.into(), seen)) } else { None };
            Some(Tick { label, seen: (seen, edit), changeable })
        };
        let others = [Key::Counts, Key::P0, Key::Demand, Key::Objective, Key::Sweep, Key::Actual, Key::Menu];
        let keys = Group::MARKET.into_iter().flat_map(Group::keys).chain(others);
        let controls = keys.filter_map(|key| tick(Shown::Control(key.into()), key.spec().label));
        let controls = controls.chain(tick(Shown::Presets, "The list of scenarios")).collect();
        let exhibits = |view: View| {
            let ticks = view.exhibits().iter().filter_map(|&(name, label)| tick(Shown::Exhibit(view, name), label));
            (view.title(), ticks.collect())
        };
        [("Controls", controls)].into_iter().chain(View::TABS.map(exhibits)).collect()
    }

    fn explorer_ticks(&self) -> Vec<(&'static str, Vec<Tick>)> {
        let hidden = self.lesson.parts(Key::Hide);
        let tick = |part: Part, label, can_change: bool| {
            let seen = !hidden.contains(&part);
            Tick {
                label,
                seen: (seen, Edit::Toggle(Key::Hide, part)),
                changeable: can_change.then(|| self.changeable(part, seen)),
            }
        };
        let page = [(Part::Intro, "Introduction"), (Part::Toolbar, "Toolbar"), (Part::Controls, "All controls")];
        let view = |view: View| {
            let can_change = match view {
                View::Sweep | View::Play | View::Launch => true,
                View::Contract | View::Why | View::Algorithm | View::Paper | View::Tour => false,
            };
            tick(view.into(), view.title(), can_change)
        };
        let keys = |wanted: fn(Group) -> bool| {
            let keys = Key::ALL.iter().filter(|key| wanted(key.spec().group));
            keys.map(|&key| tick(key.into(), key.spec().label, true)).collect()
        };
        vec![
            ("Page", page.map(|(part, label)| tick(part, label, true)).into()),
            ("Views", View::ALL.map(view).into()),
            ("The market", keys(|group| Group::MARKET.contains(&group))),
            ("Advanced", keys(|group| group == Group::Advanced)),
        ]
    }

    /// The code to paste, or why there is none.
    pub fn code(&self, addresses: &Addresses) -> Result<String, String> {
        match self.use_iframe {
            true => snippet::link(&self.lesson, addresses).map(|link| snippet::iframe(&link, &self.lesson)),
            false => snippet::element(&self.lesson, addresses),
        }
    }

    /// What to know about the chosen kind of code.
    pub fn advice(&self) -> &'static str {
        match self.use_iframe {
            true => "On a phone, or wherever it needs more height, it scrolls inside its frame.",
            false => "It takes the height that it needs. From another site, the script’s server must allow CORS.",
        }
    }

    /// Whether the code points to the author's own computer.
    pub fn is_local(&self, addresses: &Addresses) -> bool {
        let address = if self.use_iframe { &addresses.page } else { &addresses.script }.as_deref().unwrap_or_default();
        let host = address.split('/').nth(2).unwrap_or_default();
        snippet::is_file(address) || ["localhost", "127.0.0.1"].contains(&host.split(':').next().unwrap_or_default())
    }
}
