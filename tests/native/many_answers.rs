//! `batch`, and sweeps over two keys.

use serde_json::{Value, json};
use wifi_contracts::{Scenario, sweep_pairs};

use crate::command::{json_of, run};
use crate::support::solved;

fn lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn two_keys_give_every_pair_with_the_second_changing_fastest() {
    let [first, second] = ["home.1:0.5:0.6:2", "home.2:0.7:0.9:3"].map(|spec| spec.parse().unwrap());
    let points = sweep_pairs(&first, &second, &Scenario::parse("preset=mobility").unwrap()).unwrap();
    let values: Vec<_> = points.iter().map(|point| point.values.clone()).collect();
    assert_eq!(values, [[0.5, 0.7], [0.5, 0.8], [0.5, 0.9], [0.6, 0.7], [0.6, 0.8], [0.6, 0.9]]);
    for point in points {
        let alone = solved(&format!("preset=mobility&home={},{}", point.value, point.values[1])).solution;
        assert_eq!((point.critical, point.profit), (alone.critical, alone.profit));
    }
}

#[test]
fn the_command_tells_a_second_spec_from_the_scenario() {
    let csv = run("sweep aliens:0:10:2 pmax:4:5:2 https://example.org/?sweep=a:1&home=0.4 --format csv", "").out;
    assert!(csv.starts_with("aliens,pmax,status,audit,critical,bills,") && csv.contains("\n10,4,optimal,"), "{csv}");
    let points = json_of("sweep aliens:0:10:2 home=0.4 pmax:4:5:2", "");
    assert_eq!(points[3]["profit"], json_of("solve home=0.4", "")["profit"]);
    assert_eq!(json_of("sweep aliens:0:10:2", "")[1]["values"], json!([10.0]));
}

#[test]
fn a_bad_pair_of_specs_says_why() {
    for (specs, expected) in [
        ("aliens:0:9:2 aliens:1:5:2", "the same key"),
        ("peak:0:1:2 peak.1:0:1:2", "the same key"),
        ("aliens:0:9:100000 pmax:1:5:100000", "10,000,000,000 points, and the most is 100,000"),
        ("aliens:0:9:2 pmax:1:5:2 home:0:1:2", "one key or two"),
        ("aliens:0:9:2 pmax:1:5", "KEY:FROM:TO:STEPS"),
        ("pmax:2:5:2 p0:1:4:2", "p0=4 must be at most pmax=2"),
    ] {
        let ran = run(&format!("sweep {specs}"), "");
        assert!(ran.status == 2 && ran.out.is_empty() && ran.err.contains(expected), "{specs}: {}", ran.err);
    }
}

#[test]
fn each_line_is_laid_over_the_arguments() {
    let file =
        "\u{feff}preset=case1\r\n\n# a comment\naliens=7 demand=T / (1 + p/q)\nhttps://example.org/?pmax=3&page=2\n";
    let ran = run("batch - aliens=200", file);
    let rows = lines(&ran.out);
    assert_eq!((ran.status, rows.len()), (0, 3), "{}", ran.err);
    let alone = ["aliens=200 preset=case1", "aliens=7 demand=T/(1+p/q)", "aliens=200 pmax=3"];
    for ((row, line), scenario) in rows.iter().zip([1, 4, 5]).zip(alone) {
        let report = json_of(&format!("solve {scenario}"), "");
        for field in ["status", "critical", "profit", "bound", "numerical_bound", "owners", "bills", "audit"] {
            assert_eq!(row[field], report[field], "{scenario}: {field}");
        }
        assert_eq!(row["line"], line);
    }
    assert_eq!(rows[2]["scenario"], "v=1&aliens=200&pmax=3");
    assert!(rows[2]["notices"].to_string().contains("page") && ran.err.contains("line 5: ignored"));
}

#[test]
fn a_bad_line_gives_a_row_and_the_rest_still_run() {
    let file = "eta=0.3\nhome=0.6,0.8\ndemand=1+\naliens 5\nfile.csv\naliens=5\n";
    let ran = run("batch -", file);
    let rows = lines(&ran.out);
    let failed: Vec<_> = rows.iter().map(|row| row["error"].is_string()).collect();
    assert_eq!((ran.status, failed), (2, vec![true, false, true, true, true, false]));
    assert!(rows[0]["scenario"] == "eta=0.3" && ran.err.contains("line 4") && ran.err.contains("aliens=5"));

    let csv = run("batch - --format csv", file);
    let csv_lines: Vec<_> = csv.out.lines().collect();
    assert_eq!((csv.status, csv_lines.len()), (2, 7));
    assert!(csv_lines[0].starts_with("line,scenario,status,audit,critical.1,critical.2,"));
    assert!(csv_lines[1].starts_with("1,eta=0.3,,,,,,,,,,,,\"unknown key \"\"eta\"\""), "{}", csv.out);
    assert!(csv_lines[2].starts_with("2,\"v=1&home=0.6,0.8\",") && csv_lines[2].ends_with(",false,"));

    assert_eq!(run("batch - preset=mobility", "critical=5,15\n").status, 1);
    assert_eq!(run("batch -", "# nothing\n").status, 2);
    assert!(run("batch - -", "").err.contains("only once"));
}

#[test]
fn a_population_applies_to_every_line() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("batch.txt");
    std::fs::write(&path, "aliens=1\naliens=9\n").unwrap();
    let ran = run(&format!("batch {} --population -", path.display()), "quality,owners\n4,2\n1,3\n");
    let rows = lines(&ran.out);
    assert_eq!(rows[1]["profit"], json_of("solve aliens=9 quality=1,4 counts=3,2", "")["profit"]);
    assert_eq!((&rows[0]["owners"], &rows[0]["scenario"]), (&json!(5), &json!("v=1&aliens=1")));
}

#[test]
fn a_batch_warns_of_a_doubtful_file_as_solve_does() {
    let file = format!("{}/latencies.csv", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&file, "latency\n3\n8\n").unwrap();
    let ran = run(&format!("batch - --population {file} --column quality=latency"), "aliens=1\naliens=2\n");
    assert_eq!(ran.err.matches("less is usually better").count(), 1, "{}", ran.err);
}
