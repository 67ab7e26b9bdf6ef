//! A file on its way in, with the reader's choices about reading it.

use std::sync::Arc;

use crate::app::typing::{in_ascii, without_asking};
use crate::data::Population;
use crate::data::population::{COLUMN_NAMES, Grouping, Reading, Understood};
use crate::data::table::{DecimalMark, Options, Pick, Preview};
use crate::error::Remedy;
use crate::scenario::{Key, Scenario, in_labels};
use crate::{Error, number};

const BIN_KEYS: [Key; 2] = [Key::Types, Key::Classes];

#[derive(Clone)]
pub struct SourceFile {
    /// Empty while there are choices, but no file yet.
    pub name: String,
    pub bytes: Arc<[u8]>,
    pub choices: Choices,
    /// The scenario that it was laid on.
    pub onto: Scenario,
    /// The market's classes are a file's, and `onto` has the reader's own.
    pub gave_classes: bool,
    /// Some reading of it has been imported.
    pub was_used: bool,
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

#[derive(Clone, Debug, PartialEq)]
pub enum ImportStep {
    /// A file or a pasted table, with its name.
    Read(String, Arc<[u8]>),
    /// A file whose bytes could not be had, with its name and the cause.
    Unreadable(String, String),
    Choose(Choices),
    /// What now stands in the box for a table.
    Paste(Arc<str>),
}

/// Why a file was not imported, and the choices that would get it read.
#[derive(Clone, PartialEq)]
pub struct Refusal {
    pub cause: String,
    pub remedies: Vec<Remedy>,
}

impl Choices {
    /// The bins are the lesson's own keys, until the reader types.
    pub fn starting(scenario: &Scenario) -> Self {
        let bins = BIN_KEYS.map(|key| if scenario.is_set(key) { scenario.get(key) } else { String::new() });
        Self { bins, ..Self::default() }.for_another_file()
    }

    /// With the grouping alone.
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
        let typed = in_ascii(&self.missing);
        let missing = typed
            .split([';', ' '])
            .filter(|mark| !mark.is_empty())
            .map(|mark| without_asking(mark, false))
            .collect::<Option<_>>();
        let missing = missing.ok_or_else(|| {
            Error::value("The value that means missing", &self.missing, "a number, or several with spaces between")
        })?;
        Ok(Reading {
            table: Options { missing, ..self.options() },
            rescale: self
                .rescale
                .then(|| number::joined(in_ascii(&self.range).split("..").map(|end| plain(end, false)), "..").parse())
                .transpose()?,
        })
    }

    fn grouping(&self) -> Result<Grouping, Error> {
        let mut typed = BIN_KEYS.into_iter().zip(&self.bins).filter(|(_, text)| !text.trim().is_empty());
        typed
            .try_fold(Scenario::default(), |keys, (key, text)| keys.with(key.name(), &plain(text, true)))
            .map(|keys| Grouping::of(&keys))
    }
}

/// As it was typed where it is no number, so that the error quotes it.
fn plain(typed: &str, is_whole: bool) -> String {
    without_asking(typed, is_whole).map_or_else(|| typed.to_owned(), number::exact)
}

impl SourceFile {
    pub fn reads_like(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.bytes, &other.bytes) && self.choices == other.choices && self.onto.has_values_of(&other.onto)
    }

    pub fn preview(&self) -> Option<Preview> {
        Population::preview(&self.bytes, &Reading { table: self.choices.options(), rescale: None }).ok()
    }

    /// The scenario with this population, and what was understood of it.
    pub fn imported(&self) -> Result<(Scenario, Understood), Refusal> {
        let applied = || {
            let population = Population::read(&self.bytes, &self.choices.reading()?)?;
            let (scenario, understood) = population.apply_grouped(&self.onto, self.choices.grouping()?)?;
            scenario.draft_problem().map(|_| (scenario, understood))
        };
        applied().map_err(Refusal::from)
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        let (error, remedies) = error.split_remedies();
        let mut cause = in_labels(&error).trim_end_matches('.').to_owned();
        for key in
            BIN_KEYS.into_iter().filter(|key| matches!(error, Error::Value { key: name, .. } if name == key.name()))
        {
            cause = cause.replacen(key.spec().label, &format!("“Group into {}”", key.name()), 1);
        }
        Self { cause, remedies }
    }
}
