//! The distribution of types as bars that the reader can drag.

use yew::prelude::*;

use crate::chart::thin::MOST_BARS;
use crate::chart::views::distribution;
use crate::scenario::Key;
use crate::ui::figure::{Drag, Interaction, figure};
use crate::ui::page::Page;
use crate::ui::state::Action;
use crate::ui::widgets::{group, hint};

pub fn bars(page: &Page) -> Html {
    let Page { scenario, lesson, .. } = *page;
    if lesson.hides("counts") {
        return Html::default();
    }
    if scenario.types() > MOST_BARS {
        // Too many to count on this thread, so the worker has binned them.
        let binned = page.state.results.answer.as_ref().and_then(|answer| answer.headline.distribution.as_ref());
        let chart = binned.map(|chart| figure(chart, page.setting, Interaction::None, true));
        return group(
            "",
            vec![
                chart.unwrap_or_default(),
                hint(&format!("Binned. Bars can be dragged with up to {MOST_BARS} types.")),
            ],
        );
    }
    let classes = scenario.counts().unwrap_or_default();
    let locked = lesson.locks("counts");
    let mut parts = Vec::new();
    for (class, counts) in classes.iter().enumerate() {
        let on_drag = page.dispatch.reform(move |drag| match drag {
            Drag::To(rank, _, height) => Action::DrawBar { class, rank, owners: height.round() as u32 },
            Drag::Done => Action::Commit,
        });
        let title = if classes.len() > 1 { format!("Class {}", class + 1) } else { String::new() };
        let homes = scenario.per_class(Key::Home);
        // Classes take their colours in order of time at home, as in the charts.
        let rank = homes.iter().filter(|&&home| home < homes[class]).count();
        let chart = distribution(counts, &title, rank);
        parts.push(hint(&title));
        parts.push(figure(
            &chart.into(),
            page.setting,
            if locked { Interaction::None } else { Interaction::Bars(on_drag) },
            true,
        ));
    }
    parts.push(hint(match (locked, scenario.is_set(Key::Counts)) {
        (true, _) => "Owners of each type, worst Wi-Fi first.",
        (false, false) => "Owners of each type. Drag the bars.",
        (false, true) => "Custom bars. Moving Owners, Types, Peak or Focus replaces them.",
    }));
    group("", parts)
}
