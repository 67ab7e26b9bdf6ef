//! Watches what the page cannot choose: its width, its scale, the host's theme and printing.

use gloo::events::EventListener;
use gloo::utils::window;
use wasm_bindgen::prelude::*;
use web_sys::{Element, EventTarget, HtmlElement, MediaQueryList, ResizeObserver};
use yew::prelude::*;

use crate::app::Room;
use crate::chart::Theme;

/// Below this width the controls sit above the view; `www/styles` has the same figure.
const NARROW: i32 = 720;
const SHORT: &str = "(max-height: 560px)";
/// The height of a slide. Only before the app fills its container does that have the height that the host gave.
const SHORT_BOX: i32 = 700;
const DARK: &str = "(prefers-color-scheme: dark)";
/// The shell fires this on the container when the host may have changed its theme or its scale.
const HOST_CHANGED: &str = "surroundings";
/// Scales are rounded to this, so that a width's own rounding redraws nothing.
const SCALE_STEP: f64 = 0.02;

#[derive(Clone, Copy, PartialEq)]
pub struct Surroundings {
    pub room: Room,
    pixel_ratio: f64,
    /// How much the host, such as a deck of slides, enlarges the page.
    scale: f64,
    pub theme: Theme,
    pub printing: bool,
}

pub fn room_of(container: &Element) -> Room {
    // A hidden element has no width yet, and is measured again when it is shown.
    Room { narrow: (1..NARROW).contains(&container.client_width()), short: holds(SHORT) }
}

impl Surroundings {
    /// The screen's pixels to each of the page's own.
    pub fn detail(&self) -> f64 {
        self.pixel_ratio * self.scale
    }
}

fn measure(container: &Element) -> Surroundings {
    let laid_out = f64::from(container.unchecked_ref::<HtmlElement>().offset_width());
    let scale = (container.get_bounding_client_rect().width() / laid_out / SCALE_STEP).round() * SCALE_STEP;
    Surroundings {
        room: room_of(container),
        pixel_ratio: window().device_pixel_ratio(),
        scale: if scale.is_normal() { scale.clamp(0.5, 4.0) } else { 1.0 },
        theme: theme_of(container),
        printing: false,
    }
}

/// The host's, where its `color-scheme` allows only one. Otherwise the reader's.
fn theme_of(container: &Element) -> Theme {
    let allowed = style_of(container, "color-scheme");
    match Theme::ALL.map(|theme| allowed.split(' ').any(|scheme| scheme == theme.name()).then_some(theme)) {
        [Some(theme), None] | [None, Some(theme)] => theme,
        _ if holds(DARK) => Theme::Dark,
        _ => Theme::Light,
    }
}

/// The computed value of a CSS property.
pub fn style_of(element: &Element, property: &str) -> String {
    let style = window().get_computed_style(element).ok().flatten();
    style.and_then(|style| style.get_property_value(property).ok()).unwrap_or_default()
}

#[hook]
pub fn use_surroundings(container: &Element) -> Surroundings {
    let (measured, printing) = (use_state_eq(|| measure(container)), use_state_eq(|| false));
    let is_in_short_box = *use_memo((), |()| (1..=SHORT_BOX).contains(&container.client_height()));
    // The query for a change of pixel ratio names the present one.
    use_effect_with((container.clone(), measured.setter(), measured.pixel_ratio), |(container, measured, ratio)| {
        let (element, measured) = (container.clone(), measured.clone());
        let changed = Callback::from(move |()| measured.set(measure(&element)));
        let listen = |target: &EventTarget, event: &'static str| {
            let changed = changed.clone();
            EventListener::new(target, event, move |_| changed.emit(()))
        };
        let queries = [DARK, &format!("(resolution: {ratio}dppx)")].map(media);
        let listeners: Vec<_> = (queries.iter().flatten().map(|query| listen(query, "change")))
            .chain([listen(container, HOST_CHANGED)])
            .collect();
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
    let room = Room { short: measured.room.short || is_in_short_box, ..measured.room };
    Surroundings { printing: *printing, room, ..*measured }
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
