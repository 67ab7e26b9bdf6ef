//! A second, live explorer, showing a lesson as students will see it.

use web_sys::{Element, ShadowRootInit, ShadowRootMode};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct PreviewProps {
    pub query: String,
}

#[derive(Default)]
pub struct Preview {
    frame: NodeRef,
    element: Option<Element>,
}

impl Component for Preview {
    type Message = ();
    type Properties = PreviewProps;

    fn create(_: &Context<Self>) -> Self {
        Self::default()
    }

    fn view(&self, _: &Context<Self>) -> Html {
        html! { <div ref={&self.frame} class="preview" role="group" aria-label="Preview" tabindex="0" /> }
    }

    fn rendered(&mut self, context: &Context<Self>, first: bool) {
        if first {
            self.element = self.frame.cast().and_then(|frame| add_explorer(&frame));
        }
        if let Some(element) = &self.element {
            let _ = element.set_attribute("scenario", &context.props().query);
        }
    }
}

/// The root is closed because the two apps number their listeners alike: one that could see the
/// other's elements would take their events for its own.
fn add_explorer(frame: &Element) -> Option<Element> {
    let root = frame.attach_shadow(&ShadowRootInit::new(ShadowRootMode::Closed)).ok()?;
    let element = frame.owner_document()?.create_element("wifi-contracts").ok()?;
    root.append_child(&element).ok()?;
    Some(element)
}
