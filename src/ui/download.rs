//! Files that the reader saves, and what is shown where a host may block that.

use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::dialog::{Dialog, selected_text};
use super::host::Saving;

/// An extension with its media type.
pub type Format = (&'static str, &'static str);

pub const CSV: Format = ("csv", "text/csv");
pub const HTML: Format = ("html", "text/html");
pub const JSON: Format = ("json", "application/json");
pub const PNG: Format = ("png", "image/png");
pub const SVG: Format = ("svg", "image/svg+xml");

#[derive(Clone, PartialEq)]
pub struct File {
    pub name: String,
    pub mime: &'static str,
    /// A string or a blob.
    pub content: JsValue,
}

impl File {
    pub fn new(stem: &str, (extension, mime): Format, content: impl Into<JsValue>) -> Self {
        Self { name: format!("{stem}.{extension}"), mime, content: content.into() }
    }
}

/// `show` replaces what this shows.
pub fn unsaved(file: File, saving: Saving, show: Callback<Option<(File, Saving)>>) -> Html {
    // Most such frames do allow downloads, so this stays out of the way.
    if saving == Saving::Unsure {
        let question = format!("If {} did not arrive, this site blocks downloads.", file.name);
        return html! {
            <div class="afterword row" role="status">
                <p>{ question }</p>
                <button type="button" onclick={show.reform(move |_| Some((file.clone(), Saving::Blocked)))}>{ "It did not arrive" }</button>
                <button type="button" onclick={show.reform(|_| None)}>{ "Close" }</button>
            </div>
        };
    }
    let on_close = show.reform(|()| None);
    html! {
        <Dialog heading="Save a file" {on_close}>
            if let Some(text) = file.content.as_string() {
                <p>{ format!("This site may block downloads. If no file arrived, copy the selected text into a file named {}.", file.name) }</p>
                { selected_text("The file’s text", text.into(), None) }
            } else {
                <p>{ "This site may block downloads. If no picture arrived, choose SVG, which can be copied as text." }</p>
            }
        </Dialog>
    }
}
