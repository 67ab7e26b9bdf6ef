//! Presets, undo, pinning, sharing and export.

use js_sys::JSON;
use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::download::{self, File};
use super::host::json;
use super::share::ShareMenu;
use super::store::use_store;
use super::widgets::{Button, Of, Select, captioned};
use crate::app::screen::Toolbar;
use crate::study::Report;
use crate::view::every_type;

#[component]
pub fn Tools(Of { of: toolbar }: &Of<Toolbar>) -> Html {
    let store = use_store();
    let export = |text: &str, file: fn(&Report) -> File| {
        let store = store.clone();
        let onclick = move |_| {
            let report = store.state().results.report();
            report.inspect(|report| store.save(file(report)));
        };
        html! { <button type="button" disabled={toolbar.has_answer != Some(true)} {onclick}>{ text }</button> }
    };
    html! {
        <fieldset class="row toolbar" aria-label="Toolbar" disabled={toolbar.disabled}>
            if let Some(presets) = &toolbar.presets {
                <label class="row"><span>{ "Scenario" }</span><Select of={presets.clone()} /></label>
            }
            for offer in &toolbar.offers { <Button of={offer.clone()} /> }
            <ShareMenu fold={toolbar.menu} builder={toolbar.builder.clone()} has_draft={toolbar.has_draft}>
                if toolbar.has_answer.is_some() {
                    { export("The solution as JSON", as_json) }
                    { export("Every type as CSV", |report| File::new("solution", download::CSV, every_type(&report.types).to_csv())) }
                }
                <hr />
                for offer in &toolbar.more { <Button of={offer.clone()} /> }
                if let Some(compare) = &toolbar.compare { { captioned("Compare with", html! { <Select of={compare.clone()} /> }) } }
            </ShareMenu>
        </fieldset>
    }
}

fn as_json(report: &Report) -> File {
    let text = JSON::stringify_with_replacer_and_space(&json(report), &JsValue::NULL, &2.into());
    File::new("solution", download::JSON, text.map_or(JsValue::NULL, JsValue::from))
}
