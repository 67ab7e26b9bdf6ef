//! What the product says of its answers is true: the bound's scope, the views' sentences and the ledger.

use crate::chart::{Chart, Table};
use crate::model::{Choice, Contract, Traffic, audit_all_pairs};
use crate::scenario::View;
use crate::study::explain::{conditions::conditions, options::payoff_map};
use crate::study::{Solved, words};
use crate::view::{Block, Cursor, Headline};
use crate::{Error, Item, Role, Scenario, Search, Status, play, solve, sweep};
use proptest::prelude::*;

use super::support::{assert_close, candidates, markets, refusal, seeded, sheet, solved};

fn blocks(solved: &Solved, view: View, cursor: Cursor) -> Vec<Block> {
    sheet(view, &Scenario::default(), cursor, solved, &[]).blocks
}

fn chart_in(blocks: &[Block], name: &str) -> Chart {
    let named = |block: &Block| match block {
        Block::Chart(chart, _) if chart.name == name => Some(Chart::clone(chart)),
        _ => None,
    };
    blocks.iter().find_map(named).unwrap()
}

fn table_in(blocks: &[Block], name: &str) -> Table {
    let named = |block: &Block| match block {
        Block::Table(table) if table.name == name => Some(Table::clone(table)),
        _ => None,
    };
    blocks.iter().find_map(named).unwrap()
}

fn chart(query: &str, view: View, name: &str) -> Chart {
    chart_in(&blocks(&solved(query), view, Cursor::default()), name)
}

fn why_table(solved: &Solved, name: &str) -> Table {
    table_in(&blocks(solved, View::Why, Cursor::default()), name)
}

fn headline(query: &str) -> Headline {
    Headline::new(&Scenario::default(), &solved(query), &[])
}

#[track_caller]
fn assert_says(text: &str, part: &str) {
    assert!(text.contains(part), "{text:?} lacks {part:?}");
}

/// Both profits of a one-class contract that passes the audit, with types 1 to `free` on the item
/// (0, −c·V), and those from `capped` up on the cap, at the fee that leaves the first of them nothing.
fn profits_with_a_free_item(solved: &Solved, free: usize, capped: Option<usize>) -> (f64, f64) {
    let (market, cap) = (&solved.market, solved.market.price_cap());
    let mut contract = Contract::all_linus(market, vec![Item { price: 0.0, fee: 0.0 }]);
    contract.choices[..free].fill(Choice::item(0));
    if let Some(first) = capped {
        contract.menu.push(Item { price: cap, fee: 0.0 });
        contract.choices[first - 1..].fill(Choice::item(1));
    }
    let (traffic, chance) = (Traffic::of(market, &contract), market.visit_chance(0));
    let bonus = chance * traffic.tour_cost;
    contract.menu[0].fee = -bonus;
    if let Some(first) = capped {
        let takings = (traffic.paying_visitors - chance) * market.payment(market.qualities()[first - 1], cap);
        contract.menu[1].fee = takings - bonus;
    }
    assert!(audit_all_pairs(market, &contract).passed);
    let rows: Vec<_> = contract.rows(market).collect();
    assert_eq!((rows[free - 1].role, rows[free].role), (Role::Bill, Role::Linus), "it has no critical type");
    let each = |row: &crate::TypeRow| match row.role {
        Role::Bill => row.fee,
        Role::Linus => traffic.paying_visitors * market.payment(row.quality, row.price),
    };
    let cash: f64 = rows.iter().map(|row| f64::from(row.owners) * each(row)).sum();
    (cash + traffic.bills() as f64 * bonus, cash)
}

#[test]
fn an_item_of_price_0_beats_the_bound_on_published_profit() {
    let intro = solved("preset=intro");
    assert_eq!(intro.solution.status, Status::Optimal);
    assert_close(intro.solution.bound, 534.725, 5e-4);
    assert_close(profits_with_a_free_item(&intro, 3, Some(8)).0, 542.617, 5e-4);
}

#[test]
fn an_item_of_price_0_beats_the_bound_on_cash() {
    let half = solved("objective=cash&minbills=0.5&aliens=1");
    assert!(half.market.cells().take(10).map(|cell| u64::from(cell.owners)).sum::<u64>() * 2 >= half.market.owners());
    assert_close(half.solution.bound, 1.539, 5e-4);
    assert_close(profits_with_a_free_item(&half, 10, None).1, 1.845, 5e-4);
}

#[test]
fn the_page_says_what_the_bound_covers_and_where_it_is_numerical() {
    for (query, numerical) in [
        ("preset=intro", false),
        ("preset=mobility", false),
        ("preset=case1&method=paper", false),
        ("method=full", false),
        ("preset=mobility&critical=5,15&method=full", false),
        ("objective=cash", true),
        ("demand=T/(1+p/q)", true),
        ("types=4&home=0.2,0.6&method=full", true),
    ] {
        let footnotes = headline(query).footnotes.join(" ");
        assert_says(&footnotes, "critical types");
        assert_eq!((solved(query).solution.numerical_bound, footnotes.contains("numerical")), (numerical, numerical));
    }
}

#[test]
fn a_bound_below_the_answer_is_called_wrong() {
    let mut mobility = solved("preset=mobility");
    mobility.solution.bound = mobility.value() - 1.0;
    assert_says(&words::caveat(&mobility).unwrap(), "the bound is wrong");
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn no_answer_is_above_its_bound(
        query in markets(1..=5, 1..=3),
        method in prop_oneof![Just("pooling"), Just("full")],
        variant in prop_oneof![Just(""), Just("&objective=cash"), Just("&objective=cash&minbills=0.5"), Just("&demand=T*min(1,q/p)")],
    ) {
        let solved = solved(&format!("{query}&method={method}{variant}"));
        prop_assert!(solved.gap() >= 0.0, "{} against {}", solved.value(), solved.solution.bound);
    }

    #[test]
    fn a_true_ledger_sums_to_exactly_0(query in markets(1..=8, 1..=3)) {
        let sums = ledger_sums(&solved(&query));
        prop_assert!(sums[2..] == [0.0, 0.0] && (sums[0] + sums[1]).abs() <= 1e-11 * sums[1], "{sums:?}");
    }
}

fn ledger_sums(solved: &Solved) -> Vec<f64> {
    why_table(solved, "ledger").rows.iter().filter_map(|row| row[4].number()).collect()
}

#[test]
fn an_imbalance_shows_in_the_ledger() {
    let tampered = |tamper: fn(&mut Solved)| {
        let mut intro = solved("preset=intro");
        tamper(&mut intro);
        let sums = ledger_sums(&intro);
        [sums[0] + sums[1], sums[2], sums[3]].map(|sum| (sum * 1e6).round() / 1e6)
    };
    assert_eq!(tampered(|intro| intro.solution.ledger.bill_takings += 0.01), [0.01, 0.0, 0.0]);
    assert_eq!(tampered(|intro| intro.solution.ledger.fees += 0.01), [0.0, 0.01, 0.0]);
    assert_eq!(tampered(|intro| intro.solution.profit.cash += 0.01), [0.0, 0.0, 0.01]);
}

/// The paper's demand, but not a number within 1e-7 of a price: far narrower than the check's grid.
fn with_hole(query: &str, price: f64) -> String {
    format!("{query}&demand=T/(1+p/q)-0*sqrt((p-{price})^2-1e-14)")
}

#[track_caller]
fn assert_is_hole(error: Error, price: f64) {
    assert_eq!(error.key(), Some("demand"));
    assert_says(&error.to_string(), "not a finite number at the price");
    let cap: f64 = error.fix().unwrap().1.parse().unwrap();
    assert!(cap < price && cap > 0.9999 * price, "{cap}");
}

#[test]
fn a_hole_in_the_demand_is_an_error_wherever_it_is_met() {
    let query = "quality=1,4&counts=3,2&aliens=1";
    let price = solved(query).solution.menu()[0].price;
    let scenario = Scenario::parse(&with_hole(query, price)).unwrap();
    let problem = || scenario.problem().unwrap();

    assert_is_hole(solve(&problem().market, &problem().settings).unwrap_err(), price);
    assert_is_hole(sweep(&"period:1:2:2".parse().unwrap(), &scenario).unwrap_err(), price);
    assert_is_hole(play(&problem().market, &[Item { price, fee: 0.0 }], Default::default()).unwrap_err(), price);
    assert_says(&refusal(&with_hole("p0=2.5", 2.5)), "not a finite number at the price 2.5 ");
    assert!(problem().market.payment(1.0, price).is_nan());

    let problem = problem();
    let mut search = Search::new(&problem.market, &problem.settings).unwrap();
    let solution = std::iter::repeat_with(|| search.step()).flatten().next().unwrap();
    assert_eq!((solution.status, solution.audit.passed), (Status::Infeasible, false));
}

#[test]
fn a_hole_matters_only_to_types_with_owners_and_prices_above_0() {
    assert_eq!(solved("quality=1,3,4&counts=0,5,5&demand=T/(1+p/q)-0*sqrt(q-2)").solution.status, Status::Optimal);
    assert_eq!(solved("demand=T*log(1+p/q)*q/p").solution.status, Status::Optimal);
}

#[test]
fn a_hole_at_the_cap_is_mended_by_the_cap_offered() {
    let scenario = Scenario::parse("demand=T/(1+p/q)-0/(p-5)").unwrap();
    let (key, cap) = scenario.problem().unwrap_err().fix().unwrap();
    assert!(cap.starts_with("4.9999") && scenario.with(key, &cap).unwrap().problem().is_ok(), "{cap}");
}

#[test]
fn the_summary_says_where_all_linus_brings_more_cash() {
    let sentence = words::all_linus_cash(&solved("preset=case2")).unwrap();
    assert_says(&sentence, "more cash: 32.07 against -26.95.");
    assert_eq!(
        headline("preset=case2").all_linus,
        "With every owner a Linus she would keep more cash, 32.07. This menu aims at the paper’s score, not at cash."
    );
    let screening = "quality=4,12&counts=60,40&aliens=200&p0=1&pmax=12&objective=cash";
    assert_eq!(
        headline(screening).all_linus,
        "With every owner a Linus she would keep less cash, 169.85. So here Bills are worth having."
    );
    // With one type, the fees take back all that the Bills earn.
    for query in [screening, "objective=cash", "types=1&minbills=1", "types=1&minbills=1&aliens=0", "pmax=0"] {
        assert_eq!(words::all_linus_cash(&solved(query)), None, "{query}");
    }
}

#[test]
fn rivals_are_counted_over_every_candidate() {
    let thinned = chart("preset=mobility&types=40", View::Why, "candidates");
    assert_says(&thinned.summary, ", and 157 others would score more, but some owner would switch.");
    assert_says(&thinned.note.text, "of 861 candidates");
    let mobility = solved("preset=mobility&minbills=0.9");
    assert_eq!(candidates(&mobility, 10).rivals, candidates(&mobility, 1000).rivals);
    assert_says(&chart("preset=mobility&types=300", View::Why, "candidates").summary, "Among those drawn");
    let uncounted = chart("types=2000&owners=9000&home=0.2,0.6&critical=9,9", View::Why, "candidates");
    assert_says(&uncounted.summary, "too many to price");
}

#[test]
fn rivals_lose_for_the_reason_given() {
    let summary = |query| chart(query, View::Why, "candidates").summary;
    assert_says(&summary("critical=15"), "the settings rule that out");
    assert!(!summary("preset=mobility&home=0.6,0.8&method=full").contains("settings"));
    // Every cut brings no cash here, but for rounding.
    assert_says(&summary("types=1&aliens=0&objective=cash"), "none scores more");
}

#[test]
fn a_grids_noise_is_not_pooling() {
    for query in ["preset=case1", "preset=humps"] {
        let [exact, typed] =
            [query, &format!("{query}&demand=T/(1+p/q)")].map(|query| chart(query, View::Why, "pooling"));
        assert_eq!(typed.summary, exact.summary);
    }
}

#[test]
fn a_thinned_heat_map_shows_who_would_switch() {
    let fixed = solved("preset=mobility&types=400&critical=100,303");
    let who = fixed.solution.audit.deviation.unwrap();
    let map = payoff_map(&fixed, 40);
    let row = map.rows.iter().find(|row| (row.0.rank + 1, row.0.class + 1) == (who.r#type, who.class)).unwrap();
    assert!(row.1.iter().any(|option| option.better && option.item.map(|(_, item)| item) == who.to));
}

#[test]
fn a_condition_is_tightest_at_the_first_type_that_binds() {
    let case = solved("preset=case1");
    let keeps = conditions(&case).pop().unwrap();
    let second_item = case.rows().find(|row| row.fee == case.solution.menu()[1].fee).unwrap();
    assert_eq!(keeps.slack.map(|(slack, cell)| (slack, cell.rank + 1)), Some((0.0, second_item.r#type)));
    assert!(!why_table(&case, "conditions").summary.contains("exactly when"));
}

#[test]
fn the_least_slack_is_not_lost_among_far_items() {
    let mut large = solved("types=20000&owners=2000000&quality=1..20&aliens=200000&pmax=50");
    let dearest = large.solution.contract.menu.last_mut().unwrap();
    dearest.fee -= 1000.0;
    large.solution.audit = crate::model::audit(&large.market, &large.solution.contract);
    let keeps = conditions(&large).pop().unwrap();
    assert!(keeps.thinned || keeps.slack.unwrap().0 == -large.solution.audit.worst, "{keeps:?}");
}

#[test]
fn the_algorithms_sentences_say_what_they_sample() {
    let long = "types=1000&owners=100000&quality=1..20&tolerance=1";
    assert_says(&chart(long, View::Algorithm, "multipliers").summary, "of the 200 sampled");
    let humps = blocks(&solved("preset=humps"), View::Algorithm, Cursor::default());
    assert!(!chart_in(&humps, "multipliers").summary.contains("sampled"));
    assert_says(&chart_in(&humps, "bound").series[0].label, "of the steps drawn");
}

#[test]
fn a_full_log_is_not_taken_for_the_whole_game() {
    let scenario = Scenario::parse("types=120000&owners=120000&menu=5:-100").unwrap();
    let cursor = Cursor { step: Some(1), ..Cursor::default() };
    let sheet = sheet(View::Play, &scenario, cursor, &Solved::of(&scenario).unwrap(), &[]);
    assert_says(&table_in(&sheet.blocks, "moves").summary, "of 120,000 moves. The last step stands for all");
}

#[test]
fn a_csv_ends_with_a_remark_just_where_it_is_thinned() {
    let is_marked = |csv: String| csv.lines().last().unwrap().starts_with("# Thinned");
    for (query, thinned) in [("preset=case1", false), ("types=3000&owners=300000&quality=1..20&pmax=50", true)] {
        let contract = blocks(&solved(query), View::Contract, Cursor::default());
        assert_eq!(is_marked(table_in(&contract, "menu").to_csv()), thinned);
        for name in ["price", "fee", "payoff", "members"] {
            assert_eq!(is_marked(chart_in(&contract, name).to_csv()), thinned, "{name}");
        }
    }
}

#[test]
fn classes_never_share_a_rounded_time_at_home() {
    for homes in [[0.70001, 0.70002], [0.0, 1e-6], [0.99999, 1.0], [0.3, 0.300_000_000_000_000_04]] {
        let names = words::times_at_home(&homes, 1);
        assert_ne!(names[0], names[1]);
        let close = solved(&format!("types=3&home={},{}&minbills=1", homes[0], homes[1]));
        let contract = blocks(&close, View::Contract, Cursor::default());
        let lines = chart_in(&contract, "price").series;
        let menu = table_in(&contract, "menu");
        let csv = menu.to_csv();
        let at_home: Vec<_> = csv.lines().skip(1).map(|line| line.split(',').nth(2)).collect();
        assert_ne!(lines[0].label, lines[1].label);
        assert_ne!(at_home[0], at_home[at_home.len() - 1]);
        assert!(names.iter().all(|name| menu.rows.iter().any(|row| row[1].text().contains(&format!("({name})")))));
        let rows = chart_in(&blocks(&close, View::Why, Cursor::default()), "payoffs").y.labels;
        assert_ne!(rows[0], rows[3]);
    }
    let summary = words::summary(&solved("home=0.70001,0.70002&critical=9,9"));
    assert!(summary.contains("70.001%") && summary.contains("70.002%"), "{summary}");
    assert_eq!(words::times_at_home(&[0.0, 0.1, 1.0 / 3.0, 1.0], 1), ["0%", "10%", "33.3%", "100%"]);
}

#[test]
fn one_type_in_two_classes_is_not_called_a_better_type() {
    assert_says(&chart("types=1&home=0.2,0.8&minbills=1", View::Contract, "payoff").summary, "Those more at home");
}
