//! The audit of a contract that the solver did not write: in the crate, and as a command.

use serde_json::json;
use wifi_contracts::{Assignment, Item, Role, audit};

use crate::command::{command, json_of, run};
use crate::support::solved;

#[test]
fn the_crate_refuses_what_is_no_contract() {
    let market = solved("").market;
    let on = |r#type, class, price, fee| Assignment::new(r#type, class, Some(Item { price, fee }));
    for (bad, expected) in [
        (on(0, 1, 1.0, 0.0), "no type 0"),
        (on(usize::MAX, 1, 1.0, 0.0), "from 1 to 20"),
        (on(2, 0, 1.0, 0.0), "no class 0"),
        (on(2, 1, f64::NAN, 0.0), "the price is NaN"),
        (on(2, 1, -1.0, 0.0), "the price is -1"),
        (on(2, 1, 1.0, f64::INFINITY), "the fee is inf"),
        (Assignment::new(1, 1, None), "row 1 has another choice"),
    ] {
        let error = audit(&market, [on(1, 1, 1.0, 0.0), bad]).unwrap_err();
        let message = error.to_string();
        assert!(message.contains("row 2: ") && message.contains(expected), "{message}");
        assert_eq!(error.key(), Some("contract"));
    }
}

#[test]
fn what_solve_writes_audits_as_it_was_solved() {
    for scenario in ["aliens=200", "preset=mobility", "preset=humps", "counts=3,0,2 aliens=1", "aliens=1e6"] {
        let plan = run(&format!("solve {scenario} --format csv"), "").out;
        let report = json_of(&format!("solve {scenario}"), "");
        let audited = json_of(&format!("audit --contract - {scenario}"), &plan);
        for field in ["types", "profit", "ledger", "audit"] {
            assert_eq!(audited[field], report[field], "{scenario}: {field}");
        }
        assert_eq!(audited["notices"], json!([]));
        assert_eq!(run(&format!("audit --contract - {scenario}"), &plan).status, 0);
    }
}

#[test]
fn a_contract_that_fails_says_who_leaves_and_exits_with_1() {
    let plan = run("solve preset=intro --format csv", "").out;
    let ran = run("audit --contract - preset=intro aliens=59", &plan);
    assert!(
        ran.status == 1 && ran.out.contains("FAILED: a Bill of type") && ran.out.contains("155 of 200"),
        "{}",
        ran.out
    );
    assert_eq!(run("audit --contract - preset=intro aliens=59 --format json", &plan).status, 1);
}

#[test]
fn a_closed_pipe_does_not_hide_a_failure() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("greedy.csv");
    std::fs::write(&path, "type,price,fee\n10,5,100\n").unwrap();
    for size in ["types=20", "types=5000 owners=5000"] {
        let mut child = command(&format!("audit {size} --contract")).arg(&path).spawn().unwrap();
        drop(child.stdout.take());
        assert_eq!(child.wait().unwrap().code(), Some(1));
    }
}

#[test]
fn a_bad_row_is_refused_with_its_line() {
    for (scenario, table, expected) in [
        ("", "type,price,fee\n1,1,0\n21,1,0\n", "line 3: there is no type 21"),
        ("", "type,class,price,fee\n1,2,1,0\n", "line 2: there is no class 2"),
        ("", "type,price,fee\n4,1,0\n\n4,1,0.5\n", "line 4: type 4 in class 1 is given twice, and line 2"),
        ("", "type,role,price,fee\n4,linus,5,0\n4,bill,5,0\n", "line 3: type 4 in class 1 is given twice"),
        ("", "type,price,fee\n4,5.5,0\n", "line 2: the price is 5.5, and prices run from 0 to pmax=5"),
        ("preset=mobility", "type,price,fee\n4,1,0\n", "line 2: no class is given, and the market has 2"),
    ] {
        let ran = run(&format!("audit --contract - {scenario}"), table);
        assert!(ran.status == 2 && ran.out.is_empty() && ran.err.contains(expected), "{table}: {}", ran.err);
    }
}

#[test]
fn what_is_passed_over_gets_a_notice() {
    let notices =
        |scenario: &str, table: &str| json_of(&format!("audit --contract - {scenario}"), table)["notices"].to_string();
    let table = "type,price,fee\n2,5,-100\n";
    assert!(notices("counts=3,0,2", table).contains("line 2: type 2 in class 1 has no owners"));
    assert_eq!(run("audit --contract - counts=3,0,2", table).status, 0);
    assert_eq!(notices("", "type,price,fee\n4,1,0\n4,1,0\n"), "[]");

    let plan = run("solve --format csv", "").out;
    for (scenario, expected) in [
        ("home=0.6", "line 2: home is 0.5 in the contract but 0.6 in the scenario, which the audit follows (20 rows"),
        ("quality=1..39", "line 3: quality is 2 in the contract but 3"),
        ("owners=2000", "line 2: owners is 2 in the contract"),
    ] {
        assert!(notices(scenario, &plan).contains(expected), "{}", notices(scenario, &plan));
        assert!(run(&format!("audit --contract - {scenario}"), &plan).err.contains(expected));
    }

    let bills = solved("preset=intro").rows().filter(|row| row.role == Role::Bill).collect::<Vec<_>>();
    let rounded: String = bills.iter().map(|row| format!("{},{:.5},{:.5}\n", row.r#type, row.price, row.fee)).collect();
    assert!(notices("preset=intro", &format!("type,price,fee\n{rounded}")).contains("rounded prices or fees"));
}
