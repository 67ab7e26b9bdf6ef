//! Files as surveys and instruments write them, and the flags that get a contract from each.

use serde_json::{Value, json};

use crate::running::{Ran, run_with};
use crate::support::assert_close;

fn solve(file: impl AsRef<[u8]>, flags: &[&str]) -> Ran {
    run_with(&[&["solve", "--format", "json", "--population", "-"], flags].concat(), file.as_ref())
}

fn input(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/inputs/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The report and standard error of a run that succeeds.
#[track_caller]
fn answer(file: impl AsRef<[u8]>, flags: &[&str]) -> (Value, String) {
    let ran = solve(file, flags);
    assert_eq!(ran.status, 0, "{}", ran.err);
    (serde_json::from_str(&ran.out).unwrap(), ran.err)
}

#[track_caller]
fn refusal(file: impl AsRef<[u8]>, flags: &[&str]) -> String {
    let ran = solve(file, flags);
    assert_eq!((ran.status, ran.out.as_str()), (2, ""), "{}", ran.err);
    ran.err
}

fn qualities(report: &Value) -> Vec<f64> {
    report["types"].as_array().unwrap().iter().map(|row| row["quality"].as_f64().unwrap()).collect()
}

#[track_caller]
fn assert_says(said: &str, parts: &[&str]) {
    assert!(parts.iter().all(|part| said.contains(part)), "{said}");
}

#[test]
fn a_speed_test_log_is_led_to_its_contract() {
    let (file, column) = (input("speeds.csv"), ["--column", "quality=Down (Mbit/s)"]);
    assert_says(
        &refusal(&file, &[]),
        &["numbers are \"Down (Mbit/s)\", \"Up (Mbit/s)\"", "--column \"quality=Down (Mbit/s)\""],
    );
    assert_says(&refusal(&file, &column), &["3 of 8 rows", "lines 2, 8", "line 4", "add: --skip-invalid"]);

    let flags = [&column[..], &["--skip-invalid"]].concat();
    let (report, said) = answer(&file, &flags);
    let population = &report["population"];
    assert_eq!([&population["owners"], &population["types"], &population["skipped"]], [5, 4, 3]);
    assert_eq!(population["skipped_lines"], json!([2, 4, 8]));
    assert_says(&said, &["Skipped 3 of 8 rows", "put every Bill on one item", "--rescale 1..20"]);
    assert_eq!(report["menu"].as_array().unwrap().len(), 1);

    let (report, said) = answer(&file, &[&flags[..], &["--rescale", "1..20", "--missing", "0"]].concat());
    assert_eq!(report["population"]["skipped"], 3);
    assert!(!said.contains("one item"), "{said}");
}

#[test]
fn signal_strengths_are_rescaled_before_they_are_grouped() {
    let file = input("signal.csv");
    assert_says(&refusal(&file, &[]), &["--column quality=level_dbm --rescale 1..20"]);
    assert_says(&refusal(&file, &["--column", "quality=2"]), &["5 of 5 rows", "add: --rescale 1..20\n"]);
    assert_says(&refusal(&file, &["--column", "quality=2", "--skip-invalid"]), &["--rescale 1..20"]);

    let rescaled = |range, more: &[&str]| {
        qualities(&answer(&file, &[&["--column", "quality=2", "--rescale", range], more].concat()).0)
    };
    let found = rescaled("1..20", &[]);
    assert_eq!(found.len(), 4);
    found
        .into_iter()
        .zip([1.0, 8.0, 41.0 / 3.0, 20.0])
        .for_each(|(found, expected)| assert_close(found, expected, 1e-9));
    assert_eq!(rescaled("20..1", &[])[2], 13.0);
    assert_close(rescaled("1..20", &["types=1"])[0], (1.0 + 16.0 + 41.0 / 3.0 + 20.0) / 5.0, 1e-9);
    for range in ["0..5", "3..3", "5", "a..b", "-1..4"] {
        assert_says(&refusal(&file, &["--rescale", range]), &["such as 1..20"]);
    }
}

#[test]
fn rescaling_says_what_it_made_of_zeros_and_of_a_single_value() {
    assert_says(
        &answer("quality\n-60\n0\n-40", &["--rescale", "1..7"]).1,
        &["Rows with 0 were taken as measurements", "--missing 0"],
    );
    assert_eq!(qualities(&answer("quality\n-60\n0\n-40", &["--rescale", "1..7", "--missing", "0"]).0), [1.0, 7.0]);
    let (report, said) = answer("quality\n0.3\n0.30000000000000004", &["--rescale", "1..7"]);
    assert_eq!(qualities(&report), [4.0]);
    assert_says(&said, &["midway"]);
}

#[test]
fn a_column_is_picked_by_header_or_by_number() {
    let file = "Site survey,,,\n\nssid,freq,Signal_Strength,aps\na,2412,3,2\nb,5180,9,1\n";
    for pick in ["quality=Signal_Strength", "quality=signal strength", "quality=3"] {
        let (report, _) = answer(file, &["--column", pick]);
        assert_eq!((qualities(&report), &report["owners"]), (vec![3.0, 9.0], &json!(2)), "{pick}");
    }
    assert_eq!(answer(file, &["--column", "quality=3", "--column", "owners=aps"]).0["owners"], 3);
    assert_says(&refusal(file, &[]), &["line 3", "--column quality=Signal_Strength"]);
    assert_says(
        &refusal(file, &["--column", "quality=rssi"]),
        &["no column is called \"rssi\"", "quality=Signal_Strength"],
    );
    assert_says(&refusal(file, &["--column", "quality=9"]), &["no column 9"]);
    assert_says(&refusal(file, &["--column", "quality=3", "--column", "owners=3"]), &["both quality and owners"]);
    assert_says(&refusal(file, &["--column", "speed=3"]), &["one of quality, owners, home"]);

    assert_says(&refusal("quality,theta\n1,2", &[]), &["--column quality=1"]);
    assert_eq!(qualities(&answer("quality,theta\n1,2", &["--column", "quality=2"]).0), [2.0]);
    assert_says(&answer("quality,freq\n1,2412\n2,5180", &[]).1, &["looks like a radio frequency"]);
    assert_says(&refusal("quality,home\n1,yes\n2,no", &[]), &["--column home=none"]);
    assert_eq!(answer("quality,home\n1,yes\n2,no", &["--column", "home=none"]).0["owners"], 2);
}

#[test]
fn a_table_without_a_header_loses_no_row() {
    let (report, said) = answer(input("no-header.csv"), &[]);
    assert_eq!([&report["population"]["owners"], &report["population"]["types"]], [4, 3]);
    assert_says(&said, &["There is no header"]);
    assert_eq!(qualities(&answer("1,5\n2\n2\n7,25\n", &[]).0), [1.5, 2.0, 7.25]);

    let file = "lobby;1.5;4\nyard;2;6\n";
    assert_says(&refusal(file, &[]), &["needs a header", "--column quality=2"]);
    assert_eq!(answer(file, &["--column", "quality=2", "--column", "owners=3"]).0["owners"], 10);
}

#[test]
fn an_export_with_a_preamble_and_units_is_read() {
    let file = "Scanner-1.4,release=2,model=x\nMAC,SSID,Channel,RSSI,Type\naa,x,6,-70 dBm,WIFI\nbb,y,1,-50dBm,WIFI\n";
    assert_says(&refusal(file, &[]), &["line 2", "--column quality=RSSI --rescale 1..20"]);
    assert_eq!(qualities(&answer(file, &["--column", "quality=RSSI", "--rescale", "2..4"]).0), [2.0, 4.0]);
    assert_eq!(qualities(&answer("quality\n12 Mbps\n900 kbps\n1.2 Gbit/s", &[]).0), [0.9, 12.0, 1200.0]);
    assert_says(&refusal("quality\n12 Mbps\n900 kB/s", &[]), &["line 3", "not in the unit of the rows above"]);
}

#[test]
fn a_hint_leads_to_no_wrong_contract() {
    let speeds = "quality\n50\n0\n70\nNA\n80\n-1";
    assert_says(&refusal(speeds, &[]), &["add: --skip-invalid\n"]);
    assert_says(&answer(speeds, &["--skip-invalid", "--rescale", "1..20"]).1, &["--missing -1 --missing 0"]);
    let delays = "ap,Latency (ms)\na,9\nb,90";
    assert_says(&refusal(delays, &[]), &["--rescale 20..1"]);
    assert_says(&answer(delays, &["--column", "quality=2"]).1, &["less is usually better", "--rescale 20..1"]);
    assert_says(
        &refusal("ssid,Quality,Signal\na,70/70,-40\nb,35/70,-75", &[]),
        &["--column quality=Signal --rescale 1..20"],
    );
    assert_says(&answer("quality\n80%\n55%", &[]).1, &["80% is 0.8"]);
}

#[test]
fn the_documented_counter_example_passes_the_audit() {
    let manual = include_str!("../../docs/model.md");
    let (_, example) = manual.split_once("```sh\n(echo type,price,fee").unwrap();
    let fees: Vec<&str> = example.split("echo $k,").skip(1).map(|rest| rest.split(';').next().unwrap()).collect();
    let rows: String = (1..=3).chain(8..=20).map(|k| format!("{k},{}\n", fees[usize::from(k > 3)])).collect();
    let ran = run_with(&["audit", "--contract", "-", "preset=intro"], format!("type,price,fee\n{rows}").as_bytes());
    assert!(ran.status == 0 && ran.out.contains("542.62"), "{}{}", ran.out, ran.err);
}

#[test]
fn a_second_table_and_a_scanners_mark_for_unheard_are_pointed_out() {
    let file = "\r\nBSSID, Speed, Power, ESSID\r\naa, 54, -80, x\r\nbb, 54, -1, y\r\ncc, 54, -40, z\r\n\r\nStation, Power, packets\r\ndd, -30, 6\r\n";
    let flags = ["--column", "quality=Power", "--rescale", "1..20"];
    assert_says(&refusal(file, &[]), &[&flags.join(" ")]);
    assert_says(&refusal(file, &flags), &["another table on lines 7, 8", "--skip-invalid"]);
    let (report, said) = answer(file, &[&flags[..], &["--skip-invalid"]].concat());
    assert_eq!(report["owners"], 3);
    assert_says(&said, &["--missing -1"]);
}

#[test]
fn every_kind_of_bad_row_is_counted_and_can_be_skipped() {
    let file = "9,9\nquality,owners\n1,5\n,2\nx,2\n2,1.5\n3,1,7\n\"4,1\nquality,owners\n5,3\nTotal,8\n";
    assert_says(&refusal(file, &[]), &["8 of 10 rows", "--skip-invalid"]);
    let (report, _) = answer(file, &["--skip-invalid"]);
    assert_eq!(
        (&report["owners"], &report["population"]["skipped_lines"]),
        (&json!(8), &json!([1, 4, 5, 6, 7, 8, 9, 11]))
    );

    let many = format!("quality\n{}", "1\nNA\n".repeat(1000));
    assert_says(&answer(&many, &["--skip-invalid"]).1, &["Skipped 1,000 of 2,000 rows", "and 980 more"]);
    // A flag that would leave nothing is not offered.
    for flags in [&[][..], &["--skip-invalid"]] {
        let said = refusal("quality\nx\ny", flags);
        assert!(said.contains("2 of 2 rows") && !said.contains("--"), "{said}");
    }
}

#[test]
fn a_doubtful_number_is_never_skipped() {
    let file = "quality;owners\n950;1\n1.234;1";
    assert_says(&refusal(file, &["--skip-invalid"]), &["could be 1.234 or 1234", "--decimal point"]);
    assert_eq!(qualities(&answer(file, &["--decimal", "point"]).0), [1.234, 950.0]);
    assert_eq!(qualities(&answer(file, &["--decimal", "comma"]).0), [950.0, 1234.0]);
}

#[test]
fn quotation_marks_swallow_no_row_in_silence() {
    let (report, said) = answer(input("ditto.csv"), &[]);
    assert_eq!(report["owners"], 23);
    assert_says(&said, &["ditto mark", "lines 3, 4"]);
    assert_eq!(answer("quality;place\n1;a\n2;\"\n3;\"\n4;\"\n", &[]).0["owners"], 4);
    assert_says(
        &answer("place,quality\n\"a,1\nb,2\nc\",3\nd,4", &[]).1,
        &["swallows what look like rows", "lines 2–4"],
    );
    let (report, said) = answer("quality,note\n1,\"first\nsecond, third\"\n2,\"\nx\"", &[]);
    assert!(report["owners"] == 2 && !said.contains("swallows") && !said.contains("ditto"), "{said}");
}

#[test]
fn a_line_that_starts_with_a_hash_never_counts_in_silence() {
    let (report, said) = answer(input("commented.csv"), &[]);
    assert_eq!(report["owners"], 14);
    assert_says(
        &said,
        &[
            "remark, since it starts with #: line 4. The first reads \"# checked twice\"",
            "data, though it starts with #: line 3",
        ],
    );
    assert_eq!(answer("quality,owners\n1,5\n#2,7\n# he said, \"wait\n4,2\n", &[]).0["owners"], 7);
    assert_says(&refusal("quality\n1\n#N/A\n", &[]), &["line 3", "missing"]);
}

#[test]
fn a_code_page_is_told_by_how_the_table_reads() {
    let (report, _) = answer(input("greek-1253.csv"), &[]);
    assert_eq!((&report["owners"], &report["population"]["homes"]), (&json!(7), &json!([0.7])));
    assert_eq!(answer(input("japanese-sjis.csv"), &[]).0["owners"], 7);
    for encoding in [encoding_rs::GBK, encoding_rs::BIG5, encoding_rs::SHIFT_JIS, encoding_rs::EUC_KR] {
        let (report, _) = answer(encoding.encode("place|θ|owners\n四|1|5\n院|4|2\n").0, &[]);
        assert_eq!(report["owners"], 7, "{}", encoding.name());
    }
    let russian =
        encoding_rs::WINDOWS_1251.encode("Место проведения;Скорость загрузки\nБиблиотека;1,5\nСтоловая;4\n").0;
    assert_eq!(qualities(&answer(russian, &["--column", "quality=Скорость загрузки"]).0), [1.5, 4.0]);
}

#[test]
fn measurements_equal_to_fifteen_digits_are_one_value() {
    let (report, _) = answer(input("float-noise.csv"), &[]);
    assert_eq!((qualities(&report), &report["population"]["homes"]), (vec![0.3, 1.0], &json!([0.3])));
    assert_eq!(answer("quality,owners,home\n1,3.0000000000000004,1.0000000000000002", &[]).0["owners"], 3);
    assert_says(&answer("quality,home\n1,0.300001\n1,0.300002", &[]).1, &["home 0.300001, 0.300002"]);
}

#[test]
fn a_total_under_only_two_rows_is_pointed_out() {
    let (report, said) = answer(input("short-total.csv"), &[]);
    assert_eq!(report["owners"], 24);
    assert_says(&said, &["Line 4 was read as data"]);
}

#[test]
fn what_solve_writes_reads_back_as_a_menu_and_as_a_population() {
    for query in ["aliens=200", "preset=mobility", "quality=1,2,4,7&counts=1,1,1,3", "objective=cash"] {
        let csv = run_with(&["solve", query, "--format", "csv"], b"").out;
        let solved: Value = serde_json::from_str(&run_with(&["solve", query, "--format", "json"], b"").out).unwrap();
        assert_eq!(answer(&csv, &[query]).0["types"], solved["types"], "{query}");

        let ran = run_with(&["play", query, "--menu", "-", "--start", "bills", "--format", "json"], csv.as_bytes());
        let played: Value = serde_json::from_str(&ran.out).unwrap();
        let is_on_menu = |row: &&Value| solved["menu"].as_array().unwrap().iter().any(|item| item["fee"] == row["fee"]);
        let mut bills = played["types"].as_array().unwrap().iter().filter(|row| row["role"] == "bill");
        assert!(bills.all(|row| is_on_menu(&row)), "{query}");
        if query == "aliens=200" {
            assert_close(played["profit"]["cash"].as_f64().unwrap(), 576.32, 0.005);
        }
    }
}
