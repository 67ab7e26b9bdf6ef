//! The page without a browser: a harness that plays the workers' part, and tests of what readers do.

mod gestures;
mod hosts;
mod jobs;
mod learning;
mod lessons;
mod methods;
mod reducer;
mod widgets;

use std::collections::HashMap;

use super::action::Field;
use super::job::{Job, Lane, Reply, Request, encode, reply_length};
use super::screen::{Control, Piece, Screen, SectionPart};
use super::{Action, Change, Effect, Opening, PackedReport, Room, State};
use crate::chart::Theme;
use crate::scenario::Entry;

struct Page {
    state: State,
    /// The jobs that have been asked for, and not yet run.
    waiting: Vec<(Lane, u32, Request)>,
    /// Each link that the host was told of.
    announced: Vec<String>,
    address: String,
    /// The tab's storage.
    stored: HashMap<String, String>,
}

impl Page {
    /// Opened on an address, with its first answer on screen.
    fn at(address: &str) -> Self {
        Self::open("", address, HashMap::new())
    }

    fn open(own: &str, address: &str, stored: HashMap<String, String>) -> Self {
        let opening = Opening::new(own, address, &|key| stored.get(key).cloned());
        let (state, effects) = State::open(opening, Room::default());
        let mut page = Self { state, waiting: Vec::new(), announced: Vec::new(), address: address.to_owned(), stored };
        page.note(effects);
        page.settle();
        page
    }

    fn note(&mut self, effects: Vec<Effect>) {
        for effect in effects {
            match effect {
                Effect::Announce { link, address } => {
                    self.announced.push(link);
                    address.into_iter().for_each(|address| self.address = address);
                }
                Effect::Store { key, link: Some(link) } => _ = self.stored.insert(key, link),
                Effect::Store { key, link: None } => _ = self.stored.remove(&key),
                Effect::Run(lane, id, request) => self.waiting.push((lane, id, request)),
                Effect::Stop(lane) => self.waiting.retain(|job| job.0 != lane),
            }
        }
    }

    /// Does an action, and leaves its jobs waiting.
    fn start(&mut self, action: impl Into<Action>) {
        let effects = self.state.reduce(action.into());
        self.note(effects);
    }

    fn act(&mut self, action: impl Into<Action>) {
        self.start(action);
        self.settle();
    }

    fn type_in(&mut self, name: &str, text: &str) {
        self.act(Change::Type(Field::Key(entry(name)), text.to_owned()));
    }

    fn settle(&mut self) {
        for (lane, id, request) in std::mem::take(&mut self.waiting) {
            self.run(lane, id, &request);
        }
    }

    fn run(&mut self, lane: Lane, id: u32, request: &Request) {
        let mut job = Job::new(&encode(request, Vec::new()), 0.0);
        while !job.is_finished() {
            if let Some(bytes) = job.step(|| 0.0) {
                let (reply, report) = unpack(bytes);
                self.state.receive(lane, id, reply, report);
            }
        }
    }

    fn screen(&self) -> Screen {
        Screen::of(&self.state, Room::default(), Theme::Light)
    }

    fn query(&self) -> String {
        self.state.scenario.to_query()
    }

    fn answered(&self) -> String {
        self.state.results.report().unwrap().scenario
    }

    fn controls(&self) -> Vec<Control> {
        let Some(controls) = self.screen().controls else { return Vec::new() };
        let in_sight = controls.sections.into_iter().flat_map(|section| section.parts).flat_map(|part| match part {
            SectionPart::Control(control) => vec![*control],
            SectionPart::Class { controls, .. } => controls,
            SectionPart::Bars(_) | SectionPart::Offers(_) => Vec::new(),
        });
        in_sight.chain(controls.advanced.into_iter().flat_map(|(_, advanced)| advanced)).collect()
    }

    fn control(&self, name: &str) -> Option<Control> {
        self.controls().into_iter().find(|control| control.entry == entry(name))
    }

    fn pieces(&self) -> Vec<Piece> {
        self.screen().view.unwrap().pieces
    }
}

fn entry(name: &str) -> Entry {
    Entry::named(name).unwrap()
}

fn unpack(mut bytes: Vec<u8>) -> (Reply, PackedReport) {
    let report = bytes.split_off(reply_length(bytes[..4].try_into().unwrap()) as usize);
    (Reply::from_bytes(&bytes), PackedReport::new(move || report.clone()))
}
