//! Population files: a table of owners in, a scenario's qualities, classes and counts out.

mod bins;
mod columns;
mod understood;

use std::cell::RefCell;
use std::fmt::Write;
use std::rc::Rc;

use super::table::{self, Preview};
use crate::Error;
use crate::model::Market;
use crate::model::range::{MAX_CLASSES, MAX_OWNERS};
use crate::number::{exact, grouped, joined};
use crate::scenario::{Key, Scenario};
use crate::solver::limits;
use bins::Levels;
pub use columns::{COLUMN_NAMES, Reading, Rescale};
pub use understood::Understood;

/// The rows of a population file.
#[derive(Clone, Debug)]
pub struct Population {
    qualities: Levels,
    owners: Vec<u32>,
    homes: Option<Levels>,
    understood: Understood,
    /// Each grouping goes through every row, and a batch asks for the same few again and again.
    tallies: RefCell<Vec<Rc<Tally>>>,
}

/// The most groupings that are kept.
const MOST_TALLIES: usize = 8;

/// The rows in at most so many types and classes.
#[derive(Debug)]
struct Tally {
    most: (usize, usize),
    qualities: Vec<f64>,
    homes: Vec<f64>,
    /// The owners of each type, class by class.
    counts: Vec<Vec<u32>>,
}

/// How many quantile bins to group measured values into. `None` keeps them as they are found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Grouping {
    pub types: Option<usize>,
    pub classes: Option<usize>,
}

impl Grouping {
    /// What the scenario's `types` and `classes` keys ask for.
    pub fn of(scenario: &Scenario) -> Self {
        let bins = |key| scenario.is_set(key).then(|| scenario.number(key) as usize);
        Self { types: bins(Key::Types), classes: bins(Key::Classes) }
    }
}

impl Population {
    /// Reads a table with the column `quality`, and optionally `owners` and `home`.
    pub fn read(bytes: &[u8], reading: &Reading) -> Result<Self, Error> {
        let table = table::read(bytes, &reading.columns(), &reading.table)?;
        let mut understood = Understood::of(&table);
        let [qualities, owners, homes, _] = table.columns;
        let owners: Vec<u32> = match owners {
            Some(column) => {
                let owners: Vec<u32> = column.numbers.iter().map(|&count| count as u32).collect();
                let total: u64 = owners.iter().copied().map(u64::from).sum();
                if !(1..=MAX_OWNERS).contains(&total) {
                    let (total, most) = (grouped(total), grouped(MAX_OWNERS));
                    let cause = format!("the owners add up to {total}, and a market has from 1 to {most}");
                    return Err(Error::file(0, Some(column.label), cause));
                }
                understood.note_frequencies(&column);
                owners
            }
            None => {
                understood.notes.push("There is no owners column, so each row is one owner.".to_owned());
                vec![1; understood.rows]
            }
        };
        understood.owners = owners.iter().copied().map(u64::from).sum();
        qualities.iter().for_each(|column| understood.note_direction(column, reading.rescale));
        let measured = qualities.map(|column| column.numbers).unwrap_or_default();
        let mut qualities = Levels::of(&measured, &owners);
        if let Some(onto) = reading.rescale {
            understood.note_rescaling(&qualities.values, onto);
            qualities = qualities.rescaled(onto, &owners);
        }
        let homes = homes.map(|column| Levels::of(&column.numbers, &owners));
        Ok(Self { qualities, owners, homes, understood, tallies: RefCell::default() })
    }

    /// The top of the file, with the place of each of [`COLUMN_NAMES`].
    pub fn preview(bytes: &[u8], reading: &Reading) -> Result<Preview, Error> {
        table::preview(bytes, &reading.columns()[..COLUMN_NAMES.len()], &reading.table)
    }

    /// The scenario with this population, grouped as its `types` and `classes` keys ask.
    pub fn apply(&self, scenario: &Scenario) -> Result<(Scenario, Understood), Error> {
        self.apply_grouped(scenario, Grouping::of(scenario))
    }

    pub fn apply_grouped(&self, scenario: &Scenario, grouping: Grouping) -> Result<(Scenario, Understood), Error> {
        let mut understood = self.understood.clone();
        // `critical` follows the classes, which are not known yet.
        let (demand, settings) = (scenario.demand()?, scenario.with("critical", "")?.settings()?);
        let check = |types, classes| limits::check(types, classes, &demand, &settings).map_err(advise_grouping);

        let found = self.qualities.values.len();
        let by_type = self.tally((grouping.types.unwrap_or(found), 1));
        let types = by_type.qualities.len();
        understood.note_grouping((found, "qualities"), (types, "type", "types"), "");

        let (homes, counts) = match &self.homes {
            Some(homes) => {
                let found = homes.values.len();
                let most = (1..=MAX_CLASSES).rev().find(|&classes| check(types, classes).is_ok()).unwrap_or(1);
                let classes = homes.count_in(grouping.classes.unwrap_or(most));
                check(types, classes)?;
                let why = match grouping.classes {
                    None if classes < MAX_CLASSES => {
                        " That is the limit with this many types; fewer (types=) allow more."
                    }
                    None => " That is the limit; classes= asks for fewer.",
                    Some(_) => "",
                };
                understood.note_grouping((found, "times at home"), (classes, "class", "classes"), why);
                let tally = self.tally((by_type.most.0, classes));
                (tally.homes.clone(), tally.counts.clone())
            }
            None => {
                check(types, scenario.class_count())?;
                let mix = scenario.checked_per_class(Key::Mix)?;
                let how = if mix.len() > 1 { ", and each type is split among its classes by their sizes" } else { "" };
                understood.notes.push(format!("There is no home column, so the scenario's is used{how}."));
                (scenario.per_class(Key::Home), split(by_type.counts[0].clone(), &mix)?)
            }
        };

        let replaced = [Key::Owners, Key::Quality, Key::Peak, Key::Focus, Key::Counts].into_iter();
        let replaced = replaced.chain([Key::Home, Key::Mix].into_iter().filter(|_| self.homes.is_some()));
        let replaced = joined(replaced.filter(|&key| scenario.is_set(key)).map(Key::name), ", ");
        // One population taking the place of another needs no word.
        if !replaced.is_empty() && !scenario.is_private() {
            understood.notes.push(format!("The file takes the place of the scenario's {replaced}."));
        }
        (understood.types, understood.homes) = (types, homes.clone());
        let scenario = scenario.with("classes", "")?.with_population(by_type.qualities.clone(), homes, counts);
        Ok((scenario, understood))
    }

    fn tally(&self, most: (usize, usize)) -> Rc<Tally> {
        let mut tallies = self.tallies.borrow_mut();
        if let Some(known) = tallies.iter().find(|tally| tally.most == most) {
            return known.clone();
        }
        let qualities = self.qualities.clone().into_quantiles(most.0);
        let homes = self.homes.clone().map(|homes| homes.into_quantiles(most.1));
        let mut counts = vec![vec![0; qualities.values.len()]; homes.as_ref().map_or(1, |homes| homes.values.len())];
        for (row, (&rank, &owners)) in qualities.of_row.iter().zip(&self.owners).enumerate() {
            counts[homes.as_ref().map_or(0, |homes| homes.of_row[row] as usize)][rank as usize] += owners;
        }
        let homes = homes.map(|homes| homes.values).unwrap_or_default();
        let tally = Rc::new(Tally { most, qualities: qualities.values, homes, counts });
        tallies.truncate(MOST_TALLIES - 1);
        tallies.insert(0, tally.clone());
        tally
    }
}

fn advise_grouping(error: Error) -> Error {
    match error {
        Error::Limit { key, cause } => {
            Error::Limit { key, cause: format!("{cause}; group the file into fewer with types= or classes=") }
        }
        other => other,
    }
}

/// Shares each type's owners among classes of these relative sizes. What is rounded is the running
/// total, so that types of one owner each do not all go to the largest class.
fn split(mut left: Vec<u32>, mix: &[f64]) -> Result<Vec<Vec<u32>>, Error> {
    if mix.iter().all(|&size| size == 0.0) {
        return Err(Error::value("mix", "0", "above 0 in at least one class"));
    }
    let of_class = |class: usize| {
        let share = if mix[class] > 0.0 { mix[class] / mix[class..].iter().sum::<f64>() } else { 0.0 };
        let (mut seen, mut taken) = (0, 0);
        let take = |owners: &mut u32| {
            seen += *owners;
            let take = (((f64::from(seen) * share).round() as u32).saturating_sub(taken)).min(*owners);
            taken += take;
            *owners -= take;
            take
        };
        left.iter_mut().map(take).collect()
    };
    Ok((0..mix.len()).map(of_class).collect())
}

/// A market's population as a file that reads back the same. Empty types keep their rows.
pub fn to_csv(market: &Market) -> String {
    let mut columns = [Vec::new(), market.counts().iter().copied().map(f64::from).collect(), Vec::new()];
    for &quality in market.qualities() {
        columns[0].extend(market.homes().iter().map(|_| quality));
        columns[2].extend(market.homes());
    }
    let [qualities, owners, homes] = &columns;
    let mut csv = "quality,owners,home\n".to_owned();
    let mut write =
        |row: usize, owners| writeln!(csv, "{},{},{}", exact(qualities[row]), exact(owners), exact(homes[row]));
    for (row, &owners) in owners.iter().enumerate() {
        let _ = write(row, owners);
    }
    // A last row that adds up by chance would be refused as a totals row, so an empty one follows it.
    if columns.iter().filter(|column| table::ends_in_sum(column)).count() > 1 {
        let _ = write(0, 0.0);
    }
    csv
}
