//! Presets, undo, pinning, sharing and export.

use js_sys::JSON;
use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::download::{self, File};
use super::host::json;
use super::share::ShareButtons;
use super::store::{Store, use_store};
use super::widgets::{Button, Folding, Of, Select};
use crate::app::screen::{Fold, Toolbar};
use crate::app::{Action, Panel};
use crate::study::Report;
use crate::view::every_type;

#[component]
pub fn Tools(Of { of: toolbar }: &Of<Toolbar>) -> Html {
    let store = use_store();
    html! {
        <fieldset class="row toolbar" aria-label="Toolbar" disabled={toolbar.disabled}>
            <div class="row">
                if let Some(presets) = &toolbar.presets {
                    <label class="row">{ "Scenario" }<Select of={presets.clone()} /></label>
                }
                for offer in &toolbar.offers { <Button of={offer.clone()} /> }
            </div>
            <div class="row">
                <ShareButtons />
                { export(&store, toolbar.export, toolbar.has_answer) }
                if let Some(theme) = &toolbar.theme { <Button of={theme.clone()} /> }
            </div>
        </fieldset>
    }
}

fn export(store: &Store, fold: Fold, has_answer: bool) -> Html {
    let entry = |text: &str, file: fn(&Report) -> File| {
        let store = store.clone();
        let onclick = move |_| {
            store.act(Action::Toggle(Panel::Export));
            let report = store.state().results.report();
            report.inspect(|report| store.save(file(report)));
        };
        html! { <button type="button" disabled={!has_answer} {onclick}>{ text }</button> }
    };
    html! {
        <Folding of={fold} class="menu" summary={html! { "Export" }}>
            <div>
                { entry("The solution as JSON", as_json) }
                { entry("Every type as CSV", |report| File::new("solution", download::CSV, every_type(&report.types).to_csv())) }
            </div>
        </Folding>
    }
}

fn as_json(report: &Report) -> File {
    let text = JSON::stringify_with_replacer_and_space(&json(report), &JsValue::NULL, &2.into());
    File::new("solution", download::JSON, text.map_or(JsValue::NULL, JsValue::from))
}
