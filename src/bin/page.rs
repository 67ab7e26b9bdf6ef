//! The WebAssembly for the page, its workers and Node. JavaScript calls what `ui` exports.

use std::cell::RefCell;
use wasm_bindgen::prelude::*;
use wifi_contracts as _;

thread_local! {
    static REPORT: RefCell<Option<js_sys::Function>> = const { RefCell::new(None) };
}

/// Hands a panic's message to `report`, which otherwise learns only of an anonymous trap.
#[wasm_bindgen(js_name = onPanic)]
pub fn on_panic(report: js_sys::Function) {
    REPORT.set(Some(report));
}

fn main() {
    // Through Yew, which would otherwise put its own hook in its place.
    yew::set_custom_panic_hook(Box::new(|panic| {
        if let Some(report) = REPORT.take() {
            let _ = report.call1(&JsValue::NULL, &panic.to_string().into());
        }
    }));
}
