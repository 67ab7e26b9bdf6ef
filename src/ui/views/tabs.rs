//! The tabs that choose a view.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use crate::app::Action;
use crate::app::screen::Tabs;
use crate::ui::store::use_store;
use crate::ui::widgets::Of;

#[component]
pub fn TabList(Of { of: Tabs { views, current, locked } }: &Of<Tabs>) -> Html {
    let store = use_store();
    let (at, count) = (views.iter().position(|view| view == current).unwrap_or(0), views.len());
    let first_for_researchers =
        views.iter().copied().find(|view| view.is_for_researchers()).filter(|&view| view != views[0]);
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
        if let Some(tab) =
            list.and_then(|list| list.query_selector(&format!("button:nth-of-type({})", index + 1)).ok()?)
        {
            let tab: HtmlElement = tab.unchecked_into();
            // A locked tab takes neither.
            let _ = tab.focus();
            tab.click();
        }
    };
    html! {
        <div class="tabs" role="tablist" aria-label="Views" {onkeydown}>
            for &view in views {
                if Some(view) == first_for_researchers { <span aria-hidden="true">{ "For researchers" }</span> }
                <button
                    type="button"
                    class={view.is_for_researchers().then_some("further")}
                    role="tab"
                    aria-selected={(view == *current).to_string()}
                    tabindex={if view == *current { "0" } else { "-1" }}
                    disabled={*locked && view != *current}
                    onclick={store.on(move |_| Action::Show(view))}
                >{ view.title() }</button>
            }
        </div>
    }
}
