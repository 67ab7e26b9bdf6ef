//! The reader's own population: chosen, dropped or pasted, and read without going to any server.

mod files;
mod pickers;

use std::sync::Arc;

use web_sys::{File, HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::download;
use super::store::{Store, use_store};
use super::widgets::{Button, Folding, Of, captioned, hint, paragraph, value_of};
use crate::app::import::ImportStep;
use crate::app::screen::{Import, ImportReport};
use crate::app::{Action, Panel};
use crate::data::population::to_csv;
use crate::scenario::in_labels;
use files::{use_drops, use_loader};
use pickers::{Pickers, bins};

const STAYS_HERE: &str =
    "It is read in your browser, and sent to no server. A link or lesson that you share includes it.";
const HOST_CAN_READ: &str = "This explorer is part of another page, and that page can read what you import. \
    To keep your data from it, open the explorer on its own.";

#[component]
pub fn OwnData(Of { of: import }: &Of<Import>) -> Html {
    let (store, outcome) = (use_store(), use_node_ref());
    let is_embedded = store.host().is_embedded();
    // A file that was dropped where the host can read it, perhaps before the warning was seen.
    let held = use_state(|| None::<File>);
    // The outcome may be out of sight, and the section closed.
    let due = use_state(|| false);
    let reveal = use_callback((store.clone(), due.setter()), |(), (store, due)| {
        store.act(Action::Unfold(Panel::Data));
        due.set(true);
    });
    use_effect_with((outcome.clone(), due, import.fold.open), |(outcome, due, is_open)| {
        if let Some(outcome) = outcome.cast::<HtmlElement>().filter(|_| **due && *is_open) {
            let _ = outcome.focus();
            due.set(false);
        }
    });
    let loader = use_loader(reveal.clone());
    let load = use_callback((loader, held.setter()), |file, (loader, held)| {
        held.set(None);
        loader.emit(file);
    });
    let hold = use_callback((reveal, held.setter()), |file, (reveal, held)| {
        held.set(Some(file));
        reveal.emit(());
    });
    use_drops(&outcome, if is_embedded { hold } else { load.clone() });
    let paste_box = paste_box(&import.pasted, &store);
    let on_change = use_callback(store, |choices, store| store.act(Action::Import(ImportStep::Choose(choices))));
    html! {
        <Folding of={import.fold} class="group" summary={html! { "Your own data" }}>
            <div class="import">
                { hint("A table with a column of qualities or measurements, such as speeds or signal strengths.") }
                { if is_embedded { paragraph("notice warning", HOST_CAN_READ) } else { hint(STAYS_HERE) } }
                { chooser(&load) }
                { paste_box }
                <div class="outcome" ref={outcome} tabindex="-1">
                if let Some(preview) = &import.preview {
                    <Pickers {preview} choices={import.choices.clone()} asks_mark={import.asks_mark} on_change={&on_change} />
                }
                    if let Some(file) = (*held).clone() {
                        <div class="notice warning" role="alert">
                            <p>{ format!("{} has not been read. Once it is, the page around this explorer can read it too.", file.name()) }</p>
                            <button type="button" class="primary" onclick={load.reform(move |_| file.clone())}>{ "Import it" }</button>
                        </div>
                    } else {
                        { report(&import.report) }
                        if let Some(forget) = &import.forget { <Button class="link" of={forget.clone()} /> }
                    }
                </div>
                { bins(&import.choices, &on_change) }
                <SavePopulation />
            </div>
        </Folding>
    }
}

fn chooser(on_file: &Callback<File>) -> Html {
    let onchange = on_file.filter_reform(|event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let file = input.files().and_then(|files| files.get(0));
        // So that choosing the same file again, once it is mended, is a change.
        input.set_value("");
        file
    });
    html! {
        <label class="chooser">
            <input type="file" class="sr-only" onchange={move |event| _ = onchange.emit(event)} />
            <b>{ "Choose a CSV file" }</b>{ " or drop it here" }
        </label>
    }
}

fn paste_box(text: &Arc<str>, store: &Store) -> Html {
    let read = store.on(|text: Arc<str>| Action::Import(ImportStep::Read("The table".to_owned(), text.into())));
    let (keep, read_at_once) = (store.on(|text| Action::Import(ImportStep::Paste(text))), read.clone());
    let oninput = move |event: InputEvent| {
        let typed: Arc<str> = value_of(&event).into();
        keep.emit(typed.clone());
        if event.input_type() == "insertFromPaste" {
            read_at_once.emit(typed);
        }
    };
    let (text, value, disabled) = (text.clone(), text.to_string(), text.trim().is_empty());
    let placeholder = "quality,owners,home\n1,50,0.5\n2.5,30,0.8";
    html! {
        <>
            { captioned("Or paste a table", html! { <textarea class="code" rows="3" wrap="off" spellcheck="false" {placeholder} {value} {oninput} /> }) }
            <button type="button" {disabled} onclick={read.reform(move |_| text.clone())}>{ "Use this table" }</button>
        </>
    }
}

fn report(report: &ImportReport) -> Html {
    match report {
        // It stays, for a screen reader to watch.
        ImportReport::None => html! { <div class="notice" role="status"></div> },
        ImportReport::Failed(text) => html! { <p class="error" role="alert">{ text }</p> },
        ImportReport::Asks { lines, offer } => html! {
            <div class="notice warning" role="alert">
                for line in lines { <p>{ line }</p> }
                if let Some(offer) = offer { <Button class="primary" of={offer.clone()} /> }
            </div>
        },
        ImportReport::Understood { lines, warnings, offer } => html! {
            <div class="notice" role="status">
                for line in lines.iter().take(1) { <p>{ line }</p> }
                for warning in warnings { <p class="doubt">{ warning }</p> }
                if let Some(offer) = offer { <Button class="primary" of={offer.clone()} /> }
                for line in lines.iter().skip(1) { <p>{ line }</p> }
            </div>
        },
    }
}

#[component]
fn SavePopulation() -> Html {
    let failure = use_state(|| None::<String>);
    let store = use_store();
    let onclick = use_callback((store, failure.setter()), |_, (store, failure)| {
        let market = store.state().scenario().draft_market().map(|draft| draft.market);
        failure.set(market.as_ref().err().map(|error| format!("The population was not saved. {}", in_labels(error))));
        market.iter().for_each(|market| store.save(download::File::new("population", download::CSV, to_csv(market))));
    });
    html! {
        <>
            <button type="button" class="link" {onclick}>{ "Save this population as CSV" }</button>
            if let Some(failure) = &*failure { <p class="error" role="alert">{ failure }</p> }
        </>
    }
}
