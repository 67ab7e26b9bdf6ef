//! What both kinds of workbook are: a zip archive of parts, which comes to sheets or to a complaint.

use std::fmt::Display;
use std::io::{self, Cursor, Read};
use std::sync::Arc;

use zip::ZipArchive;

pub const ENCRYPTED: &str = "the workbook is protected by a password; save a copy without one, or as CSV";

pub type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

#[derive(Debug)]
pub struct Sheet {
    pub name: String,
    /// Line n is the sheet's row n, so that messages point to the right cell.
    pub text: String,
    /// Where the empty columns were left out, the place of each that is left.
    pub places: Option<Arc<[usize]>>,
}

/// A file in the archive.
pub struct Part {
    /// In lower case, as Office ignores the case of these names.
    pub name: String,
    pub size: usize,
}

/// Unpacks every part into nothing, since the sizes that an archive declares may be false.
pub fn measure(archive: &mut Archive, limit: usize) -> Result<Vec<Part>, String> {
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

pub fn damaged(cause: impl Display) -> String {
    // A parser's message may quote any amount of the file.
    let cause: String = cause.to_string().chars().filter(|c| !c.is_control()).take(120).collect();
    format!("the workbook is damaged ({cause}); save it again, or as CSV")
}
