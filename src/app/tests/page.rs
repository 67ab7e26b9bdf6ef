//! A page with no browser: it plays the parts of the workers, the address bar and the tab's storage.

use std::collections::HashMap;
use std::sync::Arc;

use crate::app::field::Field;
use crate::app::job::{Job, Lane, Reply, Request, encode, reply_length};
use crate::app::screen::{Control, Piece, Screen, SectionPart};
use crate::app::{Action, Change, Effect, Marks, Opening, PackedReport, Panel, Room, State};
use crate::chart::Theme;
use crate::scenario::{Entry, Scenario};

/// What a tab keeps. Work that goes with the address is under the empty key.
#[derive(Clone, Default)]
pub struct Stored {
    pub texts: HashMap<String, String>,
    pub bulk: HashMap<String, Arc<[u8]>>,
}

pub struct Page {
    pub state: State,
    /// The jobs that have been asked for, and not yet run.
    pub waiting: Vec<(Lane, u32, Request)>,
    /// Each link that the host was told of.
    pub announced: Vec<String>,
    /// The entry of the browser's history that it is on.
    pub place: u32,
    pub address: String,
    pub stored: Stored,
    own: String,
}

impl Page {
    /// Opened on an address, with its first answer on screen.
    pub fn at(address: &str) -> Self {
        Self::open("", address, Stored::default())
    }

    pub fn open(own: &str, address: &str, stored: Stored) -> Self {
        let mut page = Self::opening(own, address, stored, Marks::default());
        page.settle();
        page
    }

    /// The same, with its first jobs waiting.
    pub fn opening(own: &str, address: &str, stored: Stored, marks: Marks) -> Self {
        let recall = |key: Option<&str>| stored.texts.get(key.unwrap_or_default()).cloned();
        let opening = Opening::new(own, address, &recall, &|name| stored.bulk.get(name).cloned());
        let (state, effects) = State::open(opening, Room::default(), marks);
        let mut page = Self {
            state,
            waiting: Vec::new(),
            announced: Vec::new(),
            place: 0,
            address: address.to_owned(),
            stored,
            own: own.to_owned(),
        };
        page.note(effects);
        page
    }

    pub fn reloaded(&self) -> Self {
        let mut page = self.reloading();
        page.settle();
        page
    }

    pub fn reloading(&self) -> Self {
        Self { place: self.place, ..Self::opening(&self.own, &self.address, self.stored.clone(), Marks::default()) }
    }

    /// Another reader's page on her link. He has unfolded, guessed and stepped as she has.
    pub fn shared(&self) -> Self {
        let mut page = Self::opening("", &self.link(), Stored::default(), Marks::default());
        for panel in [Panel::Controls, Panel::Advanced] {
            page.state.outside.fold(panel, self.state.outside.is_open(panel));
        }
        page.state.work.tour = self.state.work.tour;
        page.state.work.hand.step = self.state.work.hand.step;
        page.state.work.hand.item = self.state.work.hand.item;
        page.act_in_a_row(&[Action::Commit]);
        page
    }

    fn note(&mut self, effects: Vec<Effect>) {
        for effect in effects {
            match effect {
                Effect::Announce { link, address, new_place } => {
                    self.announced.push(link);
                    self.place = new_place.unwrap_or(self.place);
                    address.into_iter().for_each(|address| self.address = address);
                }
                Effect::Keep(key, saved) => {
                    self.stored.texts.insert(key.unwrap_or_default(), saved.text);
                    self.stored.bulk.extend(saved.bulk);
                }
                Effect::Run(lane, id, request) => self.waiting.push((lane, id, request)),
                Effect::Stop(lane) => self.waiting.retain(|job| job.0 != lane),
            }
        }
    }

    /// Does an action, and leaves its jobs waiting.
    pub fn start(&mut self, action: impl Into<Action>) {
        let action = action.into();
        if let Action::Return(place, _) = action {
            self.place = place;
        }
        let effects = self.state.reduce(action);
        self.note(effects);
    }

    pub fn act(&mut self, action: impl Into<Action>) {
        self.start(action);
        self.settle();
    }

    /// So quickly that each worker runs only the last job that it is given.
    pub fn act_in_a_row(&mut self, actions: &[Action]) {
        actions.iter().for_each(|action| self.start(action.clone()));
        let all = std::mem::take(&mut self.waiting);
        self.waiting = Lane::ALL.iter().filter_map(|&lane| all.iter().rfind(|job| job.0 == lane).cloned()).collect();
        self.settle();
    }

    /// Puts this in a key's field, and leaves the field.
    pub fn type_in(&mut self, name: &str, text: &str) {
        self.act(Change::Type(Field::Key(entry(name)), text.to_owned()));
        self.act(Action::Commit);
    }

    pub fn slide(&mut self, name: &str, values: &[f64]) {
        values.iter().for_each(|&value| self.act(Change::Slide(entry(name), value)));
        self.act(Action::Commit);
    }

    pub fn settle(&mut self) {
        for (lane, id, request) in std::mem::take(&mut self.waiting) {
            self.run(lane, id, &request);
        }
    }

    pub fn run(&mut self, lane: Lane, id: u32, request: &Request) {
        let mut job = Job::new(&encode(request, Vec::new()), 0.0);
        while !job.is_finished() {
            if let Some(bytes) = job.step(|| 0.0) {
                let (reply, report) = unpack(bytes);
                self.state.receive(lane, id, reply, report);
            }
        }
    }

    pub fn scenario(&self) -> &Scenario {
        self.state.scenario()
    }

    pub fn link(&self) -> String {
        self.scenario().to_link("")
    }

    pub fn screen(&self) -> Screen {
        Screen::of(&self.state, Room::default(), Theme::Light)
    }

    pub fn query(&self) -> String {
        self.scenario().to_query()
    }

    pub fn answered(&self) -> String {
        self.state.results.report().unwrap().scenario
    }

    pub fn controls(&self) -> Vec<Control> {
        let Some(controls) = self.screen().controls else { return Vec::new() };
        let in_sight = controls.sections.into_iter().flat_map(|section| section.parts).flat_map(|part| match part {
            SectionPart::Control(control) => vec![*control],
            SectionPart::Class { controls, .. } => controls,
            SectionPart::Bars(_) | SectionPart::Offers(_) => Vec::new(),
        });
        in_sight.chain(controls.advanced.into_iter().flat_map(|(_, advanced)| advanced)).collect()
    }

    pub fn control(&self, name: &str) -> Option<Control> {
        self.controls().into_iter().find(|control| control.entry == entry(name))
    }

    pub fn pieces(&self) -> Vec<Piece> {
        self.screen().view.unwrap().pieces
    }
}

pub fn entry(name: &str) -> Entry {
    Entry::named(name).unwrap()
}

pub fn unpack(mut bytes: Vec<u8>) -> (Reply, PackedReport) {
    let report = bytes.split_off(reply_length(bytes[..4].try_into().unwrap()) as usize);
    (Reply::from_bytes(&bytes), PackedReport::new(move || report.clone()))
}
