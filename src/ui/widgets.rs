//! The small components that many parts of the page share.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::store::use_store;
use crate::app::screen::{Alert, Fold, Offer, Picker, Progress, TextField, Track};
use crate::app::{Action, Change};
use crate::chart::Tone;
use crate::number::exact;

/// The properties of a component that draws one piece of the screen.
#[derive(Properties, PartialEq)]
pub struct Of<T: PartialEq> {
    pub of: T,
}

#[derive(Properties, PartialEq)]
pub struct ButtonProps {
    pub of: Offer,
    #[prop_or_default]
    pub class: Option<&'static str>,
}

#[component]
pub fn Button(ButtonProps { of: Offer { text, label, action }, class }: &ButtonProps) -> Html {
    let (store, disabled, action) = (use_store(), action.is_none(), action.clone());
    html! {
        <button type="button" class={*class} aria-label={label.clone()} {disabled} onclick={store.on(move |_| action.clone())}>
            { text }
        </button>
    }
}

#[component]
pub fn Select(Of { of: picker }: &Of<Picker>) -> Html {
    let (store, node, render) = (use_store(), use_node_ref(), use_force_update());
    // After every render, as the options must be in place first, and a choice that was not taken must not stay.
    let (list, chosen) = (node.clone(), picker.chosen.clone());
    use_effect(move || list.cast::<HtmlInputElement>().iter().for_each(|list| list.set_value(&chosen)));
    let options: Vec<_> = picker.options.iter().map(|(value, label, _)| (value.clone(), label.clone())).collect();
    let choices = picker.clone();
    let on_pick = Callback::from(move |value: String| {
        choices.action(&value).into_iter().for_each(|action| store.act(action));
        render.force_update();
    });
    list_of(node, &picker.name, &options, &picker.chosen, (!picker.disabled).then_some(on_pick))
}

/// A list of values with their labels, disabled where it has nothing to do.
pub fn select(name: &str, options: &[(String, String)], chosen: &str, on_pick: Option<Callback<String>>) -> Html {
    // A new list for new options, as an index cannot be set before they are in place.
    let key = crate::number::joined(options.iter().map(|option| &option.1), "\n");
    html! { <key={key}>{ list_of(NodeRef::default(), name, options, chosen, on_pick) }</> }
}

fn list_of(
    node: NodeRef,
    name: &str,
    options: &[(String, String)],
    chosen: &str,
    on_pick: Option<Callback<String>>,
) -> Html {
    // `selected` makes the first choice. Once a reader has chosen, only the property moves it.
    let index = options.iter().position(|option| option.0 == chosen).unwrap_or(0) as u32;
    let onchange = on_pick.map(|pick| pick.reform(|event: Event| value_of(&event)));
    html! {
        <select ref={node} id={name.to_owned()} name={name.to_owned()} ~selectedIndex={index} disabled={onchange.is_none()} {onchange}>
            for (value, label) in options {
                <option key={value.as_str()} selected={value == chosen} value={value.clone()}>{ label }</option>
            }
        </select>
    }
}

#[component]
pub fn TextInput(Of { of: input }: &Of<TextField>) -> Html {
    let (store, field, is_invalid) = (use_store(), input.field, input.invalid);
    html! {
        <input
            type="text"
            id={field.name()}
            name={field.name()}
            inputmode={input.numeric.then_some("decimal")}
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            aria-label={input.label.clone()}
            aria-invalid={input.invalid.then_some("true")}
            placeholder={input.placeholder}
            disabled={input.disabled}
            value={input.text.clone()}
            oninput={store.on(move |event: InputEvent| Action::from(Change::Type(field, value_of(&event))))}
            onchange={store.on(|_| Action::Commit)}
            onkeydown={store.on(move |event: KeyboardEvent| {
                let gives_up = is_invalid && event.key() == "Escape";
                gives_up.then(|| event.prevent_default()).map(|()| Action::from(Change::GiveUp(field.entry().key)))
            })}
        />
    }
}

/// A range input whose track fills up to its thumb.
#[component]
pub fn Slider(Of { of: track }: &Of<Track>) -> Html {
    let (store, &Track { min, max, step, moves, .. }) = (use_store(), track);
    let position = track.position.max(min).min(max);
    // `~` sets a property. The value must follow the limits, which clamp it, and a strict
    // content policy allows a style only as a property.
    html! {
        <input
            type="range"
            name={track.name.clone()}
            min={exact(min)}
            max={exact(max)}
            step={exact(step)}
            ~valueAsNumber={position}
            ~style={format!("--fill: {}%", (100.0 * (position - min) / (max - min)) as u32)}
            aria-label={track.label.clone()}
            aria-valuetext={track.spoken.clone()}
            disabled={track.disabled}
            oninput={store.on(move |event: InputEvent| value_of(&event).parse().ok().map(|position| moves.to(position)))}
            onchange={store.on(|_| Action::Commit)}
        />
    }
}

#[derive(Properties, PartialEq)]
pub struct FoldingProps {
    pub of: Fold,
    pub class: &'static str,
    pub summary: Html,
    pub children: Html,
}

/// A part that folds away. The state holds whether it is open.
#[component]
pub fn Folding(FoldingProps { of: fold, class, summary, children }: &FoldingProps) -> Html {
    let panel = fold.panel;
    let onclick = use_store().on(move |event: MouseEvent| {
        event.prevent_default();
        Action::Toggle(panel)
    });
    html! { <details class={*class} open={fold.open}><summary {onclick}>{ summary.clone() }</summary>{ children.clone() }</details> }
}

pub fn complaint(Alert { message, place, remedies }: &Alert) -> Html {
    html! {
        <div class="error" role="alert">
            { message }
            { paragraph("place", place) }
            if !remedies.is_empty() {
                <div class="row">for remedy in remedies { <Button of={remedy.clone()} /> }</div>
            }
        </div>
    }
}

/// What the latest action replaced. The box stays, for a screen reader to watch.
pub fn remark(remark: Option<(&'static str, Option<Offer>)>) -> Html {
    html! {
        <div class={classes!("remark", remark.is_some().then_some("row"))} aria-live="polite">
            if let Some((sentence, undo)) = remark {
                <p>{ sentence }</p>
                if let Some(undo) = undo { <Button of={undo.labelled("Undo this".to_owned())} /> }
                <Button class="link" of={Offer::new("Dismiss", Action::Dismiss)} />
            }
        </div>
    }
}

/// A long job's bar with its Cancel button, or the offer to run a cancelled one again.
pub fn working(Progress { doing, done, offer }: &Progress) -> Html {
    html! {
        <div class="row working">
            if let Some(done) = done {
                <label class="row">{ *doing }<progress value={exact(*done)} /></label>
            } else {
                <span role="status">{ "Cancelled." }</span>
            }
            <Button class="link" of={offer.clone()} />
        </div>
    }
}

/// Nothing where there is no text.
pub fn paragraph(class: &'static str, text: &str) -> Html {
    html! { if !text.is_empty() { <p {class}>{ text }</p> } }
}

pub fn hint(text: &str) -> Html {
    paragraph("hint", text)
}

/// A paragraph in which stars mark what is *bold*.
pub fn prose(text: &str) -> Html {
    let part = |(index, part): (usize, &str)| {
        if index % 2 == 1 {
            html! { <b>{ part }</b> }
        } else {
            part.into()
        }
    };
    html! { <p class="prose">{ for text.split('*').enumerate().map(part) }</p> }
}

/// A control under its caption.
pub fn captioned(caption: &str, control: Html) -> Html {
    html! { <label class="field"><span>{ caption }</span>{ control }</label> }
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

pub fn tag(tone: Tone, text: &str) -> Html {
    let class = match tone {
        Tone::Plain => "tag",
        Tone::Amber => "tag linus",
        Tone::Blue => "tag bill",
        Tone::Good => "tag good",
        Tone::Mixed => "tag mixed",
        Tone::Bad => "tag bad",
    };
    html! { <span {class}>{ text }</span> }
}

/// The value of the input that an event came from.
pub fn value_of(event: &Event) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}
