//! Markets at the edges solve, audited and finite, by every method.

use crate::model::audit_all_pairs;
use crate::study::explain::{conditions::conditions, options::payoff_map};
use crate::study::{Report, words};
use crate::{Scenario, Status};

use super::support::{candidates, solved};

const EDGES: &[&str] = &[
    "owners=1",
    "owners=1&aliens=0",
    "types=1",
    "owners=3",
    "aliens=0",
    "owners=2000000000&aliens=1e12",
    "owners=1000000000&aliens=0",
    "home=1",
    "home=0",
    "home=1&aliens=0",
    "home=0,1&aliens=0",
    "home=0.6,0.6",
    "home=0.8,0.3,0.5&types=3",
    "pmax=0",
    "pmax=1e-9",
    "pmax=1e9",
    "p0=0",
    "quality=1e-6,1,1e6&types=3",
    "quality=1,1.000000000001,1.000000000002&types=3",
    "quality=1e-30,1e30&types=2&pmax=1e15&period=1e15",
    "quality=1e-30,2e-30&types=2&pmax=1e-15&period=1e-15",
    "peak=1&focus=100",
    "home=0.3,0.6&mix=0,1",
];

#[test]
fn every_edge_solves() {
    for edge in EDGES {
        for classes in ["", "home=0.5,0.55&"] {
            for variant in
                ["", "&method=paper", "&method=full", "&objective=cash&minbills=1e-12&method=full", "&demand=T/(1+p/q)"]
            {
                let query = format!("types=5&{classes}{edge}{variant}");
                let solved = solved(&query);
                assert!(solved.solution.status != Status::Infeasible, "{query}");
                assert!(audit_all_pairs(&solved.market, &solved.solution.contract).passed, "{query}");
                assert!(solved.gap() >= 0.0, "{query}");
                let report = Report::new(&Scenario::default(), &solved);
                let everything = format!(
                    "{report:?} {:?} {:?} {:?} {}",
                    conditions(&solved),
                    candidates(&solved, 20),
                    payoff_map(&solved, 20),
                    words::summary(&solved)
                );
                assert!(
                    !everything.contains("NaN") && !everything.contains(": inf") && !everything.contains("-inf"),
                    "{query}: {everything}"
                );
            }
        }
    }
}

#[test]
fn a_million_types_pass_the_audit() {
    for shape in [
        "owners=1000000000&quality=1..20&aliens=100000000",
        "owners=3000000&peak=0.2",
        "owners=1000000&quality=1..1.000001&home=1",
    ] {
        let solved = solved(&format!("types=1000000&{shape}"));
        assert_eq!((solved.solution.status, solved.solution.audit.passed), (Status::Optimal, true), "{shape}");
    }
}
