//! What the JavaScript shell calls to put the app on a page.

use std::cell::RefCell;
use std::rc::Rc;

use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::{AppHandle, Renderer};

use super::app::{Message, Props, Root};
use super::host::Host;
use super::state::{Action, State};
use super::surroundings::Surroundings;
use crate::study::Report;

#[wasm_bindgen]
pub struct App {
    state: Rc<RefCell<State>>,
    handle: Option<AppHandle<Root>>,
}

#[wasm_bindgen]
pub fn mount(container: Element, host: Host, scenario: &str) -> App {
    let Surroundings { narrow, short, .. } = Surroundings::of(&container);
    let state = Rc::new(RefCell::new(State::new(scenario, narrow, short)));
    let props = Props { state: state.clone(), host, container: container.clone() };
    App { state, handle: Some(Renderer::<Root>::with_root_and_props(container, props).render()) }
}

#[wasm_bindgen]
impl App {
    /// Changes the state at once, so that `scenario` reads back what was set.
    #[wasm_bindgen(js_name = setScenario)]
    pub fn set_scenario(&self, text: String) {
        self.state.borrow_mut().reduce(Action::Load(text));
        self.handle.iter().for_each(|handle| handle.send_message(Message::Changed));
    }

    pub fn scenario(&self) -> String {
        self.state.borrow().scenario.to_query()
    }

    /// The solution on screen, as the JSON of `wifi-contracts solve`.
    pub fn solution(&self) -> JsValue {
        let report = self.state.borrow().results.answer.as_ref().and_then(|answer| answer.report.read());
        report.as_ref().map_or(JsValue::NULL, json_of)
    }

    pub fn destroy(&mut self) {
        if let Some(handle) = self.handle.take() {
            handle.destroy();
        }
    }
}

pub(super) fn json_of(report: &Report) -> JsValue {
    report.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap_or(JsValue::NULL)
}
