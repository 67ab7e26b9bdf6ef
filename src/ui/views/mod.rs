//! The view on show: its tabs, its own controls, and its charts and tables.

mod editor;
mod finding;
mod strip;
mod tabs;

use yew::prelude::*;

use super::figure::Figure;
use super::table::TableCard;
use super::widgets::{Of, complaint, hint, paragraph};
use crate::app::screen::{Piece, ViewPanel};
use editor::MenuEditor;
use finding::FindingCard;
pub use strip::Strip;
use tabs::TabList;

#[component]
pub fn Viewer(Of { of: panel }: &Of<ViewPanel>) -> Html {
    let title = panel.view.title();
    html! {
        <div class="view">
            if let Some(tabs) = &panel.tabs { <TabList of={tabs.clone()} /> }
            <div class="panel" role={if panel.tabs.is_some() { "tabpanel" } else { "group" }} aria-label={title}>
                <h2 class="sr-only">{ title }</h2>
                { paragraph("lead", &panel.lead) }
                if !panel.tools.is_empty() {
                    <fieldset key={title} class="strip" aria-label={format!("{title} controls")} disabled={panel.tools_disabled}>
                        <Strip of={panel.tools.clone()} />
                    </fieldset>
                }
                if let Some(refusal) = &panel.refusal { { complaint(refusal) } }
                <div class={classes!("sheet", panel.refusal.is_some().then_some("stale"))}>
                    { for panel.pieces.iter().enumerate().map(piece) }
                </div>
                for text in &panel.footnotes { { hint(text) } }
            </div>
        </div>
    }
}

/// The keys keep each chart's canvas, and the editor's focus, as other pieces come and go.
pub fn piece((index, piece): (usize, &Piece)) -> Html {
    match piece {
        Piece::Heading(text) => html! { <h2 key={index}>{ text }</h2> },
        Piece::Verdict(text) => html! { <p key={index} class="verdict" aria-live="polite">{ text }</p> },
        Piece::Chart(chart, handling) => {
            html! { <Figure key={chart.name.as_str()} {chart} handling={handling.clone()} /> }
        }
        Piece::Table(table) => html! { <TableCard key={table.name.as_str()} of={table.clone()} /> },
        Piece::Finding(finding, can_open) => html! { <FindingCard key={index} finding={finding.clone()} {can_open} /> },
        Piece::Editor(editor) => html! { <MenuEditor key="editor" of={editor.clone()} /> },
        Piece::Waiting => html! { <p key={index} class="waiting">{ "Working…" }</p> },
    }
}
