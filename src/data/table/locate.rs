//! Finds the header among the lines at the top of a file.

use super::header::Header;
use super::records::{Records, split_line, trim};
use super::{Column, Options, Pick, layout};
use crate::Error;

/// How far down a header is looked for.
const MOST_TITLE_LINES: usize = 100;
/// The likelier a character is to stand inside a cell, the later it is tried.
const SEPARATORS: [u8; 4] = *b"\t;|,";

impl<'a> Header<'a> {
    /// The line that names the wanted columns; failing that, the one at which a table of numbers starts.
    pub fn find(text: &'a str, columns: &[Column], options: &Options) -> Result<Self, Error> {
        // A number says nothing about which line is the header.
        let mut by_name = options.clone();
        by_name.picks.retain(|(_, pick)| matches!(pick, Pick::Header(_)));
        let mut best: Option<Self> = None;
        for header in Self::each_reading(text).map(|header| header.placing(columns, &by_name)) {
            // A title may name a column too, but only a header has numbers under it.
            if best.as_ref().is_some_and(|best| best.line < header.line && best.has_numbers_below()) {
                break;
            }
            if best.as_ref().is_none_or(|best| header.merit() > best.merit()) {
                best = Some(header);
            }
        }
        let named = best.ok_or_else(|| Error::file(0, None, "the file is empty"))?;
        let is_complete = columns.iter().zip(&named.places).all(|(column, place)| !column.required || place.is_some());
        if !is_complete {
            // Such a line is no reading at all, so the complaint would be of a missing column.
            Self::each_start(text).try_for_each(|records| records.check_width())?;
        }
        let header = match is_complete || named.has_numbers_below() {
            true => named,
            false => Self::each_reading(text).find_map(layout::table_at).unwrap_or(named),
        };
        Ok(header.placing(columns, options))
    }

    /// Each line near the top, read with each separator that splits it, and then whole.
    fn each_reading(text: &'a str) -> impl Iterator<Item = Self> {
        Self::each_start(text).filter_map(Self::at)
    }

    fn each_start(text: &'a str) -> impl Iterator<Item = Records<'a>> {
        let declared = declared_separator(split_line(text).0);
        let separators = declared.map_or(SEPARATORS.to_vec(), |separator| vec![separator]);
        let lines = std::iter::successors(Some(text), |rest| Some(split_line(rest).1)).zip(1..=MOST_TITLE_LINES);
        lines.skip(usize::from(declared.is_some())).flat_map(move |(rest, line)| {
            let readings = separators.clone().into_iter().map(Some).chain([None]);
            readings.map(move |separator| Records::new(rest, separator, line))
        })
    }
}

/// Excel's `sep=;` line.
fn declared_separator(line: &str) -> Option<u8> {
    let (key, value) = line.split_once('=')?;
    let separator = value.bytes().next().filter(|&byte| byte.is_ascii() && byte != b'"');
    separator.filter(|_| trim(key).trim_start_matches('"').eq_ignore_ascii_case("sep"))
}
