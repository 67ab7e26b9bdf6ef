//! Goes through a table's lines, and tells its rows from blanks, remarks, totals and stray quotation marks.

use super::faults::{Faults, Flaw, list_lines};
use super::header::Header;
use super::number::{is_missing, is_number};
use super::quote;
use super::records::{Cell, Records, is_blank};
use super::totals::TotalsWatch;
use super::values::Values;
use crate::Error;

/// What a spreadsheet shows in place of a value. These start with `#`, and are no remarks.
const CELL_ERRORS: [&str; 6] = ["#N/A", "#VALUE!", "#DIV/0!", "#REF!", "#NUM!", "#NAME?"];

struct Reader<'a, 'h> {
    header: &'h Header<'a>,
    body: Records<'a>,
    blank_rows: usize,
    /// A different header has come below a blank row.
    in_other_table: bool,
    first_remark: Option<&'a str>,
    /// The lines of each kind that the reader is told of.
    remarks: Vec<usize>,
    hashed_rows: Vec<usize>,
    dittos: Vec<usize>,
    swallowed: Vec<usize>,
}

/// Gives each column its cells, and returns the line of each row.
pub fn read<'a>(
    text: &'a str,
    header: &Header<'a>,
    wanted: &mut [Values<'a>],
    faults: &mut Faults,
    notes: &mut Vec<String>,
) -> Result<Vec<usize>, Error> {
    check_above_header(text, header, faults);
    let [remarks, hashed_rows, dittos, swallowed] = Default::default();
    let mut reader = Reader {
        header,
        body: header.body.clone(),
        blank_rows: 0,
        first_remark: None,
        in_other_table: false,
        remarks,
        hashed_rows,
        dittos,
        swallowed,
    };
    let (mut lines, mut cells, mut totals) = (Vec::new(), Vec::new(), TotalsWatch::default());
    let (mut row_names, mut seen) = (None, 0);
    while let Some((line, outcome)) = reader.next_row(&mut cells) {
        seen += 1;
        if reader.in_other_table {
            faults.note(line, Flaw::OtherTable, "", || "another table starts here".to_owned());
            continue;
        }
        let named = outcome.and_then(|()| {
            totals.see(&cells, header, line, faults);
            let named = *row_names.get_or_insert_with(|| header.has_row_name(&cells));
            check_width(&cells, named, header).map(|()| named)
        });
        match named {
            Ok(named) => {
                let row = &cells[usize::from(named)..];
                let is_linus = wanted.iter().any(|values| values.says_linus(row));
                wanted.iter_mut().for_each(|values| values.push(row, is_linus, line, faults));
                lines.push(line);
            }
            Err((column, cause)) => faults.note(line, Flaw::Malformed, &column, || cause),
        }
    }
    totals.finish(header, faults);
    if seen == 0 {
        return Err(Error::file(header.line, None, "there are no rows below the header"));
    }
    if row_names == Some(true) {
        notes.push("The first cell of each row was taken as its name, as R writes it.".to_owned());
    }
    reader.tell(notes);
    Ok(lines)
}

/// The column, if there is one to name, and the cause.
type Misfit = (String, String);

impl<'a> Reader<'a, '_> {
    /// Puts the next row into `cells`, and gives its line.
    fn next_row(&mut self, cells: &mut Vec<Cell<'a>>) -> Option<(usize, Result<(), Misfit>)> {
        let mut blank_run = 0;
        loop {
            let start = self.body.clone();
            let line = start.line();
            let outcome = self.body.next_into(cells).transpose()?.map(drop);
            let is_one_line = outcome.is_ok() && self.body.line() == line + 1;
            if is_one_line && is_blank(cells) {
                blank_run += 1;
                continue;
            }
            if start.at_hash() && !cells.first().is_some_and(|cell| CELL_ERRORS.contains(&cell.text)) {
                // "#2 Main Street" is a name, so a line that reads as a row stays one.
                if outcome.is_ok() && self.header.is_row(cells) {
                    self.hashed_rows.push(line);
                } else {
                    self.first_remark.get_or_insert(start.peek_line());
                    self.body = start;
                    self.body.literal_line();
                    self.remarks.push(line);
                    continue;
                }
            }
            self.blank_rows += blank_run;
            self.in_other_table |= blank_run > 0 && is_one_line && self.is_other_header(cells);
            return Some((line, if is_one_line { Ok(()) } else { self.weigh_quote(start, outcome, cells) }));
        }
    }

    /// Two words could be a place and "failed", so it takes more.
    fn is_other_header(&self, cells: &[Cell]) -> bool {
        let is_word = |cell: &Cell| {
            cell.text.starts_with(|c: char| !c.is_numeric()) && !is_missing(cell.text) && !is_number(cell.text)
        };
        cells.len() > 2
            && cells.iter().all(is_word)
            && !cells.iter().map(|cell| cell.text).eq(self.header.names.iter().copied())
    }

    /// A quotation mark ran past the end of its line. That is a cell of several lines, a ditto mark or a slip.
    fn weigh_quote(
        &mut self,
        mut start: Records<'a>,
        outcome: Result<(), Error>,
        cells: &mut Vec<Cell<'a>>,
    ) -> Result<(), Misfit> {
        let line = start.line();
        let alone = start.literal_line();
        let mut below = start.clone();
        let is_row = |cells: &[Cell]| cells.len() == self.header.names.len() && self.header.is_row(cells);
        let inside = (line + 1..self.body.line()).filter(|_| is_row(&below.literal_line())).collect::<Vec<_>>();
        let has_ditto = alone.iter().any(|cell| cell.text == "\"") && is_row(&alone);
        match outcome {
            _ if has_ditto && (outcome.is_err() || inside.first() == Some(&(line + 1))) => {
                (self.body, *cells) = (start, alone);
                self.dittos.push(line);
            }
            Err(error) => {
                self.body = start;
                return Err(match error {
                    Error::File { column, cause, .. } => (column.unwrap_or_default(), cause),
                    other => (String::new(), other.to_string()),
                });
            }
            Ok(()) if inside.len() + usize::from(is_row(&alone)) > 1 => self.swallowed.extend(line..self.body.line()),
            Ok(()) => {}
        }
        Ok(())
    }

    fn tell(self, notes: &mut Vec<String>) {
        match self.blank_rows {
            0 => {}
            1 => notes.push("1 blank row was skipped.".to_owned()),
            rows => notes.push(format!("{rows} blank rows were skipped.")),
        }
        // A table that the page has thinned says so in a remark.
        let sample =
            self.first_remark.map_or_else(String::new, |remark| format!(" The first reads {}.", quote(remark)));
        for (lines, before, after) in [
            (self.remarks, "Skipped as a remark, since it starts with #:", sample.as_str()),
            (self.hashed_rows, "Counted as data, though it starts with #:", " Delete any such line that is a remark."),
            (self.dittos, "A lone quotation mark was taken for a ditto mark, and the row was read:", ""),
            (
                self.swallowed,
                "A quoted cell swallows what look like rows, and they were not counted:",
                " Remove its quotation marks if they are rows.",
            ),
        ] {
            if !lines.is_empty() {
                notes.push(format!("{before} {}.{after}", list_lines(&lines)));
            }
        }
    }
}

fn check_width(cells: &[Cell], named: bool, header: &Header) -> Result<(), Misfit> {
    let (row, width) = (&cells[usize::from(named)..], header.names.len());
    if named && row.len() != width {
        return Err((String::new(), "this row is not as wide as the rows above it".to_owned()));
    }
    let Some(extra) = (width..row.len()).find(|&place| !row[place].text.is_empty()) else {
        return Ok(());
    };
    let advice = match header.separator {
        Some(b',') => "name every column, and put quotes around a value that has a comma",
        _ => "name every column",
    };
    Err((header.number(extra), format!("the row has {} cells but the header has {width}; {advice}", row.len())))
}

/// Sorting a sheet can leave its header among the rows, which must not pass for a title.
fn check_above_header(text: &str, header: &Header, faults: &mut Faults) {
    let (mut above, mut cells) = (Records::new(text, header.separator, 1), Vec::new());
    for line in 1..header.line {
        let is_record = !above.at_hash() && above.clone().next_into(&mut cells).is_ok();
        if is_record && cells.len() == header.names.len() && header.is_row(&cells) {
            faults.note(line, Flaw::AboveHeader, "", || {
                format!(
                    "this looks like a row of data, but the header is below it on line {}; move the header to the top",
                    header.line
                )
            });
        }
        above.literal_line();
    }
}
