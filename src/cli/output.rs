//! What several commands write: fields, the ledger, tables and JSON.

use std::io::{Result, Write};

use serde::Serialize;

use crate::chart::csv_text;
use crate::data::population::Understood;
use crate::model::{Audit, Ledger, TypeRow};
use crate::number::Style::Plain;
use crate::number::{exact, joined, money, rounded, significant};
use crate::study::words;

/// A result, with what was understood of a population file beside its own fields.
#[derive(Serialize)]
pub(super) struct WithPopulation<T> {
    #[serde(flatten)]
    pub result: T,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub population: Option<Understood>,
}

pub(super) fn json(value: &impl Serialize, out: &mut impl Write) -> Result<()> {
    serde_json::to_writer_pretty(&mut *out, value)?;
    writeln!(out)
}

/// A line of CSV, in which whatever is no number stays text.
pub(super) fn csv_line(cells: &[String], out: &mut impl Write) -> Result<()> {
    let field = |cell: &String| {
        if cell.parse::<f64>().is_ok_and(|number| exact(number) == *cell) { cell.clone() } else { csv_text(cell) }
    };
    writeln!(out, "{}", joined(cells.iter().map(field), ","))
}

pub(super) fn field(out: &mut impl Write, name: &str, value: &str) -> Result<()> {
    writeln!(out, "{name:<18} {value}")
}

pub(super) fn audit(audit: &Audit) -> String {
    format!("{}: {}", if audit.passed { "passed" } else { "FAILED" }, words::verdict(audit))
}

pub(super) fn ledger(ledger: &Ledger, out: &mut impl Write) -> Result<()> {
    let profit = ledger.profit();
    let lines = [
        ("  Takings at Linus access points", ledger.linus_takings),
        ("+ Bills' fees, less bonuses", ledger.fees),
        ("= Cash profit", profit.cash),
        ("+ Roaming costs made up for in fees", ledger.uncollected),
        ("= Published profit", profit.published),
    ];
    writeln!(out)?;
    sum(&lines, out)?;
    writeln!(out, "\n{}", words::TWO_PROFITS)
}

/// Named amounts, one under another.
pub(super) fn sum(lines: &[(&str, f64)], out: &mut impl Write) -> Result<()> {
    let width = lines.iter().map(|(_, amount)| money(*amount, Plain).len()).max().unwrap_or(0);
    lines.iter().try_for_each(|(name, amount)| writeln!(out, "{name:<36} {:>width$}", money(*amount, Plain)))
}

/// A [`table`] whose first column is of names, and so reads from the left.
pub(super) fn labelled_table(header: &[&str], rows: &[Vec<String>], out: &mut impl Write) -> Result<()> {
    let width = rows.iter().map(|row| row[0].len()).fold(header[0].len(), usize::max);
    let padded = |mut row: Vec<String>| {
        row[0] = format!("{:<width$}", row[0]);
        row
    };
    table(&padded(header.iter().map(|&name| name.to_owned()).collect()), || rows.iter().cloned().map(padded), out)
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
    table(&TypeRow::COLUMNS, || rows().map(|row| type_cells(&tidy(row), &|amount| rounded(amount, 5))), out)
}

pub(super) fn types_csv(mut rows: impl Iterator<Item = TypeRow>, out: &mut impl Write) -> Result<()> {
    writeln!(out, "{}", TypeRow::COLUMNS.join(","))?;
    rows.try_for_each(|row| writeln!(out, "{}", type_cells(&row, &exact).join(",")))
}

/// Right-aligned columns. The rows are made twice rather than held, as there can be millions.
pub(super) fn table<I: Iterator<Item = Vec<String>>>(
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
