//! What each command does.

use std::fs;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use serde::Serialize;

use super::arguments::{Command, PlayFormat, ScenarioArguments, SolveFormat, SweepFormat};
use super::progress::Progress;
use super::{Failure, INFEASIBLE, input, output, tell};
use crate::scenario::population::Understood;
use crate::scenario::{Key, SweepSpec};
use crate::solver::Status;
use crate::study::paper::{PaperData, observations};
use crate::study::play::Game;
use crate::study::sweep::Sweep;
use crate::study::{Report, Solving, words};

pub(super) fn run(command: Command, out: &mut impl Write) -> Result<ExitCode, Failure> {
    let answered = match command {
        Command::Solve { scenario, format } => solve(&scenario, format, out)?,
        Command::Sweep { spec, scenario, format } => sweep(&spec.parse()?, &scenario, format, out)?,
        Command::Play { menu, start, scenario, format } => {
            play(&menu, &start, &scenario, format, out).map(|()| true)?
        }
        Command::Figures { out: folder } => figures(&folder, out).map(|()| true)?,
    };
    Ok(if answered { ExitCode::SUCCESS } else { ExitCode::from(INFEASIBLE) })
}

/// A result, with what was understood of a population file beside its own fields.
#[derive(Serialize)]
struct WithPopulation<T> {
    #[serde(flatten)]
    result: T,
    #[serde(skip_serializing_if = "Option::is_none")]
    population: Option<Understood>,
}

fn solve(arguments: &ScenarioArguments, format: SolveFormat, out: &mut impl Write) -> Result<bool, Failure> {
    let (scenario, population) = input::scenario(arguments, None)?;
    let (mut solving, mut progress) = (Solving::new(&scenario)?, Progress::start());
    let solved = loop {
        match solving.step()? {
            Some(solved) => break solved,
            None => progress.show(solving.progress()),
        }
    };
    drop(progress);
    match format {
        SolveFormat::Summary => output::summary(&solved, out)?,
        SolveFormat::Table => {
            output::summary(&solved, out)?;
            output::types_table(|| solved.rows(), out)?;
        }
        SolveFormat::Json => json(&WithPopulation { result: Report::new(&scenario, &solved), population }, out)?,
        SolveFormat::Csv => {
            // The rows have no place for a verdict, and no contract goes without one.
            tell(&format!("{}; audit {}", solved.solution.status.name(), output::audit(&solved.solution.audit)));
            words::caveat(&solved).inspect(|caveat| tell(caveat));
            output::types_csv(solved.rows(), out)?;
        }
    }
    Ok(solved.solution.status != Status::Infeasible)
}

/// Returns whether any point has an answer.
fn sweep(
    spec: &SweepSpec,
    arguments: &ScenarioArguments,
    format: SweepFormat,
    out: &mut impl Write,
) -> Result<bool, Failure> {
    let (scenario, _) = input::scenario(arguments, None)?;
    if scenario.is_set(Key::Counts) && spec.key.replaces_counts() {
        tell(&format!("note: sweeping {} replaces counts by the distribution of peak and focus", spec.name()));
    }
    let (mut sweep, mut progress, mut points) = (Sweep::new(spec, &scenario)?, Progress::start(), Vec::new());
    while !sweep.is_finished() {
        points.extend(sweep.step()?);
        progress.show(sweep.progress());
    }
    drop(progress);
    match format {
        SweepFormat::Table => output::sweep_table(spec, &points, out)?,
        SweepFormat::Json => json(&points, out)?,
        SweepFormat::Csv => output::sweep_csv(spec, &points, out)?,
    }
    Ok(points.iter().any(|point| point.status != Status::Infeasible))
}

fn play(
    menu: &Path,
    start: &str,
    arguments: &ScenarioArguments,
    format: PlayFormat,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let (scenario, population) = input::scenario(arguments, Some(menu))?;
    let market = scenario.market()?;
    let (mut game, mut progress) = (Game::new(&market, &input::menu(menu)?, start.parse()?)?, Progress::start());
    while game.round(&market) {
        progress.show(game.progress());
    }
    drop(progress);
    let outcome = game.outcome(&market);
    Ok(match format {
        PlayFormat::Table => output::outcome(&outcome, out),
        PlayFormat::Json => json(&WithPopulation { result: outcome, population }, out),
    }?)
}

fn figures(folder: &Path, out: &mut impl Write) -> Result<(), Failure> {
    let data = PaperData::compute()?;
    let verdicts = output::verdicts(&observations(&data));
    let mut files = vec![("observations.md".to_owned(), verdicts.clone())];
    for chart in crate::chart::paper_figures(&data) {
        files
            .extend([(format!("{}.svg", chart.name), chart.to_svg()), (format!("{}.csv", chart.name), chart.to_csv())]);
    }
    fs::create_dir_all(folder).map_err(|error| Failure::file(folder, error))?;
    for (name, text) in &files {
        let path = folder.join(name);
        fs::write(&path, text).map_err(|error| Failure::file(&path, error))?;
    }
    Ok(writeln!(out, "{verdicts}\nWrote {} files to {}.", files.len(), folder.display())?)
}

fn json(value: &impl Serialize, out: &mut impl Write) -> io::Result<()> {
    serde_json::to_writer_pretty(&mut *out, value)?;
    writeln!(out)
}
