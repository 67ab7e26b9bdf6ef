//! A second, live explorer, showing a lesson as students will see it.

use gloo::events::EventListener;
use web_sys::{Element, ShadowRootInit, ShadowRootMode};
use yew::prelude::*;

use crate::app::builder::Builder;
use crate::scenario::Scenario;

/// The element's link, which unlike its query says what is private: see `www/shell/element.js`.
const LINK: &str = "wifi-contracts:link";

/// `on_try` is given the preview's link whenever that may have changed.
#[hook]
pub fn use_preview(builder: &Builder, on_try: Callback<String>) -> Html {
    let frame = use_node_ref();
    let explorer = use_mut_ref(|| None::<Element>);
    let loaded = use_mut_ref(|| None::<Scenario>);
    use_effect_with((frame.clone(), builder.clone()), move |(frame, builder)| {
        let explorer = &mut *explorer.borrow_mut();
        *explorer = explorer.take().or_else(|| add_explorer(&frame.cast()?));
        let listeners = explorer.as_ref().map(|explorer| {
            // To load it again for a change of its own would end a drag in it.
            let is_same_lesson = loaded.replace(Some(builder.lesson.clone())).as_ref() == Some(&builder.lesson);
            if !is_same_lesson || !link_of(explorer).is_some_and(|link| builder.is_shown_by(&link)) {
                let _ = explorer.set_attribute("scenario", &builder.previewed());
            }
            ["input", "click", "keyup", "pointerup", "solved"].map(|event| {
                let (element, on_try) = (explorer.clone(), on_try.clone());
                EventListener::new(explorer, event, move |_| {
                    link_of(&element).into_iter().for_each(|link| on_try.emit(link))
                })
            })
        });
        move || drop(listeners)
    });
    html! { <div ref={frame} class="preview" role="group" aria-label="Preview" tabindex="0" /> }
}

fn link_of(explorer: &Element) -> Option<String> {
    js_sys::Reflect::get(explorer, &js_sys::Symbol::for_(LINK)).ok()?.as_string()
}

/// The root is closed because the two apps number their listeners alike: one that could see the
/// other's elements would take their events for its own.
fn add_explorer(frame: &Element) -> Option<Element> {
    let root = frame.attach_shadow(&ShadowRootInit::new(ShadowRootMode::Closed)).ok()?;
    let element = frame.owner_document()?.create_element("wifi-contracts").ok()?;
    root.append_child(&element).ok()?;
    Some(element)
}
