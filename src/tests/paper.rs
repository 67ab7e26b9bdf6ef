//! The verdicts on the paper's observations are those that docs/paper.md reports.

use super::support::paper_data;
use crate::Scenario;
use crate::study::paper::{Verdict, observations};

#[test]
fn the_documented_verdicts_are_the_computed_ones() {
    let observations = observations(&paper_data());
    assert_eq!(observations.len(), 11);
    for observation in observations {
        let row = format!("| {} | {} |", observation.name, observation.verdict.name());
        assert!(include_str!("../../docs/paper.md").contains(&row), "{row}");
        assert!(Scenario::parse(&observation.query).unwrap().notices().is_empty());
    }
}

#[test]
fn verdicts_follow_the_data() {
    let mut data = paper_data();
    assert_eq!(observations(&data)[3].other_reading.as_ref().unwrap().verdict, Verdict::Fails);
    data.cases.reverse();
    data.uniform.points.iter_mut().for_each(|point| point.critical[0] = 22 - point.critical[0]);
    let tampered = observations(&data);
    assert!([0, 1, 2, 3, 5, 6].iter().all(|&index| tampered[index].verdict == Verdict::Fails));
}

#[test]
fn every_test_and_file_that_the_map_names_exists() {
    let read = |path: &str| std::fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR")));
    for name in include_str!("../../docs/paper.md").split('`').skip(1).step_by(2) {
        if let Some((module, test)) = name.split_once("::") {
            let file = read(&format!("src/tests/{module}.rs")).or_else(|_| read(&format!("tests/native/{module}.rs")));
            assert!(file.unwrap().contains(&format!("fn {test}(")), "{name}");
        } else if name.ends_with(".rs") {
            assert!(read(&format!("src/{name}")).is_ok(), "{name}");
        }
    }
}
