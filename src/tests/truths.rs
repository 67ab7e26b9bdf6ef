//! What each view says and exports agrees with the library's own answers.

use super::support::{assert_close, by_method, dossier, sheet, solved};
use crate::chart::{Cell, Chart, Guide, Stop, Table, Tone};
use crate::scenario::View;
use crate::study::words;
use crate::view::{self, Block, Cursor, Score, Sheet};
use crate::{Item, Method, Scenario, sweep};

fn view_at(view: View, query: &str, cursor: Cursor) -> Sheet {
    sheet(view, &Scenario::parse(query).unwrap(), cursor, &solved(query), &[])
}

fn view_of(view: View, query: &str) -> Sheet {
    view_at(view, query, Cursor::default())
}

fn chart<'a>(sheet: &'a Sheet, name: &str) -> &'a Chart {
    sheet.charts().find(|chart| chart.name == name).unwrap()
}

fn table<'a>(sheet: &'a Sheet, name: &str) -> &'a Table {
    let tables =
        sheet.blocks.iter().filter_map(|block| if let Block::Table(table) = block { Some(table) } else { None });
    tables.into_iter().find(|table| table.name == name).unwrap()
}

fn row<'a>(table: &'a Table, label: &str) -> Option<&'a Vec<Cell>> {
    table.rows.iter().find(|row| row[0].text().starts_with(label))
}

#[track_caller]
fn assert_says(text: &str, part: &str) {
    assert!(text.contains(part), "{text:?} lacks {part:?}");
}

#[test]
fn the_algorithms_reach_what_their_method_does_whichever_method_is_chosen() {
    for preset in ["intro", "humps", "two", "cash", "mobility", "mobility1", "mobility2", "mobility3"] {
        for method in ["pooling", "full", "paper", "best"] {
            let query = format!("preset={preset}&method={method}");
            let answer = solved(&query);
            let reached = answer.settings.objective.of(by_method(&answer, Method::Paper).profit);
            let sheet = view_of(View::Algorithm, &query);
            let figure = |label| row(table(&sheet, "algorithm"), label).unwrap()[1].number().unwrap();
            assert_close(figure("The paper’s two"), reached, 1e-6);
            assert_eq!(row(table(&sheet, "algorithm"), "The paper’s two").unwrap()[2].text(), "passes");
            assert_close(figure("They fall short"), answer.value().max(figure("Exact pooling")) - reached, 1e-6);
        }
    }
    let csv = table(&view_of(View::Algorithm, "preset=mobility3&method=full"), "algorithm").to_csv();
    ["algorithms,15403.1", "15 and 11\",15634.0", "short by,230.8"]
        .into_iter()
        .for_each(|part| assert_says(&csv, part));
}

#[test]
fn what_fails_the_audit_is_not_said_to_be_reached() {
    let sheet = view_of(View::Algorithm, "preset=mobility3&method=full&critical=15,11");
    let outcome = table(&sheet, "algorithm");
    assert_eq!(row(outcome, "The paper’s two").unwrap()[2].text(), "fails");
    assert_eq!(row(outcome, "They fall short"), None);
    assert_says(&chart(&sheet, "bound").summary, "fails the audit");
}

#[test]
fn the_algorithms_say_what_they_pass_over() {
    for (query, says) in [
        ("preset=intro&items=1", "ignores “Most items on the menu”"),
        ("preset=mobility&types=100", "too large for the paper’s method"),
    ] {
        let sheet = view_of(View::Algorithm, query);
        assert_says(&sheet.lead, says);
        assert_says(&table(&sheet, "algorithm").summary, says);
        sheet.charts().for_each(|chart| assert_says(&chart.note.text, says));
    }
    assert_eq!(view_of(View::Algorithm, "preset=intro&critical=15&minbills=1").charts().count(), 3);
}

fn score(query: &str) -> Score {
    let Block::Score(score) = view_of(View::Play, query).blocks.swap_remove(0) else { panic!("no score") };
    score
}

#[test]
fn a_menu_that_was_handed_over_does_not_win() {
    for market in ["preset=intro", "preset=two", "preset=cash", "preset=case1", "preset=intro&items=1"] {
        let opening = view_of(View::Play, market);
        for items in [opening.items, opening.starter] {
            let added = [&items[..], &[Item { price: 0.5, fee: 99.0 }]].concat();
            for (menu, start) in [(&items, "optimum"), (&added, "optimum"), (&added, "bills")] {
                let query = format!("{market}&menu={}&start={start}", crate::scenario::menu::write(menu));
                assert!(!score(&query).won, "{query}");
            }
        }
    }
    // The second is a game in a lesson that locks the start.
    assert!(score("preset=intro&menu=10:0.45&start=bills").won && score("preset=intro&menu=10:0.45&start=optimum").won);
}

#[test]
fn equal_items_go_by_one_name() {
    for start in ["linus", "bills", "optimum"] {
        for (item, step) in [(0, Some(0)), (0, None), (2, Some(1)), (2, None)] {
            let query = format!("preset=intro&menu=10:-1,4:9,10:-1&start={start}");
            let sheet = view_at(View::Play, &query, Cursor { item, step, ..Cursor::default() });
            assert_says(&chart(&sheet, "your-menu").summary, "Items 1 and 3 are the same");
            assert_says(&score(&query).advice, "count under item 1");
            assert!(!chart(&sheet, "members").to_csv().contains("Item 3"));
            assert!(!table(&sheet, "moves").to_csv().contains("Item 3"));
        }
        let sorted = view_of(View::Play, &format!("preset=intro&menu=10:-1,10:-1&start={start}"));
        assert!(!chart(&sorted, "members").to_csv().contains("Item 2"), "{start}");
    }
}

#[test]
fn a_game_that_never_settles_leaves_the_bar_empty() {
    // It is cut off at three quarters of the goal.
    let circling = score("quality=1,20&counts=6,10&home=0&aliens=1&p0=1&pmax=5&menu=4:0.1,2:-1.2");
    assert_says(&circling.advice, "never settle");
    assert_eq!((circling.share, circling.won), (0.0, false));
}

#[test]
fn a_launch_shows_cash_and_does_not_colour_the_poorer_outcome_good() {
    let sheet = view_of(View::Launch, "preset=intro&actual=aliens%3D41");
    let outcomes = table(&sheet, "launch");
    assert_eq!(outcomes.column_texts(1)[1..4], ["198.52", "198.52", "97.73"]);
    assert_says(&outcomes.summary, "at most 97.73 where it holds, and up to 198.52 where it fails");
    assert!(!outcomes.rows.iter().flatten().any(|cell| matches!(cell, Cell::Tag(Tone::Good | Tone::Bad, _))));
    let released =
        "Fees,If owners start as planned,Bills,The paper’s score,If all start as Linus,Bills,The paper’s score,Cash";
    assert!(outcomes.to_csv().starts_with(released));
    let lines = chart(&sheet, "launch-error").readout(Stop { x: Some(41.0), y: None }).lines;
    assert_eq!((lines[2].0.as_str(), lines[5].0.as_str()), ("Indexed fees", "Indexed fees: cash"));
    assert_says(&lines[5].1, "97.7");
    let for_cash = view_of(View::Launch, "preset=cash&actual=aliens%3D399");
    assert!(!table(&for_cash, "launch").summary.contains("not best"));
}

/// The sheet once so many points are solved, the scenario's first and then its pins'.
fn swept(query: &str, mut done: usize) -> Sheet {
    let scenario = Scenario::parse(query).unwrap();
    let spec = scenario.sweep_spec();
    let mut so_far = |scenario: &Scenario| {
        let mut points = sweep(&spec, scenario).unwrap();
        points.truncate(done);
        done -= points.len();
        points
    };
    let own = so_far(&scenario);
    let pins = view::pins(&scenario);
    let pinned: Vec<_> = pins.iter().map(|pin| so_far(&pin.scenario)).collect();
    let behind: Vec<_> = pins.iter().zip(&pinned).map(|(pin, points)| (&**pin, &points[..])).collect();
    view::sweep_sheet(&scenario, &spec, &own, &behind)
}

#[test]
fn a_sweeps_csv_has_every_row_with_its_status_and_method() {
    let query = "preset=case1&sweep=aliens:0:400:401&vs=peak%3D0.9%26method%3Dpaper";
    let sheet = swept(query, usize::MAX);
    sheet.charts().for_each(|chart| assert_eq!(chart.to_csv().lines().count(), 402));
    let csv = chart(&sheet, "sweep-profit").to_csv();
    let lines: Vec<Vec<_>> = csv.lines().map(|line| line.split(',').collect()).collect();
    assert_eq!(lines[0][..5], chart(&sheet, "sweep-profit").table().columns);
    assert_eq!(lines[0][5..7], ["Status", "Method"]);
    assert_eq!(lines[334][5..], ["optimal", "pooling", "optimal", "paper"]);
    assert_eq!(lines[334][2].parse(), Ok(solved("preset=case1&aliens=333").solution.profit.cash));
    assert_eq!(lines[334][4].parse(), Ok(solved("peak=0.9&method=paper&aliens=333").solution.profit.cash));
}

#[test]
fn an_infeasible_point_has_no_value() {
    let sheet = swept("preset=intro&critical=10&sweep=minbills:0:1:3", usize::MAX);
    for chart in sheet.charts() {
        assert!(chart.to_csv().ends_with(",,yes,infeasible,pooling\n"), "{}", chart.to_csv());
        assert!(chart.table().rows[2][1..].iter().all(|cell| cell.number().is_none()));
        assert_eq!(chart.readout(Stop { x: Some(1.0), y: None }).lines, [("Infeasible".into(), "yes".into())]);
    }
}

#[test]
fn an_unfinished_sweep_or_one_of_another_population_says_so_everywhere() {
    for (query, done, says) in [
        ("sweep=aliens:0:400:41", 17, "unfinished: it has 17 of 41"),
        ("sweep=aliens:0:400:41&vs=case3", 58, "“Case III” is unfinished: it has 17 of 41"),
        ("preset=humps&sweep=owners:50:100:3", 3, "another population: to vary “Owners”"),
        ("preset=humps&sweep=peak:0:1:3", 3, "another population: to vary “Peak”"),
        ("quality=1,2,9&sweep=types:2:4:3", 3, "sets aside the listed qualities"),
        ("vs=humps&sweep=owners:50:100:3", 6, "“Two humps” is of another population"),
    ] {
        let sheet = swept(query, done);
        assert_says(&sheet.lead, says);
        for chart in sheet.charts() {
            assert_says(&chart.note.text, says);
            assert_says(chart.to_csv().lines().last().unwrap(), says);
        }
    }
    assert!(swept("preset=humps&sweep=aliens:0:9:3", 3).charts().all(|chart| chart.note.text.is_empty()));
}

#[test]
fn only_a_report_of_progress_caps_the_rows() {
    let query = "types=2&sweep=pmax:1:2:10002";
    let csv = |done| chart(&swept(query, done), "sweep-bills").to_csv();
    assert_eq!(csv(10_002).lines().count(), 10_003);
    assert!(csv(10_001).ends_with("this file has only 10,000 rows.\n"));
}

#[test]
fn a_sweep_gives_a_cause_only_for_what_happens() {
    let summary = |query| chart(&swept(query, usize::MAX), "sweep-critical").summary.clone();
    assert_says(&summary("sweep=aliens:0:400:5"), "more Aliens make a Linus worth more");
    assert_says(&summary("sweep=aliens:400:0:5"), "more Aliens make a Linus worth more");
    assert!(!summary("p0=0&sweep=aliens:0:400:5").contains("worth more"));
    assert_says(&summary("sweep=critical:1:21:3"), "she does not choose it");
    assert!(!summary("critical=21&sweep=aliens:0:9:2").contains("type 21"));
}

const GAPS: &str = "preset=intro&counts=9,9,0,0,9,9,0,0";

#[test]
fn a_type_with_no_owners_is_not_passed_off_as_another() {
    let picking = |k| view_at(View::Why, GAPS, Cursor { cell: Some((k, 1)), ..Cursor::default() });
    let sheet = picking(8);
    for summary in
        [&table(&sheet, "sum").summary, &chart(&sheet, "indifference").summary, &chart(&sheet, "options").summary]
    {
        assert_says(summary, "Type 8 has no owners, so this shows type 6.");
    }
    assert!(!format!("{:?}", picking(6)).contains("no owners"));

    let query = "preset=intro&types=8&vs=counts%3D9%2C9%2C0%2C0%2C9%2C9%2C0%2C0";
    let scenario = Scenario::parse(query).unwrap();
    let pinned = [(view::pins(&scenario).remove(0), dossier(&solved(GAPS)))];
    let cursor = Cursor { cell: Some((8, 1)), ..Cursor::default() };
    let lead = super::support::sheet(View::Why, &scenario, cursor, &solved(query), &pinned).lead;
    assert_says(&lead, "Pinned has no such owners");
}

#[test]
fn a_range_of_types_ends_where_the_owners_do() {
    for (more, says) in [
        ("critical=3", "Types 5–6 ("),
        ("critical=6", "Owners of type 6 ("),
        ("counts=9,9,0,0/9,9,9,0&home=0.5,0.6&critical=3,2", "none of those at home 50% of the time, and types 2–3 of"),
    ] {
        let query = if more.contains("counts") { more.into() } else { format!("{GAPS}&{more}") };
        assert_says(&words::summary(&solved(&query)), says);
    }
    let sheet = view_of(View::Contract, &format!("{GAPS}&critical=3"));
    assert!(chart(&sheet, "price").guides.contains(&Guide::Upright(4.5, "Lowest Bill: type 5".into())));
}

#[test]
fn the_menu_has_each_item_once_and_its_csv_keeps_a_row_for_each_class() {
    for query in ["preset=mobility3&method=full", "preset=case1&home=0.5,0.6", "types=4&home=0.1,0.2,0.3"] {
        let answer = solved(query);
        let sheet = view_of(View::Contract, query);
        let menu = table(&sheet, "menu");
        let items = menu.rows.iter().filter(|row| row[0].text() != "Linus");
        let shown: Vec<_> = items.map(|row| (row[2].number().unwrap(), row[3].number().unwrap())).collect();
        assert_eq!(shown, answer.menu_rows().iter().map(|row| (row.owners as f64, row.price)).collect::<Vec<_>>());
        assert!(menu.to_csv().starts_with("Choice,Types,At home,Owners,Price,Fee,Payoff,Payoff up to\n"));
    }
    let sheet = view_of(View::Contract, "preset=mobility3&method=full");
    assert_eq!(table(&sheet, "menu").rows[2][1].text(), "15–20\u{a0}(70%), 12–20\u{a0}(80%)");
}
