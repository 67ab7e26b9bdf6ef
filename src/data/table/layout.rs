//! Finds a table by its shape, where no line has a name that we know.

use super::header::{Header, SAMPLE_ROWS};
use super::number::{Number, is_missing, is_number, split_unit};
use super::records::Cell;

/// The rows that must mostly be as wide as the header. Some exports go on to another table.
const WIDTH_ROWS: usize = 5;

/// The line as the header of the rows below it or as the first of them, if it is either.
pub fn table_at(line: Header) -> Option<Header> {
    let width = line.names.len();
    let first_rows: Vec<_> = sample(&line).take(WIDTH_ROWS).collect();
    let fits = |row: &&Vec<Cell>| row.len() >= width && row[width..].iter().all(|cell| cell.text.is_empty());
    if 2 * first_rows.iter().filter(fits).count() < first_rows.len() {
        return None;
    }
    let headless = line.as_first_row();
    let numeric = numeric_columns(if first_rows.is_empty() { &headless } else { &line });
    let numbers = numeric.iter().filter(|&&place| is_number(line.names[place])).count();
    if numeric.is_empty() {
        None
    } else if 2 * numbers > numeric.len() {
        Some(headless)
    } else {
        // A title is padded with empty cells, or has the true header under it.
        let is_word = |cell: &Cell| !is_missing(cell.text) && !is_number(cell.text);
        let header_follows = first_rows.first().is_some_and(|row| row.iter().all(is_word));
        let named = line.names.iter().filter(|name| !name.is_empty()).count();
        let names_numbers = numeric.iter().any(|&place| !line.names[place].is_empty());
        (2 * named >= width && names_numbers && !header_follows).then_some(line)
    }
}

/// The columns in which at least half of the values are numbers.
pub fn numeric_columns(header: &Header) -> Vec<usize> {
    let mut tallies = vec![(0, 0); header.names.len()];
    for row in sample(header) {
        for ((numbers, values), cell) in tallies.iter_mut().zip(row).filter(|(_, cell)| !is_missing(cell.text)) {
            *numbers += usize::from(is_number(cell.text));
            *values += 1;
        }
    }
    (0..tallies.len()).filter(|&place| tallies[place].0 > 0 && 2 * tallies[place].0 >= tallies[place].1).collect()
}

pub fn is_mostly_negative(header: &Header, place: usize) -> bool {
    let number = |row: Vec<Cell>| Number::parse(split_unit(row.get(place)?.text).0, false);
    let values = sample(header).filter_map(number).filter_map(|number| number.with_point.or(number.with_comma));
    values.map(|value| i32::from(value < 0.0) - i32::from(value > 0.0)).sum::<i32>() > 0
}

fn sample<'a>(header: &Header<'a>) -> impl Iterator<Item = Vec<Cell<'a>>> {
    header.rows().take(SAMPLE_ROWS).filter(|row| row.len() > 1 || !row[0].text.starts_with('#'))
}
