//! The root component: it feeds actions to the reducer, and does what the new state calls for.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::prelude::*;

use super::download::File;
use super::figure::Setting;
use super::host::Host;
use super::job::{Lane, Reply, Request, encode};
use super::lesson::Lesson;
use super::page::Page;
use super::state::{Action, State};
use super::surroundings::{SizeWatcher, Surroundings, watch_printing};
use crate::chart::Theme;
use crate::chart::views::{Cursor, View};
use crate::scenario::Key;

const AUTOPLAY_MILLISECONDS: u32 = 600;

#[derive(Properties)]
pub struct Props {
    /// Shared with the element, which reads the scenario and solution from it.
    pub state: Rc<RefCell<State>>,
    pub host: Host,
    pub container: Element,
}

impl PartialEq for Props {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.state, &other.state)
    }
}

pub enum Message {
    Act(Action),
    /// The reducer has already run.
    Changed,
    SurroundingsChanged,
    Printing(bool),
}

pub struct Root {
    dispatch: Callback<Action>,
    save: Callback<File>,
    /// The scenario's link, which is long for a large population and so is written once.
    link: String,
    surroundings: Surroundings,
    printing: bool,
    media_listeners: Vec<EventListener>,
    autoplay: Option<Timeout>,
    _print_listeners: Vec<EventListener>,
    _size_watcher: Option<SizeWatcher>,
}

impl Component for Root {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let Props { state, host, container } = context.props();
        let dispatch = context.link().callback(Message::Act);
        let (host, unsaved) = (host.clone(), dispatch.clone());
        let save = Callback::from(move |file: File| {
            if !host.save(&file.name, file.mime, &file.content) {
                unsaved.emit(Action::Unsaved(Some(file)));
            }
        });
        let surroundings = Surroundings::of(container);
        let moved = context.link().callback(|()| Message::SurroundingsChanged);
        let root = Self {
            dispatch,
            save,
            link: state.borrow().scenario.to_link(""),
            surroundings,
            printing: false,
            media_listeners: surroundings.watch(&moved),
            autoplay: None,
            _print_listeners: watch_printing(&context.link().callback(Message::Printing)),
            _size_watcher: SizeWatcher::new(container, moved),
        };
        root.ask_workers(context.props());
        root
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let props = context.props();
        match message {
            Message::Act(action) => {
                let before = props.state.borrow().scenario.clone();
                if let Action::Cancel(lane) = action {
                    props.host.cancel(lane.name());
                }
                if matches!(action, Action::Tick) {
                    self.autoplay = None;
                }
                props.state.borrow_mut().reduce(action);
                let changed = !Rc::ptr_eq(&before, &props.state.borrow().scenario);
                self.follow_state(props, changed);
            }
            Message::Changed => self.follow_state(props, true),
            Message::SurroundingsChanged => {
                let now = Surroundings::of(&props.container);
                if std::mem::replace(&mut self.surroundings, now) == now {
                    return false;
                }
                self.media_listeners = now.watch(&context.link().callback(|()| Message::SurroundingsChanged));
            }
            Message::Printing(printing) => self.printing = printing,
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let state = context.props().state.borrow();
        let dark = match state.scenario.get(Key::Theme).as_str() {
            "" => self.surroundings.prefers_dark,
            theme => theme == "dark",
        };
        let setting = Setting {
            theme: if dark && !self.printing { Theme::Dark } else { Theme::Light },
            pixel_ratio: self.surroundings.pixel_ratio.max(if self.printing { 3.0 } else { 0.0 }),
            save: self.save.clone(),
        };
        let page = Page {
            state: &state,
            scenario: &state.scenario,
            lesson: &Lesson::of(&state.scenario),
            setting: &setting,
            host: &context.props().host,
            dispatch: &self.dispatch,
            narrow: self.surroundings.narrow,
        };
        page.render()
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        if context.props().state.borrow_mut().results.take_news() {
            context.props().host.solved();
        }
    }
}

impl Root {
    fn follow_state(&mut self, props: &Props, scenario_changed: bool) {
        if scenario_changed {
            self.link = props.state.borrow().scenario.to_link("");
            props.host.changed(&self.link);
        }
        self.ask_workers(props);
        if !props.state.borrow().autoplay {
            self.autoplay = None;
        } else if self.autoplay.is_none() {
            let dispatch = self.dispatch.clone();
            self.autoplay = Some(Timeout::new(AUTOPLAY_MILLISECONDS, move || dispatch.emit(Action::Tick)));
        }
    }

    /// Gives each lane the job that the state calls for, unless it has it already.
    fn ask_workers(&self, props: &Props) {
        let mut state = props.state.borrow_mut();
        let shown = Lesson::of(&state.scenario).view();
        for lane in Lane::BOTH {
            let view = shown.filter(|&view| Lane::of(view) == lane);
            let request = (lane == Lane::Solve || view.is_some()).then(|| Request {
                // The paper's figures are the same whatever the sliders say.
                link: if view == Some(View::Paper) { String::new() } else { self.link.clone() },
                view,
                cursor: if lane == Lane::Solve { state.cursor } else { Cursor::default() },
            });
            match (state.results.want(lane, &request), &request) {
                (Some(id), Some(request)) => self.run(&props.host, lane, id, request),
                (Some(_), None) => props.host.cancel(lane.name()),
                (None, _) => {}
            }
        }
    }

    fn run(&self, host: &Host, lane: Lane, id: u32, request: &Request) {
        let dispatch = self.dispatch.clone();
        // A fault comes as its message, and a reply as bytes.
        let listener = Closure::<dyn Fn(JsValue)>::new(move |message: JsValue| {
            let (reply, report) = match message.as_string() {
                Some(cause) => (Reply::fault(&cause), Uint8Array::default()),
                None => Reply::read(message.unchecked_ref()),
            };
            dispatch.emit(Action::Replied(lane, id, reply.into(), report));
        });
        let listener = listener.into_js_value();
        host.run(lane.name(), encode(request, Vec::new()), &listener, &listener);
    }
}
