//! From bytes to a table: decodes them, finds the header, and reads and checks the rows.

use super::faults::Faults;
use super::header::Header;
use super::values::{Marks, Values};
use super::{Column, Content, Found, Options, decode, rows, totals};
use crate::Error;

/// The largest file that is read.
pub const MAX_FILE_BYTES: usize = 256 << 20;

#[derive(Debug)]
pub struct Table<const N: usize> {
    /// One entry for each column that was asked for.
    pub columns: [Option<Found>; N],
    /// The line of each row.
    pub lines: Vec<usize>,
    /// The lines of the rows that were left out on request.
    pub skipped: Vec<usize>,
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
    Err(Error::file(0, None, format!("the file is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20)))
}

/// Reads at least one row, with a valid number in each of the `columns` that the file has.
pub fn read<const N: usize>(bytes: &[u8], columns: &[Column; N], options: &Options) -> Result<Table<N>, Error> {
    let (text, encoding) = text_of(bytes, columns, options)?;
    let header = Header::find(&text, columns, options)?;
    header.check_columns(columns, options)?;
    let mut wanted: Vec<Values> = (columns.iter().zip(&header.places))
        .filter_map(|(column, &place)| Some(Values::new(column, place?, &header, options)))
        .collect();

    let (mut faults, mut notes) = (Faults::default(), header.notes());
    let mut lines = rows::read(&text, &header, &mut wanted, &mut faults, &mut notes)?;
    let marks = wanted.iter().fold(Marks::default(), |marks, values| marks.and(values.marks));
    let finish = |values: Values| values.finish(marks, header.separator, &lines, &mut faults, &mut notes);
    let mut found = wanted.into_iter().map(finish).collect::<Result<Vec<_>, _>>()?;
    if columns[0].content == Content::Measurement && found[0].numbers.iter().all(|value| value.is_nan()) {
        faults.note_useless(header.another_column(&columns[0]));
    }

    faults.drop_rows(&mut lines, &mut found);
    // Prices and fees are never added up, and a table of roles is one that this program wrote.
    if !header.has_roles && columns.iter().all(|column| column.content != Content::OfBills) {
        let counts = columns.iter().zip(&header.places).filter(|(_, place)| place.is_some());
        let counts: Vec<bool> = counts.map(|(column, _)| column.range.whole).collect();
        totals::check_last_row(&found, &counts, &lines, &mut faults, &mut notes);
        faults.drop_rows(&mut lines, &mut found);
    }
    let skipped = faults.settle(lines.len(), options.skip_invalid, &mut notes)?;

    let mut found = found.into_iter();
    Ok(Table {
        columns: std::array::from_fn(|column| header.places[column].and_then(|_| found.next())),
        lines,
        skipped,
        ignored: header.ignored(),
        format: if options.from_workbook {
            "a workbook, whose rows count as lines".to_owned()
        } else {
            describe_format(&encoding, header.separator, marks)
        },
        notes,
    })
}

/// The file's text and its encoding. Where that is not marked, the one in which the table reads best.
pub(super) fn text_of<'a>(
    bytes: &'a [u8],
    columns: &[Column],
    options: &Options,
) -> Result<decode::Decoded<'a>, Error> {
    check_size(bytes.len() as u64)?;
    let fitness = |text: &str| Header::find(text, columns, options).ok().map(|header| header.fitness());
    decode::decode(bytes, fitness).map_err(|cause| Error::file(0, None, cause))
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
