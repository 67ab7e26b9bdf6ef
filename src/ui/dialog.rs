//! A modal dialog, and text for the reader to copy by hand.

use web_sys::{HtmlDialogElement, HtmlTextAreaElement};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct DialogProps {
    #[prop_or_default]
    pub class: Option<&'static str>,
    pub heading: AttrValue,
    /// Must stop showing it.
    pub on_close: Callback<()>,
    pub children: Html,
}

#[component]
pub fn Dialog(DialogProps { class, heading, on_close, children }: &DialogProps) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| _ = node.cast::<HtmlDialogElement>().map(|dialog| dialog.show_modal()));
    // The browser closes it, as for Escape, so that the focus goes back to where it was.
    let close = use_callback(node.clone(), |_, node| {
        node.cast::<HtmlDialogElement>().iter().for_each(HtmlDialogElement::close)
    });
    html! {
        <dialog ref={node} class={*class} aria-label={heading} onclose={on_close.reform(drop)}>
            <div class="dialog-head">
                <h2>{ heading }</h2>
                <button type="button" onclick={close}>{ "Close" }</button>
            </div>
            { children.clone() }
        </dialog>
    }
}

/// Read-only text that selects itself when it gets the focus. Without a `handle` through which
/// to give it the focus later, it takes it when its dialog opens.
pub fn selected_text(label: &'static str, text: AttrValue, handle: Option<&NodeRef>) -> Html {
    let select = |event: FocusEvent| event.target_unchecked_into::<HtmlTextAreaElement>().select();
    html! {
        <textarea ref={handle.cloned().unwrap_or_default()} class="code" rows="4" readonly=true spellcheck="false"
            aria-label={label} autofocus={handle.is_none()} value={text} onfocus={select} />
    }
}
