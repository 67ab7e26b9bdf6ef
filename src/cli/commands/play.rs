//! `play`: owners respond to a menu.

use std::io::{self, Write};
use std::path::Path;

use crate::cli::arguments::{ScenarioArguments, TextFormat};
use crate::cli::output::{self, WithPopulation, audit, field, ledger, types_table};
use crate::cli::progress::{self, Progress};
use crate::cli::{Exit, Failure, input};
use crate::number::grouped;
use crate::study::play::{Game, Outcome};

pub(super) fn run(
    menu: &Path,
    start: &str,
    arguments: &ScenarioArguments,
    format: TextFormat,
    out: &mut impl Write,
) -> Result<Exit, Failure> {
    let (scenario, population) = input::scenario(arguments, Some(menu))?;
    let market = progress::market(&scenario)?;
    let (mut game, mut progress) = (Game::new(&market, &input::menu(menu)?, start.parse()?)?, Progress::start());
    while game.step(&market) {
        progress.show(game.progress());
    }
    drop(progress);
    let outcome = game.outcome(&market);
    match format {
        TextFormat::Table => write(&outcome, out)?,
        TextFormat::Json => output::json(&WithPopulation { result: outcome, population }, out)?,
    }
    Ok(Exit::Answered)
}

fn write(outcome: &Outcome, out: &mut impl Write) -> io::Result<()> {
    outcome.moves.iter().try_for_each(|step| writeln!(out, "Round {}: {step}", step.round))?;
    if outcome.moves_omitted > 0 {
        writeln!(out, "and {} more moves", grouped(outcome.moves_omitted as u64))?;
    }
    if !outcome.moves.is_empty() {
        writeln!(out)?;
    }
    let ending = match outcome.cycle {
        _ if outcome.settled => "settled".to_owned(),
        Some(length) => format!("not settled: a cycle of length {length}"),
        None => "not settled: out of rounds".to_owned(),
    };
    field(out, "Outcome", &ending)?;
    field(out, "Rounds", &outcome.rounds.to_string())?;
    field(out, "Audit", &audit(&outcome.audit))?;
    ledger(&outcome.ledger, out)?;
    types_table(|| outcome.types.iter().copied(), out)
}
