//! `sweep`: the answer at many values of one key, or of two.

use std::io::{self, Write};

use crate::cli::arguments::{ScenarioArguments, SweepFormat};
use crate::cli::points::Columns;
use crate::cli::{Exit, Failure, input, output, progress, tell};
use crate::number::Style::Plain;
use crate::number::{exact, grouped, money};
use crate::scenario::{Key, SweepSpec};
use crate::study::sweep::SweepPoint;
use crate::study::words;

pub(super) fn run(
    first: &str,
    mut arguments: ScenarioArguments,
    format: SweepFormat,
    out: &mut impl Write,
) -> Result<Exit, Failure> {
    let mut specs: Vec<SweepSpec> = vec![first.parse()?];
    for spec in arguments.pairs.extract_if(.., |argument| is_spec(argument)) {
        specs.push(spec.parse()?);
    }
    let (scenario, _) = input::scenario(&arguments, None)?;
    for spec in specs.iter().filter(|spec| scenario.is_set(Key::Counts) && spec.entry.key.replaces_counts()) {
        tell(&format!("note: sweeping {} replaces counts by the distribution of peak and focus", spec.name()));
    }
    let points = progress::sweep(&specs, &scenario)?;
    Exit::of(points.iter().map(|point| point.status)).after(match format {
        SweepFormat::Table => table(&specs, &points, out),
        SweepFormat::Json => output::json(&points, out),
        SweepFormat::Csv => {
            numerical(&points).inspect(|note| tell(note));
            let (header, rows) = cells(&specs, &points, exact);
            [header].iter().chain(&rows).try_for_each(|cells| output::csv_line(cells, out))
        }
    })
}

/// Pairs, links and paths can have colons too, but not without one of these.
fn is_spec(argument: &str) -> bool {
    argument.contains(':') && !argument.contains(['=', '%', '/', '\\'])
}

fn cells(specs: &[SweepSpec], points: &[SweepPoint], amount: fn(f64) -> String) -> (Vec<String>, Vec<Vec<String>>) {
    let columns = Columns::of(points);
    let row =
        |point: &SweepPoint| point.values.iter().copied().map(exact).chain(columns.cells(point, amount)).collect();
    (specs.iter().map(SweepSpec::name).chain(columns.header()).collect(), points.iter().map(row).collect())
}

fn table(specs: &[SweepSpec], points: &[SweepPoint], out: &mut impl Write) -> io::Result<()> {
    let (header, rows) = cells(specs, points, |amount| money(amount, Plain));
    output::table(&header, || rows.iter().cloned(), out)?;
    writeln!(out, "\n{}", words::TWO_PROFITS)?;
    numerical(points).map_or(Ok(()), |note| writeln!(out, "{note}"))
}

fn numerical(points: &[SweepPoint]) -> Option<String> {
    let [some, all] = [points.iter().filter(|point| point.numerical_bound).count(), points.len()];
    let place = if some == all { "every point".to_owned() } else { format!("{} of the points", grouped(some as u64)) };
    (some > 0).then(|| format!("At {place} the bound is numerical: it rests on a search over prices."))
}
