//! Watches what the page cannot choose: its width, the pixel ratio, dark mode and printing.

use gloo::events::EventListener;
use wasm_bindgen::prelude::*;
use web_sys::{Element, MediaQueryList, ResizeObserver};
use yew::Callback;

/// Below this width the controls sit above the view; `www/styles` has the same figure.
const NARROW: i32 = 720;

#[derive(Clone, Copy, PartialEq)]
pub struct Surroundings {
    pub narrow: bool,
    /// The window is low, as where a course system fixes its frame.
    pub short: bool,
    pub pixel_ratio: f64,
    pub prefers_dark: bool,
}

impl Surroundings {
    pub fn of(container: &Element) -> Self {
        Self {
            // A hidden element has no width yet, and is measured again when it is shown.
            narrow: (1..NARROW).contains(&container.client_width()),
            short: media("(max-height: 560px)").is_some_and(|query| query.matches()),
            pixel_ratio: gloo::utils::window().device_pixel_ratio(),
            prefers_dark: media(DARK).is_some_and(|query| query.matches()),
        }
    }

    /// Listeners that report any change from these surroundings, but for the width.
    pub fn watch(&self, changed: &Callback<()>) -> Vec<EventListener> {
        let ratio = format!("(resolution: {}dppx)", self.pixel_ratio);
        let listen = |query: MediaQueryList| {
            let changed = changed.clone();
            EventListener::new(&query, "change", move |_| changed.emit(()))
        };
        [DARK, &ratio].into_iter().filter_map(media).map(listen).collect()
    }
}

const DARK: &str = "(prefers-color-scheme: dark)";

fn media(query: &str) -> Option<MediaQueryList> {
    gloo::utils::window().match_media(query).ok()?
}

/// Listeners that say when printing starts and ends.
pub fn watch_printing(printing: &Callback<bool>) -> Vec<EventListener> {
    let listen = |(event, starts)| {
        let printing = printing.clone();
        EventListener::new(&gloo::utils::window(), event, move |_| printing.emit(starts))
    };
    [("beforeprint", true), ("afterprint", false)].into_iter().map(listen).collect()
}

/// Reports an element's first size and each later one, until dropped.
pub struct SizeWatcher {
    observer: ResizeObserver,
    _callback: Closure<dyn Fn()>,
}

impl SizeWatcher {
    pub fn new(element: &Element, resized: Callback<()>) -> Option<Self> {
        let callback = Closure::<dyn Fn()>::new(move || resized.emit(()));
        let observer = ResizeObserver::new(callback.as_ref().unchecked_ref()).ok()?;
        observer.observe(element);
        Some(Self { observer, _callback: callback })
    }
}

impl Drop for SizeWatcher {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}
