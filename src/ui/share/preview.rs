//! A second, live explorer, showing a lesson as students will see it.

use web_sys::{Element, ShadowRootInit, ShadowRootMode};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct PreviewProps {
    pub query: String,
}

#[component]
pub fn Preview(PreviewProps { query }: &PreviewProps) -> Html {
    let (frame, explorer) = (use_node_ref(), use_mut_ref(|| None::<Element>));
    use_effect_with((frame.clone(), query.clone()), move |(frame, query)| {
        let explorer = &mut *explorer.borrow_mut();
        *explorer = explorer.take().or_else(|| add_explorer(&frame.cast()?));
        let _ = explorer.as_ref().map(|explorer| explorer.set_attribute("scenario", query));
    });
    html! { <div ref={frame} class="preview" role="group" aria-label="Preview" tabindex="0" /> }
}

/// The root is closed because the two apps number their listeners alike: one that could see the
/// other's elements would take their events for its own.
fn add_explorer(frame: &Element) -> Option<Element> {
    let root = frame.attach_shadow(&ShadowRootInit::new(ShadowRootMode::Closed)).ok()?;
    let element = frame.owner_document()?.create_element("wifi-contracts").ok()?;
    root.append_child(&element).ok()?;
    Some(element)
}
