//! Shows the blocks that a worker built for a view.

use yew::prelude::*;

use crate::chart::views::{Block, Finding};
use crate::ui::figure::{Interaction, figure};
use crate::ui::page::Page;
use crate::ui::state::Action;
use crate::ui::table::table_card;
use crate::ui::widgets::{button, subscripted, tag};

pub fn block(page: &Page, block: &Block, interaction: Interaction) -> Html {
    match block {
        Block::Heading(text) => html! { <h2>{ text }</h2> },
        Block::Chart(chart) => figure(chart, page.setting, interaction, false),
        Block::Table(table) => table_card(table, &page.setting.save),
        Block::Finding(finding) => finding_card(page, finding),
    }
}

fn finding_card(page: &Page, finding: &Finding) -> Html {
    let link = page.lesson.allows_other_markets().then(|| {
        let name = format!("Open its scenario: {}", finding.title);
        button("link", "Open its scenario", Some(name), page.on(Action::Open(finding.link.clone())))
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
