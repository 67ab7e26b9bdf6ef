//! What is asked of the workers, and what is made of their replies.

use std::cell::Cell;

use super::{Page, unpack};
use crate::app::job::{Job, Lane, Reply, Request, encode};
use crate::app::{Action, Change, Loaded, Opening, PackedReport};
use crate::scenario::{Key, View};
use crate::view::Cursor;

#[test]
fn each_view_goes_to_its_lane_and_nothing_is_asked_twice() {
    let mut page = Page::at("?v=1");
    let lanes = |page: &mut Page, action: Action| {
        page.start(action);
        std::mem::take(&mut page.waiting)
            .into_iter()
            .map(|job| (job.0, job.2.views.first().copied()))
            .collect::<Vec<_>>()
    };
    assert_eq!(lanes(&mut page, Action::Commit), []);
    assert_eq!(lanes(&mut page, Action::Show(View::Paper)), [(Lane::Solve, None), (Lane::Paper, Some(View::Paper))]);
    assert_eq!(lanes(&mut page, Change::set(Key::Aliens, "5").into()), [(Lane::Solve, None)]);
}

#[test]
fn an_older_answer_shows_until_a_newer_one_and_never_after() {
    let mut page = Page::at("?v=1");
    ["1", "2", "3"].into_iter().for_each(|aliens| page.start(Change::set(Key::Aliens, aliens)));
    let jobs = std::mem::take(&mut page.waiting);
    for (job, answered, busy) in [(0, "v=1&aliens=1", true), (2, "v=1&aliens=3", false), (1, "v=1&aliens=3", false)] {
        page.run(jobs[job].0, jobs[job].1, &jobs[job].2);
        assert_eq!((page.answered().as_str(), page.state.results.is_busy()), (answered, busy));
    }
}

#[test]
fn a_cancelled_or_failed_job_can_be_run_again() {
    let mut page = Page::at("?v=1");
    page.start(Change::set(Key::Aliens, "5"));
    page.act(Action::Cancel(Lane::Solve));
    assert!(page.screen().stale && page.answered() == "v=1");
    page.start(page.screen().answer.progress.unwrap().offer.action.unwrap());

    let (lane, id, _) = page.waiting.remove(0);
    page.state.receive(lane, id, Reply::fault("no memory"), PackedReport::new(Vec::new));
    page.act(page.screen().answer.alerts[0].remedies[0].clone().action.unwrap());
    assert!(!page.screen().stale && page.answered() == "v=1&aliens=5");
}

#[test]
fn a_solution_is_news_once_and_a_hosts_scenario_always_is() {
    let mut page = Page::at("?v=1");
    assert!(page.state.results.take_news() && !page.state.results.take_news());
    page.act(Action::Show(View::Why));
    assert!(!page.state.results.take_news());
    page.start(Action::Load(Loaded(Opening::new("v=1", "", &|_| None, &|_| None).into())));
    assert!(!page.state.results.take_news());
    page.settle();
    assert!(page.state.results.take_news());
}

#[test]
fn a_long_job_reports_progress_that_only_rises() {
    let request = Request {
        link: "?sweep=aliens:0:400:21".to_owned(),
        views: vec![View::Sweep],
        cursor: Cursor::default(),
        is_check: false,
    };
    let (mut job, clock, mut reported) = (Job::new(&encode(&request, Vec::new()), 0.0), Cell::new(0.0), Vec::new());
    while !job.is_finished() {
        clock.set(clock.get() + 100.0);
        reported.extend(job.step(|| clock.get()).map(|bytes| unpack(bytes).0.progress));
    }
    assert_eq!(reported.pop(), Some(None));
    assert!(reported.len() > 3 && reported.is_sorted() && reported[0] < reported[3], "{reported:?}");
}

#[test]
fn the_work_behind_a_view_reports_progress_and_is_kept_for_the_next_job() {
    for view in [View::Why, View::Play, View::Paper] {
        let reports = |step| {
            let (link, cursor) =
                ("?preset=mobility&types=40&menu=2:-0.3,9:1".to_owned(), Cursor { step, ..Cursor::default() });
            let request = Request { link, views: vec![view], cursor, is_check: false };
            let (mut job, clock, mut reported) =
                (Job::new(&encode(&request, Vec::new()), 0.0), Cell::new(0.0), Vec::new());
            while !job.is_finished() {
                clock.set(clock.get() + 1000.0);
                reported.extend(job.step(|| clock.get()).and_then(|bytes| unpack(bytes).0.progress));
            }
            reported
        };
        let first = reports(None);
        assert!(!first.is_empty() && first.is_sorted(), "{view:?}: {first:?}");
        assert!(reports(Some(0)).is_empty(), "{view:?}");
    }
}

#[test]
fn an_unreadable_request_is_a_fault() {
    let reply = unpack(Job::new(&[0xFF; 3], 0.0).step(|| 0.0).unwrap()).0;
    assert!(reply.refusal.unwrap().is_fault);
}
