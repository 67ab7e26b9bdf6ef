//! The Embed builder: tick what students see and may change, preview it, and copy the code.

use wasm_bindgen::JsValue;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::preview::use_preview;
use crate::app::builder::{Builder, Edit, Tick};
use crate::app::screen::Offer;
use crate::app::{Action, Change};
use crate::chart::Theme;
use crate::scenario::{Key, Scenario, TOUR_STEPS, View};
use crate::ui::dialog::selected_text;
use crate::ui::host::when_settled;
use crate::ui::store::{use_addresses, use_store};
use crate::ui::widgets::{Button, captioned, hint, paragraph, select, value_of};

#[derive(Properties, PartialEq)]
pub struct BuilderProps {
    pub builder: Builder,
    pub on_download: Callback<Scenario>,
}

#[component]
pub fn EmbedBuilder(BuilderProps { builder, on_download }: &BuilderProps) -> Html {
    let store = use_store();
    let on_edit = store.on(Action::Build);
    let code = use_code(builder, &on_edit, on_download);
    let on_shape = on_edit.reform(|only| Edit::Widget(only, View::Contract));
    let set = |key| on_edit.reform(move |text| Edit::Set(key, text));
    let typed = |key| set(key).reform(|event: InputEvent| value_of(&event));
    let choose = |name: &'static str, key, options: Vec<(&str, &str)>| {
        let options: Vec<_> = options.into_iter().map(|(value, label)| (value.to_owned(), label.to_owned())).collect();
        select(name, &options, &builder.lesson.get(key), Some(set(key)))
    };
    let clearing = match builder.was_cleared {
        true => Offer::new("Undo that", Action::Undo),
        false => Offer::new("Clear them", Change::ClearDraft).enabled(builder.has_choices),
    };
    let remembers = builder.lesson.remembers();
    let steps: Vec<String> = (1..=TOUR_STEPS).map(|step| step.to_string()).collect();
    let themes = vec![("", "The site's"), (Theme::Light.name(), "Light"), (Theme::Dark.name(), "Dark")];
    html! {
        <div class="builder">
            <div class="options">
                <div class="row">
                    { hint("Your choices here are kept when you close this.") }
                    <Button class="link" of={clearing} />
                </div>
                { captioned("Show", select("lesson-shape", &builder.shapes(), &builder.lesson.get(Key::Only), Some(on_shape))) }
                { captioned("Title", html! { <input type="text" value={builder.title.clone()} oninput={typed(Key::Title)} /> }) }
                { captioned("Instructions", html! { <textarea rows="2" value={builder.note.clone()} oninput={typed(Key::Note)} /> }) }
                <div class="pair">
                    if builder.lesson.only().is_empty() {
                        { captioned("Opens on", choose("lesson-view", Key::View, View::ALL.map(|view| (view.name(), view.title())).into())) }
                    }
                    if builder.opens_on_the_tour() {
                        { captioned("Step", choose("lesson-step", Key::Step, steps.iter().map(|step| (step.as_str(), step.as_str())).collect())) }
                    }
                    { captioned("Theme", choose("lesson-theme", Key::Theme, themes)) }
                </div>
                <label class="tick">
                    <input type="checkbox" checked={remembers} onchange={on_edit.reform(move |_| Edit::Set(Key::Remember, u8::from(!remembers).to_string()))} />
                    { "Remember a student’s changes through a reload, where the browser allows" }
                </label>
                { hint("Tick what students see, and what they may change.") }
                if builder.lesson.only().is_empty() {
                    { hint("Launch goes with Your turn, and the limit on items with Method. The tour is offered only with the introduction and every view.") }
                }
                for (heading, ticks) in builder.ticks() { { tick_table(heading, &ticks, &on_edit) } }
            </div>
            { code }
        </div>
    }
}

fn tick_table(heading: &str, ticks: &[Tick], on_edit: &Callback<Edit>) -> Html {
    let checkbox = |verb: &str, label: &str, (checked, edit): (bool, Edit), disabled: bool| {
        let onchange = on_edit.reform(move |_| edit.clone());
        html! { <input type="checkbox" aria-label={format!("{verb} {label}")} {checked} {disabled} {onchange} /> }
    };
    html! {
        <table>
            <tr>for text in [heading, "See", "Change"] { <th scope="col">{ text }</th> }</tr>
            for tick in ticks {
                <tr>
                    <th scope="row">{ tick.label }</th>
                    <td>{ checkbox("See", tick.label, tick.seen.clone(), false) }</td>
                    <td>{ tick.changeable.clone().map(|changeable| checkbox("Change", tick.label, changeable, !tick.seen.0)) }</td>
                </tr>
            }
        </table>
    }
}

/// The preview, and the code under it.
#[hook]
fn use_code(builder: &Builder, on_edit: &Callback<Edit>, on_download: &Callback<Scenario>) -> Html {
    let (store, code_box) = (use_store(), use_node_ref());
    // The code that was last copied, and whether the clipboard took it.
    let copied = use_state(|| None::<(String, bool)>);
    let addresses = use_addresses();
    let code = addresses.as_ref().map_or(Err(String::new()), |addresses| builder.code(addresses));
    let status = match copied.as_ref().filter(|(copied, _)| code.as_ref() == Ok(copied)) {
        Some((_, true)) => "Copied. Paste it into your page's HTML.",
        Some((_, false)) => "This site blocks the clipboard. The code is selected, ready to copy.",
        None if code.is_ok() && addresses.is_some_and(|addresses| builder.is_local(&addresses)) => {
            "This code points to your own computer. Students need a hosted copy, or the lesson file."
        }
        None => "",
    };
    let copy = use_callback((code.clone().unwrap_or_default(), code_box.clone()), move |_, (code, code_box)| {
        let (code, code_box, copied) = (code.clone(), code_box.clone(), copied.setter());
        when_settled(&store.host().copy(&code), move |result| {
            let is_copied = result == Ok(JsValue::TRUE);
            copied.set(Some((code, is_copied)));
            let _ = code_box.cast::<HtmlElement>().filter(|_| !is_copied).map(|code_box| code_box.focus());
        });
    });
    let lesson = builder.lesson.clone();
    let preview = use_preview(builder, on_edit.reform(Edit::Try));
    html! {
        <div class="result">
            { preview }
            <div class="row" aria-live="polite">
                if builder.tried.is_some() {
                    { paragraph("notice", "The preview shows a market that you changed there. The code has the page’s own market.") }
                    <Button of={Offer::new("Use the preview’s market", Change::AdoptTrial)} />
                    <Button class="link" of={Offer::new("Drop it", Change::ForgetTrial)} />
                } else {
                    { hint("Try the preview as a student would.") }
                }
            </div>
            { hint("The preview keeps only its market when you change a choice or close this: not its view, its Undo or a file.") }
            <div class="row kinds">
                for (use_iframe, label) in [(true, "Iframe, for most course systems"), (false, "Script tag, for your own page")] {
                    <label class="tick">
                        <input type="radio" name="lesson-code" checked={builder.use_iframe == use_iframe}
                            onchange={on_edit.reform(move |_| Edit::UseScript(!use_iframe))} />
                        { label }
                    </label>
                }
            </div>
            { hint(builder.advice()) }
            { match &code {
                Ok(code) => selected_text("Code to paste", code.clone().into(), Some(&code_box)),
                Err(why) => html! { <p class="notice">{ why }</p> },
            } }
            <div class="row">
                <button type="button" class="primary" disabled={code.is_err()} onclick={copy}>{ "Copy the code" }</button>
                <button type="button" onclick={on_download.reform(move |_| lesson.clone())}>{ "Download this lesson" }</button>
                <span class="hint" aria-live="polite">{ status }</span>
            </div>
        </div>
    }
}
