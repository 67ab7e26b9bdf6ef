//! What the JavaScript shell lends the app: workers, the address, the clipboard and downloads.

use js_sys::Promise;
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::app::snippet::Addresses;
use crate::app::{Marks, Opening, Storage, in_ascii};

#[wasm_bindgen]
extern "C" {
    /// See `Host` in `www/shell/types.d.ts`.
    #[derive(Clone, PartialEq)]
    pub type Host;

    /// Runs a job on a lane's worker, in place of any older job there.
    #[wasm_bindgen(method)]
    pub fn run(this: &Host, lane: &str, request: Vec<u8>, on_reply: &JsValue, on_fault: &JsValue);

    #[wasm_bindgen(method)]
    pub fn cancel(this: &Host, lane: &str);

    /// The scenario changed. `tail` is its link's query and fragment, and `address` what a whole page's should
    /// become, in a new entry of the browser's history if that has a number.
    #[wasm_bindgen(method)]
    pub fn changed(this: &Host, tail: &str, address: Option<String>, new_place: Option<u32>);

    /// Keeps the reader's work through a reload, and says how that went. It may then say so again, later.
    #[wasm_bindgen(method)]
    pub fn keep(this: &Host, key: Option<&str>, text: &str, on_later: &JsValue) -> Storing;

    /// How keeping would go.
    #[wasm_bindgen(method, js_name = wouldKeep)]
    pub fn would_keep(this: &Host, key: Option<&str>) -> Storing;

    #[wasm_bindgen(method)]
    pub fn recall(this: &Host, key: Option<&str>) -> Option<String>;

    /// The long values that such a text names: whether the host has one, giving it one, and getting one back.
    #[wasm_bindgen(method, js_name = hasBulk)]
    pub fn has_bulk(this: &Host, name: &str) -> bool;

    #[wasm_bindgen(method, js_name = addBulk)]
    pub fn add_bulk(this: &Host, name: &str, bytes: &[u8]);

    #[wasm_bindgen(method)]
    pub fn bulk(this: &Host, name: &str) -> Option<Vec<u8>>;

    /// The decimal mark of the browser's locale, and then its mark between thousands.
    #[wasm_bindgen(method, js_name = numberMarks)]
    fn number_marks(this: &Host) -> String;

    /// The title for the browser's tab, and the theme that the reader or the scenario asks for, or "".
    #[wasm_bindgen(method)]
    pub fn dress(this: &Host, title: &str, theme: &str);

    /// A new solution is on screen.
    #[wasm_bindgen(method)]
    pub fn solved(this: &Host);

    /// Whether another page holds the app, in a frame or as an element, and so can read what is in it.
    #[wasm_bindgen(method, js_name = isEmbedded)]
    pub fn is_embedded(this: &Host) -> bool;

    /// Resolves to the addresses of a working copy of the page and of the script, with null for one that there is not.
    #[wasm_bindgen(method)]
    fn addresses(this: &Host) -> Promise;

    /// Resolves to the whole app in one file, with this scenario inside.
    #[wasm_bindgen(method, js_name = lessonFile)]
    pub fn lesson_file(this: &Host, scenario: &str, title: &str) -> Promise;

    /// Resolves to false where the clipboard is blocked.
    #[wasm_bindgen(method)]
    pub fn copy(this: &Host, text: &str) -> Promise;

    /// Saves a string or a blob.
    #[wasm_bindgen(method)]
    pub fn save(this: &Host, name: &str, mime: &str, data: &JsValue) -> Saving;
}

#[wasm_bindgen]
#[derive(Clone, Copy, PartialEq)]
pub enum Saving {
    Saved = "saved",
    Blocked = "blocked",
    /// A frame from another site cannot tell whether its sandbox allows downloads.
    Unsure = "unsure",
}

#[wasm_bindgen]
#[derive(Clone, Copy)]
pub enum Storing {
    Whole = "whole",
    Soon = "soon",
    NotAsked = "not-asked",
    Denied = "denied",
    TooLarge = "too-large",
}

impl From<Storing> for Storage {
    fn from(storing: Storing) -> Self {
        match storing {
            Storing::Whole => Self::Whole,
            Storing::Soon => Self::Soon,
            Storing::NotAsked => Self::NotAsked,
            Storing::TooLarge => Self::TooLarge,
            _ => Self::Denied,
        }
    }
}

impl Host {
    pub fn opening(&self, own: &str, address: &str) -> Opening {
        Opening::new(own, address, &|key| self.recall(key), &|name| self.bulk(name).map(Into::into))
    }

    pub fn marks(&self) -> Marks {
        let marks = in_ascii(&self.number_marks());
        let mut marks = marks.chars();
        marks.next().zip(marks.next()).map_or_else(Marks::default, |(decimal, thousands)| Marks { decimal, thousands })
    }

    pub fn with_addresses(&self, found: impl FnOnce(Addresses) + 'static) {
        when_settled(&self.addresses(), |pair| {
            let address = |index| js_sys::Reflect::get_u32(pair.as_ref().ok()?, index).ok()?.as_string();
            found(Addresses { page: address(0), script: address(1) });
        });
    }
}

/// Calls back with what a promise resolves to, or with why it was rejected.
pub fn when_settled(promise: &Promise, settled: impl FnOnce(Result<JsValue, JsValue>) + 'static) {
    let future = wasm_bindgen_futures::JsFuture::from(promise.clone());
    wasm_bindgen_futures::spawn_local(async move { settled(future.await) });
}

/// The same plain objects as parsing the command line's JSON gives.
pub fn json(answer: &impl Serialize) -> JsValue {
    answer.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap_or(JsValue::NULL)
}
