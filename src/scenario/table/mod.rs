//! The one reader of tables of numbers, as spreadsheets, pandas, R and people save them.
//!
//! It reads what the file marks or shows, and refuses what could mean two things.

mod decode;
mod header;
mod number;
mod records;
mod totals;
mod values;

use crate::Error;
use crate::model::range::Range;
use header::Header;
use records::{Cell, is_blank};
use totals::TotalsWatch;
pub(super) use totals::ends_in_sum;
use values::{Marks, Values};

/// The largest file that is read.
pub const MAX_FILE_BYTES: usize = 256 << 20;
/// The most cells in a row, which is as wide as a sheet in Excel.
const MAX_COLUMNS: usize = 16_384;

/// A column to look for.
pub struct Column {
    /// Its name, then its synonyms, in lower case without spaces or punctuation.
    pub names: &'static [&'static str],
    pub range: Range,
    pub required: bool,
}

impl Column {
    pub fn name(&self) -> &'static str {
        self.names[0]
    }
}

/// A wanted column that the file has.
#[derive(Debug)]
pub struct Found {
    /// As the file writes it.
    pub header: String,
    pub numbers: Vec<f64>,
}

#[derive(Debug)]
pub struct Table<const N: usize> {
    /// One entry for each column that was asked for.
    pub columns: [Option<Found>; N],
    /// The line of each row.
    pub lines: Vec<usize>,
    /// The headers of the other columns.
    pub ignored: Vec<String>,
    /// Like "UTF-8, semicolons, decimal commas".
    pub format: String,
    /// Whatever was skipped or assumed.
    pub notes: Vec<String>,
}

/// Refuses a file by its size, so that a caller need not load it first.
pub fn check_size(bytes: u64) -> Result<(), Error> {
    if bytes <= MAX_FILE_BYTES as u64 {
        return Ok(());
    }
    let cause = format!("the file is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20);
    Err(fault(0, None, cause))
}

/// Reads at least one row, with a valid number in each of the `columns` that the file has.
pub fn read<const N: usize>(bytes: &[u8], columns: &[Column; N]) -> Result<Table<N>, Error> {
    check_size(bytes.len() as u64)?;
    let (text, encoding) = decode::decode(bytes).map_err(|cause| fault(0, None, cause))?;
    let header = Header::find(&text, columns)?;
    let mut wanted: Vec<(usize, Values)> = (columns.iter().zip(&header.places))
        .filter_map(|(column, &place)| Some((place?, Values::new(header.names[place?], column.range))))
        .collect();

    let mut notes = Vec::new();
    if header.line > 1 {
        notes.push(format!("The header is on line {}; what is above it was skipped.", header.line));
    }
    let lines = read_rows(&header, &mut wanted, &mut notes)?;
    let marks = wanted.iter().fold(Marks::default(), |marks, (_, values)| marks.and(values.marks));
    let mut found = Vec::new();
    for (place, values) in wanted {
        let numbers = values.finish(marks, header.separator, &lines, &mut notes)?;
        found.push(Found { header: header.names[place].to_owned(), numbers });
    }
    check_unlabelled_total(&found, &lines, &mut notes)?;

    let mut found = found.into_iter();
    Ok(Table {
        columns: std::array::from_fn(|column| header.places[column].and_then(|_| found.next())),
        lines,
        ignored: ignored_columns(&header),
        format: describe_format(encoding, header.separator, marks),
        notes,
    })
}

fn read_rows<'a>(
    header: &Header<'a>,
    wanted: &mut [(usize, Values<'a>)],
    notes: &mut Vec<String>,
) -> Result<Vec<usize>, Error> {
    let (mut body, mut cells) = (header.body.clone(), Vec::new());
    let (mut lines, mut totals) = (Vec::new(), TotalsWatch::default());
    let (mut row_names, mut blank_rows, mut blank_run) = (None, 0, 0);
    while let Some(line) = body.next_into(&mut cells)? {
        if is_blank(&cells) {
            blank_run += 1;
            continue;
        }
        blank_rows += std::mem::take(&mut blank_run);
        totals.see(&cells, line)?;
        let named = *row_names.get_or_insert_with(|| header.has_row_name(&cells));
        if named && cells.len() != header.names.len() + 1 {
            return Err(fault(line, None, "this row is not as wide as the rows above it"));
        }
        let row = &cells[usize::from(named)..];
        check_width(row, header, line)?;
        for (place, values) in wanted.iter_mut() {
            values.push(row.get(*place).map_or("", |cell| cell.text), line)?;
        }
        lines.push(line);
    }
    totals.finish()?;
    if lines.is_empty() {
        return Err(fault(header.line, None, "there are no rows below the header"));
    }
    if row_names == Some(true) {
        notes.push("The first cell of each row was taken as its name, as R writes it.".to_owned());
    }
    match blank_rows {
        0 => {}
        1 => notes.push("1 blank row was skipped.".to_owned()),
        _ => notes.push(format!("{blank_rows} blank rows were skipped.")),
    }
    Ok(lines)
}

fn check_width(row: &[Cell], header: &Header, line: usize) -> Result<(), Error> {
    let width = header.names.len();
    let Some(extra) = (width..row.len()).find(|&place| !row[place].text.is_empty()) else {
        return Ok(());
    };
    let advice = match header.separator {
        Some(b',') => "name every column, and put quotes around a value that has a comma",
        _ => "name every column",
    };
    let cause = format!("the row has {} cells but the header has {width}; {advice}", row.len());
    Err(fault(line, Some((extra + 1).to_string()), cause))
}

/// One column may end in its own sum by chance; all of several hardly do.
fn check_unlabelled_total(found: &[Found], lines: &[usize], notes: &mut Vec<String>) -> Result<(), Error> {
    let sums: Vec<&Found> = found.iter().filter(|column| ends_in_sum(&column.numbers)).collect();
    let (Some(column), Some(&line)) = (sums.first(), lines.last()) else {
        return Ok(());
    };
    let name = quote(&column.header);
    if sums.len() > 1 {
        let cause = "this looks like a totals row, as it is the sum of the rows above; \
                     remove it, or move it higher up if it is data";
        return Err(fault(line, Some(name), cause));
    }
    notes.push(format!("Line {line} was read as data, though its {name} is the total of the rows above."));
    Ok(())
}

fn ignored_columns(header: &Header) -> Vec<String> {
    let others = (0..header.names.len()).filter(|&place| !header.places.contains(&Some(place)));
    others
        .map(|place| match header.names[place] {
            "" => format!("column {}", place + 1),
            name => quote(name),
        })
        .collect()
}

fn describe_format(encoding: &str, separator: Option<u8>, marks: Marks) -> String {
    let separator = match separator {
        None => "one column".to_owned(),
        Some(b',') => "commas".to_owned(),
        Some(b';') => "semicolons".to_owned(),
        Some(b'\t') => "tabs".to_owned(),
        Some(other) => format!("\"{}\" between cells", char::from(other)),
    };
    let decimals = match (marks.point, marks.comma) {
        (_, false) => "",
        (false, true) => ", decimal commas",
        (true, true) => ", decimal points and commas",
    };
    format!("{encoding}, {separator}{decimals}")
}

/// A cell for a message: short, on one line, and with nothing that a terminal would act on.
pub fn quote(text: &str) -> String {
    const LONGEST: usize = 40;
    let shown: String = text.chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c }).collect();
    let more = if text.chars().nth(LONGEST).is_some() { "…" } else { "" };
    format!("\"{shown}{more}\"")
}

/// `line` is 0 for the file as a whole.
pub fn fault(line: usize, column: Option<String>, cause: impl Into<String>) -> Error {
    Error::File { line, column, cause: cause.into() }
}
