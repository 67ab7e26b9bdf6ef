//! Watches what the page cannot choose: its width, the pixel ratio, dark mode and printing.

use gloo::events::EventListener;
use gloo::utils::window;
use wasm_bindgen::prelude::*;
use web_sys::{Element, MediaQueryList, ResizeObserver};
use yew::prelude::*;

use crate::app::Room;
use crate::chart::Theme;

/// Below this width the controls sit above the view; `www/styles` has the same figure.
const NARROW: i32 = 720;
const SHORT: &str = "(max-height: 560px)";
const DARK: &str = "(prefers-color-scheme: dark)";

#[derive(Clone, Copy, PartialEq)]
pub struct Surroundings {
    pub room: Room,
    pub pixel_ratio: f64,
    pub theme: Theme,
    pub printing: bool,
}

pub fn room_of(container: &Element) -> Room {
    // A hidden element has no width yet, and is measured again when it is shown.
    Room { narrow: (1..NARROW).contains(&container.client_width()), short: holds(SHORT) }
}

fn measure(container: &Element) -> Surroundings {
    let theme = if holds(DARK) { Theme::Dark } else { Theme::Light };
    Surroundings { room: room_of(container), pixel_ratio: window().device_pixel_ratio(), theme, printing: false }
}

#[hook]
pub fn use_surroundings(container: &Element) -> Surroundings {
    let (measured, printing) = (use_state_eq(|| measure(container)), use_state_eq(|| false));
    // The query for a change of pixel ratio names the present one.
    use_effect_with((container.clone(), measured.setter(), measured.pixel_ratio), |(container, measured, ratio)| {
        let (element, measured) = (container.clone(), measured.clone());
        let changed = Callback::from(move |()| measured.set(measure(&element)));
        let listen = |query: MediaQueryList| {
            let changed = changed.clone();
            EventListener::new(&query, "change", move |_| changed.emit(()))
        };
        let listeners: Vec<_> =
            [DARK, &format!("(resolution: {ratio}dppx)")].into_iter().filter_map(media).map(listen).collect();
        let watcher = SizeWatcher::new(container, changed);
        move || drop((listeners, watcher))
    });
    use_effect_with(printing.setter(), |printing| {
        let listeners = [("beforeprint", true), ("afterprint", false)].map(|(event, starts)| {
            let printing = printing.clone();
            EventListener::new(&window(), event, move |_| printing.set(starts))
        });
        move || drop(listeners)
    });
    Surroundings { printing: *printing, ..*measured }
}

fn media(query: &str) -> Option<MediaQueryList> {
    window().match_media(query).ok()?
}

fn holds(query: &str) -> bool {
    media(query).is_some_and(|query| query.matches())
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
