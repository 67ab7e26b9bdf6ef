//! What `hide` and `lock` do, and the builder that writes them.

use super::{Page, entry};
use crate::app::builder::Edit;
use crate::app::lesson::Lesson;
use crate::app::screen::Piece;
use crate::app::snippet::Addresses;
use crate::app::{Action, Change, Panel};
use crate::scenario::{Key, Part, Scenario, View};
use crate::view::Handling;

fn lesson(query: &str) -> Lesson {
    Lesson::of(&Scenario::parse(query).unwrap())
}

#[test]
fn a_key_covers_its_entries_and_an_entry_holds_its_key() {
    assert!(lesson("hide=home").hides(entry("home.2")));
    let one = lesson("lock=home.1");
    assert!(one.locks(Key::Home) && one.locks(entry("home.1")) && !one.locks(entry("home.2")));
}

#[test]
fn counts_and_the_keys_that_replace_them_are_locked_together() {
    assert!(lesson("lock=peak").locks(Key::Counts));
    assert!(lesson("counts=1,2&lock=counts").locks(Key::Owners));
    assert!(!lesson("lock=counts").locks(Key::Owners));
}

#[test]
fn locking_the_controls_locks_the_market_and_not_the_page() {
    let locked = lesson("lock=controls");
    assert!(locked.locks(Key::Method) && !locked.locks(Key::Menu) && !locked.allows_other_markets());
    assert!(lesson("hide=aliens").allows_other_markets() && !lesson("hide=preset").allows_other_markets());
}

#[test]
fn a_hidden_view_gives_way_to_the_first_that_is_not() {
    assert_eq!(lesson("view=sweep&hide=sweep,contract").view(), Some(View::Why));
    assert_eq!(lesson(&format!("hide={}", View::NAMES.join(","))).view(), None);
}

#[test]
fn a_chart_changes_nothing_that_is_locked() {
    let is_live = |query: &str| {
        Page::at(query)
            .pieces()
            .iter()
            .any(|piece| matches!(piece, Piece::Chart(_, handling) if *handling != Handling::Read))
    };
    for (view, lock) in [("sweep", "aliens"), ("play", "menu"), ("play", "play"), ("why", "why")] {
        assert!(is_live(&format!("?view={view}")) && !is_live(&format!("?view={view}&lock={lock}")), "{view} {lock}");
    }
}

#[test]
fn another_market_keeps_the_lesson_the_pins_and_what_is_hidden() {
    let mut page = Page::at("?period=30&aliens=7&hide=period&title=A&vs=case1,case3");
    page.act(Change::Open("preset=case1".to_owned()));
    assert_eq!(page.query(), "v=1&peak=0.1&period=30&vs=case1,case3&hide=period&title=A");
}

#[test]
fn the_builder_writes_what_is_ticked() {
    let mut page = Page::at("?aliens=7&hide=intro");
    page.act(Action::Toggle(Panel::Builder));
    let mut edit = |edit| {
        page.act(Action::Build(edit));
        page.screen().toolbar.unwrap().builder.unwrap()
    };
    edit(Edit::Toggle(Key::Hide, Part::Intro));
    edit(Edit::Toggle(Key::Hide, View::Sweep.into()));
    edit(Edit::Toggle(Key::Lock, Key::Owners.into()));
    let builder = edit(Edit::Set(Key::Title, "A <b> ".to_owned()));
    assert_eq!(
        (builder.lesson.to_query().as_str(), builder.title.as_str()),
        ("v=1&aliens=7&hide=sweep&lock=owners&title=A%20%3Cb%3E&remember=1", "A <b> ")
    );

    let addresses = Addresses {
        page: Some("https://example.org/".into()),
        script: Some("http://localhost:8080/wifi-contracts.js".into()),
    };
    assert!(builder.code(&addresses).unwrap().contains("title=\"A &lt;b&gt;\"") && !builder.is_local(&addresses));
    let builder = edit(Edit::UseScript(true));
    assert!(builder.is_local(&addresses));
    assert!(builder.code(&Addresses { page: None, script: None }).unwrap_err().contains("lesson file"));
}

#[test]
fn a_new_game_keeps_a_locked_start() {
    let mut page = Page::at("?view=play&start=linus&lock=start");
    for change in [Change::NewGame, Change::UseSolversMenu] {
        page.act(change);
        assert!(page.query().contains("start=linus"), "{}", page.query());
    }
}
