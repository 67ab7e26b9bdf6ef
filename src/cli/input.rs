//! Reads the scenario and the files that the arguments name.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::arguments::ScenarioArguments;
use super::{Failure, tell};
use crate::Error;
use crate::model::Item;
use crate::scenario::population::Understood;
use crate::scenario::{Key, Scenario, read_menu, table};

pub(super) fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// The scenario, with any population file applied. Notices go to standard error.
pub(super) fn scenario(
    arguments: &ScenarioArguments,
    menu: Option<&Path>,
) -> Result<(Scenario, Option<Understood>), Failure> {
    let paths = arguments.pairs.iter().map(Path::new).chain(arguments.population.path.as_deref()).chain(menu);
    if paths.filter(|path| is_standard_input(path)).count() > 1 {
        return Err(Failure::file(Path::new("-"), "it can be read only once, and more than one argument is \"-\""));
    }
    let mut pairs = Vec::new();
    for pair in &arguments.pairs {
        if is_standard_input(Path::new(pair)) {
            pairs.extend(String::from_utf8_lossy(&read(Path::new(pair))?).lines().map(str::to_owned));
        } else {
            pairs.push(pair.clone());
        }
    }
    let scenario = Scenario::from_arguments(&pairs)?;
    scenario.notices().iter().for_each(|notice| tell(&format!("note: {notice}")));
    let Some(path) = &arguments.population.path else {
        if scenario.is_set(Key::Classes) {
            tell("note: classes is ignored without --population");
        }
        return Ok((scenario, None));
    };
    let population = arguments.population.read(path, &read(path)?)?;
    let (scenario, understood) = population.apply(&scenario)?;
    tell(&understood.to_string());
    Ok((scenario, Some(understood)))
}

pub(super) fn menu(path: &Path) -> Result<Vec<Item>, Failure> {
    let (items, notes) = read_menu(&read(path)?).map_err(|error| Failure::file(path, error))?;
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
