//! Presets, undo, pinning, sharing and export.

use js_sys::JSON;
use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::download::{self, File};
use super::exports::json_of;
use super::page::Page;
use super::share::ShareButtons;
use super::state::{Action, Panel};
use super::widgets::{button, group, select};
use crate::chart::Theme;
use crate::chart::views::{every_type, preset_of};
use crate::scenario::{Key, PRESETS};
use crate::study::Report;

/// The choice that shows the paper's three cases in one set of charts.
const THREE_CASES: &str = "case2&vs=case1,case3";

pub fn toolbar(page: &Page) -> Html {
    let Page { state, scenario, lesson, .. } = *page;
    let act = |text, enabled, action| button("", text, None, page.on_if(enabled, action));
    let (other_theme, name) = if page.setting.theme == Theme::Dark { ("light", "Light") } else { ("dark", "Dark") };
    let unless_hidden = |key, part| if lesson.hides(key) { Html::default() } else { part };
    let pin = if scenario.is_set(Key::Vs) {
        button("", "Unpin", None, page.on_set("vs", ""))
    } else {
        let scenario = scenario.clone();
        let pin = page.dispatch.reform(move |_| Action::Set("vs".into(), scenario.model_query()));
        button("", "Pin to compare", None, Some(pin).filter(|_| lesson.allows("vs")))
    };
    let editing = vec![
        unless_hidden("preset", presets(page)),
        act("Undo", state.history.can_undo(), Action::Undo),
        act("Redo", state.history.can_redo(), Action::Redo),
        act("Reset", true, Action::Reset),
        unless_hidden("vs", pin),
    ];
    let sharing = vec![
        html! { <ShareButtons scenario={scenario} host={page.host.clone()} /> },
        export(page),
        unless_hidden("theme", button("", name, Some(format!("{name} theme")), page.on_set("theme", other_theme))),
    ];
    html! {
        <fieldset class="row toolbar" aria-label="Toolbar" disabled={lesson.locks("toolbar")}>
            { group("row", editing) }
            { group("row", sharing) }
        </fieldset>
    }
}

fn presets(page: &Page) -> Html {
    let mut options: Vec<(String, String)> =
        PRESETS.iter().map(|preset| (preset.name.into(), preset.label.into())).collect();
    if page.lesson.allows("vs") {
        options.insert(4, (THREE_CASES.into(), "Cases I, II and III together".into()));
    }
    let current = match preset_of(page.scenario).map_or("", |preset| preset.name) {
        "case2" if page.scenario.get(Key::Vs) == "case1,case3" && page.lesson.allows("vs") => THREE_CASES,
        name => name,
    };
    if current.is_empty() {
        options.push((String::new(), "Your own".into()));
    }
    let open = page.dispatch.reform(|name| Action::Open(format!("preset={name}")));
    let select = select("preset", options, current, Some(open).filter(|_| page.lesson.allows_other_markets()));
    html! { <label class="row">{ "Scenario" }{ select }</label> }
}

fn export(page: &Page) -> Html {
    let entry = |text, file: fn(&Report) -> File| {
        let (save, dispatch) = (page.setting.save.clone(), page.dispatch.clone());
        let on_save = page.state.results.answer.as_ref().map(|answer| {
            let report = answer.report.clone();
            Callback::from(move |_| {
                dispatch.emit(Action::Toggle(Panel::Export));
                report.read().iter().for_each(|report| save.emit(file(report)));
            })
        });
        button("", text, None, on_save)
    };
    let entries = vec![
        entry("The solution as JSON", |report| {
            let text = JSON::stringify_with_replacer_and_space(&json_of(report), &JsValue::NULL, &2.into());
            File::new("solution", download::JSON, text.map_or(JsValue::NULL, JsValue::from))
        }),
        entry("Every type as CSV", |report| File::text("solution", download::CSV, every_type(&report.types).to_csv())),
    ];
    page.fold("menu", Panel::Export, "Export".into(), group("", entries))
}
