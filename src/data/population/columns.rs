//! The columns of a population file, and the choices about reading one.

use std::str::FromStr;

use crate::data::menu_file::ROLE;
use crate::data::table::{Column, Content, Options};
use crate::model::range::{self, Range};
use crate::{Error, number};

/// The columns that can be picked.
pub const COLUMN_NAMES: [&str; 3] = [QUALITY[0], OWNERS[0], HOME[0]];

const QUALITY: &[&str] = &["quality", "qualities", "theta", "thetak", "wifiquality", "apquality", "qualitytheta", "q"];
const OWNERS: &[&str] = &[
    "owners",
    "count",
    "counts",
    "ownercount",
    "ownerscount",
    "countofowners",
    "numberofowners",
    "noofowners",
    "numowners",
    "nowners",
    "nk",
    "nkl",
    "freq",
    "n",
];
/// The last names of `OWNERS`, which in a survey are a radio frequency and a row's number.
const LOOSE_OWNERS: usize = 2;
const HOME: &[&str] = &[
    "home",
    "eta",
    "etal",
    "athome",
    "timeathome",
    "hometime",
    "homeshare",
    "shareathome",
    "homeprobability",
    "homepercent",
    "homepct",
    "percentathome",
    "homeeta",
];
/// Any measurement can be rescaled, so long as differences stay finite.
const RESCALABLE: Range = Range::real(-1e300, 1e300);

/// How to read a population file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Reading {
    pub table: Options,
    pub rescale: Option<Rescale>,
}

/// The qualities that the lowest and the highest measurement become.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rescale {
    pub low: f64,
    pub high: f64,
}

impl Reading {
    /// Those of [`COLUMN_NAMES`], and then that of roles, which marks a table that `solve` wrote.
    pub(super) fn columns(&self) -> [Column; 4] {
        let is_survey = self.table.pick(QUALITY[0]).is_some();
        [
            Column::required(
                QUALITY,
                if self.rescale.is_some() { RESCALABLE } else { range::QUALITY },
                Content::Measurement,
            ),
            Column::optional(
                &OWNERS[..OWNERS.len() - if is_survey { LOOSE_OWNERS } else { 0 }],
                range::COUNT,
                Content::Number,
            ),
            Column::optional(HOME, range::SHARE, Content::Number),
            ROLE,
        ]
    }
}

impl FromStr for Rescale {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let end = |text: &str| number::parse(text.trim()).filter(|&end| range::QUALITY.contains(end));
        let ends = text.split_once("..").and_then(|(low, high)| Some(Self { low: end(low)?, high: end(high)? }));
        // A falling range suits a measurement of which less is better, such as latency.
        ends.filter(|ends| ends.low != ends.high).ok_or_else(|| {
            Error::value(
                "rescale",
                text,
                "two different qualities above 0, such as 1..20, or 20..1 where less is better",
            )
        })
    }
}
