//! The answer in a sentence, its headline figures, and anything that the reader should know.

use yew::prelude::*;

use super::job::{Complaint, Lane};
use super::page::Page;
use super::state::{Action, Panel};
use super::widgets::{button, group, hint, paragraph};
use crate::chart::views::Stat;
use crate::number::exact;
use crate::study::words::TWO_PROFITS;

pub fn answer(page: &Page) -> Html {
    let state = page.state;
    let headline = state.results.answer.as_ref().map(|answer| &answer.headline);
    let mut notices = Vec::new();
    if !complaints_have_a_control(page) {
        notices.extend(state.complaints().map(|complaint| alert(page, complaint)));
    }
    notices.extend(page.scenario.notices().iter().map(|text| notice(&capitalised(text))));
    let working = progress(page, Lane::Solve, "Solving").unwrap_or_default();
    let Some(headline) = headline else {
        let waiting =
            if state.complaints().next().is_some() { "There is no answer for these settings." } else { "Solving…" };
        return group("answer", vec![paragraph("sentence", waiting), working, group("notices", notices)]);
    };
    // This covers a line that is always there, so that the charts stay put as it comes and goes.
    let stale = state.is_stale().then(|| group("row", vec![notice("Stale: this is the last good result."), working]));
    notices.extend(headline.notes.iter().map(|text| notice(text)));
    let stat = |(index, Stat { kind, label, value, detail }): (usize, &Stat)| {
        let offered = index == 3 && headline.full_may_help && page.lesson.allows("method");
        let offer = offered.then(|| button("link", "Try the full method", None, page.on_set("method", "full")));
        html! { <div class={format!("card {kind}")}><dt>{ label }</dt><dd><b>{ value }</b><small>{ detail }{ offer }</small></dd></div> }
    };
    group(
        "answer",
        vec![
            html! { <p class="sentence" aria-live="polite">{ &headline.sentence }</p> },
            html! { <dl class="stats">{ for headline.stats.iter().enumerate().map(stat) }</dl> },
            paragraph("hint all-linus", &headline.all_linus),
            group("aside", vec![hint(TWO_PROFITS), stale.unwrap_or_default()]),
            paragraph("hint print-only", &headline.settings),
            group("notices", notices),
        ],
    )
}

/// Complaints stand beside the control that was just used, where the reader is looking.
pub fn complaints_have_a_control(page: &Page) -> bool {
    page.state.edit.as_ref().is_some_and(|edit| edit.control == edit.key && page.state.is_open(Panel::Controls))
}

pub fn alert(page: &Page, complaint: &Complaint) -> Html {
    let remedy = match &complaint.fix {
        Some((key, value)) if page.lesson.allows(key) => {
            button("", &format!("Set {key} to {value}"), None, page.on_set(key, value))
        }
        None if complaint.is_fault => button("", "Try again", None, page.on(Action::Retry)),
        _ => Html::default(),
    };
    // A formula's error points at its place, which needs letters of equal width.
    let (message, place) = complaint.message.split_once('\n').unwrap_or((&complaint.message, ""));
    html! { <div class="error" role="alert">{ message }{ paragraph("place", place) }{ remedy }</div> }
}

fn notice(text: &str) -> Html {
    html! { <p class="notice" role="status">{ text }</p> }
}

/// A long job's bar with its Cancel button, or the offer to run a cancelled one again.
pub fn progress(page: &Page, lane: Lane, doing: &'static str) -> Option<Html> {
    let work = page.state.results.lane(lane);
    let (state, text, action) = match work.progress {
        Some(done) => {
            let bar = html! { <label class="row">{ doing }<progress value={exact(done)} /></label> };
            (bar, "Cancel", Action::Cancel(lane))
        }
        None if work.cancelled => (html! { <span role="status">{ "Cancelled." }</span> }, "Run again", Action::Retry),
        None => return None,
    };
    Some(group("row working", vec![state, button("link", text, None, page.on(action))]))
}

fn capitalised(text: &str) -> String {
    text.strip_prefix("ignored ").map_or_else(|| text.into(), |rest| format!("Ignored {rest}"))
}
