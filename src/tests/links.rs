//! Links: their round trip, their mangled forms, and the stored ones that may never change meaning.

use crate::Scenario;
use crate::scenario::Key;
use proptest::collection::vec;
use proptest::prelude::*;
use serde_json::Value;

use super::support::{assert_close, markets, seeded, solved};

const PAGE: &str = "https://example.org/course/index.html";

#[test]
fn stored_links_keep_their_meaning() {
    let links: Vec<Value> = serde_json::from_str(include_str!("../../tests/reference/links.json")).unwrap();
    assert!(links.len() >= 30);
    for stored in links {
        let link = stored["link"].as_str().unwrap();
        assert_eq!(Scenario::parse(link).unwrap().to_query(), stored["means"], "{link}");
        let solution = solved(link).solution;
        assert_eq!(serde_json::json!(solution.critical), stored["critical"], "{link}");
        for (found, name) in [(solution.profit.published, "published"), (solution.profit.cash, "cash")] {
            assert_close(found, stored[name].as_f64().unwrap(), 1e-6 * solution.profit.published.abs());
        }
    }
}

#[test]
fn mangled_links_open_as_they_were_written() {
    let meant = "v=1&aliens=400&home=0.6,0.8&method=full";
    for tail in [
        "?v=1&amp;aliens=400&amp;amp;home=0.6,0.8&#38;method=full",
        "?v=1&aliens=4e%2B2&home=0.6%2C0.8&method=full&utm_source=mail&fbclid=x",
        "?v=1&aliens=4e+2&home=0.6%252C0.8&method=full).",
        "?method=full&aliens=400&home=0.6,0.8.",
        "?aliens=400#home=0.6,0.8&method=full",
        "#aliens=400&home=0.6,0.8&method=full&v=1.",
        "?aliens%3D400%26home%3D0.6,0.8%26method%3Dfull#top",
    ] {
        let scenario = Scenario::parse(&format!("{PAGE}{tail}")).unwrap();
        assert_eq!((scenario.to_query().as_str(), scenario.notices()), (meant, &[][..]), "{tail}");
    }
}

#[test]
fn punctuation_goes_only_where_the_value_does_not_parse_with_it() {
    let read = |query, key| Scenario::parse(query).unwrap().get(key);
    assert_eq!(read("demand=T/(1+p/q)", Key::Demand), "T/(1+p/q)");
    assert_eq!(read("demand=T/(1+p/q)).", Key::Demand), "T/(1+p/q)");
    assert_eq!(read("note=Why+(or+why+not)?+Explain.", Key::Note), "Why (or why not)? Explain.");
}

#[test]
fn an_unknown_key_or_a_bad_page_value_is_a_notice() {
    let scenario = Scenario::parse("alien=5&view=nowhere&hide=owners,sliders&vs=vs%3Dvs").unwrap();
    let notices = scenario.notices().join("\n");
    for expected in ["\"alien\"; the nearest is aliens", "view=nowhere is not allowed", "hide names \"sliders\""] {
        assert!(notices.contains(expected), "{notices}");
    }
}

#[test]
fn a_link_has_only_what_differs_and_keeps_a_population_from_the_server() {
    let link = |query| Scenario::parse(query).unwrap().to_link(PAGE).replace(PAGE, "");
    assert_eq!(link("preset=case2&owners=200&types=20&quality=1..20&p0=5&mix=3&view=contract"), "?v=1");
    assert_eq!(link("preset=mobility1"), "?v=1&owners=4000&aliens=2400&peak=0.1&home=0.7,0.8&pmax=10");
    assert_eq!(link("quality=2,7&counts=5,1&home=0.3&aliens=4"), "?v=1&aliens=4#quality=2,7&counts=5,1&home=0.3");
    assert!(link("vs=quality%3D2,7%26counts%3D5,1").starts_with("?v=1#vs="));
}

#[test]
fn what_edits_make_of_a_population_stays_in_the_fragment() {
    let imported = Scenario::parse("aliens=4#quality=2.25,7.75&counts=51,13/6,9&home=0.31,0.62").unwrap();
    let edits =
        [("peak", "0.9"), ("types", "5"), ("owners", "77"), ("pmax", "2.25"), ("menu", "2.25:1"), ("focus", "3")];
    for first in 0..edits.len() {
        let mut scenario = imported.clone();
        for (key, value) in edits.iter().cycle().skip(first).take(edits.len()) {
            // Each edit is followed by a reload.
            let link = scenario.with(key, value).unwrap().to_link(PAGE);
            let sent = Scenario::parse(link.split('#').next().unwrap()).unwrap();
            let keys: Vec<Key> = Key::ALL.iter().copied().filter(|&key| sent.is_set(key)).collect();
            assert!(keys.iter().all(|key| [Key::Aliens, Key::Peak, Key::Focus].contains(key)), "{link}");
            scenario = Scenario::parse(&link).unwrap();
        }
    }
    let pinned = imported.with("peak", "0.9").and_then(|moved| moved.with("vs", &moved.model_query())).unwrap();
    let mut other_market = Scenario::parse("preset=case1").unwrap();
    other_market.copy(&[Key::Vs], &pinned);
    assert!(other_market.to_link("").starts_with("?v=1&peak=0.1#vs="));
}

/// Found by fuzzing.
#[test]
fn odd_links_are_written_as_they_read() {
    let scenario = Scenario::parse("hide=intro,%0C,").unwrap();
    let again = Scenario::parse(&scenario.to_link("https://example.org/")).unwrap();
    assert_eq!((again.to_query(), again.problem().ok()), (scenario.to_query(), scenario.problem().ok()));
}

fn other_keys() -> impl Strategy<Value = Vec<(&'static str, String)>> {
    let one_of = |name, values: &'static [&str]| (Just(name), proptest::sample::select(values).prop_map(str::to_owned));
    let pair = prop_oneof![
        (Just("title"), any::<String>()),
        (Just("note"), "[ -~\n]{0,40}"),
        (Just("period"), (1e-9..1e9_f64).prop_map(|period| period.to_string())),
        one_of("demand", &["T / (1 + p/q)", "hyperbolic", "T*q/(q+p)"]),
        one_of("types", &["1", "7", "20"]),
        one_of("peak", &["0", "0.5", "0.31"]),
        one_of("method", &["pooling", "full", "best"]),
        one_of("view", &["why", "contract"]),
        one_of("sweep", &["home.1:0:1:5", "aliens:0:1e3:11"]),
        one_of("menu", &["1:-0.5,2:1e-9"]),
        one_of("vs", &["case1,case3", "v=1&demand=T/(1%2Bp/q)&aliens=3"]),
        one_of("hide", &["owners, intro", "why"]),
    ];
    vec(pair, 0..6)
}

fn noise() -> impl Strategy<Value = String> {
    let name = proptest::sample::select(
        Key::ALL.iter().map(|key| key.name()).chain(["v", "preset", "home.2", "critical.1", "x"]).collect::<Vec<_>>(),
    );
    let value = prop_oneof![
        "[-+0-9.,/:eE%]{0,8}",
        "[0-3](,[0-3]){0,2}",
        "[pqT()^*/+1-]{0,9}",
        "humps|mobility|cash|1e999|NaN|1\\.\\.3",
        any::<String>()
    ];
    vec((name, value), 0..4)
        .prop_map(|pairs| pairs.iter().map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join("&"))
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn a_scenario_survives_its_link(query in markets(1..=6, 1..=3), others in other_keys()) {
        let scenario = others.iter().fold(Scenario::parse(&query).unwrap(), |scenario, (name, text)| scenario.with(name, text).unwrap());
        let link = scenario.to_link(PAGE);
        let opened = Scenario::parse(&link).unwrap();
        prop_assert!(link.is_ascii() && link.ends_with(|last: char| last.is_ascii_alphanumeric()) && !link.contains(' '));
        prop_assert_eq!(opened.to_query(), scenario.to_query());
        prop_assert_eq!(opened.problem(), scenario.problem());
        for key in [Key::Title, Key::Note, Key::Vs, Key::Demand] {
            prop_assert_eq!(opened.get(key), scenario.get(key));
        }
    }

    #[test]
    fn any_text_is_read_or_refused_without_a_panic(text in prop_oneof![4 => noise(), 1 => any::<String>()]) {
        let (scenario, errors, _) = Scenario::opening("", &text);
        prop_assert_eq!(Scenario::parse(&text).err(), errors.into_iter().next());
        prop_assert_eq!(Scenario::parse(&scenario.to_query()).unwrap().to_query(), scenario.to_query());
        prop_assume!(scenario.types() < 1000);
        prop_assert!(scenario.problem().err().is_none_or(|error| error.key().is_some()));
    }

    #[test]
    fn any_formula_is_read_or_refused_without_a_panic(text in "(p|q|T|exp|log|sqrt|min|max|[-+*/^(),. ]|[0-9]|e|é){0,14}") {
        if let Err(error) = text.parse::<crate::Formula>() {
            let crate::Error::Formula { position, .. } = error else { panic!("{error}") };
            prop_assert!((1..=text.chars().count() + 1).contains(&position));
        }
    }
}
