//! The Sweep view's controls: what to sweep, and over what range.

use super::Extras;
use crate::chart::Stop;
use crate::chart::views::{default_sweep, sweep_label, sweep_spec};
use crate::number::exact;
use crate::scenario::{Key, Kind};
use crate::ui::answer::progress;
use crate::ui::controls::field::{Field, plain_number, text_field};
use crate::ui::figure::Interaction;
use crate::ui::job::Lane;
use crate::ui::page::Page;
use crate::ui::state::Action;
use crate::ui::widgets::{field, hint, select};

pub fn extras(page: &Page) -> Extras {
    let spec = sweep_spec(page.scenario);
    let name = spec.name();
    let scenario = page.scenario.clone();
    let on_pick = page.on_some(move |name: String| {
        let (key, entry) = Key::from_entry_name(&name)?;
        Some(Action::Set("sweep".into(), default_sweep(&scenario, key, entry).to_string()))
    });
    let on_pick = Some(on_pick).filter(|_| !page.lesson.locks("sweep"));
    let mut strip = vec![field("Sweep over", select("sweep", choices(page, (spec.key, spec.entry)), &name, on_pick))];

    let parts = [exact(spec.from), exact(spec.to), spec.steps.to_string()];
    let whole = spec.key.sweep_range().is_some_and(|range| range.whole);
    for (index, (label, control)) in
        [("From", "sweep.from"), ("To", "sweep.to"), ("Steps", "sweep.steps")].into_iter().enumerate()
    {
        let input = Field {
            name: control,
            label: None,
            key: "sweep",
            value: parts[index].clone(),
            placeholder: "",
            numeric: true,
        };
        let (name, parts) = (name.clone(), parts.clone());
        let to_spec = move |typed: &str| {
            let mut parts = parts.clone();
            parts[index] = plain_number(typed, whole || index == 2);
            format!("{name}:{}", parts.join(":"))
        };
        strip.push(field(label, text_field(page, input, Box::new(to_spec))));
    }
    let can_load = page.lesson.allows(&name);
    strip.push(
        progress(page, Lane::Study, "Sweeping")
            .unwrap_or_else(|| hint(if can_load { "Click a point to load it." } else { "" })),
    );
    let load = page.on_some(move |stop: Stop| Some(Action::Set(name.clone(), exact(stop.x?))));
    Extras { strip, interaction: can_load.then_some(Interaction::Pick(load)), card: None }
}

/// Each numeric key that the lesson shows, class by class where that applies.
fn choices(page: &Page, current: (Key, Option<usize>)) -> Vec<(String, String)> {
    let classes = page.scenario.class_count();
    let mut swept = Vec::new();
    for &key in Key::ALL.iter().filter(|key| key.sweep_range().is_some() && !page.lesson.hides(key.name())) {
        if !matches!(key, Key::Mix | Key::Home) || (key == Key::Home && classes == 1) {
            swept.push((key, None));
        }
        if classes > 1
            && matches!(key.spec().kind, Kind::PerClass(_))
            && (key != Key::Critical || page.scenario.is_set(key))
        {
            swept.extend((0..classes).map(|class| (key, Some(class))));
        }
    }
    if !swept.contains(&current) {
        swept.push(current);
    }
    swept
        .into_iter()
        .map(|(key, entry)| (default_sweep(page.scenario, key, entry).name(), sweep_label(key, entry)))
        .collect()
}
