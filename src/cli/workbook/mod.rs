//! Turns the sheets of an `.xlsx` or `.ods` workbook into tab-separated text for the table reader.

mod grid;
mod ods;
#[cfg(test)]
mod tests;
mod xlsx;

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use zip::ZipArchive;

/// The most that a workbook may unpack to, and the most text that its sheets may come to.
const MAX_BYTES: usize = 256 << 20;

/// The container of `.xls`, and of an `.xlsx` that has a password.
const COMPOUND_FILE: &[u8] = b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1";

const ENCRYPTED: &str = "the workbook is protected by a password; save a copy without one, or as CSV";

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

#[derive(Debug)]
pub(super) struct Sheet {
    pub(super) name: String,
    /// Line n is the sheet's row n, so that messages point to the right cell.
    pub(super) text: String,
}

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

/// A file in the archive.
struct Part {
    /// In lower case, as Office ignores the case of these names.
    name: String,
    size: usize,
}

/// Unpacks every part into nothing, since the sizes that an archive declares may be false.
fn measure(archive: &mut Archive, limit: usize) -> Result<Vec<Part>, String> {
    let mut room = limit;
    let mut parts = Vec::new();
    for index in 0..archive.len() {
        if archive.by_index_raw(index).map_err(damaged)?.encrypted() {
            return Err(ENCRYPTED.into());
        }
        let file = archive.by_index(index).map_err(damaged)?;
        let name = String::from_utf8_lossy(file.name_raw()).to_lowercase().replace('\\', "/");
        let size = io::copy(&mut file.take(room as u64 + 1), &mut io::sink()).map_err(damaged)? as usize;
        room = room.checked_sub(size).ok_or_else(|| {
            format!("the workbook unpacks to more than the limit of {} MiB; save the sheet as CSV", limit >> 20)
        })?;
        parts.push(Part { name, size });
    }
    Ok(parts)
}

fn damaged(cause: impl Display) -> String {
    // A parser's message may quote any amount of the file.
    let cause: String = cause.to_string().chars().filter(|c| !c.is_control()).take(120).collect();
    format!("the workbook is damaged ({cause}); save it again, or as CSV")
}
