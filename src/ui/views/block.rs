//! Shows the blocks that a worker built for a view.

use yew::prelude::*;

use crate::chart::views::{Block, Finding};
use crate::ui::figure::{Interaction, figure};
use crate::ui::page::Page;
use crate::ui::state::Action;
use crate::ui::table::table_card;
use crate::ui::widgets::{subscripted, tag};

pub fn block(page: &Page, block: &Block, interaction: Interaction) -> Html {
    match block {
        Block::Heading(text) => html! { <h2>{ text }</h2> },
        Block::Verdict(text) => html! { <p class="verdict" aria-live="polite">{ text }</p> },
        Block::Chart(chart) => figure(chart, page.setting, interaction, false),
        Block::Table(table) => table_card(table, &page.setting.save),
        Block::Finding(finding) => finding_card(page, finding),
    }
}

fn finding_card(page: &Page, finding: &Finding) -> Html {
    let query = finding.link.clone();
    // A plain click opens it in place, and keeps the lesson.
    let onclick = page.on_some(move |event: MouseEvent| {
        (!(event.ctrl_key() || event.meta_key() || event.shift_key())).then(|| {
            event.prevent_default();
            if let Ok(Some(app)) = event.target_unchecked_into::<web_sys::Element>().closest(".workspace") {
                app.scroll_into_view();
            }
            Action::Open(query.clone())
        })
    });
    let link = page.lesson.allows_other_markets().then(|| {
        let href = format!("{}?v=1&{}", page.host.page_url(), finding.link);
        html! { <a {href} {onclick} aria-label={format!("Open its scenario: {}", finding.title)}>{ "Open its scenario" }</a> }
    });
    html! {
        <article class="card finding">
            <div class="row"><h3>{ &finding.title }</h3>{ tag(finding.tone, &finding.verdict) }</div>
            <p>{ subscripted(&finding.claim) }</p>
            <ul class="hint">{ for finding.evidence.iter().map(|line| html! { <li>{ subscripted(line) }</li> }) }</ul>
            { link }
        </article>
    }
}
