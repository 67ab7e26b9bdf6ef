//! Reads the scenario and the files that the arguments name.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::arguments::ScenarioArguments;
use super::exit::is_standard_input;
use super::population::pick_sheet;
use super::{Failure, slips, tell, workbook};
use crate::Error;
use crate::data::population::Understood;
use crate::data::{Population, read_contract, read_menu, table};
use crate::error::Remedy;
use crate::model::{ContractRow, Item};
use crate::number::joined;
use crate::scenario::{Key, Scenario};

pub(super) const CLASSES_UNUSED: &str = "classes is ignored without --population";

/// The scenario, with any population file applied. Notices go to standard error.
pub(super) fn scenario(
    arguments: &ScenarioArguments,
    other_file: Option<&Path>,
) -> Result<(Scenario, Option<Understood>), Failure> {
    with_population(Scenario::from_arguments(&pairs(arguments, other_file)?)?, arguments)
}

/// The same, with the keys that say what to draw.
pub(super) fn scenario_with_view(arguments: &ScenarioArguments) -> Result<Scenario, Failure> {
    let scenario = Scenario::from_arguments_with_view(&checked_pairs(arguments, None, &Key::DRAWN)?)?;
    Ok(with_population(scenario, arguments)?.0)
}

/// The pairs, queries and links, with standard input's lines in place of `-`.
pub(super) fn pairs(arguments: &ScenarioArguments, other_file: Option<&Path>) -> Result<Vec<String>, Failure> {
    checked_pairs(arguments, other_file, &[])
}

fn checked_pairs(
    arguments: &ScenarioArguments,
    other_file: Option<&Path>,
    page_keys: &[Key],
) -> Result<Vec<String>, Failure> {
    let paths = arguments.pairs.iter().map(Path::new).chain(arguments.population.path.as_deref()).chain(other_file);
    if paths.filter(|path| is_standard_input(path)).count() > 1 {
        return Err(Failure::file(Path::new("-"), "it can be read only once, and more than one argument is \"-\""));
    }
    let mut pairs = Vec::new();
    for pair in &arguments.pairs {
        if is_standard_input(Path::new(pair)) {
            pairs.extend(text(Path::new(pair))?.lines().map(str::to_owned));
        } else {
            pairs.push(pair.clone());
        }
    }
    slips::check(&pairs, page_keys)?;
    slips::bare_links(&pairs).for_each(|notice| tell(&format!("note: {notice}")));
    Ok(pairs)
}

fn with_population(
    scenario: Scenario,
    arguments: &ScenarioArguments,
) -> Result<(Scenario, Option<Understood>), Failure> {
    scenario.notices().iter().for_each(|notice| tell(&format!("note: {notice}")));
    let Some(population) = population(arguments)? else {
        if scenario.is_set(Key::Classes) {
            tell(&format!("note: {CLASSES_UNUSED}"));
        }
        return Ok((scenario, None));
    };
    let (applied, understood) = population.apply(&scenario)?;
    tell(&reading_in_words(&understood));
    Ok((applied.with_notices_of(scenario), Some(understood)))
}

/// What was made of a population file, with any warning.
pub(super) fn reading_in_words(understood: &Understood) -> String {
    if understood.doubts.is_empty() {
        return understood.to_string();
    }
    let flags = joined(understood.remedies.iter().map(Remedy::flag), " ");
    format!("{understood}\nwarning: {}\nTo put that right, add: {flags}", understood.doubts.join(" "))
}

pub(super) fn population(arguments: &ScenarioArguments) -> Result<Option<Population>, Failure> {
    arguments.population.path.as_deref().map(|path| arguments.population.read(path, &read(path)?)).transpose()
}

/// A contract's rows, and whatever was skipped or assumed.
pub(super) fn contract(path: &Path) -> Result<(Vec<ContractRow>, Vec<String>), Failure> {
    let bytes = table_bytes(path, |text| read_contract(text.as_bytes()).is_ok())?;
    read_contract(&bytes).map_err(|error| Failure::file(path, error))
}

/// A table's text: the file itself, or a workbook's sheet that `fits`.
fn table_bytes(path: &Path, fits: fn(&str) -> bool) -> Result<Vec<u8>, Failure> {
    let bytes = read(path)?;
    Ok(if workbook::is_workbook(&bytes) {
        pick_sheet(path, &bytes, None, |sheet| fits(&sheet.text))?.text.into_bytes()
    } else {
        bytes
    })
}

/// A file of scenarios. PowerShell's `>` writes UTF-16, and Notepad a byte order mark.
pub(super) fn text(path: &Path) -> Result<String, Failure> {
    Ok(encoding_rs::UTF_8.decode(&read(path)?).0.into_owned())
}

pub(super) fn menu(path: &Path) -> Result<Vec<Item>, Failure> {
    let (items, notes) = read_menu(&table_bytes(path, |text| read_menu(text.as_bytes()).is_ok())?)
        .map_err(|error| Failure::file(path, error))?;
    notes.iter().for_each(|note| tell(&format!("note: {note}")));
    Ok(items)
}

fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let unreadable = |error: io::Error| Failure::file(path, error);
    let too_large = |error: Error| Failure::file(path, error);
    let source: Box<dyn Read> = if is_standard_input(path) {
        Box::new(io::stdin())
    } else {
        let file = File::open(path).map_err(unreadable)?;
        table::check_size(file.metadata().map_err(unreadable)?.len()).map_err(too_large)?;
        Box::new(file)
    };
    let mut bytes = Vec::new();
    source.take(table::MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    table::check_size(bytes.len() as u64).map_err(too_large)?;
    Ok(bytes)
}
