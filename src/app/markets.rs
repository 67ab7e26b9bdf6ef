//! Changes that bring in another market: to solve, or to compare with.

use super::builder::with_trial;
use super::work::{Layers, Work};
use crate::Error;
use crate::number::{exact, joined};
use crate::scenario::{Key, Scenario};

/// The entry of the list that shows the paper's three cases in one set of charts: a preset, and what it pins.
pub const THREE_CASES: (&str, [&str; 2]) = ("case2", ["case1", "case3"]);

pub fn shows_three_cases(scenario: &Scenario) -> bool {
    let (together, pinned) = THREE_CASES;
    scenario.preset().is_some_and(|preset| preset.name == together) && scenario.pins().starts_with(&pinned)
}

/// Takes the query's market, with this lesson's page keys, her pins, and the values that the lesson holds.
pub fn open(work: &mut Work, query: &str, picks_method: bool) -> Result<(), Error> {
    let lesson = work.lesson();
    let scenario = work.scenario();
    let mut opened = Scenario::parse(query)?;
    let mut pins = opened.pins();
    // The other two cases came with the second, and go with it.
    let own_pins = scenario.pins().into_iter().skip(if shows_three_cases(scenario) { THREE_CASES.1.len() } else { 0 });
    pins.extend(own_pins.filter(|pin| !opened.pins().contains(pin)));
    let pins = joined(pins, ",");
    opened.copy(&[Key::Vs], scenario);
    if pins != scenario.get(Key::Vs) {
        opened.give(Key::Vs, &pins)?;
    }
    let held = work.layers.on_the_controls();
    for &key in Key::ALL {
        let is_kept = match key {
            // How a launch turns out belongs to the market that is going.
            Key::Vs | Key::Actual => !lesson.allows(key),
            _ if key.spec().group.is_model() => !lesson.allows(key),
            _ => !opened.is_set(key) || lesson.locks(key),
        };
        if is_kept {
            opened.copy(&[key], &held);
        }
    }
    if opened.is_set(Key::Counts) {
        Key::SHAPE.into_iter().for_each(|key| opened.clear(key));
    }
    replace(work, opened);
    work.picks_method = picks_method;
    Ok(())
}

/// Takes what the author has changed in the Embed builder's preview.
pub fn adopt(work: &mut Work) {
    let Some(tried) = work.draft.tried.take() else { return };
    work.picks_method &= tried.method() == work.scenario().method();
    replace(work, with_trial(work.scenario(), &tried));
}

fn replace(work: &mut Work, scenario: Scenario) {
    work.layers = Layers::of(scenario);
    work.unfinished.clear();
    work.source.iter_mut().for_each(|source| source.gave_classes = false);
}

/// Goes to the market that the sweep solved at this value.
pub fn load_point(work: &mut Work, value: f64) -> Result<(), Error> {
    let scenario = work.scenario();
    let entry = scenario.sweep_spec().entry;
    if scenario.is_set(Key::Counts) && entry.key.replaces_counts() {
        // A sweep spreads the owners anew, where a slider would scale the bars.
        let swept = scenario.swept(entry, value)?;
        work.layers = Layers::of(swept);
        return Ok(());
    }
    let entries = if entry.key == Key::Critical && entry.class.is_none() { scenario.class_count() } else { 1 };
    work.layers.set(entry, &joined(vec![exact(value); entries], ","))
}

/// How `vs` names a preset, or else the market at hand.
pub fn as_pin(scenario: &Scenario, preset: Option<&str>) -> String {
    preset.or(scenario.preset().map(|preset| preset.name)).map_or_else(|| scenario.model_query(), str::to_owned)
}

pub fn pin(work: &mut Work, preset: Option<&str>) -> Result<(), Error> {
    let added = as_pin(work.scenario(), preset);
    // Written anew, as a query that ends in a key of the page would take in what follows it.
    let mut pins: Vec<String> = work.scenario().pinned().iter().map(|pinned| as_pin(pinned, None)).collect();
    pins.retain(|pin| *pin != added);
    pins.push(added);
    let pins = joined(pins, ",");
    work.layers.set(Key::Vs.into(), &pins)
}

pub fn unpin(work: &mut Work, index: usize) -> Result<(), Error> {
    let others = work.scenario().pins().into_iter().enumerate().filter(|pin| pin.0 != index);
    let pins = joined(others.map(|pin| pin.1), ",");
    work.layers.set(Key::Vs.into(), &pins)
}
