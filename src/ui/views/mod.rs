//! The tabs, and the view that they choose: its own controls, then what the worker built for it.

mod algorithm;
mod block;
mod play;
mod stepper;
mod sweep;
mod why;

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::answer::alert;
use super::figure::Interaction;
use super::page::Page;
use super::state::Action;
use super::widgets::{group, hint, paragraph};
use crate::chart::views::{Sheet, View};

/// What a view adds to its sheet.
#[derive(Default)]
struct Extras {
    /// The controls above it.
    strip: Vec<Html>,
    /// What can be done with its first chart, or with all of them.
    interaction: Option<Interaction>,
    /// A card to put after its first three blocks.
    card: Option<Html>,
}

pub fn view(page: &Page) -> Html {
    let Some(view) = page.lesson.view() else { return Html::default() };
    let results = &page.state.results;
    let empty = Sheet::default();
    let sheet = results.sheet(view).unwrap_or(&empty);
    let extras = match view {
        View::Why => why::extras(page, sheet),
        View::Sweep => sweep::extras(page),
        View::Play => play::extras(page, sheet),
        View::Algorithm => algorithm::extras(page, sheet),
        View::Contract | View::Paper => Extras::default(),
    };
    let locked = page.lesson.locks(view.name());
    let mut blocks: Vec<Html> = Vec::new();
    for (index, content) in sheet.blocks.iter().enumerate() {
        let interactive = view == View::Sweep || (index == 0 && !locked);
        let interaction = extras.interaction.clone().filter(|_| interactive).unwrap_or(Interaction::None);
        blocks.push(block::block(page, content, interaction));
    }
    if let Some(card) = extras.card {
        blocks.insert(blocks.len().min(3), card);
    }
    let refusal = results.sheet_refusal(view);
    if sheet.blocks.is_empty() && results.is_busy() {
        blocks.push(paragraph("waiting", "Working…"));
    }
    let has_tabs = !page.lesson.hides("view") && page.lesson.views().len() > 1;
    let footnotes = results.answer.iter().filter(|_| view != View::Paper).flat_map(|answer| &answer.headline.footnotes);
    // As one child: Yew matches children from the end, so one more would rebuild every chart above it.
    let footnotes: Html = footnotes.map(|text| hint(text)).collect();
    let panel = html! {
        <div class="panel" role={if has_tabs { "tabpanel" } else { "group" }} aria-label={view.title()}>
            <h2 class="sr-only">{ view.title() }</h2>
            { paragraph("lead", &sheet.lead) }
            if !extras.strip.is_empty() {
                <fieldset class="strip" aria-label={format!("{} controls", view.title())} disabled={locked && view != View::Sweep}>{ extras.strip }</fieldset>
            }
            { refusal.map(|complaint| alert(page, complaint)) }
            { group(if refusal.is_some() { "sheet stale" } else { "sheet" }, blocks) }
            { footnotes }
        </div>
    };
    group("view", vec![if has_tabs { tabs(page, view) } else { Html::default() }, panel])
}

fn tabs(page: &Page, current: View) -> Html {
    let views = page.lesson.views();
    let tab = |&view: &View| {
        let onclick = page.on_if(view == current || !page.lesson.locks("view"), Action::Show(view));
        html! {
            <button
                type="button"
                role="tab"
                aria-selected={(view == current).to_string()}
                tabindex={if view == current { "0" } else { "-1" }}
                disabled={onclick.is_none()}
                {onclick}
            >{ view.title() }</button>
        }
    };
    let (at, count) = (views.iter().position(|&view| view == current).unwrap_or(0), views.len());
    let onkeydown = move |event: KeyboardEvent| {
        let index = match event.key().as_str() {
            "ArrowRight" => (at + 1) % count,
            "ArrowLeft" => (at + count - 1) % count,
            "Home" => 0,
            "End" => count - 1,
            _ => return,
        };
        event.prevent_default();
        let list = event.target_unchecked_into::<Element>().parent_element();
        if let Some(tab) = list.and_then(|list| list.children().item(index as u32)) {
            let tab: HtmlElement = tab.unchecked_into();
            // A locked tab takes neither.
            let _ = tab.focus();
            tab.click();
        }
    };
    html! { <div class="tabs" role="tablist" aria-label="Views" {onkeydown}>{ for views.iter().map(tab) }</div> }
}
