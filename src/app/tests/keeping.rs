//! What a reload brings back, and what is said where it cannot.

use super::{Page, Stored};
use crate::app::import::ImportStep;
use crate::app::screen::theme_of;
use crate::app::{Action, Change, Storage};
use crate::chart::Theme;
use crate::scenario::{Key, View};

const LESSON: &str = "v=1&aliens=60&pmax=10&remember=1";

fn lesson_with(text: &str) -> Page {
    Page::open(LESSON, "", Stored { texts: [(format!("?{LESSON}"), text.to_owned())].into(), ..Stored::default() })
}

fn with_a_large_file() -> Page {
    let rows: String = (1..=60_000).map(|row| format!("{}\n", 1.0 + f64::from(row) / 4096.0)).collect();
    let mut page = Page::at("");
    page.act(Action::Import(ImportStep::Read("large.csv".into(), format!("quality\n{rows}").as_bytes().into())));
    page
}

#[test]
fn after_a_reload_reset_the_method_and_the_theme_are_as_they_were() {
    let mut page = Page::at("");
    page.type_in("aliens", "200");
    page.act(Action::PickCell(15, 1));
    page.act(Action::Theme(Theme::Dark));
    assert_eq!(page.link(), "?v=1&aliens=200&pmax=10&pick=15");
    let mut page = page.reloaded();
    page.act(Change::AddClass);
    assert!(page.query().contains("method=best"));
    page.act(Action::Reset);
    assert_eq!((page.query().as_str(), theme_of(&page.state)), ("v=1&aliens=60&pmax=10", Some(Theme::Dark)));
}

#[test]
fn undo_leaves_later_guesses_alone_and_brings_back_those_that_reset_took() {
    let mut page = Page::at("?v=1");
    page.type_in("aliens", "200");
    [Action::Show(View::Tour), Action::Guess(1), Action::Dial(0, 7.0)].into_iter().for_each(|action| page.act(action));
    let guessed = page.screen().tour;
    page.act(Action::Undo);
    assert!(page.query() == "v=1&view=tour" && page.screen().tour == guessed);
    page.act(Action::Reset);
    assert!(page.screen().tour != guessed);
    page.act(Action::Undo);
    assert!(page.reloaded().screen().tour == guessed);
}

#[test]
fn a_population_too_large_for_the_address_is_kept_with_its_file() {
    let page = with_a_large_file();
    assert!(page.address.len() < 100 && page.stored.texts[""].len() < 2000);
    let mut reloaded = page.reloaded();
    assert!(reloaded.link() == page.link() && reloaded.screen().answer.notices.is_empty());
    let mut choices = reloaded.screen().controls.unwrap().import.unwrap().choices;
    choices.bins[0] = "20".into();
    reloaded.act(Action::Import(ImportStep::Choose(choices)));
    assert_eq!(reloaded.scenario().types(), 20);
}

#[test]
fn what_cannot_be_kept_is_said_before_the_reload_and_after() {
    let mut page = with_a_large_file();
    page.state.storage = Storage::TooLarge;
    assert!(page.screen().answer.notices[0].contains("a reload will lose it"));
    page.stored.bulk.clear();
    for other in [page.reloaded(), Page::at(&page.address)] {
        assert!(other.screen().answer.notices[0].contains("import its file again"));
    }

    let mut unread = page.reloaded();
    unread.act(Action::Toggle(crate::app::Panel::Advanced));
    assert!(unread.stored.texts == page.stored.texts, "a second reload may yet find it");

    let mut denied = Page::at("?remember=1");
    denied.state.storage = Storage::Denied;
    assert!(denied.screen().answer.notices[0].contains("does not let the page keep your changes"));
}

/// Released formats: add to these two, and never change them.
#[test]
fn format_1_opens_whole() {
    let mut page = lesson_with("?v=1&aliens=200&view=why&remember=1#quality=1,2&counts=3,4");
    assert_eq!(page.link(), "?v=1&aliens=200&view=why&remember=1#quality=1,2&counts=3,4");
    page.act(Action::Undo);
    assert_eq!(page.query(), LESSON);
}

#[test]
fn format_2_opens_whole() {
    let mut page = lesson_with(concat!(
        "wifi-contracts work 2\n",
        "work start.aliens=60 start.pmax=10 start.remember=1 scenario.aliens=60 scenario.quality=1,2 scenario.counts=2,2 ",
        "scenario.pmax=0.5 scenario.pick=2 scenario.remember=1 scenario.private=1 covered.p0=1 covered.peak=0.1 ",
        "drawn.counts=1,1 picks-method=1 unfinished.demand=T**2 hand.field=pmax hand.typed=0,5 hand.step=3 hand.item=1 ",
        "tour.4.guess=2 tour.4.0=55 draft.title=Week%203%20 draft.script=1 draft.widget-view=play file.name=a.csv ",
        "file.bytes@7 file.onto.aliens=60 file.column.2=none file.skip-invalid=1 file.rescale=1 file.range=1..2 ",
        "file.missing=0 file.decimal=, file.types=2 file.classes= pasted=a%0Ab\n",
        "page theme=dark remark=reset place=1 controls=1 advanced=1\n",
        "past scenario.pmax=10 scenario.p0=1 covered.p0\n",
        "future scenario.aliens=5\n",
        "0 scenario.aliens=9 scenario.remember=1\n",
        "long 7=quality%0A1%0A2%0A",
    ));
    let work = &page.state.work;
    assert_eq!(page.link(), "?v=1&aliens=60&pick=2&remember=1#quality=1,2&counts=2,2&pmax=0.5");
    assert_eq!((work.start.to_query().as_str(), work.picks_method, &*work.pasted), (LESSON, true, "a\nb"));
    assert_eq!((work.layers.capped_price(), work.layers.drawn.get(Key::Counts)), (Some(1.0), "1,1".into()));
    assert_eq!((work.tour[4].guess, work.tour[4].dials, work.hand.step), (Some(2), [Some(55.0), None], Some(3)));
    assert_eq!((work.draft.text(Key::Title, page.scenario()).as_str(), work.draft.uses_script), ("Week 3 ", true));
    assert_eq!(work.source.as_ref().unwrap().imported().ok().unwrap().1.rows, 2);
    assert_eq!((theme_of(&page.state), page.control("demand").unwrap().alerts.len()), (Some(Theme::Dark), 1));
    for (action, part) in [(Action::Redo, "aliens=5&"), (Action::Undo, "aliens=60"), (Action::Undo, "pmax=10&p0=1")] {
        page.act(action);
        assert!(page.query().contains(part), "{}", page.query());
    }
    page.act(Action::Return(0, String::new()));
    assert_eq!(page.query(), "v=1&aliens=9&remember=1");
}

#[test]
fn a_reload_before_the_latest_change_is_stored_loses_only_that() {
    let mut page = with_a_large_file();
    let (link, bulk) = (page.link(), page.stored.bulk.clone());
    page.slide("owners", &[90_000.0]);
    page.stored.bulk = bulk;
    let reloaded = page.reloaded();
    assert!(reloaded.link() == link && reloaded.screen().answer.notices[0].contains("an earlier one"));
}

#[test]
fn back_to_a_place_that_was_not_kept_follows_its_address() {
    let mut page = Page::at("?v=1&aliens=5");
    page.act(Action::Return(2, page.address.clone()));
    assert!(page.screen().remark.is_none());
    page.act(Action::Return(1, "?v=1&aliens=77".into()));
    assert_eq!(page.query(), "v=1&aliens=77");
}

#[test]
fn a_lesson_has_nothing_to_reset_until_something_changes() {
    for address in ["?only=aliens,price&view=contract&step=1", "?only=aliens,prise"] {
        assert!(Page::at(address).screen().widget.unwrap().reset.is_none(), "{address}");
    }
}
