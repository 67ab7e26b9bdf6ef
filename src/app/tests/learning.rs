//! The tour, the game and the launch, as a reader drives them and as a lesson limits them.

use super::{Page, entry};
use crate::app::screen::{Piece, Tour};
use crate::app::{Action, Change};
use crate::model::Item;
use crate::scenario::{TOUR_STEPS, View};
use crate::view::Score;

fn tour(page: &Page) -> Tour {
    page.screen().tour.unwrap()
}

fn score(page: &Page) -> Score {
    page.pieces()
        .into_iter()
        .find_map(|piece| if let Piece::Score(score) = piece { Some(score) } else { None })
        .unwrap()
}

#[test]
fn next_leads_through_the_tour_unguessed_and_into_the_explorer() {
    let mut page = Page::at("?preset=humps&view=tour");
    for number in 1..=TOUR_STEPS {
        assert_eq!((tour(&page).number, tour(&Page::at(&page.address)).number), (number, number));
        page.act(tour(&page).ways.pop().unwrap().action.unwrap());
    }
    assert_eq!(page.query(), Page::at("?preset=humps").query(), "her market is as she left it");
}

#[test]
fn reasons_wait_for_a_guess_and_go_with_the_step() {
    let mut page = Page::at("?view=tour&step=4");
    page.act(Action::Dial(0, 5.0));
    assert!(tour(&page).reasons.is_empty());
    page.act(Action::Guess(0));
    assert!(tour(&page).reasons[0].contains("Not quite"));
    page.act(Action::Tour(5));
    assert!(tour(&page).reasons.is_empty());
    page.act(Action::Tour(4));
    assert!(tour(&page).reasons[0].contains("Not quite"), "going back finds the step as it was left");
}

#[test]
fn a_second_tour_does_not_start_with_the_last_steps_guess() {
    let mut page = Page::at(&format!("?view=tour&step={TOUR_STEPS}"));
    page.act(Action::Guess(0));
    page.act(tour(&page).ways.pop().unwrap().action.unwrap());
    page.act(Action::Show(View::Tour));
    assert_eq!(tour(&page).number, 1);
    assert!(tour(&page).reasons.is_empty());
}

#[test]
fn a_menu_that_no_one_would_ever_take_is_not_blamed_on_the_start() {
    assert_eq!(score(&Page::at("?view=play&menu=5:1000")).advice, "No one joins. Lower a fee.");
}

#[test]
fn a_lesson_grows_no_part_that_its_author_would_have_hidden() {
    for (address, has_launch, has_tour) in [
        ("", true, true),
        ("?hide=play", false, false),
        ("?hide=intro", true, false),
        ("?hide=sweep", true, false),
        ("?hide=view", false, false),
        ("?hide=aliens", true, true),
        ("?hide=tour", true, false),
        ("?hide=play&view=launch", true, false),
        ("?hide=play,intro&view=tour", false, true),
    ] {
        let mut page = Page::at(address);
        page.act(Action::Show(View::Contract));
        let screen = page.screen();
        let launch = screen.tabs.is_some_and(|tabs| tabs.views.contains(&View::Launch));
        assert_eq!(
            (launch, screen.intro.is_some_and(|intro| intro.tour.is_some())),
            (has_launch, has_tour),
            "{address}"
        );
    }
    assert!(Page::at("?hide=method").control("items").is_none());
    assert!(Page::at("?lock=method").control("items").unwrap().track.unwrap().disabled);
    assert!(Page::at("?hide=method&items=2").control("items").is_some());
}

#[test]
fn a_game_can_be_won_and_its_link_has_the_same_score() {
    let mut page = Page::at("?view=play");
    assert!(!score(&page).won);
    page.act(Change::NewGame);
    assert!(!score(&page).won);
    page.act(Change::DragItem(0, Item { price: 10.0, fee: 0.45 }));
    assert!(score(&page).won);
    assert_eq!(score(&Page::at(&page.address)), score(&page));
}

#[test]
fn the_harder_game_takes_two_items() {
    let mut page = Page::at("?view=play");
    page.act(Change::NewGameIn("two"));
    for hundredths in -100..300 {
        page.act(Change::DragItem(0, Item { price: 10.0, fee: f64::from(hundredths) / 20.0 }));
        assert!(!score(&page).won, "{}", page.query());
    }
    page.act(Change::UseStarterMenu);
    assert!(score(&page).share > 0.5);
}

#[test]
fn the_hint_names_an_item_that_no_one_takes() {
    let advice = |menu: &str| score(&Page::at(&format!("?preset=two&view=play&start=bills&menu={menu}"))).advice;
    assert!(advice("12:11,4:3").contains("No one takes item 1"), "{}", advice("12:11,4:3"));
    assert!(advice("12:10,4:3").contains("Raise each fee"), "{}", advice("12:10,4:3"));
}

#[test]
fn the_short_menu_keeps_its_bills() {
    for preset in ["intro", "case1", "case2", "case3", "humps", "mobility", "two", "cash"] {
        for start in ["optimum", "bills"] {
            let mut page = Page::at(&format!("?preset={preset}&view=play&start={start}"));
            page.act(Change::UseStarterMenu);
            assert!(
                score(&page).advice.contains("No owner wants to switch"),
                "{preset} {start}: {}",
                score(&page).advice
            );
        }
    }
}

#[test]
fn copying_the_solvers_rounded_fees_is_explained() {
    let page = Page::at("?view=play&start=bills&menu=3.882:-0.623,6.684:0.081,10:0.698");
    assert!(score(&page).advice.contains("The solver’s fees leave no room"), "{}", score(&page).advice);
}

#[test]
fn clicks_that_outrun_the_render_are_all_counted() {
    let mut page = Page::at("?view=tour");
    let next = tour(&page).ways.pop().unwrap().action.unwrap();
    (0..TOUR_STEPS + 2).for_each(|_| page.act(next.clone()));
    assert_eq!(tour(&page).number, TOUR_STEPS);
}

#[test]
fn touching_the_solvers_menu_leaves_owners_where_they_start() {
    let mut page = Page::at("?view=play");
    page.act(Change::DragItem(2, Item { price: 10.0, fee: 0.69 }));
    assert!(page.query().contains("start=optimum"));
    page.act(Change::UseSolversMenu);
    assert_eq!(page.query(), "v=1&aliens=60&pmax=10&view=play");
}

#[test]
fn the_actual_market_leaves_the_plan_alone_and_goes_with_it() {
    let mut page = Page::at("?view=launch");
    [59.0, 58.0].into_iter().for_each(|aliens| page.act(Change::TurnOut(entry("aliens"), aliens)));
    assert!(page.query().contains("actual=aliens%3D58&") && page.answered() == "v=1&aliens=60&pmax=10");
    page.act(Change::Open("preset=two".into()));
    assert!(!page.query().contains("actual"));
}
