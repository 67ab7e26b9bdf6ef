//! What must hold after every move.

use std::collections::BTreeSet;

use super::moves::Move;
use super::sight::Sight;
use super::{Breach, figures};
use crate::app::screen::{Control, Input, Piece, Screen, Standing};
use crate::app::tests::Page;
use crate::app::{Action, Change};
use crate::chart::Cell;
use crate::scenario::{Key, Part, Scenario, View};

/// Makes the move, and gives each promise that the page then breaks. `lesson` is what it opened on.
pub fn kept_through(page: &mut Page, chosen: &Move, lesson: &Scenario) -> Vec<Breach> {
    let before = page.scenario().clone();
    let mut reloaded_before = page.reloaded();
    let mut direct = matches!(chosen, Move::Pass(values) if values.len() > 1).then(|| page.reloaded());
    let actions = chosen.actions();
    page.act_in_a_row(&actions);
    // Only the editor of a menu takes values from a reply, so there this reader waits for each.
    let stride = if before.view() == View::Play { 1 } else { actions.len() };
    actions.chunks(stride).for_each(|actions| reloaded_before.act_in_a_row(actions));
    direct.iter_mut().for_each(|direct| direct.start(actions[actions.len() - 2].clone()));

    let screen = page.screen();
    let sight = Sight::of(&screen);
    let is_back = !matches!(chosen, Move::ThereAndBack(..)) || is_same_market(&before, page.scenario());
    let passed = direct.filter(|direct| direct.link() != reloaded_before.link());
    let checks = [
        ("a reload gives the same screen", difference(&screen, &page.reloaded().screen())),
        ("a reload gives the same future", difference(&screen, &reloaded_before.screen())),
        (
            "a reload keeps the builder's draft",
            (page.state.work.draft != reloaded_before.state.work.draft).then(String::new),
        ),
        ("a link gives another reader the same screen", differs_for_another_reader(page)),
        ("a control moved and moved back restores the market", (!is_back).then(|| page.query())),
        ("a value that is passed has no lasting effect", passed.map(|direct| direct.link())),
        ("a hidden or locked key is unchanged", changed_held_key(lesson, page.scenario())),
        ("every error names a control in sight", astray_error(&sight)),
        ("nothing stale looks live", live_looking(&screen, &sight)),
        (
            "every figure is the library's",
            (!screen.stale).then(|| figures::differing(&screen, &sight, &page.link())).flatten(),
        ),
        (
            "a reader's theme stays hers",
            (page.scenario().get(Key::Theme) != lesson.get(Key::Theme)).then(|| page.query()),
        ),
        ("Undo takes a move back", lost_to_undo(page, chosen, &before)),
        ("the paper's figures leave her answer alone", changed_by_the_paper(chosen, &before, page.scenario())),
        ("there is a way to reset what is remembered", no_reset(page, &screen, &sight, lesson)),
    ];
    checks.into_iter().filter_map(|(promise, how)| Some((promise, how?))).collect()
}

fn is_same_market(one: &Scenario, other: &Scenario) -> bool {
    match (one.problem(), other.problem()) {
        (Ok(one), Ok(other)) => one == other,
        (one, _) => one.is_err(),
    }
}

/// Under an error, the last good result is on show only for a reader who has seen it.
fn difference(one: &Screen, other: &Screen) -> Option<String> {
    let (seen, other_seen) = (Sight::of(one), Sight::of(other));
    let parts = [
        ("the controls", seen.controls == other_seen.controls),
        ("the errors", one.answer.alerts == other.answer.alerts),
        ("the toolbar", one.toolbar.as_ref().map(|bar| &bar.offers) == other.toolbar.as_ref().map(|bar| &bar.offers)),
        ("the tour", one.tour == other.tour),
        ("the rest", one == other || (!seen.alerts.is_empty() && !other_seen.alerts.is_empty())),
    ];
    parts.into_iter().find(|part| !part.1).map(|part| part.0.to_owned())
}

/// He has none of her history, guesses or slips, and none of the values that her bars have set aside.
fn differs_for_another_reader(page: &Page) -> Option<String> {
    let (hers, his) = (page.screen(), page.shared().screen());
    let (her_sight, his_sight) = (Sight::of(&hers), Sight::of(&his));
    if !her_sight.alerts.is_empty() {
        return None;
    }
    let is_aside = |key| page.scenario().is_set(Key::Counts) && [Key::Peak, Key::Focus, Key::Mix].contains(&key);
    let values = |sight: &Sight| -> BTreeSet<(Key, String)> {
        let in_use = sight.controls.iter().filter(|control| !is_aside(control.entry.key));
        let value = |control: &Control| match (&control.input, &control.track) {
            _ if control.entry.key == Key::Mix => control.aside.clone(),
            (_, Some(track)) => track.spoken.clone(),
            (Input::Choice(picker), None) => picker.chosen.clone(),
            (Input::Text(_), None) => String::new(),
        };
        // A peak for each class is one for all while they are the same.
        in_use.map(|control| (control.entry.key, value(control))).collect()
    };
    let answer = |screen: &Screen| match screen.answer.standing.clone() {
        Standing::Shown { headline, status, stale, .. } => Some((headline, status, stale)),
        Standing::Waiting(_) => None,
    };
    let results = |sight: &Sight| -> Vec<Piece> {
        sight.pieces.iter().filter(|piece| !matches!(piece, Piece::Editor(_))).cloned().collect()
    };
    let parts = [
        ("the answer", answer(&hers) == answer(&his)),
        ("the controls", values(&her_sight) == values(&his_sight)),
        ("the view", results(&her_sight) == results(&his_sight) && hers.tabs == his.tabs),
    ];
    parts.into_iter().find(|part| !part.1).map(|part| part.0.to_owned())
}

fn changed_held_key(lesson: &Scenario, now: &Scenario) -> Option<String> {
    let held = [lesson.parts(Key::Hide), lesson.parts(Key::Lock)].concat();
    let is_held =
        |key: Key| held.contains(&key.into()) || (key.spec().group.is_model() && held.contains(&Part::Controls));
    let value = |scenario: &Scenario, key| match key {
        // Left out, each follows another key.
        Key::P0 | Key::Quality if !scenario.is_set(key) => String::new(),
        // It is written anew as its class is numbered anew.
        Key::Sweep => scenario.sweep_spec().entry.key.name().to_owned(),
        // Under bars these wait, and are checked when they come back.
        Key::Peak | Key::Focus if scenario.is_set(Key::Counts) => lesson.get(key),
        _ => scenario.get(key),
    };
    let changed = Key::ALL.iter().find(|&&key| is_held(key) && value(lesson, key) != value(now, key));
    changed.map(|key| key.name().to_owned())
}

fn astray_error(sight: &Sight) -> Option<String> {
    let astray = sight.alerts.iter().find(|alert| {
        let message = alert.message.to_lowercase();
        let is_in_link_syntax =
            ["=", "pmax", "p0", "minbills", "1e15", "1e60"].iter().any(|mark| message.contains(mark));
        let leads_there = alert.remedies.iter().any(|remedy| remedy.action.is_some());
        is_in_link_syntax || !(leads_there || sight.labels.iter().any(|label| message.contains(label)))
    });
    astray.map(|alert| alert.message.clone())
}

fn live_looking(screen: &Screen, sight: &Sight) -> Option<String> {
    let is_refused = screen.view.as_ref().is_some_and(|view| view.refusal.is_some())
        || screen.widget.as_ref().is_some_and(|widget| !widget.refusals.is_empty());
    sight.pieces.iter().filter(|_| screen.stale || is_refused).find_map(|piece| match piece {
        Piece::Score(score) if score.won || score.share > 0.0 => Some(score.advice.clone()),
        Piece::Verdict(text) => Some(text.clone()),
        Piece::Table(table) => {
            let is_good = |cell: &&Cell| matches!(cell, Cell::Tag(_, text) if ["holds", "passes"].iter().any(|word| text.contains(word)));
            table.rows.iter().flatten().find(is_good).map(Cell::text)
        }
        _ => None,
    })
}

fn lost_to_undo(page: &Page, chosen: &Move, before: &Scenario) -> Option<String> {
    let is_one_step = !matches!(chosen, Move::ThereAndBack(..) | Move::Press(Action::Undo));
    if !is_one_step || before.model_query() == page.scenario().model_query() {
        return None;
    }
    let mut undone = page.reloading();
    undone.start(Action::Undo);
    let was_restored = undone.scenario().model_query() == before.model_query();
    undone.start(Action::Redo);
    (!was_restored || undone.link() != page.link()).then(|| undone.query())
}

fn changed_by_the_paper(chosen: &Move, before: &Scenario, now: &Scenario) -> Option<String> {
    let is_in_paper = before.view() == View::Paper && before.only().is_empty();
    let is_pick = matches!(chosen, Move::Press(Action::Change(Change::Set(..))));
    (is_in_paper && is_pick && before.model_query() != now.model_query()).then(|| now.to_query())
}

fn no_reset(page: &Page, screen: &Screen, sight: &Sight, lesson: &Scenario) -> Option<String> {
    let has_changed = lesson.remembers() && lesson.model_query() != page.scenario().model_query();
    let can_reset = sight.buttons.contains(&Action::Reset);
    let has_market = screen.controls.is_some() || screen.widget.is_some();
    (has_changed && has_market && !can_reset).then(|| page.query())
}
