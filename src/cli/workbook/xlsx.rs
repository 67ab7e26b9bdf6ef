//! Reads `.xlsx` cell by cell, as calamine's ranges would allocate the whole rectangle.

use std::io::{BufReader, Cursor};

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx, XlsxError};
use quick_xml::events::Event;

use super::archive::{Archive, Part, Sheet, damaged};
use super::grid::{self, Grid};

/// More than calamine holds for a style, font, fill or border, apart from its strings.
const STYLE_BYTES: usize = 256;

/// Refuses what would make calamine allocate far more than the file holds. It reserves as many
/// strings as the file declares, and gives every style its own copy of a font and a format.
pub(super) fn check(archive: &mut Archive, parts: &[Part], limit: usize) -> Result<(), String> {
    for (index, part) in parts.iter().enumerate() {
        let is_strings = part.name.ends_with("sharedstrings.xml");
        if !is_strings && !part.name.ends_with("styles.xml") {
            continue;
        }
        let mut xml = quick_xml::Reader::from_reader(BufReader::new(archive.by_index(index).map_err(damaged)?));
        let mut buffer = Vec::new();
        let (mut styles, mut longest) = (0usize, 0);
        loop {
            buffer.clear();
            let tag = match xml.read_event_into(&mut buffer).map_err(damaged)? {
                Event::Start(tag) | Event::Empty(tag) => tag,
                Event::Eof => break,
                _ => continue,
            };
            match tag.local_name().as_ref() {
                "sst" if is_strings => {
                    let declared = tag.try_get_attribute("uniqueCount").map_err(damaged)?;
                    let declared = declared.and_then(|count| count.value.parse::<usize>().ok());
                    if declared.is_some_and(|count| count > (part.size / "<si/>".len()).max(1 << 20)) {
                        return Err(damaged("it declares more strings than it holds"));
                    }
                    break;
                }
                "xf" | "font" | "fill" | "border" => styles += 1,
                "numFmt" | "name" | "rFont" | "family" => longest = longest.max(tag.len()),
                _ => {}
            }
            if styles.saturating_mul(STYLE_BYTES + longest) > limit {
                return Err("the workbook has too many styles; save the sheet as CSV".into());
            }
        }
    }
    Ok(())
}

pub(super) fn sheets(bytes: &[u8], limit: usize) -> Result<Vec<Sheet>, String> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut grid = Grid::new(limit);
    for sheet in workbook.sheets_metadata().to_vec() {
        if sheet.typ != SheetType::WorkSheet || sheet.visible != SheetVisible::Visible {
            continue;
        }
        let mut cells = workbook.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
        loop {
            let (cell, style) = match cells.next_cell_with_style_id() {
                Ok(Some(next)) => next,
                Ok(None) => break,
                // An error that calamine does not know, such as #SPILL!, comes with no position. It stays blank.
                Err(XlsxError::CellError(_)) => continue,
                Err(error) => return Err(damaged(error)),
            };
            let format = cells.styles().get(style).and_then(|style| style.number_format.as_ref());
            let text = match cell.get_value() {
                DataRef::Empty => continue,
                DataRef::Float(value) if format.is_some_and(|format| is_percentage(&format.format_code)) => {
                    grid::percentage(*value)
                }
                DataRef::Float(value) => grid::number(*value),
                DataRef::Int(value) => value.to_string(),
                DataRef::Bool(value) => grid::boolean(*value),
                DataRef::SharedString(text) => grid::text(text),
                DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => grid::text(text),
                DataRef::DateTime(moment) => date(moment),
                DataRef::Error(error) => error.to_string(),
            };
            if !text.is_empty() {
                let (row, column) = cell.get_position();
                grid.put(row as usize, column as usize, &text)?;
            }
        }
        grid.end_sheet(&sheet.name)?;
    }
    Ok(grid.into_sheets())
}

/// Whether the format shows a hundred times the value. A quoted or escaped `%` is only a label.
fn is_percentage(format: &str) -> bool {
    let mut characters = format.chars();
    while let Some(character) = characters.next() {
        match character {
            '%' => return true,
            ';' => break,
            '"' => _ = characters.find(|&c| c == '"'),
            '[' => _ = characters.find(|&c| c == ']'),
            '\\' | '_' | '*' => _ = characters.next(),
            _ => {}
        }
    }
    false
}

fn date(moment: &ExcelDateTime) -> String {
    /// The serial number of the year 10000.
    const END: f64 = 2_958_466.0;
    let days = moment.as_f64();
    if moment.is_duration() && days.is_finite() || (0.0..1.0).contains(&days) {
        return grid::clock(days * 86_400.0);
    }
    if !(0.0..END).contains(&days) {
        // What a spreadsheet shows for a date that it has no name for.
        return "#####".into();
    }
    let (year, month, day, hour, minute, second, millisecond) = moment.to_ymd_hms_milli();
    let seconds = f64::from(hour) * 3600.0 + f64::from(minute) * 60.0 + f64::from(second);
    let seconds = seconds + f64::from(millisecond) / 1000.0;
    let date = format!("{year:04}-{month:02}-{day:02}");
    if seconds == 0.0 { date } else { format!("{date}T{}", grid::clock(seconds)) }
}
