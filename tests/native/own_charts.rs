//! The `charts` command.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use crate::command::{Ran, run};

/// What the command said, and each file by its name.
fn charts(folder: &str, scenario: &str) -> (Ran, BTreeMap<String, String>) {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("charts").join(folder);
    _ = fs::remove_dir_all(&folder);
    let ran = run(&format!("charts --out {} {scenario}", folder.display()), "");
    let entries = fs::read_dir(&folder).into_iter().flatten().map(Result::unwrap);
    let file =
        |entry: fs::DirEntry| (entry.file_name().into_string().unwrap(), fs::read_to_string(entry.path()).unwrap());
    (ran, entries.map(file).collect())
}

#[test]
fn each_view_writes_its_own_charts() {
    for (view, expected) in [
        ("contract", "members.svg"),
        ("why", "payoffs.svg"),
        ("sweep", "sweep-profit.svg"),
        ("play", "your-menu.svg"),
        ("algorithm", "bound.svg"),
        ("paper", "critical-type.svg"),
    ] {
        let (ran, files) = charts(view, &format!("preset=humps view={view}"));
        assert!(ran.status == 0 && files.contains_key(expected), "{view}: {}{}", ran.out, ran.err);
        // No file has taken another's name.
        assert!(ran.out.contains(&format!("Wrote {} files", files.len())) && !ran.out.contains("NaN"), "{}", ran.out);
        for (name, svg) in files.iter().filter(|(name, _)| name.ends_with(".svg")) {
            assert!(svg.ends_with("</svg>\n") && !svg.contains("NaN"), "{name}");
            assert!(files[&name.replace(".svg", ".csv")].lines().count() > 1, "{name}");
        }
    }
}

#[test]
fn pins_sweeps_and_menus_are_the_scenarios_own() {
    let (_, files) = charts("pins", "https://example.org/?preset=case1&vs=case2,case3&title=Hello");
    assert!(files["price.svg"].contains("Case III") && files["price.csv"].contains("Case II"));
    let (_, files) = charts("swept", "view=sweep sweep=pmax:1:3:3 vs=case3");
    let csv = &files["sweep-bills.csv"];
    assert!(csv.contains("Price cap") && csv.contains("Case III") && csv.lines().count() == 4, "{csv}");
    let (ran, files) = charts("played", "view=play menu=1.25:-0.75 sweep=pmax:1:3:3");
    assert!(files["your-menu.csv"].contains("-0.75") && ran.err.contains("sweep is ignored without view=sweep"));
    let (ran, _) = charts("left-out", "vs=p0%3D9");
    assert!(ran.status == 0 && ran.err.contains("Pinned is not drawn"), "{}", ran.err);
}

#[test]
fn no_chart_goes_without_the_verdict() {
    let (ran, files) = charts("failed", "preset=mobility critical=5,15");
    assert!(ran.status == 1 && ran.out.contains("FAILED"));
    assert!(files.iter().all(|(name, text)| !name.ends_with(".svg") || text.contains("FAILED")));
}

#[test]
fn bad_input_writes_nothing() {
    for (scenario, expected) in [
        ("view=nowhere", "view=nowhere is not allowed"),
        ("vs=case9", "vs=case9 is not allowed"),
        ("view=play menu=9:0", "pmax=5"),
        ("--view why", "write view=why"),
    ] {
        let (ran, files) = charts("bad", scenario);
        assert!(ran.status == 2 && ran.out.is_empty() && files.is_empty() && ran.err.contains(expected), "{}", ran.err);
    }
}

#[test]
fn where_owners_start_is_a_key_here() {
    let [linus, bills] = ["linus", "bills"].map(|start| charts(start, &format!("view=play menu=5:0.5 start={start}")));
    assert_eq!((linus.0.status, bills.0.status), (0, 0), "{}", bills.0.err);
    assert_ne!(linus.1["rounds.csv"], bills.1["rounds.csv"]);
    assert!(charts("start", "start=bills").0.err.contains("start is ignored without view=play"));
}

#[test]
fn a_launch_with_no_plan_ends_as_the_launch_command_does() {
    let (ran, files) = charts("no-plan", "view=launch preset=mobility critical=1,20");
    assert!(ran.status == 1 && ran.err.contains("There is no plan to launch") && files.is_empty(), "{}", ran.err);
}
