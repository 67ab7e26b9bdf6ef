//! Puts the app on a page.

use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::{AppHandle, Renderer};

use crate::ui::host::{Host, json};
use crate::ui::page::{Page, PageProps};
use crate::ui::store::Store;
use crate::ui::surroundings::room_of;

#[wasm_bindgen]
pub struct App {
    store: Store,
    handle: Option<AppHandle<Page>>,
}

/// `own` is the element's scenario, `address` the page's query and fragment, and `work` what the reader had
/// made of them. Each may be empty.
#[wasm_bindgen]
pub fn mount(container: Element, host: Host, own: &str, address: &str, work: &str) -> App {
    let store = Store::open(host, own, address, work, room_of(&container));
    let props = PageProps { store: store.clone(), container: container.clone() };
    App { store, handle: Some(Renderer::<Page>::with_root_and_props(container, props).render()) }
}

#[wasm_bindgen]
impl App {
    /// Changes the state at once, so that `scenario` reads back what was set.
    pub fn load(&self, own: &str, address: &str) {
        self.store.load(own, address);
    }

    pub fn scenario(&self) -> String {
        self.store.state().scenario.to_query()
    }

    /// The solution on screen, as the JSON of `wifi-contracts solve`.
    pub fn solution(&self) -> JsValue {
        self.store.state().results.report().as_ref().map_or(JsValue::NULL, json)
    }

    pub fn destroy(&mut self) {
        if let Some(handle) = self.handle.take() {
            handle.destroy();
        }
    }
}
