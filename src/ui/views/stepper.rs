//! Moves through the rounds of play or the steps of an algorithm.

use yew::prelude::*;

use crate::chart::views::{Cursor, Sheet, Steps};
use crate::ui::controls::range::{Range, range};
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
    let (label, max) = (&format!("The {noun} on show"), last.max(1) as f64);
    let track =
        Range { name: noun, label, min: 0.0, max, step: 1.0, position: at as f64, spoken: name, disabled: last == 0 };
    let slider = range(page, track, Box::new(move |step| go(step.parse().unwrap_or(0))));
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
