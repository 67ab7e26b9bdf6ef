//! Refuses a header that lacks a column or names one twice, and says how to go on.

use super::header::Header;
use super::{Column, Content, Options, Pick, layout, names, quote};
use crate::Error;
use crate::error::Remedy;
use crate::number::joined;

/// The most headers that a message lists.
const MOST_LISTED: usize = 12;

impl Header<'_> {
    pub fn check_columns(&self, columns: &[Column], options: &Options) -> Result<(), Error> {
        for (index, (column, place)) in columns.iter().zip(&self.places).enumerate() {
            let (name, pick) = (column.name(), options.pick(column.name()));
            if place.is_none() && (column.required || pick.is_some_and(|pick| *pick != Pick::Nothing)) {
                return Err(self.lacks(column, pick));
            }
            if column.content != Content::LOOSE_ROLE
                && let [first, second, ..] = names::candidates(column, &self.names, options)[..]
            {
                let cause = format!("{} and {} both name the {name} column", self.label(first), self.label(second));
                let remedy = Remedy::Column { name, choice: self.number(first) };
                return Err(Error::file(self.line, Some(self.number(second)), cause).with_remedies([remedy]));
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
            Some(Pick::Place(place)) if self.sheet_places.is_some() => {
                format!("the table has nothing in column {}", place + 1)
            }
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
        let options = Options {
            picks: vec![(column.name(), Pick::parse(header))],
            sheet_places: self.sheet_places.clone(),
            ..Options::default()
        };
        let is_typable = header.chars().count() <= 60 && !header.contains(|c: char| c.is_control() || c == '\'');
        let leads_here = names::candidates(column, &self.names, &options) == [place];
        if is_typable && leads_here { header.to_owned() } else { self.number(place) }
    }
}
