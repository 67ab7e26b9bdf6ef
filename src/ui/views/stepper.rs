//! Moves through the rounds of play or the steps of an algorithm.

use yew::prelude::*;

use crate::chart::views::{Cursor, Sheet, Steps};
use crate::ui::controls::range::{self, Track};
use crate::ui::page::Page;
use crate::ui::state::Action;
use crate::ui::widgets::{button, group, paragraph};

/// `noun` is "round" or "step".
pub fn stepper(page: &Page, sheet: &Sheet, noun: &str) -> Html {
    let Some(Steps { count, index, name }) = &sheet.steps else { return Html::default() };
    let (cursor, last) = (page.state.cursor, count - 1);
    // The sheet follows a moment later, and a quick second click must not be lost.
    let at = cursor.step.unwrap_or(*index).min(last);
    let go = move |step: usize| Action::Point(Cursor { step: Some(step), ..cursor });
    let on_move = page
        .dispatch
        .reform(move |moved: Option<String>| moved.and_then(|step| step.parse().ok()).map_or(Action::Commit, go));
    let slider = range::range(range::Props {
        name: noun.into(),
        label: format!("The {noun} on show"),
        track: Track { min: 0.0, max: last.max(1) as f64, step: 1.0 },
        position: at as f64,
        spoken: name.clone(),
        on_move: Some(on_move).filter(|_| last > 0),
    });
    let playing = page.state.autoplay;
    let run = if playing {
        "Pause"
    } else if at == last {
        "Replay"
    } else {
        "Run"
    };
    group(
        "row stepper",
        vec![
            button("primary", run, None, page.on_if(last > 0, Action::Autoplay(!playing))),
            button("", "Back", Some(format!("Back a {noun}")), page.on_if(at > 0, go(at.saturating_sub(1)))),
            button("", "Next", Some(format!("Next {noun}")), page.on_if(at < last, go(at + 1))),
            group("track", vec![paragraph("hint", name), slider]),
        ],
    )
}
