//! A file on its way in, with the reader's choices about reading it.

use std::rc::Rc;

use crate::data::Population;
use crate::data::population::{COLUMN_NAMES, Grouping, Reading, Understood};
use crate::data::table::{DecimalMark, Options, Pick, Preview};
use crate::error::Remedy;
use crate::scenario::{Key, Scenario};
use crate::{Error, number};

const BIN_KEYS: [Key; 2] = [Key::Types, Key::Classes];

pub struct Draft {
    pub name: String,
    pub bytes: Rc<[u8]>,
}

/// As they stand in the controls.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Choices {
    /// For each of [`COLUMN_NAMES`]; `None` leaves it to the header.
    pub picks: [Option<Pick>; 3],
    pub skip_invalid: bool,
    pub rescale: bool,
    pub range: String,
    pub missing: String,
    pub decimal_mark: Option<DecimalMark>,
    /// For each of [`BIN_KEYS`].
    pub bins: [String; 2],
}

/// Why a file was not imported, and the choices that would get it read.
#[derive(Clone, PartialEq)]
pub struct Refusal {
    pub cause: String,
    pub remedies: Vec<Remedy>,
}

impl Choices {
    /// The bins are the scenario's own keys, until the reader types.
    pub fn starting(scenario: &Scenario) -> Self {
        let bins = BIN_KEYS.map(|key| if scenario.is_set(key) { scenario.get(key) } else { String::new() });
        Self { bins, ..Self::default() }.for_another_file()
    }

    /// Columns and scales belong to one file; the grouping carries over.
    pub fn for_another_file(&self) -> Self {
        Self { range: Remedy::usual_range(false).to_owned(), bins: self.bins.clone(), ..Self::default() }
    }

    pub fn with_remedies(mut self, remedies: &[Remedy]) -> Self {
        for remedy in remedies {
            match remedy {
                Remedy::Column { name, choice } => {
                    let picks = COLUMN_NAMES.iter().zip(&mut self.picks);
                    picks.filter(|(known, _)| *known == name).for_each(|(_, pick)| *pick = Some(Pick::parse(choice)));
                }
                Remedy::Rescale { falling } => {
                    (self.rescale, self.range) = (true, Remedy::usual_range(*falling).to_owned())
                }
                Remedy::Missing(value) => {
                    self.missing = format!("{} {}", self.missing, number::exact(*value)).trim().to_owned()
                }
                Remedy::SkipInvalid => self.skip_invalid = true,
                // Only the reader knows which.
                Remedy::DecimalMark => {}
            }
        }
        self
    }

    fn options(&self) -> Options {
        let picks = COLUMN_NAMES.into_iter().zip(&self.picks).filter_map(|(name, pick)| Some((name, pick.clone()?)));
        Options {
            picks: picks.collect(),
            skip_invalid: self.skip_invalid,
            decimal_mark: self.decimal_mark,
            ..Options::default()
        }
    }

    fn reading(&self) -> Result<Reading, Error> {
        let marks = self.missing.split([';', ' ']).filter(|mark| !mark.is_empty());
        let missing = marks.map(|mark| number::parse(&mark.replace('−', "-"))).collect::<Option<_>>();
        let missing = missing
            .ok_or_else(|| Error::value("missing", &self.missing, "a number, or several with spaces between"))?;
        Ok(Reading {
            table: Options { missing, ..self.options() },
            rescale: self.rescale.then(|| self.range.parse()).transpose()?,
        })
    }

    fn grouping(&self) -> Result<Grouping, Error> {
        let mut typed = BIN_KEYS.into_iter().zip(&self.bins).filter(|(_, text)| !text.trim().is_empty());
        typed
            .try_fold(Scenario::default(), |keys, (key, text)| keys.with(key.name(), text))
            .map(|keys| Grouping::of(&keys))
    }
}

impl Draft {
    pub fn preview(&self, choices: &Choices) -> Option<Preview> {
        Population::preview(&self.bytes, &Reading { table: choices.options(), rescale: None }).ok()
    }

    /// The scenario with this population, and what was understood of it.
    pub fn apply(&self, choices: &Choices, scenario: &Scenario) -> Result<(Scenario, Understood), Refusal> {
        let applied = || {
            let population = Population::read(&self.bytes, &choices.reading()?)?;
            let (scenario, understood) = population.apply_grouped(scenario, choices.grouping()?)?;
            scenario.problem().map(|_| (scenario, understood))
        };
        applied().map_err(Refusal::from)
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        let (error, remedies) = error.split_remedies();
        Self { cause: error.to_string(), remedies }
    }
}
