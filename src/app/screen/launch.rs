//! The Launch view's sliders: what turns out otherwise, and the margin.

use super::field::Control;
use super::showing::Showing;
use super::widgets::{Moves, Tool, Track};
use crate::number::typeset::figure;
use crate::scenario::{Entry, Key, View};

pub(super) fn tools(showing: Showing) -> Vec<Tool> {
    let Showing { scenario, lesson, .. } = showing;
    let actual = scenario.as_it_turns_out().unwrap_or_else(|_| scenario.clone());
    let (aliens, owners, classes) =
        (scenario.number(Key::Aliens), scenario.number(Key::Owners), scenario.class_count());
    let mut ranges: Vec<(Entry, [f64; 3])> = vec![
        (Key::Aliens.into(), [0.0, (2.0 * aliens).max(20.0), 1.0]),
        (Key::Owners.into(), [(owners / 2.0).ceil(), 2.0 * owners, 1.0]),
    ];
    ranges.extend(
        (0..classes).map(|class| (Entry { key: Key::Home, class: (classes > 1).then_some(class) }, [0.0, 1.0, 0.01])),
    );
    if !scenario.is_set(Key::Counts) && !scenario.has_several_entries(Key::Peak) {
        ranges.push((Key::Peak.into(), [0.0, 1.0, 0.01]));
    }
    ranges.retain(|(entry, _)| !lesson.hides(*entry) && !lesson.hides(Key::Actual));

    let is_locked = lesson.locks(View::Launch);
    let slider = |(entry, [min, max, step]): (Entry, [f64; 3])| {
        let (planned, position) = (scenario.number_at(entry), actual.number_at(entry));
        let (label, spoken) = (format!("Actual: {}", entry.label()), figure(position));
        let what = if entry.key == Key::Peak { "Peak of quality".into() } else { entry.label() };
        let caption = format!("{what}: {spoken} (planned {})", figure(planned));
        let (name, disabled, moves) =
            (format!("actual.{entry}"), is_locked || lesson.locks(Key::Actual), Moves::Actual(entry));
        Tool::Track(caption, Track { name, label, min, max, step, position, spoken, disabled, moves })
    };
    let mut tools: Vec<Tool> = ranges.into_iter().map(slider).collect();
    tools.extend(margin(showing, is_locked));
    let back = showing.setting("As planned", Key::Actual, "").enabled(!is_locked && scenario.is_set(Key::Actual));
    tools.extend((!lesson.hides(Key::Actual)).then_some(Tool::Offer(back)));
    tools
}

fn margin(showing: Showing, is_locked: bool) -> Option<Tool> {
    let track = Control::of(showing, Key::Margin.into())?.track?;
    Some(Tool::Track(format!("Margin: {}", track.spoken), Track { disabled: is_locked || track.disabled, ..track }))
}
