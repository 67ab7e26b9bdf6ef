//! The Embed builder: a lesson being put together, and the code that embeds it.

use std::rc::Rc;

use super::snippet;
use crate::number::joined;
use crate::scenario::{Group, Key, Part, Scenario, View};

#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    Set(Key, String),
    /// Add a part to `hide` or `lock`, or take it out.
    Toggle(Key, Part),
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
    pub part: Part,
    pub label: &'static str,
    pub seen: bool,
    /// `None` where there is nothing to change.
    pub changeable: Option<bool>,
}

/// Where the page and its script can be had.
pub struct Addresses {
    pub page: String,
    pub script: String,
}

impl Builder {
    pub fn new(lesson: Rc<Scenario>) -> Self {
        Self { title: lesson.get(Key::Title), note: lesson.get(Key::Note), lesson, use_iframe: true }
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
            Edit::UseIframe(use_iframe) => self.use_iframe = use_iframe,
        }
    }

    fn set(&mut self, key: Key, text: &str) {
        if let Ok(lesson) = self.lesson.with(key.name(), text) {
            self.lesson = Rc::new(lesson);
        }
    }

    /// The tables of ticks, each under its heading.
    pub fn ticks(&self) -> [(&'static str, Vec<Tick>); 4] {
        let (hidden, locked) = (self.lesson.parts(Key::Hide), self.lesson.parts(Key::Lock));
        let tick = |part: Part, label, can_change: bool| {
            let seen = !hidden.contains(&part);
            Tick { part, label, seen, changeable: can_change.then(|| seen && !locked.contains(&part)) }
        };
        let page = [(Part::Intro, "Introduction"), (Part::Toolbar, "Toolbar"), (Part::Controls, "All controls")];
        let view = |view: View| {
            let can_change = match view {
                View::Sweep | View::Play => true,
                View::Contract | View::Why | View::Algorithm | View::Paper => false,
            };
            tick(view.into(), view.title(), can_change)
        };
        let keys = |wanted: fn(Group) -> bool| {
            let keys = Key::ALL.iter().filter(|key| wanted(key.spec().group));
            keys.map(|&key| tick(key.into(), key.spec().label, true)).collect()
        };
        [
            ("Page", page.map(|(part, label)| tick(part, label, true)).into()),
            ("Views", View::ALL.map(view).into()),
            ("The market", keys(|group| Group::MARKET.contains(&group))),
            ("Advanced", keys(|group| group == Group::Advanced)),
        ]
    }

    /// The code to paste, or why there is none.
    pub fn code(&self, addresses: &Addresses) -> Result<String, String> {
        match self.use_iframe {
            true => snippet::link(&self.lesson, &addresses.page).map(|link| snippet::iframe(&link, &self.lesson)),
            false => Ok(snippet::element(&addresses.script, &self.lesson)),
        }
    }

    /// Whether the code points to the author's own computer.
    pub fn is_local(&self, addresses: &Addresses) -> bool {
        let address = if self.use_iframe { &addresses.page } else { &addresses.script };
        let host = address.split('/').nth(2).unwrap_or_default();
        snippet::is_file(address) || ["localhost", "127.0.0.1"].contains(&host.split(':').next().unwrap_or_default())
    }
}
