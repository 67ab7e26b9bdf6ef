//! The Why view's controls: which type's options are ranked.

use super::Extras;
use crate::chart::Stop;
use crate::chart::number::{count, times_at_home};
use crate::chart::views::{Cursor, Sheet};
use crate::scenario::Key;
use crate::ui::controls::range::{Range, range};
use crate::ui::figure::Interaction;
use crate::ui::page::Page;
use crate::ui::state::Action;
use crate::ui::widgets::{field, group, paragraph, select};

pub fn extras(page: &Page, sheet: &Sheet) -> Extras {
    let cursor = page.state.cursor;
    let (k, class) = cursor.cell.unwrap_or(sheet.picked);
    let types = page.scenario.types();
    let point = move |cell| Action::Point(Cursor { cell: Some(cell), ..cursor });
    let (name, max) = (count(k.clamp(1, types) as u64), types as f64);
    let track = Range {
        name: "type",
        label: "Pick a type",
        min: 1.0,
        max,
        step: 1.0,
        position: k as f64,
        spoken: &name,
        disabled: false,
    };
    let slider = range(page, track, Box::new(move |k| point((k.parse().unwrap_or(1), class))));
    let mut strip = vec![group("track", vec![paragraph("hint", &format!("Pick a type: {name}")), slider])];

    // The solver numbers classes by time at home, and merges equal ones.
    let homes = page.scenario.per_class(Key::Home);
    let distinct =
        std::iter::successors(Some(-1.0), |&below| homes.iter().copied().filter(|&home| home > below).reduce(f64::min));
    let names = times_at_home(&distinct.skip(1).collect::<Vec<_>>());
    let classes: Vec<_> = (1..).map(|class: usize| class.to_string()).zip(names).collect();
    if classes.len() > 1 {
        let on_pick = page.dispatch.reform(move |class: String| point((k, class.parse().unwrap_or(1))));
        strip.push(field("Time at home", select("class", classes, &sheet.picked.1.to_string(), Some(on_pick))));
    }
    let cells = sheet.cells.clone();
    let on_stop = page.on_some(move |stop: Stop| cells.get(stop.y? as usize).copied().map(point));
    Extras { strip, interaction: Some(Interaction::Pick(on_stop)), card: None }
}
