//! Puts the app on a page.

use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::{AppHandle, Renderer};

use crate::app::Action;
use crate::ui::host::{Host, json};
use crate::ui::page::{Page, PageProps};
use crate::ui::store::Store;
use crate::ui::surroundings::room_of;

#[wasm_bindgen]
pub struct App {
    store: Store,
    handle: Option<AppHandle<Page>>,
}

/// `own` is the element's scenario, and `address` the page's query and fragment. Each may be empty.
#[wasm_bindgen]
pub fn mount(container: Element, host: Host, own: &str, address: &str) -> App {
    let store = Store::open(host, own, address, room_of(&container));
    let props = PageProps { store: store.clone(), container: container.clone() };
    App { store, handle: Some(Renderer::<Page>::with_root_and_props(container, props).render()) }
}

#[wasm_bindgen]
impl App {
    /// Changes the state at once, so that `scenario` reads back what was set.
    pub fn load(&self, own: &str, address: &str) {
        self.store.load(own, address);
    }

    /// The browser's Back or Forward has reached the entry with this number and address.
    #[wasm_bindgen(js_name = returnTo)]
    pub fn return_to(&self, place: u32, address: String) {
        self.store.act(Action::Return(place, address));
    }

    pub fn scenario(&self) -> String {
        self.store.state().scenario().to_query()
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
