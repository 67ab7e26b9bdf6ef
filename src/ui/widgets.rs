//! Small pieces of markup that many parts of the page share.

use web_sys::HtmlInputElement;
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

/// A list of values with their labels, disabled where it has nothing to do.
pub fn select(name: &str, options: Vec<(String, String)>, chosen: &str, on_pick: Option<Callback<String>>) -> Html {
    // `selected` makes the first choice. Once a reader has chosen, only the property moves it.
    let index = options.iter().position(|option| option.0 == chosen).unwrap_or(0) as u32;
    let option = |(value, label): (String, String)| html! { <option key={value.as_str()} selected={value == chosen} value={value.clone()}>{ label }</option> };
    let onchange = on_pick.map(|pick| pick.reform(|event: Event| value_of(&event)));
    html! {
        <select id={name.to_owned()} name={name.to_owned()} ~selectedIndex={index} disabled={onchange.is_none()} {onchange}>
            { for options.into_iter().map(option) }
        </select>
    }
}
