//! A header: its line, its separator, and where the wanted columns stand.

use std::cmp::Reverse;
use std::sync::Arc;

use super::number::is_number;
use super::records::{Cell, Records, is_blank};
use super::{Column, Content, Options, names, quote};
use crate::model::Role;

/// The rows that show what a column holds.
pub const SAMPLE_ROWS: usize = 500;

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
    /// As in [`Options`].
    pub sheet_places: Option<Arc<[usize]>>,
    /// The records from the header's own line down.
    whole: Records<'a>,
    /// The table's rows.
    pub body: Records<'a>,
}

impl<'a> Header<'a> {
    pub fn at(whole: Records<'a>) -> Option<Self> {
        let (separator, mut body, mut cells) = (whole.separator(), whole.clone(), Vec::new());
        let line = body.next_into(&mut cells).ok()??;
        if is_blank(&cells) || (separator.is_some() && cells.len() == 1) {
            return None;
        }
        let names = cells.iter().map(|cell| cell.text).collect();
        let (places, number_places) = (Vec::new(), Vec::new());
        Some(Self {
            line,
            is_absent: false,
            separator,
            names,
            places,
            number_places,
            has_roles: false,
            sheet_places: None,
            whole,
            body,
        })
    }

    /// The same table, with this line as its first row.
    pub fn as_first_row(&self) -> Self {
        Self { is_absent: true, names: vec![""; self.names.len()], body: self.whole.clone(), ..self.clone() }
    }

    pub fn placing(mut self, columns: &[Column], options: &Options) -> Self {
        self.sheet_places.clone_from(&options.sheet_places);
        self.places =
            columns.iter().map(|column| names::candidates(column, &self.names, options).first().copied()).collect();
        // A bare list of numbers can only be the one column that is needed.
        if self.is_absent && self.names.len() == 1 && options.picks.is_empty() {
            self.places[0] = Some(0).filter(|_| columns.iter().filter(|column| column.required).count() == 1);
        }
        for (index, _) in columns.iter().enumerate().filter(|(_, column)| column.content == Content::LOOSE_ROLE) {
            self.places[index] = self.places[index].filter(|&place| self.holds_roles(place));
        }
        let found = || columns.iter().zip(&self.places).filter_map(|(column, place)| Some((column.content, (*place)?)));
        let is_role = |content| matches!(content, Content::Role { .. });
        self.has_roles = found().any(|(content, _)| is_role(content));
        self.number_places =
            found().filter(|found| !is_role(found.0) && found.0 != Content::Aside).map(|found| found.1).collect();
        self
    }

    /// A survey may have a column of that name too, for routers and repeaters.
    fn holds_roles(&self, place: usize) -> bool {
        let is_role =
            |cell: &Cell| [Role::Linus, Role::Bill].iter().any(|role| cell.text.eq_ignore_ascii_case(role.name()));
        self.rows().take(SAMPLE_ROWS).any(|row| row.get(place).is_some_and(is_role))
    }

    /// Where no line names a column, the first with several cells is the one to complain about.
    pub fn merit(&self) -> (bool, usize, bool) {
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

    pub fn has_numbers_below(&self) -> bool {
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

    /// A column's number in the file, from 1.
    pub fn number(&self, place: usize) -> String {
        (self.sheet_places.as_ref().and_then(|places| places.get(place).copied()).unwrap_or(place) + 1).to_string()
    }

    /// A column's header in quotes, or else its number.
    pub fn label(&self, place: usize) -> String {
        if self.names[place].is_empty() { self.number(place) } else { quote(self.names[place]) }
    }

    pub fn ignored(&self) -> Vec<String> {
        let mut is_used: Vec<bool> = self.names.iter().map(|name| !name.is_empty()).collect();
        for row in self.rows().take(SAMPLE_ROWS) {
            is_used.iter_mut().zip(row).for_each(|(is_used, cell)| *is_used |= !cell.text.is_empty());
        }
        let others = (0..self.names.len()).filter(|&place| !self.places.contains(&Some(place)) && is_used[place]);
        others.map(|place| self.title(place)).collect()
    }

    pub fn title(&self, place: usize) -> String {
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
}
