//! Holds the state, feeds actions to the reducer, and carries out its effects.

use std::cell::{Ref, RefCell};
use std::rc::Rc;

use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

use super::download::File;
use super::host::{Host, Saving, Storing};
use crate::app::job::{Lane, Reply, Request, encode, reply_length};
use crate::app::snippet::Addresses;
use crate::app::{Action, Effect, Loaded, PackedReport, Room, Saved, State, screen};

/// A handle that never changes, so that holding it renders nothing again.
#[derive(Clone)]
pub struct Store(Rc<Inner>);

/// When a change of state should be rendered.
#[derive(Clone, Copy, PartialEq)]
pub enum Urgency {
    Now,
    /// A worker's answer is about to follow, and one render will do for both.
    WithTheAnswer,
}

struct Inner {
    state: RefCell<State>,
    host: Host,
    on_change: RefCell<Option<Callback<Urgency>>>,
    /// A file whose download the host may have blocked.
    unsaved: RefCell<Option<(File, Saving)>>,
}

impl PartialEq for Store {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

#[hook]
pub fn use_store() -> Store {
    use_context().expect("the page provides the store")
}

/// `None` until the host has looked.
#[hook]
pub fn use_addresses() -> Option<Addresses> {
    let (store, addresses) = (use_store(), use_state(|| None));
    use_effect_with((store, addresses.setter()), |(store, addresses)| {
        let addresses = addresses.clone();
        store.host().with_addresses(move |found| addresses.set(Some(found)));
    });
    (*addresses).clone()
}

impl Store {
    pub fn open(host: Host, own: &str, address: &str, room: Room) -> Self {
        let (mut state, effects) = State::open(host.opening(own, address), room, host.marks());
        state.storage = host.would_keep(state.storage_key()).into();
        let store = Self(Rc::new(Inner {
            state: state.into(),
            host,
            on_change: RefCell::default(),
            unsaved: RefCell::default(),
        }));
        store.dress();
        store.carry_out(effects);
        store
    }

    pub fn load(&self, own: &str, address: &str) {
        self.act(Action::Load(Loaded(self.host().opening(own, address).into())));
    }

    pub fn state(&self) -> Ref<'_, State> {
        self.0.state.borrow()
    }

    pub fn host(&self) -> &Host {
        &self.0.host
    }

    pub fn subscribe(&self, on_change: Option<Callback<Urgency>>) {
        self.0.on_change.replace(on_change);
    }

    pub fn act(&self, action: Action) {
        let is_dragging = action.is_part_of_a_drag();
        let effects = self.0.state.borrow_mut().reduce(action);
        let is_asking = effects.iter().any(|effect| matches!(effect, Effect::Run(Lane::Solve, ..)));
        self.carry_out(effects);
        if !is_dragging {
            self.dress();
        }
        self.notify(if is_dragging && is_asking { Urgency::WithTheAnswer } else { Urgency::Now });
    }

    /// A handler that does the action, if any, that its input means.
    pub fn on<T, A: Into<Option<Action>>>(&self, action: impl Fn(T) -> A + 'static) -> Callback<T> {
        let store = self.clone();
        Callback::from(move |input| action(input).into().into_iter().for_each(|action| store.act(action)))
    }

    pub fn save(&self, file: File) {
        let saving = self.host().save(&file.name, file.mime, &file.content);
        self.showing_unsaved().emit((saving != Saving::Saved).then_some((file, saving)));
    }

    pub fn unsaved(&self) -> Option<(File, Saving)> {
        self.0.unsaved.borrow().clone()
    }

    pub fn showing_unsaved(&self) -> Callback<Option<(File, Saving)>> {
        let store = self.clone();
        Callback::from(move |unsaved| {
            store.0.unsaved.replace(unsaved);
            store.notify(Urgency::Now);
        })
    }

    /// Tells the host of a new solution, once it is on screen.
    pub fn announce_solution(&self) {
        if self.0.state.borrow_mut().results.take_news() {
            self.host().solved();
        }
    }

    fn notify(&self, urgency: Urgency) {
        let on_change = self.0.on_change.borrow().clone();
        on_change.inspect(|on_change| on_change.emit(urgency));
    }

    fn dress(&self) {
        let state = &self.state();
        self.host()
            .dress(&screen::tab_title(state.scenario()), screen::theme_of(state).map_or("", |theme| theme.name()));
    }

    fn carry_out(&self, effects: Vec<Effect>) {
        for effect in effects {
            match effect {
                Effect::Announce { link, address, new_place } => self.host().changed(&link, address, new_place),
                Effect::Keep(key, saved) => self.keep(key.as_deref(), &saved),
                Effect::Run(lane, id, request) => self.run(lane, id, &request),
                Effect::Stop(lane) => self.host().cancel(lane.name()),
            }
        }
    }

    fn keep(&self, key: Option<&str>, Saved { text, bulk }: &Saved) {
        let host = self.host();
        bulk.iter().filter(|(name, _)| !host.has_bulk(name)).for_each(|(name, bytes)| host.add_bulk(name, bytes));
        let store = self.clone();
        let on_later = Closure::<dyn Fn(JsValue)>::new(move |storing: JsValue| {
            store.0.state.borrow_mut().storage = Storing::from_js_value(&storing).unwrap_or(Storing::Denied).into();
            store.notify(Urgency::Now);
        });
        self.0.state.borrow_mut().storage = host.keep(key, text, &on_later.into_js_value()).into();
    }

    fn run(&self, lane: Lane, id: u32, request: &Request) {
        let store = self.clone();
        // A fault comes as its message, and a reply as bytes.
        let listener = Closure::<dyn Fn(JsValue)>::new(move |message: JsValue| {
            let (reply, report) = match message.as_string() {
                Some(cause) => (Reply::fault(&cause), PackedReport::new(Vec::new)),
                None => unpack(message.unchecked_into()),
            };
            store.0.state.borrow_mut().receive(lane, id, reply, report);
            store.notify(Urgency::Now);
        });
        let listener = listener.into_js_value();
        self.host().run(lane.name(), encode(request, Vec::new()), &listener, &listener);
    }
}

/// The report stays outside the app's memory until it is read.
fn unpack(bytes: Uint8Array) -> (Reply, PackedReport) {
    let length = reply_length([0, 1, 2, 3].map(|index| bytes.get_index(index)));
    let reply = Reply::from_bytes(&bytes.subarray(0, length).to_vec());
    (reply, PackedReport::new(move || bytes.subarray(length, bytes.length()).to_vec()))
}
