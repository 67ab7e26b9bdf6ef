//! The limits allow what is promised, refuse the rest by name, and are those in the documentation.

use crate::number::grouped;
use crate::solver::limits::max_types;
use crate::{Scenario, Status};

use super::support::{refusal, solved};

#[test]
fn the_promised_sizes_solve() {
    for size in ["types=500&home=0.7,0.8", "types=50&home=0.5,0.6,0.7,0.8", "types=20&home=0.3,0.4,0.5,0.6,0.7,0.8"] {
        let solved = solved(&format!("owners=1000000000&aliens=1000000000&{size}"));
        assert!(solved.solution.audit.passed && solved.solution.status != Status::Infeasible);
    }
}

#[test]
fn the_largest_markets_of_the_slower_methods_are_solved_to_their_bounds() {
    for query in [
        "preset=mobility&types=200&quality=1..20&method=full",
        "preset=cash&types=10000&owners=100000&aliens=200000&quality=1..20",
    ] {
        assert_eq!(solved(query).solution.status, Status::Optimal, "{query}");
    }
}

#[test]
fn a_refusal_names_the_key_and_what_fits() {
    for (query, expected) in [
        ("types=1e12", "types must be a whole number from 1 to 2,000,000"),
        ("owners=1e18", "owners must be a whole number from 1 to 2,000,000,000"),
        ("counts=2000000000,1", "counts must be from 1 to 2,000,000,000 owners in all"),
        (
            "types=2000000&home=0.1,0.2,0.3,0.4,0.5,0.6",
            "types is over the limit: the search over critical types allows at most 23 types in 6 classes",
        ),
        ("home=0,0,0,0,0,0,0,0,0,0,0,0,0", "home is over the limit: it lists 13 classes"),
        ("types=5000&method=paper", "method=paper allows at most"),
        ("types=201&home=0.5,0.6&method=full", "method=full allows at most 200 types"),
        ("types=300&home=0.5,0.6&method=full&objective=cash", "objective=cash allows at most 102 types"),
        ("types=1500000&home=0.5,0.6&critical=2,1", "the limit on cells allows at most 1,000,000 types"),
        ("types=10001&objective=cash", "objective=cash allows at most 10,000 types"),
        ("types=10001&demand=linear", "a demand other than hyperbolic allows at most 10,000 types"),
    ] {
        assert!(refusal(query).contains(expected), "{}", refusal(query));
    }
}

#[test]
fn the_documented_table_is_the_real_one() {
    for query in ["method=pooling", "objective=cash", "method=paper", "method=full", "method=best"] {
        let scenario = Scenario::parse(query).unwrap();
        let most = [1, 2, 3, 4, 6, 12].map(|classes| {
            grouped(max_types(classes, &scenario.demand().unwrap(), &scenario.settings().unwrap()) as u64)
        });
        let (start, end) = (format!("| `{query}`"), format!("| {} |", most.join(" | ")));
        assert!(
            include_str!("../../docs/data.md").lines().any(|line| line.starts_with(&start) && line.ends_with(&end)),
            "{start} {end}"
        );
    }
}
