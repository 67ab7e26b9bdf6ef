//! Sweeps.

use crate::scenario::Key;
use crate::{Error, Scenario, SweepPoint, sweep};

use super::support::solved;

fn swept(spec: &str, query: &str) -> Result<Vec<SweepPoint>, Error> {
    sweep(&spec.parse()?, &Scenario::parse(query)?)
}

fn values(spec: &str, query: &str) -> Vec<f64> {
    swept(spec, query).unwrap().iter().map(|point| point.value).collect()
}

#[test]
fn each_point_is_the_answer_at_its_value() {
    let points = swept("home.1:0.5:0.79:30", "preset=mobility").unwrap();
    assert_eq!((points.len(), points[7].value, points[29].value), (30, 0.57, 0.79));
    for point in points {
        let alone = solved(&format!("preset=mobility&home={},0.8", point.value)).solution;
        assert_eq!((point.critical, point.profit, point.status), (alone.critical, alone.profit, alone.status));
    }
}

#[test]
fn whole_number_keys_are_rounded_and_a_sweep_may_run_backwards() {
    assert_eq!(values("aliens:0:10:4", ""), [0.0, 3.0, 7.0, 10.0]);
    assert_eq!(values("pmax:3:1:3", ""), [3.0, 2.0, 1.0]);
    assert_eq!(values("types:2:4:3", "preset=humps"), [2.0, 3.0, 4.0]);
}

#[test]
fn every_numeric_key_can_be_swept() {
    for key in Key::ALL.iter().filter(|key| key.sweep_range().is_some()) {
        let ends = if key.sweep_range().unwrap().whole { "1:3" } else { "0.25:0.75" };
        assert_eq!(values(&format!("{}:{ends}:3", key.name()), "").len(), 3);
    }
}

#[test]
fn a_bad_sweep_says_why() {
    for (spec, query, expected) in [
        ("aliens:0:10", "", "KEY:FROM:TO:STEPS"),
        ("method:0:1:2", "", "over a numeric key, one of owners, aliens"),
        ("home:0:2:3", "", "home=2 is not allowed"),
        ("aliens:0:10:1e9", "", "from 1 to 100,000"),
        ("aliens:0:10:1", "", "2 or more STEPS"),
        ("home.3:0:1:3", "preset=mobility", "home.3 names a class, and home lists only 2"),
        ("home:0:1:3", "preset=mobility", "name one entry, such as home.1"),
        ("pmax:1:5:3", "p0=2", "p0=2 must be at most pmax=1"),
    ] {
        let message = swept(spec, query).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}
