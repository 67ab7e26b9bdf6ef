//! Small pieces of markup that many parts of the page share.

use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use crate::chart::Tone;

/// A button, disabled where it has nothing to do. `name` is a fuller label for screen readers.
pub fn button(class: &'static str, text: &str, name: Option<String>, onclick: Option<Callback<MouseEvent>>) -> Html {
    html! {
        <button type="button" {class} aria-label={name} disabled={onclick.is_none()} {onclick}>{ text }</button>
    }
}

pub fn paragraph(class: &'static str, text: &str) -> Html {
    if text.is_empty() {
        Html::default()
    } else {
        html! { <p {class}>{ text }</p> }
    }
}

pub fn hint(text: &str) -> Html {
    paragraph("hint", text)
}

/// Text in which `_` lowers the word or the bracket after it, as in `p_max`.
pub fn subscripted(text: &str) -> Html {
    let mut pieces = text.split('_');
    let mut parts: Vec<Html> = pieces.next().map(Html::from).into_iter().collect();
    for piece in pieces {
        let word = || piece.split_at(piece.bytes().take_while(u8::is_ascii_alphanumeric).count());
        let (low, rest) = piece.strip_prefix('(').and_then(|inside| inside.split_once(')')).unwrap_or_else(word);
        parts.extend([html! { <sub>{ low }</sub> }, rest.into()]);
    }
    parts.into_iter().collect()
}

pub fn group(class: &'static str, children: Vec<Html>) -> Html {
    html! { <div {class}>{ children }</div> }
}

pub fn tag(tone: Tone, text: &str) -> Html {
    let class = match tone {
        Tone::Plain => "tag",
        Tone::Linus => "tag linus",
        Tone::Bill => "tag bill",
        Tone::Good => "tag good",
        Tone::Mixed => "tag mixed",
        Tone::Bad => "tag bad",
    };
    html! { <span {class}>{ text }</span> }
}

/// A control under its label.
pub fn field(label: &str, control: Html) -> Html {
    html! { <label class="field"><span>{ label }</span>{ control }</label> }
}

/// The value of the input that an event came from.
pub fn value_of(event: &Event) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}

#[derive(Properties, PartialEq)]
pub struct SelectProps {
    name: String,
    /// Each option's value and label.
    options: Vec<(String, String)>,
    value: String,
    on_pick: Option<Callback<String>>,
}

/// A list to choose from, disabled where it has nothing to do.
pub fn select(name: &str, options: Vec<(String, String)>, value: &str, on_pick: Option<Callback<String>>) -> Html {
    html! { <Select name={name.to_owned()} {options} value={value.to_owned()} {on_pick} /> }
}

/// A component, because once a reader has chosen, only the `value` property moves the choice.
struct Select(NodeRef);

impl Component for Select {
    type Message = ();
    type Properties = SelectProps;

    fn create(_: &Context<Self>) -> Self {
        Self(NodeRef::default())
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let SelectProps { name, options, on_pick, .. } = context.props();
        let onchange = on_pick.as_ref().map(|pick| pick.reform(|event: Event| value_of(&event)));
        let option = |(value, label): &(String, String)| html! { <option value={value.clone()}>{ label }</option> };
        html! {
            <select ref={&self.0} id={name.clone()} name={name.clone()} disabled={on_pick.is_none()} {onchange}>
                { for options.iter().map(option) }
            </select>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let value = &context.props().value;
        if let Some(select) = self.0.cast::<HtmlSelectElement>().filter(|select| select.value() != *value) {
            select.set_value(value);
        }
    }
}
