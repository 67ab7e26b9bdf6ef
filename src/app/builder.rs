//! The Embed builder: a lesson being put together, and the code that embeds it.

use std::rc::Rc;

use super::lesson::Lesson;
use super::snippet::{self, Addresses};
use crate::number::joined;
use crate::scenario::{Group, Key, Part, Scenario, Shown, View};

#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    Set(Key, String),
    /// Add a part to `hide` or `lock`, or take it out.
    Toggle(Key, Part),
    Remember(bool),
    UseIframe(bool),
}

#[derive(Clone, PartialEq)]
pub struct Builder {
    pub lesson: Rc<Scenario>,
    /// As typed, with the spaces that the scenario trims.
    pub title: String,
    pub note: String,
    pub use_iframe: bool,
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
    pub fn new(lesson: Rc<Scenario>) -> Self {
        let mut builder = Self { title: lesson.get(Key::Title), note: lesson.get(Key::Note), lesson, use_iframe: true };
        builder.edit(Edit::Remember(true));
        builder
    }

    /// The lesson for the preview, which must always open as the author has set it.
    pub fn previewed(&self) -> String {
        let mut builder = self.clone();
        builder.edit(Edit::Remember(false));
        builder.lesson.to_tail()
    }

    /// The values of `only` to choose from, with their names.
    pub fn shapes(&self) -> Vec<(String, String)> {
        let own = self.lesson.get(Key::Only);
        let own = (!WIDGETS.iter().any(|widget| widget.0 == own)).then_some((own.as_str(), "Widget: your own"));
        WIDGETS.into_iter().chain(own).map(|(value, label)| (value.to_owned(), label.to_owned())).collect()
    }

    pub fn edit(&mut self, edit: Edit) {
        match edit {
            Edit::Set(key, text) => {
                self.set(key, &text);
                match key {
                    Key::Title => self.title = text,
                    Key::Note => self.note = text,
                    _ => {}
                }
            }
            Edit::Toggle(list, part) => {
                let listed = self.lesson.parts(list);
                let others = listed.iter().filter(|&&other| other != part);
                self.set(list, &joined(others.chain((!listed.contains(&part)).then_some(&part)), ","));
            }
            Edit::Remember(on) => self.set(Key::Remember, if on { "1" } else { "0" }),
            Edit::UseIframe(use_iframe) => self.use_iframe = use_iframe,
        }
    }

    fn set(&mut self, key: Key, text: &str) {
        if let Ok(lesson) = self.lesson.with(key.name(), text) {
            self.lesson = Rc::new(lesson);
        }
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
            let toggled =
                only.iter().filter(|&&other| other != shown || only.len() == 1).chain((!seen).then_some(&shown));
            let changeable =
                if let Shown::Control(entry) = shown { Some(self.changeable(entry.into(), seen)) } else { None };
            Tick { label, seen: (seen, Edit::Set(Key::Only, joined(toggled, ","))), changeable }
        };
        let others = [Key::Counts, Key::P0, Key::Demand, Key::Objective, Key::Sweep, Key::Actual];
        let keys = Group::MARKET.into_iter().flat_map(Group::keys).chain(others);
        let controls = keys.map(|key| tick(Shown::Control(key.into()), key.spec().label));
        let controls = controls.chain([tick(Shown::Presets, "The list of scenarios")]).collect();
        let exhibits = |view: View| {
            let ticks = view.exhibits().iter().filter_map(|&(name, label)| {
                let shown = Shown::Exhibit(view, name);
                (Shown::named(name, self.lesson.view()) == Some(shown)).then(|| tick(shown, label))
            });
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
