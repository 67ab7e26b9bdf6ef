//! A modal dialog, and text for the reader to copy by hand.

use web_sys::{HtmlDialogElement, HtmlTextAreaElement};
use yew::prelude::*;

use crate::ui::widgets::button;

/// `on_close` must stop showing it.
pub fn dialog(class: &'static str, heading: &'static str, on_close: Callback<()>, body: Vec<Html>) -> Html {
    html! { <Dialog {class} {heading} {on_close} {body} /> }
}

#[derive(Properties, PartialEq)]
struct DialogProps {
    class: &'static str,
    heading: &'static str,
    on_close: Callback<()>,
    body: Vec<Html>,
}

struct Dialog(NodeRef);

impl Component for Dialog {
    type Message = ();
    type Properties = DialogProps;

    fn create(_: &Context<Self>) -> Self {
        Self(NodeRef::default())
    }

    /// The browser closes it, as for Escape, so that the focus goes back to where it was.
    fn update(&mut self, _: &Context<Self>, (): ()) -> bool {
        if let Some(dialog) = self.0.cast::<HtmlDialogElement>() {
            dialog.close();
        }
        false
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let DialogProps { class, heading, on_close, body } = context.props();
        html! {
            <dialog ref={&self.0} class={*class} aria-label={*heading} onclose={on_close.reform(drop)}>
                <div class="dialog-head">
                    <h2>{ *heading }</h2>
                    { button("", "Close", None, Some(context.link().callback(drop))) }
                </div>
                { body.clone() }
            </dialog>
        }
    }

    fn rendered(&mut self, _: &Context<Self>, first: bool) {
        if let Some(dialog) = self.0.cast::<HtmlDialogElement>().filter(|_| first) {
            let _ = dialog.show_modal();
        }
    }
}

/// Read-only text that selects itself when it gets the focus. Without a `handle` through which
/// to give it the focus later, it takes it when its dialog opens.
pub fn selected_text(label: &'static str, text: AttrValue, handle: Option<&NodeRef>) -> Html {
    let select = |event: FocusEvent| event.target_unchecked_into::<HtmlTextAreaElement>().select();
    html! {
        <textarea ref={handle.cloned().unwrap_or_default()} class="code" rows="4" readonly=true spellcheck="false" aria-label={label} autofocus={handle.is_none()}
            value={text} onfocus={select} />
    }
}
