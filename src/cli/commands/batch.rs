//! `batch`: a scenario a line.

use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;

use crate::cli::arguments::{BatchFormat, ScenarioArguments};
use crate::cli::points::Columns;
use crate::cli::{Exit, Failure, input, output, progress, slips, tell};
use crate::data::Population;
use crate::number::exact;
use crate::scenario::{Key, Scenario};
use crate::study::sweep::SweepPoint;

struct Row {
    line: usize,
    /// The query that was solved, less any population, or else the line as typed.
    scenario: String,
    notices: Vec<String>,
    answer: Result<SweepPoint, String>,
}

pub(super) fn run(
    path: &Path,
    arguments: &ScenarioArguments,
    format: BatchFormat,
    out: &mut impl Write,
) -> Result<Exit, Failure> {
    let pairs = input::pairs(arguments, Some(path))?;
    let shared_notices = Scenario::from_arguments(&pairs)?.notices().to_vec();
    shared_notices.iter().for_each(|notice| tell(&format!("note: {notice}")));
    let base = Base { pairs, population: input::population(arguments)? };
    let (mut rows, mut last_understood) = (Vec::new(), None);
    for (text, line) in input::text(path)?.lines().map(str::trim).zip(1..) {
        if text.is_empty() || text.starts_with('#') {
            continue;
        }
        let row = base.solve(line, text, &mut last_understood).unwrap_or_else(|failure| {
            tell(&format!("error: line {line}: {failure}"));
            Row { line, scenario: text.to_owned(), notices: Vec::new(), answer: Err(failure.to_string()) }
        });
        for notice in row.notices.iter().filter(|notice| !shared_notices.contains(notice)) {
            tell(&format!("note: line {line}: {notice}"));
        }
        let written = if format == BatchFormat::Json { row.write_json(out) } else { Ok(()) };
        rows.push(row);
        if written.is_err() {
            return exit_of(&rows).after(written);
        }
    }
    if rows.is_empty() {
        return Err(Failure::file(path, "it has no scenario; write one a line, such as preset=case1&aliens=400"));
    }
    exit_of(&rows).after(if format == BatchFormat::Csv { write_csv(&rows, out) } else { Ok(()) })
}

fn points(rows: &[Row]) -> impl Iterator<Item = &SweepPoint> {
    rows.iter().filter_map(|row| row.answer.as_ref().ok())
}

fn exit_of(rows: &[Row]) -> Exit {
    if points(rows).count() < rows.len() { Exit::BadInput } else { Exit::of(points(rows).map(|point| point.status)) }
}

/// What every line is laid over.
struct Base {
    pairs: Vec<String>,
    population: Option<Population>,
}

impl Base {
    fn solve(&self, line: usize, text: &str, last_understood: &mut Option<String>) -> Result<Row, Failure> {
        let own = pairs_of(text);
        slips::check(&own, &[])?;
        let mut scenario = Scenario::from_arguments(&[&self.pairs[..], &own].concat())?;
        let (query, mut notices) = (scenario.model_query(), scenario.notices().to_vec());
        notices.extend(slips::bare_links(&own));
        if let Some(population) = &self.population {
            let understood;
            (scenario, understood) = population.apply(&scenario)?;
            // Most lines make the same of the file, which is worth saying once.
            let said = input::reading_in_words(&understood);
            if last_understood.replace(said.clone()).as_ref() != Some(&said) {
                tell(&said);
            }
        } else if scenario.is_set(Key::Classes) {
            notices.push(input::CLASSES_UNUSED.to_owned());
        }
        let point = SweepPoint::new(Vec::new(), progress::solve(&scenario)?);
        Ok(Row { line, scenario: query, notices, answer: Ok(point) })
    }
}

/// A line as the command's arguments. A word with no `=` goes on the pair before it, as in a formula.
fn pairs_of(line: &str) -> Vec<String> {
    let mut pairs: Vec<String> = Vec::new();
    for word in line.split_whitespace() {
        match pairs.last_mut() {
            Some(last) if word.starts_with('=') || !word.contains('=') => *last = format!("{last} {word}"),
            _ => pairs.push(word.to_owned()),
        }
    }
    pairs
}

impl Row {
    /// Flushed, so that a long batch can be followed, and leaves its answers if it is stopped.
    fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        #[derive(Serialize)]
        struct Line<'a> {
            line: usize,
            scenario: &'a str,
            #[serde(flatten)]
            answer: serde_json::Value,
            notices: &'a [String],
        }
        let mut answer = match &self.answer {
            Ok(point) => serde_json::to_value(point)?,
            Err(error) => serde_json::json!({ "error": error }),
        };
        if let Some(fields) = answer.as_object_mut() {
            // No key is swept.
            fields.retain(|name, _| name != "value" && name != "values");
        }
        let line = Line { line: self.line, scenario: &self.scenario, answer, notices: &self.notices };
        serde_json::to_writer(&mut *out, &line)?;
        writeln!(out)?;
        out.flush()
    }
}

fn write_csv(rows: &[Row], out: &mut impl Write) -> io::Result<()> {
    let columns = Columns::of(points(rows));
    let mut header = vec!["line".to_owned(), "scenario".to_owned()];
    header.extend(columns.header().into_iter().chain(["numerical_bound", "error"].map(str::to_owned)));
    output::csv_line(&header, out)?;
    rows.iter().try_for_each(|row| {
        let mut cells = vec![row.line.to_string(), row.scenario.clone()];
        if let Ok(point) = &row.answer {
            cells.extend(columns.cells(point, exact).into_iter().chain([point.numerical_bound.to_string()]));
        }
        cells.resize(header.len() - 1, String::new());
        // A formula's error goes on to point at its place, and a row should be one line.
        cells.push(row.answer.as_ref().err().and_then(|error| error.lines().next()).unwrap_or_default().to_owned());
        output::csv_line(&cells, out)
    })
}
