//! `compare`: what the menu is worth.

use std::io::{self, Write};

use crate::cli::arguments::{ScenarioArguments, TextFormat};
use crate::cli::output::{self, WithPopulation, field};
use crate::cli::{Exit, Failure, input, progress};
use crate::model::Profit;
use crate::number::Style::Plain;
use crate::number::{counted, money};
use crate::solver::Status;
use crate::study::compare::{Comparison, ShortMenu, comparing};
use crate::study::words;

pub(super) fn run(arguments: &ScenarioArguments, format: TextFormat, out: &mut impl Write) -> Result<Exit, Failure> {
    let (scenario, population) = input::scenario(arguments, None)?;
    let mut comparing = comparing(&scenario)?;
    let found = progress::finish(|| comparing.step())?;
    Exit::of([found.status]).after(match format {
        TextFormat::Table => table(&found, scenario.notices().len(), out),
        TextFormat::Json => output::json(&WithPopulation { result: found, population }, out),
    })
}

/// The first `told` notices have gone to standard error already.
fn table(found: &Comparison, told: usize, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{}\n", found.summary)?;
    field(out, "Audit", &output::audit(&found.audit))?;
    writeln!(out)?;
    let row = |name: String, profit: Profit, status: Option<Status>| {
        let status = status.map_or("-", Status::name).to_owned();
        vec![name, money(profit.published, Plain), money(profit.cash, Plain), status]
    };
    let short = |menu: &ShortMenu| {
        let name = match menu.items {
            1 => "one flat offer".to_owned(),
            items => format!("up to {}", counted(items as u64, "item", "items")),
        };
        row(name, menu.profit, Some(menu.status))
    };
    let mut rows = vec![row("all Linus".into(), found.linus, None)];
    rows.extend(found.by_items.iter().map(short));
    rows.push(row("the menu".into(), found.menu, Some(found.status)));
    rows.push(row("complete information".into(), found.complete, None));
    output::labelled_table(&["contract", "published", "cash", "status"], &rows, out)?;

    let (loss, objective) = (found.loss, found.objective);
    writeln!(out, "\nWhat hidden types cost, in {} profit:", objective.name())?;
    output::sum(
        &[
            ("  The menu", objective.of(found.menu)),
            ("+ Rent left to Bills", loss.rent),
            ("+ Prices below the cap, p0 included", loss.prices),
            ("+ Roaming left uncounted", loss.exclusion),
            ("= Complete information", objective.of(found.complete)),
        ],
        out,
    )?;
    let complete = "With complete information the operator sees every owner's type, makes each a Bill at the cap \
        and leaves him nothing. In cash, a Linus costs her only through p0. Published profit counts \
        only Bills' roaming, and as if each travelled like the lowest Bill.";
    let remarks = found.notices[told..].iter().map(String::as_str).chain([complete, words::TWO_PROFITS]);
    remarks.into_iter().try_for_each(|remark| writeln!(out, "\n{remark}"))
}
