//! Editing, undo and what the screen then shows.

use super::{Page, entry};
use crate::app::field::Field;
use crate::app::import::ImportStep;
use crate::app::screen::{ImportReport, Input, Piece, tab_title, theme_of};
use crate::app::{Action, Change, Panel};
use crate::chart::Theme;
use crate::model::Item;
use crate::scenario::{Key, View};

fn text_of(page: &Page, name: &str) -> (String, bool) {
    let Input::Text(field) = page.control(name).unwrap().input else { panic!("{name} is no text field") };
    (field.text, field.invalid)
}

#[test]
fn every_key_of_the_market_has_a_control() {
    let shown: Vec<Key> = Page::at("?home=0.2,0.7").controls().iter().map(|control| control.entry.key).collect();
    for key in Key::ALL {
        assert_eq!(shown.contains(key), key.spec().group.is_model(), "{key:?}");
    }
}

#[test]
fn what_is_typed_stays_as_typed_and_a_slip_keeps_the_last_answer() {
    let mut page = Page::at("?v=1");
    page.type_in("pmax", "2,50");
    assert_eq!((page.query().as_str(), text_of(&page, "pmax")), ("v=1&pmax=2.5", ("2,50".to_owned(), false)));
    page.type_in("aliens", "1,200");
    assert_eq!((page.answered().as_str(), text_of(&page, "pmax").0.as_str()), ("v=1&aliens=1200&pmax=2.5", "2.5"));

    page.type_in("aliens", "-");
    assert_eq!(
        (page.answered().as_str(), text_of(&page, "aliens")),
        ("v=1&aliens=1200&pmax=2.5", ("-".to_owned(), true))
    );
    let screen = page.screen();
    assert!(screen.stale && screen.answer.alerts.is_empty() && page.control("aliens").unwrap().alerts.len() == 1);
}

#[test]
fn a_refusal_offers_its_fix() {
    let mut page = Page::at("?v=1");
    page.act(Change::set(Key::Demand, "exponential"));
    let remedy = page.screen().answer.alerts[0].remedies[0].clone();
    assert_eq!(remedy.text, "Set Price cap to 1");
    page.act(remedy.action.unwrap());
    assert!(!page.screen().stale);
}

#[test]
fn a_drag_is_one_step_of_undo_and_undo_keeps_the_view() {
    let mut page = Page::at("?v=1");
    [20.0, 30.0, 40.0].into_iter().for_each(|aliens| page.act(Change::Slide(entry("aliens"), aliens)));
    page.act(Action::Commit);
    page.act(Change::Slide(entry("aliens"), 50.0));
    page.act(Change::Slide(entry("pmax"), 7.0));
    page.act(Action::Show(View::Why));
    let after = |page: &mut Page, action| {
        page.act(action);
        page.query().replace("&view=why", "")
    };
    for expected in ["v=1&aliens=50", "v=1&aliens=40", "v=1", "v=1"] {
        assert_eq!(after(&mut page, Action::Undo), expected);
    }
    assert_eq!(after(&mut page, Action::Redo), "v=1&aliens=40");
    assert_eq!(after(&mut page, Action::Reset), "v=1");
    assert_eq!(after(&mut page, Action::Redo), "v=1");
    assert_eq!(after(&mut page, Action::Undo), "v=1&aliens=40");
    assert_eq!(page.scenario().view(), View::Why);
}

#[test]
fn undo_forgets_its_oldest_steps() {
    let mut page = Page::at("?v=1");
    (11..=160).for_each(|aliens| page.start(Change::set(Key::Aliens, &aliens.to_string())));
    (0..150).for_each(|_| page.start(Action::Undo));
    assert_eq!(page.query(), "v=1&aliens=60");
}

#[test]
fn the_host_hears_of_each_change_and_of_nothing_else() {
    let mut page = Page::at("?v=1");
    page.type_in("aliens", "20");
    page.type_in("aliens", "x");
    page.act(Action::Toggle(Panel::Advanced));
    assert_eq!(page.announced, ["?v=1&aliens=20"]);
}

#[test]
fn a_change_touches_only_its_own_parts_of_the_screen() {
    let mut page = Page::at("?v=1");
    page.type_in("aliens", "20");
    let before = page.screen();
    page.start(Change::Slide(entry("aliens"), 30.0));
    let after = page.screen();
    assert!(before.toolbar == after.toolbar && before.answer == after.answer && before.view == after.view);
    let sections = |screen: crate::app::screen::Screen| screen.controls.unwrap().sections;
    let changed = sections(before).into_iter().zip(sections(after)).filter(|(before, after)| before != after);
    assert_eq!(changed.map(|(section, _)| section.title).collect::<Vec<_>>(), ["People"]);
}

#[test]
fn classes_are_added_split_and_removed() {
    let mut page = Page::at("?v=1");
    page.act(Change::AddClass);
    page.act(Change::SplitPeaks(true));
    page.type_in("peak.2", "0.9");
    assert!(page.control("peak").is_none() && page.control("mix.1").is_some());
    page.act(Change::RemoveClass(0));
    assert_eq!(page.query(), "v=1&peak=0.9&home=0.6");
}

#[test]
fn the_menu_is_edited_from_the_solvers() {
    let mut page = Page::at("?preset=intro&view=play");
    let rows = |page: &Page| {
        page.pieces()
            .iter()
            .find_map(|piece| if let Piece::Editor(editor) = piece { Some(editor.rows.len()) } else { None })
    };
    assert_eq!(rows(&page), Some(3));
    page.act(Change::RemoveItem(0));
    page.act(Change::RemoveItem(0));
    page.act(Change::DragItem(0, Item { price: 11.0, fee: 0.123456 }));
    page.act(Change::AddItem);
    page.act(Change::Type(Field::ItemFee(1), "−0,5".to_owned()));
    assert_eq!(page.scenario().get(Key::Menu), "10:0.123,5:-0.5");
    // A menu that play refuses is still there to mend.
    assert_eq!(rows(&Page::at("?view=play&menu=99:0")), Some(1));
}

#[test]
fn a_sweep_is_edited_part_by_part() {
    let mut page = Page::at("?v=1&view=sweep");
    page.act(Change::SweepOver(entry("pmax")));
    page.act(Change::Type(Field::SweepTo, "7,5".to_owned()));
    page.act(Change::Type(Field::SweepSteps, "4".to_owned()));
    page.act(Change::LoadPoint(2.5));
    assert_eq!(page.query(), "v=1&pmax=2.5&view=sweep&sweep=pmax:0:7.5:4");
}

#[test]
fn autoplay_runs_to_the_last_step_and_any_change_stops_it() {
    let mut page = Page::at("?preset=intro&view=play&menu=10:-5");
    page.act(Action::Autoplay(true));
    assert_eq!(page.state.work.hand.step, Some(0));
    while page.state.autoplay {
        page.act(Action::Tick);
    }
    assert_eq!(page.state.work.hand.step, Some(20), "a step is one type's move");
    page.act(Action::Autoplay(true));
    page.type_in("aliens", "5");
    assert!(!page.state.autoplay && page.state.work.hand.step.is_none());
}

#[test]
fn an_import_asks_until_it_can_read_and_undo_takes_it_back() {
    let mut page = Page::at("?v=1");
    let report = |page: &Page| page.screen().controls.unwrap().import.unwrap().report;
    page.act(Action::Import(ImportStep::Read("a.csv".to_owned(), b"ap,rssi\na,-70\nb,\nc,-40".as_slice().into())));
    for expected in ["Use rssi as quality. Rescale to 1..20", "Skip those rows"] {
        let ImportReport::Asks { offer: Some(offer), .. } = report(&page) else { panic!("{:?}", report(&page)) };
        assert_eq!((offer.text.as_str(), page.query().as_str()), (expected, "v=1"));
        page.act(offer.action.unwrap());
    }
    assert_eq!(page.announced, ["?v=1#quality=1,20&counts=1,1"]);
    assert!(matches!(report(&page), ImportReport::Understood { .. }));
    page.act(Action::Undo);
    assert_eq!(page.query(), "v=1");
    let ImportReport::Asks { offer: Some(again), .. } = report(&page) else { panic!("{:?}", report(&page)) };
    page.act(again.action.unwrap());
    assert_eq!(page.query(), "v=1&quality=1,20&counts=1,1");
}

#[test]
fn an_address_is_laid_over_a_lesson_unless_it_is_a_written_link() {
    let opened = |address| Page::open("v=1&title=Week%203#quality=2,3&counts=1,1", address, Default::default());
    assert_eq!(opened("?aliens=5#theme=dark").query(), "v=1&aliens=5&quality=2,3&counts=1,1&title=Week%203&theme=dark");
    assert_eq!(opened("?download=1&amp;v=1&aliens=5").query(), "v=1&aliens=5");
    let escaped = opened("?aliens=5&amp;theme=dark");
    assert_eq!(
        (tab_title(escaped.scenario()).as_str(), theme_of(&escaped.state)),
        ("Week 3 – Wi-Fi Contracts", Some(Theme::Dark))
    );
}
