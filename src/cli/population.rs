//! `--population`, and the flags that say how to read it.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use super::workbook::{self, Sheet};
use super::{Failure, tell};
use crate::data::Population;
use crate::data::population::{COLUMN_NAMES, Reading, Rescale};
use crate::data::table::{DecimalMark, Options, Pick, quote};
use crate::number::{self, joined};

#[derive(Args)]
pub(super) struct PopulationArguments {
    /// A table (CSV, .xlsx or .ods) with a column of qualities, and optionally owners and home; - for standard input
    #[arg(long = "population", id = "population", value_name = "FILE")]
    pub path: Option<PathBuf>,
    /// The column of quality, owners or home: its header, its number from 1, or none
    #[arg(long = "column", value_name = "quality=NAME", value_parser = pick, requires = "population")]
    picks: Vec<(&'static str, Pick)>,
    /// Leave out rows whose values are missing or out of range, and list them
    #[arg(long, requires = "population")]
    skip_invalid: bool,
    /// Map the measurements linearly onto this range of qualities, such as 1..20
    #[arg(long, value_name = "LOW..HIGH", allow_hyphen_values = true, requires = "population")]
    rescale: Option<Rescale>,
    /// Leave out rows with this measurement, which stands for a failed test
    #[arg(long, value_name = "VALUE", value_parser = measurement, allow_negative_numbers = true, requires = "population")]
    missing: Vec<f64>,
    /// The decimal mark, where a number such as 1,234 could mean two things
    #[arg(long, value_enum, requires = "population")]
    decimal: Option<Decimal>,
    /// The sheet of a workbook: its name, or its number from 1
    #[arg(long, value_name = "NAME", requires = "population")]
    sheet: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Decimal {
    Point,
    Comma,
}

fn pick(text: &str) -> Result<(&'static str, Pick), String> {
    let (name, choice) = text.split_once('=').ok_or_else(|| format!("say what it is for, as in \"quality={text}\""))?;
    let known = COLUMN_NAMES.into_iter().find(|known| known.eq_ignore_ascii_case(name.trim()));
    Ok((
        known.ok_or_else(|| format!("what stands before = is one of {}", COLUMN_NAMES.join(", ")))?,
        Pick::parse(choice),
    ))
}

fn measurement(text: &str) -> Result<f64, &'static str> {
    number::parse(text).ok_or("it must be a number; rows with words in its place are left out by --skip-invalid")
}

impl PopulationArguments {
    pub fn read(&self, path: &Path, bytes: &[u8]) -> Result<Population, Failure> {
        let from_workbook = workbook::is_workbook(bytes);
        let table = Options {
            picks: self.picks.clone(),
            skip_invalid: self.skip_invalid,
            missing: self.missing.clone(),
            decimal_mark: self.decimal.map(|mark| match mark {
                Decimal::Point => DecimalMark::Point,
                Decimal::Comma => DecimalMark::Comma,
            }),
            from_workbook,
            sheet_places: None,
        };
        let reading = Reading { table, rescale: self.rescale };
        if !from_workbook {
            if self.sheet.is_some() {
                tell("note: --sheet is ignored, since the file is no workbook");
            }
            return Population::read(bytes, &reading).map_err(|error| Failure::file(path, error));
        }
        let of_sheet = |sheet: &Sheet| Reading {
            table: Options { sheet_places: sheet.places.clone(), ..reading.table.clone() },
            ..reading
        };
        let sheet = pick_sheet(path, bytes, self.sheet.as_deref(), |sheet| {
            Population::preview(sheet.text.as_bytes(), &of_sheet(sheet))
                .map_or((false, false), |top| (top.places[0].is_some(), !top.numeric.is_empty()))
        })?;
        Population::read(sheet.text.as_bytes(), &of_sheet(&sheet)).map_err(|error| Failure::file(path, error))
    }
}

/// The sheet that was asked for, or else the first that `suits` best.
pub(super) fn pick_sheet<S: Ord>(
    path: &Path,
    bytes: &[u8],
    wanted: Option<&str>,
    suits: impl Fn(&Sheet) -> S,
) -> Result<Sheet, Failure> {
    let mut sheets = workbook::sheets(bytes).map_err(|cause| Failure::file(path, cause))?;
    let names = joined(sheets.iter().map(|sheet| quote(&sheet.name)), ", ");
    let place = match wanted {
        None => (0..sheets.len()).rev().max_by_key(|&place| suits(&sheets[place])),
        Some(wanted) => (sheets.iter().position(|sheet| sheet.name.to_lowercase() == wanted.to_lowercase()))
            .or_else(|| wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&place| place < sheets.len())),
    };
    let Some(place) = place else {
        let cause = format!("there is no sheet {} among {names}", quote(wanted.unwrap_or_default()));
        return Err(Failure::file(path, cause));
    };
    if sheets.len() > 1 {
        tell(&format!("Sheet: {}, of {names}.", quote(&sheets[place].name)));
    }
    Ok(sheets.swap_remove(place))
}
