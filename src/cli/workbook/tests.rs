use std::io::{Read, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::*;

macro_rules! input {
    ($name:literal) => {
        include_bytes!(concat!("../../../tests/inputs/", $name)).as_slice()
    };
}

const XLSX: &[u8] = input!("survey-xlsxwriter.xlsx");
const ODS: &[u8] = input!("survey-libreoffice.ods");
const SHEET: &str = "xl/worksheets/sheet1.xml";
const MIB: usize = 1 << 20;

fn zip(parts: &[(String, Vec<u8>)], method: CompressionMethod) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        writer.start_file(name, SimpleFileOptions::default().compression_method(method)).unwrap();
        writer.write_all(content).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

fn unzip(bytes: &[u8]) -> Vec<(String, Vec<u8>)> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).unwrap();
    let indices = 0..archive.len();
    let part = |index| {
        let mut file = archive.by_index(index).unwrap();
        let mut content = Vec::new();
        file.read_to_end(&mut content).unwrap();
        (String::from_utf8_lossy(file.name_raw()).into_owned(), content)
    };
    indices.map(part).collect()
}

/// The workbook with one part replaced or added.
fn with(workbook: &[u8], name: &str, content: &str) -> Vec<u8> {
    let mut parts = unzip(workbook);
    parts.retain(|part| part.0 != name);
    parts.push((name.into(), content.into()));
    zip(&parts, CompressionMethod::Deflated)
}

fn xlsx(cells: &str) -> Vec<u8> {
    with(XLSX, SHEET, &format!("<worksheet><sheetData><row>{cells}</row></sheetData></worksheet>"))
}

/// A sheet of rows, each with how often it repeats, its empty cells, and how many cells of 7 follow.
fn ods(rows: &[(u64, u64, u64)]) -> Vec<u8> {
    let row = |(rows, gap, cells): &(u64, u64, u64)| {
        format!(
            r#"<table:table-row table:number-rows-repeated="{rows}">
            <table:table-cell table:number-columns-repeated="{gap}"/>
            <table:table-cell table:number-columns-repeated="{cells}" office:value-type="float" office:value="7"/>
            </table:table-row>"#
        )
    };
    let rows: String = rows.iter().map(row).collect();
    with(ODS, "content.xml", &format!(r#"<d><table:table table:name="S">{rows}</table:table></d>"#))
}

fn first(bytes: &[u8]) -> String {
    sheets(bytes).unwrap().remove(0).text
}

#[track_caller]
fn refused(bytes: &[u8], words: &str) {
    assert!(is_workbook(bytes));
    let message = sheets_within(bytes, MIB).unwrap_err();
    assert!(message.contains(words), "{message}");
}

#[test]
fn every_program_gives_the_same_text() {
    let survey = "Site survey\t\t\t\n\nPlace\tDownload (Mbps)\towners\thome\nCafé\t1.2340\t50\t60%\n\
                  Hall\t2.5\t30\t60%\nAttic\t2.5\t20\t80%\nYard\t7\t10\t7%\n";
    let kinds = "\n\t2024-02-29\t2024-02-29T13:05:09\t08:30:00\t36:00:00\n\
                 \tTRUE\t#N/A\t0.5\t-67\n\t\"a \"\"b\"\" & c\"\tone two three\t1e-9\t12.3450%\n";
    for bytes in [XLSX, ODS, input!("survey-openpyxl.xlsx"), input!("survey-libreoffice.xlsx")] {
        assert!(is_workbook(bytes));
        let sheets = sheets(bytes).unwrap();
        let sheets: Vec<_> = sheets.iter().map(|sheet| (sheet.name.as_str(), sheet.text.as_str())).collect();
        // LibreOffice itself stored the truth value as a number there, and dropped the tab.
        let kinds = if bytes == ODS { &kinds.replace("TRUE", "1").replace("two three", "twothree") } else { kinds };
        assert_eq!(sheets, [("Survey", survey), ("Odds & ends", kinds)]);
    }
}

#[test]
fn text_is_no_workbook() {
    for text in ["", "PK", "PK,quality\n1,2\n"] {
        assert!(!is_workbook(text.as_bytes()));
    }
}

#[test]
fn a_far_cell_costs_only_its_distance() {
    let text = first(&xlsx(r#"<c r="A1"><v>7</v></c><c r="XFD1048576"><v>7</v></c>"#));
    assert_eq!(text.lines().count(), 1_048_576);
    assert_eq!(text.lines().last().unwrap().split('\t').count(), 16_384);
    assert!(text.len() < 2 * MIB);
    assert!(text == first(&ods(&[(1, 0, 1), (1_048_574, 16_384, 0), (1, 16_383, 1)])));
    assert!(first(&ods(&[(100_000, 0, 1), (1, 16_383, 1)])).len() < MIB);
}

#[test]
fn two_far_columns_cost_their_cells_and_keep_their_numbers() {
    use crate::data::Population;
    use crate::data::population::Reading;
    use crate::data::table::{Options, Pick};

    let row = |row: usize| format!(r#"<c r="A{row}"><v>{row}</v></c><c r="XFD{row}"><v>{}</v></c>"#, 1 + row % 3);
    let sheet = sheets(&xlsx(&(1..=2000).map(row).collect::<String>())).unwrap().remove(0);
    assert!(sheet.text.len() < 20_000);
    let read = |place| {
        let picks = Vec::from_iter(Option::map(place, |place| ("quality", Pick::Place(place))));
        let table = Options { picks, sheet_places: sheet.places.clone(), ..Options::default() };
        let population = Population::read(sheet.text.as_bytes(), &Reading { table, rescale: None });
        population.map(|found| found.apply(&Default::default()).unwrap().1.types).map_err(|error| error.to_string())
    };
    assert_eq!([read(Some(0)), read(Some(16_383))], [Ok(2000), Ok(3)]);
    assert!(read(Some(1)).unwrap_err().contains("nothing in column 2"));
    assert!(read(None).unwrap_err().contains("column 1, column 16384"));
}

#[test]
fn repeats_are_expanded_only_where_they_hold_something() {
    assert_eq!(first(&ods(&[(2, 1, 2), (u64::MAX, u64::MAX, 0)])), "\t7\t7\n\t7\t7\n");
    for row in [(1_048_576, 0, 16_384), (u64::MAX, 0, 1), (1, 0, u64::MAX), (1, u64::MAX - 1, 1)] {
        refused(&ods(&[row]), "1 MiB of text");
    }
    refused(&ods(&[(1_048_576, 16_384, 0)]), "empty or hidden");
}

#[test]
fn a_shared_string_counts_each_time_it_is_used() {
    let strings = format!("<sst><si><t>{}</t></si></sst>", "x".repeat(30_000));
    refused(&with(&xlsx(&r#"<c t="s"><v>0</v></c>"#.repeat(100)), "xl/sharedStrings.xml", &strings), "1 MiB of text");
}

#[test]
fn the_limit_is_on_what_is_really_unpacked() {
    let half = " ".repeat(MIB / 2);
    assert!(sheets_within(&with(XLSX, "a", &half), MIB).is_ok());
    refused(&with(&with(XLSX, "a", &half), "b", &half), "unpacks to more than the limit of 1 MiB");

    let mut bytes = with(XLSX, "a", &half.repeat(4));
    let size = (2 * MIB as u32).to_le_bytes();
    while let Some(at) = bytes.windows(4).position(|window| window == size) {
        bytes[at..at + 4].copy_from_slice(&9u32.to_le_bytes());
    }
    assert!(sheets_within(&bytes, MIB).is_err());
}

#[test]
fn declared_counts_and_styles_allocate_nothing_vast() {
    refused(&with(XLSX, "xl/sharedStrings.xml", r#"<sst uniqueCount="999999999999999999"/>"#), "more strings");
    let format = format!(r#"<numFmts><numFmt numFmtId="164" formatCode="{}"/></numFmts>"#, "0".repeat(9999));
    let styles =
        format!("<styleSheet>{format}<cellXfs>{}</cellXfs></styleSheet>", r#"<xf numFmtId="164"/>"#.repeat(999));
    refused(&with(XLSX, "xl/styles.xml", &styles), "too many styles");
}

#[test]
fn an_unknown_error_spoils_only_its_cell() {
    assert_eq!(first(&xlsx(r#"<c r="A1" t="e"><v>#SPILL!</v></c><c r="B1"><v>7</v></c>"#)), "\t7\n");
}

#[test]
fn other_files_are_told_apart() {
    refused(input!("legacy.xls"), "(.xls)");
    refused(input!("password.xlsx"), "password");
    refused(&with(ODS, "META-INF/manifest.xml", "<m><manifest:encryption-data/></m>"), "password");
    refused(&with(XLSX, "xl/workbook.bin", ""), "(.xlsb)");
    refused(&with(ODS, "mimetype", "application/vnd.oasis.opendocument.text"), "no .xlsx or .ods");
    refused(&zip(&[], CompressionMethod::Stored), "no .xlsx or .ods");
    refused(&XLSX[..XLSX.len() / 2], "damaged");
    refused(&with(ODS, "content.xml", r#"<d><table:table table:name="S">"#), "damaged");
    refused(&xlsx(r#"<c r="B1"><v>7</v></c><c r="A1"><v>7</v></c>"#), "out of order");
}

#[test]
fn damage_never_panics() {
    let mut state = 1u64;
    let mut below = |end: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % end
    };
    let scraps = ["", "<", ">", "\"", "&", "é", "-", "999", "e308", "/", "\0"];
    for workbook in [XLSX, ODS] {
        let mut parts = unzip(workbook);
        parts.retain(|part| !part.1.is_empty());
        for _ in 0..500 {
            let mut bytes = workbook.to_vec();
            bytes[below(workbook.len())] = below(256) as u8;
            _ = sheets(&bytes);

            // Repacked, so that the checksums let the damage through to the parsers.
            let mut parts = parts.clone();
            let index = below(parts.len());
            let content = &mut parts[index].1;
            let at = below(content.len());
            content.splice(at..at + below(2), scraps[below(scraps.len())].bytes());
            _ = sheets(&zip(&parts, CompressionMethod::Stored));
        }
    }
}
