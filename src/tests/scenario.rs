//! The keys: defaults, presets, how they combine, and what a bad value is told.

use crate::scenario::{Key, PRESETS};
use crate::{Market, Scenario};

use super::support::{refusal, solved};

fn parsed(query: &str) -> Scenario {
    Scenario::parse(query).unwrap()
}

fn market(query: &str) -> Market {
    parsed(query).problem().unwrap().market
}

#[test]
fn the_three_cases_have_the_reference_counts() {
    let falling = [17, 19, 19, 18, 17, 16, 15, 13, 12, 11, 9, 8, 7, 5, 4, 3, 3, 2, 1, 1];
    assert_eq!(parsed("preset=case1").counts().unwrap(), [falling]);
    assert_eq!(
        parsed("preset=case2").counts().unwrap(),
        [[2, 5, 7, 9, 10, 12, 13, 14, 14, 14, 14, 14, 14, 13, 12, 10, 9, 7, 5, 2]]
    );
    assert!(parsed("preset=case3").counts().unwrap()[0].iter().eq(falling.iter().rev()));
}

#[test]
fn every_preset_solves_and_yields_to_keys_wherever_they_stand() {
    for preset in PRESETS {
        let [before, after] = [format!("aliens=7&preset={}", preset.name), format!("preset={}&aliens=7", preset.name)]
            .map(|query| solved(&query));
        assert!(before.market == after.market && before.market.aliens() == 7 && before.solution.audit.passed);
    }
}

#[test]
fn classes_are_sorted_and_equal_ones_merge() {
    assert_eq!(
        market("owners=201&home=0.8,0.6&mix=1,3&peak=0.2,0.9"),
        market("owners=201&home=0.6,0.8&mix=3,1&peak=0.9,0.2")
    );
    assert_eq!(market("owners=201&home=0.8,0.6"), market("owners=201&home=0.6,0.8"));
    assert_eq!(market("home=0.5,0.5"), market(""));
    assert_eq!(market("home=0.7,0.2,0.7&counts=1,2/3,4/5,6"), market("home=0.2,0.7&counts=3,4/6,8"));
    assert_eq!(solved("preset=mobility&home=0.8,0.7&critical=12,16").solution.critical, [16, 12]);
    assert_eq!(market("preset=mobility&home.1=0.9").homes(), [0.8, 0.9]);
}

#[test]
fn counts_replace_the_shape_unless_they_are_a_presets() {
    let beside = parsed("counts=1,2&owners=50&peak=0.1");
    assert_eq!(beside.notices(), ["owners is ignored beside counts", "peak is ignored beside counts"]);
    assert_eq!(beside.to_query(), "v=1&counts=1,2");
    assert!(parsed("preset=mobility&counts=1,2/3,4").notices().is_empty());
    for key in ["owners=50", "types=6", "peak=0.5", "focus=1", "mix=1"] {
        assert!(!parsed(&format!("preset=humps&{key}")).is_set(Key::Counts), "{key}");
    }
}

#[test]
fn controls_keep_the_rest_of_the_market() {
    let after = |query: &str, name, text| parsed(query).with(name, text).unwrap().to_query();
    assert_eq!(
        after("counts=1,2/3,6&home=0.2,0.4", "peak", "0.9"),
        "v=1&owners=12&types=2&peak=0.9&home=0.2,0.4&mix=3,9"
    );
    assert_eq!(after("quality=2,3,9", "types", "5"), "v=1&types=5&quality=2..9");
    assert_eq!(after("types=9", "quality", "2,3"), "v=1&quality=2,3");
    assert_eq!(after("p0=4", "pmax", "3"), "v=1&pmax=3");
    assert_eq!(after("home=0.2,0.4", "focus.2", "0"), "v=1&focus=2,0&home=0.2,0.4");
    assert_eq!(after("critical=3", "critical", ""), "v=1");
    let two = parsed("counts=1,2&critical=2").with_class_added();
    assert_eq!(two.to_query(), "v=1&counts=1,1/0,1&home=0.5,0.6&critical=2,2");
    assert_eq!(two.without_class(0).without_class(0).to_query(), "v=1&counts=1,2&home=0.6&critical=2");
}

#[test]
fn a_bad_value_is_told_the_key_the_value_and_what_is_allowed() {
    for (query, expected) in [
        ("owners=0", "owners=0 is not allowed: owners must be a whole number from 1 to 2,000,000,000"),
        ("aliens=2.5", "aliens=2.5 is not allowed: aliens must be a whole number from 0"),
        ("pmax=NaN", "pmax=NaN is not allowed: pmax must be 0 or a number from"),
        ("pmax=inf", "pmax=inf is not allowed"),
        ("pmax=2,5", "written with no comma"),
        ("pmax=", "pmax= is not allowed"),
        ("home=0.5,1.5", "home must be a number from 0 to 1 in each entry, and entry 2 is \"1.5\""),
        ("focus=101", "from 0 to 100"),
        ("quality=1,3,2", "entry 3 is not above the one before"),
        ("quality=5..1", "quality=5..1 is not allowed"),
        ("quality=0,1", "entry 1 is \"0\""),
        ("quality=2..2", "too narrow for 20 different qualities"),
        ("counts=0,0", "from 1 to 2,000,000,000 owners in all"),
        ("counts=1,2/3", "the same length in every class"),
        ("counts=1,2/3,4", "counts does not fit home"),
        ("counts=1,2&types=3", "types does not fit counts"),
        ("counts=1,2&quality=1,2,3", "quality does not fit counts"),
        ("home=0.1,0.2&mix=1", "mix does not fit home"),
        ("home=0.1,0.2&critical=3", "critical does not fit home"),
        ("home=0.1,0.2&peak=0,0,0", "peak does not fit home"),
        ("home=0.1,0.1&critical=3,4", "they need the same critical type"),
        ("home.2=0.3", "home.2 names a class, and home lists only 1"),
        ("mix=0", "above 0 in at least one class"),
        ("critical=22", "critical=22 is not allowed: critical must be from 1 (all Bills) to 21"),
        ("p0=6", "p0=6 must be at most pmax=5"),
        ("method=fast", "method must be one of pooling, paper, full"),
        ("preset=case4", "preset must be one of intro, case1"),
        ("demand=quadratic", "demand is hyperbolic, exponential, linear, or a formula"),
        ("v=2&owners=x", "format v=2, from a later version"),
    ] {
        assert!(refusal(query).contains(expected), "{query}: {}", refusal(query));
    }
}

#[test]
fn a_market_cannot_be_built_invalid() {
    let key = |builder: crate::MarketBuilder| builder.build().unwrap_err().key().unwrap().to_owned();
    let good = || Market::builder([1.0, 2.0]).class(0.5, [1, 1]);
    assert_eq!(key(Market::builder([1.0, f64::NAN, 3.0]).class(0.5, [1, 1, 1])), "quality");
    assert_eq!(key(Market::builder([])), "types");
    assert_eq!(key(Market::builder([1.0])), "counts");
    assert_eq!(key(good().class(f64::NAN, [1, 1])), "home");
    assert_eq!(key(good().class(0.1, [1])), "counts");
    assert_eq!(key(good().price_cap(f64::INFINITY)), "pmax");
    assert_eq!(key(good().period(0.0)), "period");
}

#[test]
fn the_page_opens_on_the_intro_only_without_a_scenario_key() {
    let opened = |text| Scenario::opening("", text).0.model_query();
    assert_eq!([opened(""), opened("?view=why&utm_source=mail#top")], ["v=1&aliens=60&pmax=10"; 2]);
    assert_eq!(opened("?v=1"), "v=1");
    let (kept, errors, _) = Scenario::opening("", "owners=-1&aliens=5");
    assert_eq!((kept.to_query().as_str(), errors[0].key()), ("v=1&aliens=5", Some("owners")));
}

#[test]
fn every_key_and_preset_is_documented() {
    let manual = include_str!("../../docs/scenarios.md");
    for name in Key::ALL.iter().map(|key| key.name()).chain(PRESETS.iter().map(|preset| preset.name)) {
        assert!(manual.contains(&format!("`{name}`")), "{name}");
    }
}

#[test]
fn each_symbol_beside_a_control_leads_to_its_key() {
    for key in Key::ALL.iter().filter(|key| !key.spec().symbol.is_empty()) {
        let (pair, expected) = (format!("{}=1", key.spec().symbol), format!("the nearest is {}", key.name()));
        assert!(Scenario::parse(&pair).unwrap().notices().join("\n").contains(&expected), "{pair}");
        assert!(Scenario::from_arguments(&[pair]).unwrap_err().to_string().contains(&expected), "{expected}");
    }
}

#[test]
fn a_notice_stands_alone_with_a_capital_unless_it_opens_with_a_key() {
    let scenario = Scenario::parse("alien=1&counts=1,2&peak=0.2").unwrap();
    let beside = "peak is ignored beside counts";
    assert_eq!(scenario.notices(), ["ignored the unknown key \"alien\"; the nearest is aliens", beside]);
    let sentences: Vec<String> = scenario.notice_sentences().collect();
    assert_eq!(sentences, ["Ignored the unknown key \"alien\"; the nearest is aliens", beside]);
}

#[test]
fn clearing_the_counts_keeps_the_markets_size() {
    let cleared = |query| parsed(query).with("counts", "").unwrap().problem().unwrap().market;
    assert_eq!(cleared("owners=4000&peak=0.1"), market("owners=4000&peak=0.1"));
    assert_eq!(cleared("preset=humps").owners(), 79);
}
