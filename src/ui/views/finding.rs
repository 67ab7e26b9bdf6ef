//! One of the paper's claims, and what the data says of it.

use web_sys::Element;
use yew::prelude::*;

use crate::app::{Action, Change};
use crate::ui::store::{use_addresses, use_store};
use crate::ui::widgets::{subscripted, tag};
use crate::view::Finding;

#[derive(Properties, PartialEq)]
pub struct FindingProps {
    pub finding: Finding,
    pub can_open: bool,
}

#[component]
pub fn FindingCard(FindingProps { finding, can_open }: &FindingProps) -> Html {
    let (store, query) = (use_store(), finding.link.clone());
    // A plain click opens it in place, and keeps the lesson.
    let onclick = store.on(move |event: MouseEvent| {
        (!(event.ctrl_key() || event.meta_key() || event.shift_key())).then(|| {
            event.prevent_default();
            if let Ok(Some(workspace)) = event.target_unchecked_into::<Element>().closest(".workspace") {
                workspace.scroll_into_view();
            }
            Action::from(Change::Follow(query.clone()))
        })
    });
    let href = use_addresses().and_then(|addresses| addresses.page).map(|page| format!("{page}?v=1&{}", finding.link));
    let label = format!("Open its scenario: {}", finding.title);
    html! {
        <article class="card finding">
            <div class="row"><h3>{ &finding.title }</h3>{ tag(finding.tone, &finding.verdict) }</div>
            <p>{ subscripted(&finding.claim) }</p>
            <ul class="hint">for line in &finding.evidence { <li>{ subscripted(line) }</li> }</ul>
            if *can_open && href.is_some() {
                <a {href} {onclick} aria-label={label}>{ "Open its scenario" }</a>
            } else if *can_open {
                <button type="button" class="link" {onclick} aria-label={label}>{ "Open its scenario" }</button>
            }
        </article>
    }
}
