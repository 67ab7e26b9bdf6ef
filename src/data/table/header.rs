//! Finds the header: its line, its separator, and where the wanted columns stand.

use std::cmp::Reverse;

use super::number::is_number;
use super::records::{Cell, Records, is_blank, split_line, trim};
use super::{Column, Content, Options, Pick, layout, names, quote};
use crate::Error;
use crate::error::Remedy;
use crate::number::joined;

/// How far down a header is looked for.
const MOST_TITLE_LINES: usize = 100;
/// The likelier a character is to stand inside a cell, the later it is tried.
const SEPARATORS: [u8; 4] = *b"\t;|,";
/// The most headers that a message lists.
const MOST_LISTED: usize = 12;

#[derive(Clone)]
pub struct Header<'a> {
    /// The header's line, or that of the first row where there is none.
    pub line: usize,
    /// The table has no header, so that every name is empty.
    pub is_absent: bool,
    pub separator: Option<u8>,
    pub names: Vec<&'a str>,
    /// Where each wanted column stands, if it is there.
    pub places: Vec<Option<usize>>,
    /// The same for those that hold a number in every row.
    number_places: Vec<usize>,
    pub has_roles: bool,
    /// The records from the header's own line down.
    whole: Records<'a>,
    /// The table's rows.
    pub body: Records<'a>,
}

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
        let header = match is_complete || named.has_numbers_below() {
            true => named,
            false => Self::each_reading(text).find_map(layout::table_at).unwrap_or(named),
        };
        Ok(header.placing(columns, options))
    }

    /// Each line near the top, read with each separator that splits it, and then whole.
    fn each_reading(text: &'a str) -> impl Iterator<Item = Self> {
        let declared = declared_separator(split_line(text).0);
        let separators = declared.map_or(SEPARATORS.to_vec(), |separator| vec![separator]);
        let lines = std::iter::successors(Some(text), |rest| Some(split_line(rest).1)).zip(1..=MOST_TITLE_LINES);
        lines.skip(usize::from(declared.is_some())).flat_map(move |(rest, line)| {
            let readings = separators.clone().into_iter().map(Some).chain([None]);
            readings.filter_map(move |separator| Self::at(Records::new(rest, separator, line)))
        })
    }

    fn at(whole: Records<'a>) -> Option<Self> {
        let (separator, mut body, mut cells) = (whole.separator(), whole.clone(), Vec::new());
        let line = body.next_into(&mut cells).ok()??;
        if is_blank(&cells) || (separator.is_some() && cells.len() == 1) {
            return None;
        }
        let names = cells.iter().map(|cell| cell.text).collect();
        let (places, number_places) = (Vec::new(), Vec::new());
        Some(Self { line, is_absent: false, separator, names, places, number_places, has_roles: false, whole, body })
    }

    /// The same table, with this line as its first row.
    pub fn as_first_row(&self) -> Self {
        Self { is_absent: true, names: vec![""; self.names.len()], body: self.whole.clone(), ..self.clone() }
    }

    fn placing(mut self, columns: &[Column], options: &Options) -> Self {
        self.places =
            columns.iter().map(|column| names::candidates(column, &self.names, options).first().copied()).collect();
        // A bare list of numbers can only be the one column that is needed.
        if self.is_absent && self.names.len() == 1 && options.picks.is_empty() {
            self.places[0] = Some(0).filter(|_| columns.iter().filter(|column| column.required).count() == 1);
        }
        let found = || columns.iter().zip(&self.places).filter_map(|(column, place)| Some((column.content, (*place)?)));
        let is_role = |content| matches!(content, Content::Role { .. });
        self.has_roles = found().any(|(content, _)| is_role(content));
        self.number_places =
            found().filter(|found| !is_role(found.0) && found.0 != Content::Aside).map(|found| found.1).collect();
        self
    }

    /// Where no line names a column, the first with several cells is the one to complain about.
    fn merit(&self) -> (bool, usize, bool) {
        (self.has_numbers_below(), self.number_places.len(), self.names.len() > 1)
    }

    /// How well the text reads: the columns found, and then the rows that do not fit them.
    pub fn fitness(&self) -> (usize, Reverse<usize>) {
        let misfits = self.rows().filter(|row| row.len() != self.names.len() || !self.is_row(row));
        (self.number_places.len(), Reverse(misfits.count()))
    }

    /// The rows that are not blank, without any names from R, up to the first that cannot be read.
    pub fn rows(&self) -> impl Iterator<Item = Vec<Cell<'a>>> {
        let mut body = self.body.clone();
        let records = std::iter::from_fn(move || {
            let mut cells = Vec::new();
            body.next_into(&mut cells).ok()??;
            Some(cells)
        });
        records
            .filter(|cells| !is_blank(cells))
            .map(|mut cells| cells.split_off(usize::from(self.has_row_name(&cells))))
    }

    fn has_numbers_below(&self) -> bool {
        !self.number_places.is_empty() && self.rows().next().is_some_and(|row| self.numbers_in(&row) > 0)
    }

    fn numbers_in(&self, cells: &[Cell]) -> usize {
        self.number_places.iter().filter_map(|&place| cells.get(place)).filter(|cell| is_number(cell.text)).count()
    }

    /// Whether the cells fit under the header, with a number in each wanted column.
    pub fn is_row(&self, cells: &[Cell]) -> bool {
        cells.iter().skip(self.names.len()).all(|cell| cell.text.is_empty())
            && self.numbers_in(cells) == self.number_places.len()
    }

    /// R's `write.table` starts each row with a quoted name, for which the header has no cell.
    pub fn has_row_name(&self, cells: &[Cell]) -> bool {
        cells.len() == self.names.len() + 1
            && cells[0].quoted
            && cells.last().is_some_and(|cell| !cell.text.is_empty())
            && !cells.iter().all(|cell| cell.quoted)
            && !cells[0].text.contains([',', '.'])
    }

    /// A column's header in quotes, or else its number.
    pub fn label(&self, place: usize) -> String {
        if self.names[place].is_empty() { (place + 1).to_string() } else { quote(self.names[place]) }
    }

    pub fn ignored(&self) -> Vec<String> {
        let top: Vec<_> = self.rows().take(layout::SAMPLE_ROWS).collect();
        let is_empty = |place: usize| {
            self.names[place].is_empty() && top.iter().filter_map(|row| row.get(place)).all(|cell| cell.text.is_empty())
        };
        let others = (0..self.names.len()).filter(|&place| !self.places.contains(&Some(place)) && !is_empty(place));
        others.map(|place| self.title(place)).collect()
    }

    fn title(&self, place: usize) -> String {
        format!("{}{}", if self.names[place].is_empty() { "column " } else { "" }, self.label(place))
    }

    pub fn notes(&self) -> Vec<String> {
        let above = if self.line > 1 { "; what is above it was skipped" } else { "" };
        match self.is_absent {
            true => vec![format!("There is no header, so line {} is the first row{above}.", self.line)],
            false if self.line > 1 => vec![format!("The header is on line {}{above}.", self.line)],
            false => Vec::new(),
        }
    }

    pub fn check_columns(&self, columns: &[Column], options: &Options) -> Result<(), Error> {
        for (index, (column, place)) in columns.iter().zip(&self.places).enumerate() {
            let (name, pick) = (column.name(), options.pick(column.name()));
            if place.is_none() && (column.required || pick.is_some_and(|pick| *pick != Pick::Nothing)) {
                return Err(self.lacks(column, pick));
            }
            if let [first, second, ..] = names::candidates(column, &self.names, options)[..] {
                let cause = format!("{} and {} both name the {name} column", self.label(first), self.label(second));
                let remedy = Remedy::Column { name, choice: (first + 1).to_string() };
                return Err(Error::file(self.line, Some((second + 1).to_string()), cause).with_remedies([remedy]));
            }
            if let Some(place) = *place
                && let Some(other) = self.places[..index].iter().position(|&other| other == Some(place))
            {
                let cause = format!("it was picked for both {} and {name}", columns[other].name());
                return Err(Error::file(self.line, Some(self.label(place)), cause));
            }
        }
        Ok(())
    }

    /// The refusal for a column that is not there, with the likeliest one in its place.
    fn lacks(&self, column: &Column, pick: Option<&Pick>) -> Error {
        let list = |places: &[usize]| {
            let more = if places.len() > MOST_LISTED { ", …" } else { "" };
            joined(places.iter().take(MOST_LISTED).map(|&place| self.title(place)), ", ") + more
        };
        let (name, all) = (column.name(), list(&(0..self.names.len()).collect::<Vec<_>>()));
        let mut cause = match pick {
            Some(Pick::Header(header)) => format!("no column is called {} among {all}", quote(header)),
            Some(Pick::Place(place)) => {
                format!("there is no column {}, as the table has {}", place + 1, self.names.len())
            }
            _ if self.is_absent => format!("the table needs a header that names a {name} column"),
            _ => format!("no {name} column among {all}"),
        };
        let remedies = self.another_column(column);
        cause += &match remedies[..] {
            [] => "; it needs a column of numbers, with commas, semicolons or tabs between the columns".to_owned(),
            _ => format!(". The columns of numbers are {}", list(&layout::numeric_columns(self))),
        };
        Error::file(self.line, None, cause).with_remedies(remedies)
    }

    /// How to read the likeliest of the unused columns of numbers as this one.
    pub fn another_column(&self, column: &Column) -> Vec<Remedy> {
        let free = layout::numeric_columns(self).into_iter().filter(|&place| !self.places.contains(&Some(place)));
        let unlikeliness = |name: &str| (name.is_empty(), names::unlikeliness(name));
        let Some(place) = free.min_by_key(|&place| unlikeliness(self.names[place])) else { return Vec::new() };
        let falling = names::less_is_better(self.names[place]);
        let rescale = column.content == Content::Measurement && (falling || layout::is_mostly_negative(self, place));
        let pick = Remedy::Column { name: column.name(), choice: self.choice(column, place) };
        [pick].into_iter().chain(rescale.then_some(Remedy::Rescale { falling })).collect()
    }

    /// What to type to pick a column: its header if that leads to it alone, and else its number.
    fn choice(&self, column: &Column, place: usize) -> String {
        let header = self.names[place];
        let options = Options { picks: vec![(column.name(), Pick::parse(header))], ..Options::default() };
        let is_typable = header.chars().count() <= 60 && !header.contains(|c: char| c.is_control() || c == '\'');
        let leads_here = names::candidates(column, &self.names, &options) == [place];
        if is_typable && leads_here { header.to_owned() } else { (place + 1).to_string() }
    }
}

/// Excel's `sep=;` line.
fn declared_separator(line: &str) -> Option<u8> {
    let (key, value) = line.split_once('=')?;
    let separator = value.bytes().next().filter(|&byte| byte.is_ascii() && byte != b'"');
    separator.filter(|_| trim(key).trim_start_matches('"').eq_ignore_ascii_case("sep"))
}
