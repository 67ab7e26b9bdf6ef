//! `audit`: the verdict on any contract.

use std::io::{self, Write};
use std::path::Path;

use crate::cli::arguments::{ScenarioArguments, TextFormat};
use crate::cli::output::{self, WithPopulation, field};
use crate::cli::{Exit, Failure, input, progress, tell};
use crate::model::Role;
use crate::number::grouped;
use crate::study::audit::{Audited, Numbering, auditing};

pub(super) fn run(
    path: &Path,
    arguments: &ScenarioArguments,
    format: TextFormat,
    out: &mut impl Write,
) -> Result<Exit, Failure> {
    let (scenario, population) = input::scenario(arguments, Some(path))?;
    let draft = scenario.draft_market()?;
    let (rows, notes) = input::contract(path)?;
    let mut auditing = auditing(draft, rows, Numbering::Lines);
    let mut audited = progress::finish(|| auditing.step())?.map_err(|error| Failure::file(path, error))?;
    audited.notices.splice(..0, notes);
    audited.notices.iter().for_each(|notice| tell(&format!("note: {notice}")));
    audited.notices.splice(..0, scenario.notices().iter().cloned());

    let exit = if audited.audit.passed { Exit::Answered } else { Exit::Infeasible };
    exit.after(match format {
        TextFormat::Table => table(&audited, out),
        TextFormat::Json => output::json(&WithPopulation { result: audited, population }, out),
    })
}

fn table(audited: &Audited, out: &mut impl Write) -> io::Result<()> {
    let owners =
        |role| audited.types.iter().filter(|row| row.role == role).map(|row| u64::from(row.owners)).sum::<u64>();
    let (bills, others) = (owners(Role::Bill), owners(Role::Linus));
    field(out, "Audit", &output::audit(&audited.audit))?;
    field(out, "Bills", &format!("{} of {} owners", grouped(bills), grouped(bills + others)))?;
    output::ledger(&audited.ledger, out)?;
    output::types_table(|| audited.types.iter().copied(), out)
}
