//! An edit takes nothing away, and what must be replaced is said to be.

use super::{Page, entry};
use crate::app::builder::{Builder, Draft, Edit};
use crate::app::field::Field;
use crate::app::import::ImportStep;
use crate::app::job::Lane;
use crate::app::screen::{ImportReport, Input, Piece, Tool};
use crate::app::{Action, Change};
use crate::data::table::Pick;
use crate::scenario::{Key, Scenario, View};

fn shown(page: &Page, name: &str) -> String {
    let Input::Text(field) = page.control(name).unwrap().input else { panic!("{name} is no text field") };
    field.text
}

fn type_letters(page: &mut Page, name: &str, text: &str) {
    (1..=text.len()).for_each(|end| page.act(Change::Type(Field::Key(entry(name)), text[..end].to_owned())));
    page.act(Action::Commit);
}

fn remark(page: &Page) -> &'static str {
    page.screen().remark.map_or("", |remark| remark.0)
}

fn read(page: &mut Page, file: &str) {
    page.act(Action::Import(ImportStep::Read("a.csv".into(), file.as_bytes().into())));
}

#[test]
fn the_price_at_a_linus_comes_back_with_the_cap() {
    let mut page = Page::at("?preset=cash");
    page.slide("pmax", &[0.5]);
    assert!(page.control("p0").unwrap().remark.contains("goes back to 1"));
    page.slide("aliens", &[300.0, 400.0]);
    let mut page = page.reloaded();
    page.slide("pmax", &[10.0]);
    assert_eq!(page.state.results.report().unwrap().bills, 142);

    let mut page = Page::at("?p0=4");
    type_letters(&mut page, "pmax", "20");
    assert_eq!(page.query(), "v=1&pmax=20&p0=4");
}

#[test]
fn a_cap_cannot_pass_a_price_that_the_lesson_fixes() {
    let mut page = Page::at("?lock=p0#quality=1,2&counts=3,4&pmax=10&p0=4");
    assert_eq!(page.control("pmax").unwrap().track.unwrap().min, 4.0);
    page.type_in("pmax", "2");
    assert!(page.control("pmax").unwrap().alerts[0].message.contains("Price at a Linus, which this lesson fixes"));
    page.slide("pmax", &[4.0]);
    let mut another = Page::at(&page.link());
    another.slide("pmax", &[9.0]);
    assert_eq!(shown(&another, "p0"), "4");

    let mut unspoken = Page::at("?pmax=10&lock=p0");
    unspoken.slide("pmax", &[20.0]);
    assert_eq!(unspoken.answered(), "v=1&pmax=20&p0=10");
}

#[test]
fn bars_keep_peak_and_focus_and_follow_the_markets_size() {
    let mut page = Page::at("?types=4&owners=40&peak=0.1&focus=0");
    page.act(Change::DrawBar { class: 0, rank: 0, owners: 30 });
    assert_eq!([shown(&page, "peak"), shown(&page, "focus"), shown(&page, "counts")], ["0.1", "0", "30,10,10,10"]);
    page.slide("owners", &[1.0]);
    page.slide("owners", &[120.0]);
    assert_eq!(shown(&page, "counts"), "60,20,20,20");
    page.act(Change::AddClass);
    page.slide("mix.1", &[180.0]);
    assert_eq!(shown(&page, "counts"), "45,15,15,15/15,5,5,5");
    page.act(Change::RemoveClass(1));
    assert_eq!(shown(&page, "counts"), "60,20,20,20");

    page.slide("peak", &[0.9]);
    assert!(remark(&page).contains("set aside") && !page.query().contains("counts"));
    page.slide("types", &[9.0]);
    page.act(Change::BringBackBars);
    assert_eq!([shown(&page, "peak"), shown(&page, "counts")], ["0.1", "60,20,20,20"]);
}

#[test]
fn the_last_class_is_never_left_with_no_size() {
    let mut page = Page::at("?v=1");
    page.act(Change::AddClass);
    page.slide("mix.1", &[0.0]);
    page.act(Change::RemoveClass(1));
    assert!(!page.screen().stale && page.query() == "v=1");
}

#[test]
fn a_formula_that_is_turned_down_waits_in_its_field_and_none_of_it_is_used() {
    for formula in ["T/(1+2p/q)", "T/(1+p/q)**0.5"] {
        let mut page = Page::at("?v=1");
        page.act(Action::Unfold(crate::app::Panel::Advanced));
        type_letters(&mut page, "demand", formula);
        assert_eq!((page.query().as_str(), page.control("demand").unwrap().alerts.len()), ("v=1", 1));
        page.slide("aliens", &[20.0]);
        let mut page = page.reloaded();
        assert_eq!((page.answered().as_str(), shown(&page, "demand").as_str()), ("v=1&aliens=20", formula));
        page.act(page.control("demand").unwrap().alerts[0].remedies[0].action.clone().unwrap());
        assert_eq!(shown(&page, "demand"), "hyperbolic");
    }
}

#[test]
fn a_files_classes_go_with_the_file() {
    const WITH_HOMES: &str = "quality,home\n1,0.2\n2,0.9\n";
    let mut page = Page::at("?home=0.35");
    read(&mut page, WITH_HOMES);
    assert_eq!(page.scenario().get(Key::Home), "0.2,0.9");
    let mut choices = page.screen().controls.unwrap().import.unwrap().choices;
    choices.picks[2] = Some(Pick::Nothing);
    page.act(Action::Import(ImportStep::Choose(choices)));
    assert_eq!(page.scenario().get(Key::Home), "0.35");

    read(&mut page, WITH_HOMES);
    let mut page = page.reloaded();
    read(&mut page, "quality\n3\n4\n");
    assert_eq!(page.query(), "v=1&quality=3,4&counts=1,1&home=0.35");
    assert!(remark(&page).contains("replaced"));
}

#[test]
fn a_market_that_is_replaced_is_said_to_be_and_undo_or_back_returns_to_it() {
    for change in [Change::Follow("preset=case1&view=sweep".into()), Change::Open("preset=case2&vs=case1,case3".into())]
    {
        for back in [Action::Undo, Action::Return(0, String::new())] {
            let mut page = Page::at("?aliens=77&view=why");
            page.act(change.clone());
            assert_eq!((remark(&page), page.place), ("Another market has replaced yours.", 1));
            let mut page = page.reloaded();
            page.act(back);
            assert_eq!(page.query(), "v=1&aliens=77&view=why");
        }
    }
}

#[test]
fn presets_and_pins_go_together() {
    let pinned = |page: &Page| page.scenario().pinned().iter().map(Scenario::to_query).collect::<Vec<_>>();
    let expected = ["v=1&peak=0.1", "v=1&peak=0.9", "v=1&aliens=150&peak=0.3"];
    assert_eq!(pinned(&Page::at("?vs=case1,case3,aliens%3D150%26peak%3D0.3")), expected);

    let mut page = Page::at("?aliens=150&peak=0.3");
    [Some("case1"), Some("two"), Some("case3"), None].into_iter().for_each(|preset| page.act(Change::Pin(preset)));
    page.act(Change::Unpin(1));
    page.act(Change::Open("preset=humps".into()));
    assert_eq!(pinned(&Page::at(&page.link())), expected);
}

#[test]
fn a_sweep_follows_its_class() {
    let mut page = Page::at("?types=3&view=sweep&sweep=home:0:1:3");
    page.act(Change::AddClass);
    page.act(Change::AddClass);
    assert!(page.screen().view.unwrap().refusal.is_none());
    page.act(Change::SweepOver(entry("home.3")));
    page.act(Change::RemoveClass(0));
    assert_eq!(page.scenario().sweep_spec().name(), "home.2");
}

#[test]
fn a_refused_menu_has_no_score_and_a_cancelled_sweep_is_not_the_last_one() {
    let mut page = Page::at("?preset=intro&view=play&start=bills&menu=10:0.45");
    let has_won = |page: &Page| page.pieces().iter().any(|piece| matches!(piece, Piece::Score(score) if score.won));
    assert!(has_won(&page));
    page.slide("pmax", &[9.0]);
    assert!(!has_won(&page));

    let mut page = Page::at("?types=3&view=sweep");
    page.start(Change::set(Key::Pmax, "2"));
    page.act(Action::Cancel(Lane::Sweep));
    let view = page.screen().view.unwrap();
    assert!(view.is_outdated && view.lead.is_empty() && matches!(view.tools.last(), Some(Tool::Progress(_))));
}

#[test]
fn a_widget_owes_nothing_to_the_open_tab_or_to_the_explorers_ticks() {
    let scenario = Scenario::parse("view=play&hide=aliens&lock=controls,pmax,owners").unwrap();
    let mut draft = Draft::default();
    draft.edit(Edit::Widget("aliens,pmax,members".into(), View::Contract), &scenario);
    let builder = Builder::new(&scenario, &draft);
    assert_eq!(builder.lesson.to_query(), "v=1&lock=pmax&only=aliens,pmax,members&remember=1");
    draft.edit(Edit::Widget(String::new(), View::Contract), &scenario);
    assert_eq!(draft.lesson(&scenario).to_query(), scenario.to_query() + "&remember=1");
}

#[test]
fn what_is_tried_in_the_preview_waits_in_the_draft_until_it_is_adopted() {
    let mut page = Page::at("?v=1");
    let builder = |page: &Page| Builder::new(page.scenario(), &page.state.work.draft);
    page.act(Action::Build(Edit::Toggle(Key::Lock, Key::P0.into())));
    page.act(Action::Build(Edit::Try(Page::at(&format!("?{}", builder(&page).previewed())).link())));
    assert!(builder(&page).tried.is_none());

    page.act(Action::Build(Edit::Toggle(Key::Lock, Key::P0.into())));
    page.act(Action::Build(Edit::Try("?v=1&aliens=321#quality=2..9".into())));
    page.act(Action::Build(Edit::Set(Key::Title, "A".into())));
    let mut page = page.reloaded();
    assert_eq!(builder(&page).previewed(), "v=1&aliens=321&title=A#quality=2..9");
    assert_eq!(builder(&page).lesson.to_tail(), "v=1&title=A&remember=1");
    page.act(Change::AdoptTrial);
    assert_eq!(builder(&page).lesson.to_tail(), "v=1&aliens=321&title=A&remember=1#quality=2..9");
}

#[test]
fn a_sweeps_range_comes_back_with_its_key_and_is_blamed_for_its_own_ends() {
    let mut page = Page::at("?types=3&p0=1&view=sweep&sweep=p0:0:5:3");
    ["aliens", "p0"].into_iter().for_each(|key| page.act(Change::SweepOver(entry(key))));
    assert_eq!(page.scenario().get(Key::Sweep), "p0:0:5:3");
    page.slide("pmax", &[4.0]);
    let refusal = page.screen().view.unwrap().refusal.unwrap();
    assert!(refusal.message.contains("“From” to “To”"), "{}", refusal.message);
    page.act(refusal.remedies[0].action.clone().unwrap());
    assert!(page.screen().view.unwrap().refusal.is_none());
}

#[test]
fn the_list_offers_no_preset_that_a_hidden_key_would_turn_into_another() {
    let options = Page::at("?aliens=77&hide=p0,peak").screen().toolbar.unwrap().presets.unwrap().options;
    let offered: Vec<&str> = options.iter().map(|option| option.0.as_str()).collect();
    assert_eq!(offered, ["intro", "case2", "humps", "mobility", "mobility2", ""]);
}

#[test]
fn a_price_that_is_passed_above_the_cap_leaves_the_solvers_items_in_the_editor() {
    let mut page = Page::at("?view=play");
    for typed in ["1", "11", "11x", "11", "1"] {
        page.start(Change::Type(Field::ItemPrice(0), typed.into()));
        assert!(page.pieces().iter().any(|piece| matches!(piece, Piece::Editor(editor) if editor.rows.len() == 3)));
        page.settle();
    }
    assert!(page.scenario().get(Key::Menu).starts_with("1:-0.62"));
}

#[test]
fn a_trial_stays_whole_under_another_market_and_passes_the_opened_lessons_locks() {
    let mut page = Page::at("?v=1&lock=aliens");
    page.act(Action::Build(Edit::Try("?v=1&aliens=800&home=0.68".into())));
    page.act(Change::AddClass);
    page.act(Change::AdoptTrial);
    assert_eq!(
        (page.query().as_str(), remark(&page)),
        ("v=1&aliens=800&home=0.68&lock=aliens", "Another market has replaced yours.")
    );
}

#[test]
fn a_drag_that_ends_where_it_began_keeps_a_value_between_two_stops() {
    let address = "?v=1&owners=210&pmax=50&period=2.125";
    let mut page = Page::at(address);
    for (name, stop) in [("owners", 220.0), ("pmax", 30.0), ("period", 2.1)] {
        page.slide(name, &[1.0, stop]);
    }
    assert!(page.link() == address && !page.state.history.can_undo());
}

#[test]
fn a_refused_file_can_be_given_up_for_the_one_before_it() {
    let mut page = Page::at("?v=1");
    read(&mut page, "quality\n1\n2\n3\n");
    page.act(Action::Import(ImportStep::Read("bad.csv".into(), b"name\nfoo\nbar\n".as_slice().into())));
    let mut page = page.reloaded();
    let import = |page: &Page| page.screen().controls.unwrap().import.unwrap();
    let forget = import(&page).forget.unwrap();
    assert_eq!(forget.text, "Go back to a.csv");
    page.act(forget.action.unwrap());
    let mut choices = import(&page).choices;
    choices.bins[0] = "2".into();
    page.act(Action::Import(ImportStep::Choose(choices)));
    assert_eq!(page.scenario().types(), 2);
}

#[test]
fn undo_leaves_what_she_has_entered_since_in_the_builder_and_the_tour() {
    let mut page = Page::at("?v=1&view=tour");
    let enter = |page: &mut Page, key, text: &str| page.act(Action::Build(Edit::Set(key, text.into())));
    enter(&mut page, Key::Title, "Week 3");
    enter(&mut page, Key::Note, "Read this");
    page.act(Action::Guess(0));
    page.act(Change::ClearDraft);
    page.act(Action::Reset);
    enter(&mut page, Key::Title, "Week 4");
    page.act(Action::Guess(1));
    (0..2).for_each(|_| page.act(Action::Undo));
    let work = &page.state.work;
    assert_eq!(work.draft.typed, [(Key::Title, "Week 4".into()), (Key::Note, "Read this".into())]);
    assert_eq!(work.cursor().guess, Some(1));
}

#[test]
fn a_file_with_no_classes_is_still_on_show_after_time_at_home_moves() {
    for (file, is_on_show) in [("quality\n1\n2\n", true), ("quality,home\n1,0.3\n2,0.3\n", false)] {
        let mut page = Page::at("?v=1");
        read(&mut page, file);
        page.slide("home", &[0.8]);
        let report = page.screen().controls.unwrap().import.unwrap().report;
        assert_eq!(matches!(report, ImportReport::Understood { .. }), is_on_show);
    }
}
