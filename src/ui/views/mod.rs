//! The view on show: its tabs, its own controls, and its charts and tables.

mod editor;
mod finding;
mod strip;
mod tabs;

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::figure::Figure;
use super::table::TableCard;
use super::widgets::{Of, complaint, hint, paragraph, prose};
use crate::app::screen::{Piece, ViewPanel};
use crate::number::exact;
use crate::view::Score;
use editor::MenuEditor;
use finding::FindingCard;
pub use strip::Strip;
pub use tabs::TabList;

#[component]
pub fn Viewer(Of { of: panel }: &Of<ViewPanel>) -> Html {
    let title = panel.view.title();
    html! {
        <div class="view">
            <div class="panel" role={if panel.has_tabs { "tabpanel" } else { "group" }} aria-label={title}>
                <h2 class="sr-only">{ title }</h2>
                { paragraph("lead", &panel.lead) }
                if !panel.tools.is_empty() {
                    <fieldset key={title} class="strip" aria-label={format!("{title} controls")} disabled={panel.tools_disabled}>
                        <Strip of={panel.tools.clone()} />
                    </fieldset>
                }
                if let Some(refusal) = &panel.refusal { { complaint(refusal) } }
                <div class={classes!("sheet", panel.is_outdated.then_some("stale"))}>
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
        Piece::Heading(text) => html! { <h2 key={index} tabindex="-1">{ text }</h2> },
        Piece::Contents(headings) => html! { <key={index}>{ contents(headings) }</> },
        Piece::Prose(text) => html! { <key={index}>{ prose(text) }</> },
        Piece::Score(score) => html! { <key="score-board">{ board(score) }</> },
        Piece::Verdict(text) => html! { <p key={index} class="verdict" aria-live="polite">{ text }</p> },
        Piece::Chart(chart, handling) => {
            html! { <Figure key={chart.name.as_str()} {chart} handling={handling.clone()} /> }
        }
        Piece::Table(table) => html! { <TableCard key={table.name.as_str()} of={table.clone()} /> },
        Piece::Finding(finding, can_open) => html! { <FindingCard key={index} finding={finding.clone()} {can_open} /> },
        Piece::Editor(editor) => html! { <MenuEditor key="editor" of={editor.clone()} /> },
        Piece::Stepper(stepper) => html! { <div key="stepper" class="strip">{ strip::steps(stepper) }</div> },
        Piece::Waiting => html! { <p key={index} class="waiting">{ "Working…" }</p> },
    }
}

fn board(Score { standing, goal, share, won, advice }: &Score) -> Html {
    html! {
        <div class={classes!("score", won.then_some("won"))}>
            <div class="row">
                <b>{ standing }</b>
                if !goal.is_empty() { <progress aria-label="Towards the goal" value={exact(*share)} /><span>{ goal }</span> }
            </div>
            <p aria-live="polite">{ advice }</p>
        </div>
    }
}

/// Buttons, as an address's fragment is the scenario's or the host's.
fn contents(headings: &[String]) -> Html {
    let go_to = |nth: usize| {
        move |event: MouseEvent| {
            let sheet = event.target_unchecked_into::<Element>().closest(".sheet").ok().flatten();
            if let Some(heading) =
                sheet.and_then(|sheet| sheet.query_selector(&format!("h2:nth-of-type({nth})")).ok()?)
            {
                heading.scroll_into_view();
                let _ = heading.unchecked_into::<HtmlElement>().focus();
            }
        }
    };
    html! {
        <nav class="row contents" aria-label="Contents">
            <b>{ "Contents" }</b>
            for (nth, heading) in (1..).zip(headings) { <button type="button" class="link" onclick={go_to(nth)}>{ heading }</button> }
        </nav>
    }
}
