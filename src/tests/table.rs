//! Tables as people really save them read like a clean one, and doubtful ones are refused.

use crate::data::table::{MAX_FILE_BYTES, check_size};
use crate::data::{Population, read_menu};
use crate::{Error, Item, Scenario};
use proptest::prelude::*;

use super::support::seeded;

const CLEAN: &str = "quality,owners,home\n1.5,1200,0.5\n2,3,0.625\n1234.5,40,0.5\n";
const ANSWER: &str = "v=1&quality=1.5,2,1234.5&counts=1200,0,40/0,3,0&home=0.5,0.625";

fn read(file: impl AsRef<[u8]>) -> Result<(Scenario, String), Error> {
    let (scenario, understood) = Population::read(file.as_ref(), &Default::default())?.apply(&Scenario::default())?;
    Ok((scenario, understood.to_string()))
}

#[track_caller]
fn assert_reads(file: impl AsRef<[u8]>, query: &str) -> String {
    let shown = String::from_utf8_lossy(file.as_ref()).into_owned();
    let (scenario, understood) = read(file).unwrap_or_else(|error| panic!("{shown:?}: {error}"));
    assert_eq!(scenario.problem(), Scenario::parse(query).unwrap().problem(), "{shown:?}");
    understood
}

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, start: &str, cause: &str) {
    let message = read(file).unwrap_err().to_string();
    assert!(message.starts_with(start) && message.contains(cause), "{message}");
}

#[test]
fn encodings() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    let greek = CLEAN.replace("quality", "θ");
    for text in [CLEAN.to_owned(), format!("\u{FEFF}{CLEAN}"), format!("\u{FEFF}{greek}"), greek] {
        assert_reads(&text, ANSWER);
        assert!(assert_reads(utf16(&text, u16::to_le_bytes), ANSWER).contains("UTF-16"));
        assert_reads(utf16(&text, u16::to_be_bytes), ANSWER);
    }
    let windows = b"caf\xE9;quality;owners;home\nZ\xFCrich;1,5;1\xA0200;0,5\n\x80;2;3;0,625\nx;1\x92234,5;40;0,5";
    assert!(assert_reads(windows, ANSWER).contains("Ignored: \"café\""));
}

#[test]
fn separators_and_line_ends() {
    for separator in [",", ";", "\t", "|", " , "] {
        for end in ["\n", "\r\n", "\r", "\r\r\n"] {
            let file = CLEAN.replace(',', separator).replace('\n', end);
            assert_reads(&file, ANSWER);
            assert_reads(file.trim_end(), ANSWER);
            assert_reads(format!("sep={}{end}{file}", separator.trim_matches(' ')), ANSWER);
            assert_refused(file.replace("40", "x"), "line 4, column \"owners\"", "\"x\"");
        }
    }
    assert_reads(format!("\"sep=:\"\n{}", CLEAN.replace(',', ":")), ANSWER);
    assert_reads("sep=;\nquality\n1,5\n", "quality=1.5&counts=1");
    assert_reads(CLEAN.replace('\n', ",,\n") + "\u{1A}", ANSWER);
}

#[test]
fn numbers() {
    for rows in [
        "1,5;1200;0,5\n2;3;0,625\n1234,5;40;0,5",
        "1,5;1.200;0,5\n2;3;0,625\n1.234,5;40;0,5",
        "1.5;1,200;50%\n2.0;3;62.5 %\n1,234.50;40;50%",
        "1,5;1 200;50 %\n2;3;62,5%\n1\u{202F}234,5;40,00;,5",
        "15e-1;1.2E+03;5E-1\n+2;3.0;6,25e-1\n1'234.5;'40;=\"0.5\"",
        "１．５;１，２００;５０％\n２;３;0.625\n1234.5;40;0.5",
        "1.500;1200.000;0.500\n2.000;3.000;0.625\n1234.500;40.000;0.500",
    ] {
        assert_reads(format!("quality;owners;home\n{rows}"), ANSWER);
    }
    let quoted = "quality,owners,home\n\"1,5\",\"1.200\",\"0,5\"\n2,3,\"0,625\"\n\"1.234,5\",40,\"0,5\"";
    assert_reads(quoted, ANSWER);
    assert_reads("quality,owners,Home (%)\n1.5,1200,50\n2,3,62.5\n1234.5,40,50", ANSWER);
    assert_reads("quality,home\n1,12.3%\n2,0.123", "counts=1,1&home=0.123");
    assert_reads("quality,owners\n1,\"12,34,567\"", "counts=1234567");
    assert_reads("quality\n1,5\n2,25", "quality=1.5,2.25&counts=1,1");
}

#[test]
fn one_separator_before_three_digits_is_settled_openly_or_refused() {
    assert_reads("quality,owners\n1.234,5", "quality=1.234&counts=5");
    let said = assert_reads("quality,owners\n1,\"1,234\"", "counts=1234");
    assert!(said.contains("\"1,234\" on line 2 was read as 1234"), "{said}");
    let said = assert_reads("quality;owners\n1,234;2.000", "quality=1.234&counts=2000");
    assert!(said.contains("read as 1.234") && said.contains("read as 2000"), "{said}");

    let place = "line 3, column \"quality\"";
    assert_refused("quality,owners\n950,1\n\"1,234\",1", place, "could be 1.234 or 1234");
    assert_refused("quality;owners\n950;1\n1.234;1", place, "could be 1.234 or 1234");
    assert_refused("quality;owners\n1.5;1\n1,234;1\n2,5;1", place, "could be");
    assert_refused("quality\towners\n1\t2.000", "line 2, column \"owners\"", "could be 2 or 2000");
}

#[test]
fn headers() {
    let rows = CLEAN.split_once('\n').unwrap().1;
    for header in [
        "QUALITY,Owners,hOmE",
        "  quality ,\u{A0}owners, \"home\" ",
        "theta,count,eta",
        "θ,N,η",
        "Wi-Fi quality (Mbit/s),Number of owners,time_at_home",
        "Wi.Fi.quality,owner.count,at.home",
    ] {
        assert_reads(format!("{header}\n{rows}"), ANSWER);
    }
    let reordered = "n,home,note,owners,quality\n1,0.5,\"a, \"\"b\"\"\nc\",1200,1.5\n2,0.625,\"Joe's\" cafe,3,2\n3,0.5,5\" mast,40,1234.5";
    assert!(assert_reads(reordered, ANSWER).contains("Ignored: \"n\", \"note\""));
}

#[test]
fn titles_and_blank_rows() {
    for title in ["Access points\n", "Quality\n\n", "Survey, quality; 2024\n,,\n", "# \"draft\n2024\n", "\n \n"] {
        let said = assert_reads(format!("{title}{CLEAN}"), ANSWER);
        assert!(said.contains("The header is on line"), "{said}");
    }
    let said = assert_reads(CLEAN.replace('\n', "\n\n , ,\n"), ANSWER);
    assert!(said.contains("6 blank rows were skipped"), "{said}");
}

#[test]
fn index_columns() {
    for file in [
        ",quality,owners,home\n0,1.5,1200,0.5\n1,2,3,0.625\n2,1234.5,40,0.5",
        "Unnamed: 0,quality,owners,home\n0,1.5,1200,0.5\n1,2,3,0.625\n2,1234.5,40,0.5",
        "\"\";\"quality\";\"owners\";\"home\"\n\"1\";1,5;1200;0,5\n\"2\";2;3;0,625\n\"3\";1234,5;40;0,5",
        "\"quality\",\"owners\",\"home\"\n\"1\",1.5,1200,0.5\n\"2\",2,3,0.625\n\"3\",1234.5,40,0.5",
    ] {
        assert_reads(file, ANSWER);
    }
}

#[test]
fn a_wrong_cell_is_named_by_line_and_column() {
    for (row, column, cause) in [
        (",1,0.5", "\"quality\"", "missing"),
        ("1,NA,0.5", "\"owners\"", "missing"),
        ("1,1", "\"home\"", "missing"),
        ("inf,1,0.5", "\"quality\"", "not a finite number"),
        ("1e999,1,0.5", "\"quality\"", "not a finite number"),
        ("12 Mbps,1,0.5", "\"quality\"", "\"12 Mbps\""),
        ("1.2.3,1,0.5", "\"quality\"", "not a finite number"),
        ("0,1,0.5", "\"quality\"", "0 is not"),
        ("1,2.5,0.5", "\"owners\"", "whole number"),
        ("1,-1,0.5", "\"owners\"", "whole number"),
        ("1,100%,0.5", "\"owners\"", "percentage"),
        ("1,1,60", "\"home\"", "60%"),
        ("1,5,3,0,5", "4", "5 cells but the header has 3"),
        ("1,1,\"0.5\n2,2,0.5", "3", "quotation mark"),
        ("quality,owners,home", "\"quality\"", "header is repeated"),
    ] {
        assert_refused(format!("{CLEAN}{row}\n"), &format!("line 5, column {column}"), cause);
    }
    assert_refused("quality\n1\n\"\"\n2", "line 3", "missing");
    assert_refused("name,quality\n\"two\r\nlines\",1\nb,x", "line 4", "\"x\"");
    assert_refused("quality,note\n1,\"open\n2,b\n3,\"c\"", "line 2, column 2", "quotation mark");
    assert_refused("quality,home %\n1,0.5\n2,0.7", "line 2, column \"home %\"", "no value is above 1");
}

#[test]
fn totals_rows() {
    let rows = "name,quality,owners\na,1,5\nb,2,3\nc,4,1\n";
    for total in ["Total,,9", "TOTAL:,7,9", "Summe,2.3,9", "Total (3 sites),2.3,9", "All,2.3,9", ",7,9"] {
        assert_refused(format!("{rows}{total}\n"), "line 5, column", "totals row");
    }
    assert_refused(format!("{rows}Subtotal,2,9\nd,5,1"), "line 5", "totals row");
    assert_reads("name,quality\nTotal Wine,1\naverage,2\naverage,3", "counts=1,1,1");
    let said = assert_reads(format!("{rows}d,5,9"), "quality=1,2,4,5&counts=5,3,1,9");
    assert!(said.contains("Line 5 was read as data"), "{said}");
}

#[test]
fn a_wrong_file_is_told_what_it_lacks() {
    assert_refused("speed;owners\n1;2", "line 1", "no quality column among \"speed\", \"owners\"");
    assert_refused("1,5\n2,3", "line 1", "needs a header");
    assert_refused("quality,theta\n1,2", "line 1, column 2", "both name the quality column");
    assert_refused("1,5\nquality,owners\n2,3", "line 1", "move the header to the top");
    assert_refused("quality,owners\n\n", "line 1", "no rows");
    assert_refused("quality,owners\n1,0", "column \"owners\"", "add up to 0");
    assert_refused("quality,owners\n1,2e9\n2,2e9\n3,2e9", "column \"owners\"", "6,000,000,000");
    assert_refused(" \n", "", "empty");
    for workbook in [
        &b"PK\x03\x04\x14\0"[..],
        b"\xD0\xCF\x11\xE0\xA1\xB1",
        b"<?xml version=\"1.0\"?><Workbook>",
        b"\x89PNG\r\n\x1A\n\0\0",
    ] {
        assert_refused(workbook, "", "save it as CSV");
    }
    assert!(check_size(MAX_FILE_BYTES as u64).is_ok());
    assert!(check_size(MAX_FILE_BYTES as u64 + 1).unwrap_err().to_string().contains("256 MiB"));
}

#[test]
fn messages_carry_no_terminal_escapes() {
    assert!(!read("quality\n\u{1B}[2J").unwrap_err().to_string().contains('\u{1B}'));
}

#[test]
fn a_menu_has_the_same_reader() {
    let items = [Item { price: 2.0, fee: -0.5 }, Item { price: 5.0, fee: 1234.5 }];
    for file in [
        "price,fee\n2,-0.5\n5,1234.5",
        "\u{FEFF}My menu\r\nFee (€);Price\r\n−0,5;2 €\r\n1.234,50;5 €\r\n",
        "p\tδ\n$2.00\t($0.50)\n$5.00\t$1,234.50",
    ] {
        assert_eq!(read_menu(file.as_bytes()).unwrap().0, items, "{file}");
    }
    assert!(read_menu(b"price\n2").unwrap_err().to_string().contains("no fee column"));
    assert!(read_menu(b"price,fee\n-2,0").unwrap_err().to_string().starts_with("line 2, column \"price\""));
}

fn tables() -> impl Strategy<Value = Vec<u8>> {
    let header = "(sep=.\n)?(quality|θ|price)([,;\t](owners|home|home %|fee|x|)){0,3}\n";
    let cell = "[0-9]{1,3}|[-+(]?[0-9]{0,4}[.,' ]?[0-9]{0,3}(e-?[0-9]{1,3})?[%)]?|\"|Total|\\PC{0,2}";
    let text = proptest::string::string_regex(&format!("{header}(({cell})[,;\t\r\n]){{0,8}}")).unwrap();
    let noise = proptest::collection::vec(any::<u8>(), 0..40);
    prop_oneof![4 => text.prop_map(String::into_bytes), 1 => noise]
}

proptest! {
    #![proptest_config(seeded(20_000))]

    #[test]
    fn any_file_gives_a_valid_market_or_a_message(file in tables()) {
        match read(&file) {
            Ok((scenario, _)) => prop_assert!(scenario.problem().is_ok()),
            Err(error) => prop_assert!(matches!(error, Error::File { .. }), "{error}"),
        }
        if let Ok((items, _)) = read_menu(&file) {
            prop_assert!(items.iter().all(|item| item.price.is_finite() && item.fee.is_finite()));
        }
    }
}
