//! Workbooks, given to the command as the programs that they are named for wrote them.

use crate::running::{Ran, run_with};

const WORKBOOKS: [&str; 4] =
    ["survey-openpyxl.xlsx", "survey-xlsxwriter.xlsx", "survey-libreoffice.xlsx", "survey-libreoffice.ods"];
const DOWNLOAD: [&str; 2] = ["--column", "quality=Download (Mbps)"];

fn path(name: &str) -> String {
    format!("{}/tests/inputs/{name}", env!("CARGO_MANIFEST_DIR"))
}

fn solve(file: &str, flags: &[&str], input: &[u8]) -> Ran {
    run_with(&[&["solve", "--format", "csv", "--population", file], flags].concat(), input)
}

#[track_caller]
fn assert_refused(ran: &Ran, words: &[&str]) {
    assert_eq!((ran.status, ran.out.as_str()), (2, ""), "{}", ran.err);
    assert!(words.iter().all(|words| ran.err.contains(words)), "{}", ran.err);
}

#[test]
fn a_workbook_gives_the_contract_that_its_csv_gives() {
    let csv = b"quality,owners,home\n1.234,50,0.6\n2.5,30,0.6\n2.5,20,0.8\n7,10,0.07\n";
    let expected = solve("-", &[], csv);
    assert_eq!(expected.status, 0, "{}", expected.err);
    for name in WORKBOOKS {
        let ran = solve(&path(name), &DOWNLOAD, b"");
        assert_eq!(ran.out, expected.out, "{name}: {}", ran.err);
        // Standard input has no name to go by.
        assert_eq!(solve("-", &DOWNLOAD, &std::fs::read(path(name)).unwrap()).out, expected.out, "{name}");
    }
}

#[test]
fn a_refusal_names_the_sheets_own_row_and_the_flag() {
    for name in WORKBOOKS {
        assert_refused(&solve(&path(name), &[], b""), &["\"Survey\"", " 3: no quality column", DOWNLOAD[1]]);
    }
}

#[test]
fn sheets_go_by_name_or_number_and_hidden_ones_are_left_out() {
    for name in WORKBOOKS {
        let sheet = |sheet| solve(&path(name), &["--sheet", sheet, "--column", "quality=2"], b"");
        assert_eq!((sheet("survey").status, sheet("1").status), (0, 0), "{name}");
        assert_refused(&sheet("2"), &["Sheet: \"Odds & ends\""]);
        assert_refused(&sheet("Hidden"), &["\"Hidden\"", "\"Survey\", \"Odds & ends\""]);
    }
}

#[test]
fn what_cannot_be_read_says_why() {
    assert_refused(&solve(&path("legacy.xls"), &[], b""), &["legacy.xls", "save it as .xlsx"]);
    assert_refused(&solve(&path("password.xlsx"), &[], b""), &["protected by a password"]);
    for name in WORKBOOKS {
        assert_refused(&solve("-", &[], &std::fs::read(path(name)).unwrap()[..3000]), &["damaged"]);
    }
}

#[test]
fn a_menu_and_a_contract_are_looked_for_in_a_workbook_too() {
    for [command, flag] in [["play", "--menu"], ["audit", "--contract"]] {
        assert_refused(&run_with(&[command, flag, &path(WORKBOOKS[0])], b""), &["no ", " column"]);
    }
}
