//! The page finds the best contract without the reader's knowing what a method is.

use super::{Page, entry, unpack};
use crate::app::job::{Job, Lane, encode};
use crate::app::screen::{Offer, Piece, Screen, Standing};
use crate::app::{Action, Change};
use crate::scenario::{Key, View};

/// Pooling gets 24.27 here, and the best method 120.21.
const POOLING_LOSES: &str =
    "?quality=4.5,7.75,8.25,12,17.75&counts=0,0,30,200,200/5,0,1,5,5&home=0.65,0.74&aliens=22&pmax=1";

fn standing(page: &Page) -> (String, Option<Offer>, bool) {
    let Standing::Shown { status, offer, stale, .. } = page.screen().answer.standing else { panic!("no answer") };
    (status, offer.map(|offer| *offer), stale)
}

fn is_best(page: &Page) -> bool {
    assert_eq!(page.address.contains("method=best"), page.answered().contains("method=best"));
    page.address.contains("method=best")
}

#[test]
fn what_starts_on_the_page_is_best_while_it_has_several_classes() {
    let mut page = Page::at("");
    page.act(Change::AddClass);
    assert!(is_best(&page) && standing(&page).0.contains("optimal for"));
    page.act(Change::RemoveClass(1));
    assert!(!is_best(&page));

    let mut page = Page::at("?preset=case2");
    page.act(Change::Open("preset=mobility".into()));
    assert!(is_best(&page));
    assert_eq!(page.screen().toolbar.unwrap().presets.unwrap().chosen, "mobility");
    page.act(Change::set(Key::Method, "pooling"));
    page.type_in("aliens", "2000");
    assert!(!is_best(&page), "a reader's own choice stands");
}

#[test]
fn a_link_or_a_lesson_keeps_its_method() {
    for address in ["?preset=case2", "?v=1", "?lock=method", "?hide=method"] {
        let mut page = Page::at(address);
        page.act(Change::AddClass);
        assert!(!is_best(&page), "{address}");
    }
    let mut page = Page::at("?view=paper");
    page.act(Change::Follow("preset=mobility&view=contract".into()));
    assert!(!is_best(&page));
}

#[test]
fn a_link_is_checked_and_the_better_contract_is_a_click_away() {
    let mut page = Page::at(POOLING_LOSES);
    let (status, offer, _) = standing(&page);
    assert!(status.starts_with("Not optimal: 95.94 more") && !is_best(&page), "{status}");
    page.act(offer.unwrap().action.unwrap());
    assert!((page.state.results.report().unwrap().profit.published - 120.21).abs() < 0.005);

    let mut page = Page::at("?preset=mobility&home=0.72,0.8");
    let proved = (50..80).filter(|home| {
        page.type_in("home.1", &format!("0.{home}"));
        let (status, offer, _) = standing(&page);
        assert_eq!(offer.is_some(), status.starts_with("Not optimal"), "{status}");
        let footnote = &page.screen().view.unwrap().footnotes[0];
        assert!(!footnote.contains("not proved"), "{footnote}");
        status.starts_with("Proved optimal")
    });
    assert!(proved.count() > 0);
}

#[test]
fn a_check_speaks_only_of_the_answer_that_it_checked() {
    let mut page = Page::at(POOLING_LOSES);
    page.start(Change::Slide(entry("aliens"), 23.0));
    page.waiting.retain(|job| job.0 != Lane::Check);
    page.settle();
    assert_eq!(standing(&page).0, "Not proved optimal.");
}

#[test]
fn poolings_answer_comes_first_and_is_not_announced() {
    let mut page = Page::at("?preset=mobility&method=full");
    assert!(page.state.results.take_news());
    page.start(Change::Slide(entry("types"), 40.0));
    let (lane, id, request) = page.waiting.remove(0);
    let (mut job, mut seen) = (Job::new(&encode(&request, Vec::new()), 0.0), Vec::new());
    while !job.is_finished() {
        if let Some((reply, report)) = job.step(|| 0.0).map(unpack) {
            page.state.receive(lane, id, reply, report);
            let (status, _, is_stale) = standing(&page);
            seen.push((status, is_stale, page.state.results.take_news()));
        }
    }
    let expected =
        [("A first answer, by pooling.", false, false), ("Numerically optimal for the paper’s score", false, true)];
    assert_eq!(seen, expected.map(|(status, is_stale, is_news)| (status.to_owned(), is_stale, is_news)));
}

#[test]
fn past_the_limits_of_full_the_page_has_the_best_contract_and_says_who_found_it() {
    let mut started = Page::at("");
    started.act(Change::Open("preset=mobility".into()));
    started.type_in("types", "201");
    assert!(is_best(&started) && started.screen().answer.notices.is_empty());
    let linked = Page::at("?preset=mobility&types=201&method=full");
    for page in [&started, &linked] {
        assert_eq!(standing(page).0, "Numerically optimal for the paper’s score");
        assert!(page.screen().answer.alerts.is_empty());
    }
    assert!(linked.screen().answer.notices[0].ends_with("so the best method stands in."));
}

#[test]
fn the_papers_figures_follow_the_method_and_each_verdict_says_whether_it_would_change() {
    let mut page = Page::at("?preset=mobility");
    page.act(Action::Show(View::Paper));
    let by_pooling = page.pieces();
    page.act(Change::set(Key::Figures, "full"));
    assert!(!is_best(&page), "her own answer is left alone");
    assert!(page.pieces() == Page::at("?view=paper&method=full").pieces());
    let changed = page.pieces().into_iter().zip(by_pooling).filter(|(full, pooling)| full != pooling);
    let (charts, findings): (Vec<_>, Vec<_>) =
        changed.map(|pair| pair.0).partition(|piece| matches!(piece, Piece::Chart(..)));
    assert_eq!((charts.len(), findings.len()), (4, 5));
    for piece in findings {
        let Piece::Finding(finding, _) = piece else { panic!("only charts and findings change") };
        assert!(finding.link.ends_with("method=full") && finding.evidence.last().unwrap().contains("the verdict"));
    }
}

#[test]
fn undo_goes_back_to_a_links_own_method() {
    let mut page = Page::at(POOLING_LOSES);
    page.act(Change::Open("preset=mobility".into()));
    page.act(Action::Undo);
    page.type_in("aliens", "23");
    assert!(!is_best(&page));
}

#[test]
fn an_infeasible_link_is_checked_too() {
    for keys in ["minbills=0.5", "critical=4,1"] {
        let page = Page::at(&format!("{POOLING_LOSES}&{keys}"));
        let Screen { answer, view, .. } = page.screen();
        let said = [answer.notices, view.unwrap().footnotes].concat().join(" ");
        assert!(said.contains("finds a contract that passes") && !said.contains("may do better"), "{said}");
    }
}

#[test]
fn a_sweep_past_the_limits_of_full_is_by_the_best_method_and_says_so() {
    let view = Page::at("?preset=mobility&method=full&view=sweep&sweep=types:20:300:2").screen().view.unwrap();
    assert!(view.refusal.is_none() && view.lead.ends_with("so it is by the best method."), "{}", view.lead);
}

#[test]
fn the_why_view_says_where_the_full_method_parts_from_pooling() {
    let summaries = |query: &str| {
        let summary = |piece| if let Piece::Chart(chart, _) = piece { Some(chart.summary.clone()) } else { None };
        Page::at(query).pieces().into_iter().filter_map(summary).collect::<String>()
    };
    let full = summaries("?preset=mobility&home=0.6,0.8&method=full&view=why");
    assert!(full.contains("The menu’s prices differ") && full.contains("pass there, and score 11,805.57"), "{full}");
    assert!(!summaries("?preset=intro&view=why").contains("prices differ"));
}
