//! Files that the reader saves.

use wasm_bindgen::JsValue;

/// An extension with its media type.
pub type Format = (&'static str, &'static str);

pub const CSV: Format = ("csv", "text/csv");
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
    pub fn new(stem: &str, (extension, mime): Format, content: JsValue) -> Self {
        Self { name: format!("{stem}.{extension}"), mime, content }
    }

    pub fn text(stem: &str, format: Format, content: String) -> Self {
        Self::new(stem, format, content.into())
    }
}
