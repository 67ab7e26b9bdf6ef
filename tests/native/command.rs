//! The command, run as a user runs it.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::support::assert_close;

pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

pub fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_wifi-contracts"));
    command.args(arguments.split_whitespace()).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn run(arguments: &str, input: &str) -> Ran {
    let mut child = command(arguments).spawn().unwrap();
    // A command that refuses its arguments does not read its input.
    _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Ran { status: output.status.code().unwrap(), out, err }
}

pub fn json_of(arguments: &str, input: &str) -> Value {
    serde_json::from_str(&run(&format!("{arguments} --format json"), input).out).unwrap()
}

#[test]
fn json_has_the_promised_shape() {
    let report = json_of("solve preset=case2 aliens=200", "");
    assert_eq!(
        (&report["scenario"], &report["status"], &report["critical"]),
        (&json!("v=1&aliens=200"), &json!("optimal"), &json!([9]))
    );
    assert_close(report["profit"]["cash"].as_f64().unwrap(), 576.315609317, 1e-8);
    assert_eq!((&report["bound"], &report["audit"]["passed"]), (&report["profit"]["published"], &json!(true)));
    assert!(report["audit"]["worst"].is_number());
    let first = json!({"type": 1, "class": 1, "quality": 1.0, "home": 0.5, "owners": 2, "role": "linus", "price": 5.0, "fee": 0.0, "payoff": 0.0});
    assert_eq!(report["types"][0], first);
}

#[test]
fn every_format_gives_the_verdict() {
    let [table, summary, csv] =
        ["table", "summary", "csv"].map(|format| run(&format!("solve preset=intro --format {format}"), ""));
    for expected in
        ["Types 7–20 (155 of 200 owners) become Bills", "optimal", "passed", "Cash profit", "Published profit"]
    {
        assert!(summary.out.contains(expected), "{}", summary.out);
    }
    assert_eq!(table.out.strip_prefix(&summary.out).unwrap().lines().count(), 22);
    assert_eq!(
        csv.out.lines().take(2).collect::<Vec<_>>(),
        ["type,class,quality,home,owners,role,price,fee,payoff", "1,1,1,0.5,2,linus,10,0,0"]
    );
    assert!(csv.err.starts_with("optimal; audit passed"));
}

#[test]
fn the_menu_comes_before_the_types_and_a_summary_shortens_it() {
    let menu = json_of("solve quality=1,4 counts=3,2 aliens=1", "")["menu"].clone();
    assert_eq!((&menu[0]["owners"], &menu[1]["owners"], &menu[1]["price"]), (&json!(3), &json!(2), &json!(5.0)));
    let table = run("solve preset=intro", "").out;
    assert!(table.find("item").unwrap() < table.find("payoff").unwrap(), "{table}");
    assert!(run("solve critical=21", "").out.contains("The menu is empty."));

    let large = "solve types=2000 quality=1..20 owners=20000 aliens=0 pmax=30";
    let items = json_of(large, "")["menu"].as_array().unwrap().len();
    let summary = run(&format!("{large} --format summary"), "").out;
    assert!(
        summary.lines().count() < 50 && summary.contains(&format!("Left out: {} of {items} items", items - 20)),
        "{summary}"
    );
    assert!(run(large, "").out.lines().count() > 2000 + items);
}

#[test]
fn every_format_says_where_the_bound_is_numerical() {
    for (scenario, numerical) in [("types=5", false), ("types=5 demand=exponential pmax=1", true)] {
        assert_eq!(json_of(&format!("solve {scenario}"), "")["numerical_bound"], numerical);
        assert_eq!(json_of(&format!("sweep aliens:1:2:2 {scenario}"), "")[0]["numerical_bound"], numerical);
        assert_eq!(json_of("batch -", scenario)["numerical_bound"], numerical);
        let summary = run(&format!("solve {scenario}"), "").out;
        assert_eq!(summary.lines().any(|line| line.starts_with("Bound") && line.contains("numerical")), numerical);
        for command in ["solve", "sweep aliens:1:2:2"] {
            assert_eq!(run(&format!("{command} {scenario} --format csv"), "").err.contains("numerical"), numerical);
        }
    }
}

#[test]
fn the_summary_says_where_all_linus_brings_more_cash() {
    assert!(run("solve preset=intro --format summary", "").out.contains("more cash: 290.51"));
    assert!(!run("solve preset=intro objective=cash --format summary", "").out.contains("more cash"));
}

#[test]
fn a_file_on_too_large_a_scale_gets_a_warning() {
    let file = "quality\n100\n200\n300\n400\n";
    assert!(run("solve --population -", file).err.contains("Try --rescale 1..20"));
    assert!(!run("solve --population - --rescale 1..20", file).err.contains("warning"));
}

#[test]
fn pairs_queries_links_and_standard_input_agree() {
    let expected = json_of("solve aliens=200 pmax=7", "");
    assert_eq!(json_of("solve aliens=200&pmax=7&view=nonsense", ""), expected);
    assert_eq!(json_of("solve https://example.org/?v=1&amp;aliens=200&title=Hello pmax=7", ""), expected);
    assert_eq!(json_of("solve -", "aliens=200\npmax=7\n"), expected);
}

#[test]
fn the_exit_status_tells_an_answer_from_infeasible_from_bad_input() {
    for (arguments, status, expected) in [
        ("solve preset=mobility", 0, "method=best, which sets prices and fees freely, does no better"),
        ("solve https://example.org/?alien=3", 0, "the nearest is aliens"),
        ("solve preset=mobility critical=5,15", 1, "would gain"),
        ("sweep owners:5:9:2 counts=1,2", 0, "sweeping owners replaces counts"),
        ("solve alien=3", 2, "the nearest is aliens"),
        ("solve home=2", 2, "home=2 is not allowed"),
        ("solve --format xml", 2, "xml"),
        ("solve --population no-such-file.csv", 2, "no-such-file.csv"),
        ("sweep aliens:0:9", 2, "KEY:FROM:TO:STEPS"),
        ("play --menu - --population -", 2, "only once"),
    ] {
        let ran = run(arguments, "");
        assert!(
            ran.status == status && format!("{}{}", ran.out, ran.err).contains(expected),
            "{arguments}: {}",
            ran.err
        );
        assert!(status != 2 || ran.out.is_empty());
    }
}

#[test]
fn a_sweep_has_a_row_for_each_step() {
    let points = json_of("sweep aliens:200:2000:2", "");
    assert_eq!(
        (&points[0]["critical"], &points[1]["critical"], &points[1]["value"]),
        (&json!([9]), &json!([16]), &json!(2000.0))
    );
    let csv = run("sweep home.1:0.7:0.8:2 preset=mobility --format csv", "").out;
    assert!(
        csv.starts_with("home.1,status,audit,critical.1,critical.2,bills,")
            && csv.contains("\n0.7,feasible,passed,16,12,1400,"),
        "{csv}"
    );
    assert!(run("sweep aliens:200:2000:2", "").out.contains("6442.95"));
}

#[test]
fn play_reads_a_menu_and_logs_the_moves() {
    let (arguments, menu) = ("play quality=1,3 counts=1,1 aliens=2 pmax=1 --menu -", "price;fee\r\n1;0,4\r\n");
    let outcome = json_of(arguments, menu);
    assert_eq!(
        (&outcome["settled"], &outcome["rounds"], &outcome["moves"][0]["type"]),
        (&json!(true), &json!(1), &json!(2))
    );
    assert_eq!((&outcome["types"][1]["role"], &outcome["audit"]["passed"]), (&json!("bill"), &json!(true)));
    assert!(
        run(arguments, menu)
            .out
            .starts_with("Round 1: type 2 in class 1 leaves Linus for the item with price 1 and fee 0.4")
    );
    assert_eq!(json_of(&format!("{arguments} --start bills"), menu)["types"][0]["role"], "bill");
    assert!(run(arguments, "price,fee\n1,\n").err.contains("line 2"));
}

#[test]
fn a_population_file_gives_the_answer_of_its_keys() {
    let from_file = json_of("solve aliens=1 --population -", "quality,owners\n4,2\n1,3\n");
    assert_eq!(from_file["types"], json_of("solve aliens=1 quality=1,4 counts=3,2", "")["types"]);
    assert!(from_file["population"].is_object());
}

#[test]
fn figures_writes_each_as_svg_and_csv() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("figures");
    _ = std::fs::remove_dir_all(&folder);
    let output = command("figures --out").arg(&folder).output().unwrap();
    assert!(
        output.status.success() && String::from_utf8_lossy(&output.stdout).contains("Observation 7: holds as a trend")
    );
    let paths = std::fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path());
    let figures: Vec<_> = paths.filter(|path| path.extension().unwrap() == "svg").collect();
    assert!(figures.len() >= 11);
    for figure in figures {
        assert!(std::fs::read_to_string(&figure).unwrap().contains("</svg>"));
        assert!(std::fs::read_to_string(figure.with_extension("csv")).unwrap().lines().count() > 20);
    }
}

#[test]
fn figures_by_the_full_method_change_only_those_of_two_classes() {
    let [pooling, full] = ["pooling", "full"].map(|method| {
        let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("figures-{method}"));
        assert!(command(&format!("figures --method {method} --out")).arg(&folder).output().unwrap().status.success());
        move |name: &str| std::fs::read_to_string(folder.join(name)).unwrap()
    });
    assert_eq!(pooling("fees.csv"), full("fees.csv"));
    assert_ne!(pooling("critical-types-mobility.csv"), full("critical-types-mobility.csv"));
    let verdicts = |text: String| text.lines().filter(|line| line.starts_with("## ")).collect::<Vec<_>>().join("\n");
    assert!(verdicts(full("observations.md")).contains("Observation 8"));
    assert_eq!(verdicts(pooling("observations.md")), verdicts(full("observations.md")));
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    for format in ["table", "json", "summary"] {
        let mut child = command(&format!("solve types=50000 owners=50000 --format {format}")).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    }
}

#[test]
fn a_closed_pipe_leaves_the_exit_status_as_it_was() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("bad-line.txt");
    std::fs::write(&path, "aliens=-1\n".repeat(500)).unwrap();
    let failing = "preset=mobility home=0.5,0.8 critical=20,20";
    for (arguments, status) in [
        (format!("solve {failing} types=400 --format json"), 1),
        (format!("sweep aliens:2400:2500:100 {failing} --format json"), 1),
        ("batch - --format json".to_owned(), 2),
        ("batch - --format csv".to_owned(), 2),
    ] {
        let input = std::fs::File::open(&path).unwrap();
        let mut child = command(&arguments).stdin(input).stderr(Stdio::null()).spawn().unwrap();
        drop(child.stdout.take());
        assert_eq!(child.wait().unwrap().code(), Some(status), "{arguments}");
    }
}

#[test]
fn a_population_leaves_the_notices_in_the_json() {
    let report = json_of("solve https://example.org/?aliens=5&alines=3 --population -", "quality\n1\n2\n");
    assert!(report["notices"][0].as_str().is_some_and(|notice| notice.contains("alines")), "{report}");
}

#[test]
fn a_surveys_own_role_column_is_just_another_column() {
    let summed = run("solve --population -", "quality,owners,role\n1,5,router\n2,6,mesh\n4,7,mesh\n7,18,\n");
    assert!(summed.status == 2 && summed.err.contains("line 5"), "{}", summed.err);
    let twice = run("solve --population -", "quality,role,Role\n1,router,a\n2,mesh,b\n");
    assert!(twice.status == 0 && twice.err.contains("\"role\", \"Role\""), "{}", twice.err);
}
