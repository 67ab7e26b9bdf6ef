//! Turns the sheets of an `.xlsx` or `.ods` workbook into tab-separated text for the table reader.

mod archive;
mod grid;
mod ods;
#[cfg(test)]
mod tests;
mod xlsx;

use std::io::Cursor;

use zip::ZipArchive;

pub(super) use archive::Sheet;
use archive::{ENCRYPTED, damaged, measure};

/// The most that a workbook may unpack to, and the most text that its sheets may come to.
const MAX_BYTES: usize = crate::data::table::MAX_FILE_BYTES;

/// The container of `.xls`, and of an `.xlsx` that has a password.
const COMPOUND_FILE: &[u8] = b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1";

/// Whether the file is in a workbook's container. [`sheets`] explains those that it cannot read.
pub(super) fn is_workbook(bytes: &[u8]) -> bool {
    [b"PK\x03\x04", b"PK\x05\x06", COMPOUND_FILE].iter().any(|mark| bytes.starts_with(mark))
}

/// The visible sheets that hold anything, in order. There is at least one.
pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>, String> {
    sheets_within(bytes, MAX_BYTES)
}

fn sheets_within(bytes: &[u8], limit: usize) -> Result<Vec<Sheet>, String> {
    if bytes.starts_with(COMPOUND_FILE) {
        let stream: Vec<u8> = "EncryptedPackage".encode_utf16().flat_map(u16::to_le_bytes).collect();
        return Err(if bytes.windows(stream.len()).any(|window| window == stream) {
            ENCRYPTED.into()
        } else {
            "this is an old Office file (.xls); save it as .xlsx, .ods or CSV".into()
        });
    }
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let parts = measure(&mut archive, limit)?;
    let has = |ending: &str| parts.iter().any(|part| part.name.ends_with(ending));
    let sheets = if ods::is_spreadsheet(&mut archive) {
        ods::sheets(&mut archive, limit)?
    } else if has("xl/workbook.bin") {
        return Err("this is a binary workbook (.xlsb); save it as .xlsx, .ods or CSV".into());
    } else if has("workbook.xml") || has("workbook.xml.rels") || has("workbook2.xml") {
        xlsx::check(&mut archive, &parts, limit)?;
        xlsx::sheets(bytes, limit)?
    } else {
        return Err("this is a zip archive but no .xlsx or .ods workbook; unpack it, or save the table as CSV".into());
    };
    if sheets.is_empty() {
        return Err("every sheet of the workbook is empty or hidden".into());
    }
    Ok(sheets)
}
