//! Results as text and CSV.

use std::io::{Result, Write};

use crate::model::{Audit, Ledger, TypeRow};
use crate::number::{exact, grouped, joined, money, rounded, significant};
use crate::scenario::SweepSpec;
use crate::solver::{DualStop, Trace};
use crate::study::paper::{CASES_CAVEAT, Claim, Observation};
use crate::study::play::Outcome;
use crate::study::sweep::SweepPoint;
use crate::study::{Solved, words};

const TYPE_COLUMNS: [&str; 9] = ["type", "class", "quality", "home", "owners", "role", "price", "fee", "payoff"];

pub(super) fn summary(solved: &Solved, out: &mut impl Write) -> Result<()> {
    let solution = &solved.solution;
    writeln!(out, "{}\n", words::summary(solved))?;
    field(out, "Status", solution.status.name())?;
    field(out, "Audit", &audit(&solution.audit))?;
    field(out, "Critical types", &joined(&solution.critical, ", "))?;
    field(
        out,
        "Bound",
        &format!(
            "{} on {} profit (gap {})",
            money(solution.bound),
            solved.settings.objective.name(),
            money(solved.gap())
        ),
    )?;
    if let Some(trace) = &solution.trace {
        algorithms(trace, out)?;
    }
    ledger(&solution.ledger, out)?;
    words::caveat(solved).map_or(Ok(()), |caveat| writeln!(out, "\n{caveat}"))
}

fn field(out: &mut impl Write, name: &str, value: &str) -> Result<()> {
    writeln!(out, "{name:<18} {value}")
}

pub(super) fn audit(audit: &Audit) -> String {
    format!("{}: {}", if audit.passed { "passed" } else { "FAILED" }, words::verdict(audit))
}

fn algorithms(trace: &Trace, out: &mut impl Write) -> Result<()> {
    let stop = if trace.stop == DualStop::Settled { "settled" } else { "stopped at the cap" };
    field(
        out,
        "Dual Algorithm",
        &format!("{stop}; iterations: {}; dual bound: {}", grouped(trace.iterations as u64), money(trace.dual_bound)),
    )?;
    field(out, "Dynamic Algorithm", &format!("merges: {}", trace.merges))
}

fn ledger(ledger: &Ledger, out: &mut impl Write) -> Result<()> {
    let profit = ledger.profit();
    let lines = [
        ("  Takings at Linus access points", ledger.linus_takings),
        ("+ Bills' fees, less bonuses", ledger.fees),
        ("= Cash profit", profit.cash),
        ("+ Roaming costs made up for in fees", ledger.uncollected),
        ("= Published profit", profit.published),
    ];
    let width = lines.iter().map(|(_, amount)| money(*amount).len()).max().unwrap_or(0);
    writeln!(out)?;
    lines.iter().try_for_each(|(name, amount)| writeln!(out, "{name:<36} {:>width$}", money(*amount)))?;
    writeln!(out, "\n{}", words::TWO_PROFITS)
}

fn type_cells(row: &TypeRow, amount: &dyn Fn(f64) -> String) -> Vec<String> {
    let who = [
        row.r#type.to_string(),
        row.class.to_string(),
        exact(row.quality),
        exact(row.home),
        row.owners.to_string(),
        row.role.name().to_owned(),
    ];
    who.into_iter().chain([row.price, row.fee, row.payoff].map(amount)).collect()
}

pub(super) fn types_table<I: Iterator<Item = TypeRow>>(rows: impl Fn() -> I, out: &mut impl Write) -> Result<()> {
    let tidy = |row: TypeRow| TypeRow { quality: significant(row.quality, 14), ..row };
    writeln!(out)?;
    table(&TYPE_COLUMNS, || rows().map(|row| type_cells(&tidy(row), &|amount| rounded(amount, 5))), out)
}

pub(super) fn types_csv(mut rows: impl Iterator<Item = TypeRow>, out: &mut impl Write) -> Result<()> {
    writeln!(out, "{}", TYPE_COLUMNS.join(","))?;
    rows.try_for_each(|row| writeln!(out, "{}", type_cells(&row, &exact).join(",")))
}

/// The header and rows of a sweep, with a column for each class's critical type.
fn sweep_cells(spec: &SweepSpec, points: &[SweepPoint], amount: fn(f64) -> String) -> (Vec<String>, Vec<Vec<String>>) {
    // Classes merge where a swept time at home meets another's, which leaves a column empty.
    let classes = points.iter().map(|point| point.critical.len()).max().unwrap_or(1);
    let critical_name = |class| if classes == 1 { "critical".to_owned() } else { format!("critical.{class}") };
    let mut header = vec![spec.name(), "status".to_owned(), "audit".to_owned()];
    header.extend((1..=classes).map(critical_name));
    header.extend(["bills", "published", "cash", "published_per_user", "cash_per_user", "bound"].map(str::to_owned));
    let row = |point: &SweepPoint| {
        let mut cells = vec![
            exact(point.value),
            point.status.name().to_owned(),
            if point.audit.passed { "passed" } else { "failed" }.to_owned(),
        ];
        cells.extend((0..classes).map(|class| point.critical.get(class).map_or(String::new(), usize::to_string)));
        cells.push(point.bills.to_string());
        let (total, each) = (point.profit, point.profit_per_user);
        cells.extend([total.published, total.cash, each.published, each.cash, point.bound].map(amount));
        cells
    };
    (header, points.iter().map(row).collect())
}

pub(super) fn sweep_table(spec: &SweepSpec, points: &[SweepPoint], out: &mut impl Write) -> Result<()> {
    let (header, rows) = sweep_cells(spec, points, money);
    table(&header, || rows.iter().cloned(), out)?;
    writeln!(out, "\n{}", words::TWO_PROFITS)
}

pub(super) fn sweep_csv(spec: &SweepSpec, points: &[SweepPoint], out: &mut impl Write) -> Result<()> {
    let (header, rows) = sweep_cells(spec, points, exact);
    [header].iter().chain(&rows).try_for_each(|cells| writeln!(out, "{}", cells.join(",")))
}

pub(super) fn outcome(outcome: &Outcome, out: &mut impl Write) -> Result<()> {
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

/// The observations, as Markdown.
pub(super) fn verdicts(observations: &[Observation]) -> String {
    let line =
        |lead: &str, claim: &Claim| format!("- {lead}{}: {}. {}\n", claim.text, claim.verdict.name(), claim.evidence);
    let section = |observation: &Observation| {
        let claims = observation.claims.iter().map(|claim| line("", claim));
        let claims: String =
            claims.chain(observation.other_reading.iter().map(|claim| line("Read another way, ", claim))).collect();
        format!("## {}: {}\n\n{}\n\n{claims}", observation.name, observation.verdict.name(), observation.statement)
    };
    format!("# The paper's observations\n\n{CASES_CAVEAT}\n\n{}", joined(observations.iter().map(section), "\n"))
}

/// Right-aligned columns. The rows are made twice rather than held, as there can be millions.
fn table<I: Iterator<Item = Vec<String>>>(
    header: &[impl ToString],
    rows: impl Fn() -> I,
    out: &mut impl Write,
) -> Result<()> {
    let header: Vec<String> = header.iter().map(ToString::to_string).collect();
    let mut widths: Vec<usize> = header.iter().map(String::len).collect();
    rows().for_each(|cells| widths.iter_mut().zip(cells).for_each(|(width, cell)| *width = cell.len().max(*width)));
    for cells in std::iter::once(header).chain(rows()) {
        writeln!(out, "{}", joined(cells.iter().zip(&widths).map(|(cell, width)| format!("{cell:>width$}")), "  "))?;
    }
    Ok(())
}
