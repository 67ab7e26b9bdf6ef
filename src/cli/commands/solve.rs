//! `solve`: the best contract.

use std::io::{self, Write};

use crate::cli::arguments::{ScenarioArguments, SolveFormat};
use crate::cli::output::{self, WithPopulation, field};
use crate::cli::{Exit, Failure, input, progress, tell};
use crate::error::Remedy;
use crate::model::Item;
use crate::number::Style::{Plain, Prose};
use crate::number::{grouped, joined, money, rounded};
use crate::solver::{DualStop, Trace};
use crate::study::words::{self, Reader};
use crate::study::{Opinion, Report, Solved, by_best_briefly, scale};

/// A summary lists this many items: half from each end of a longer menu.
const SUMMARY_ITEMS: usize = 20;
const NUMERICAL: &str = "numerical: it rests on a search over prices";

pub(super) fn run(arguments: &ScenarioArguments, format: SolveFormat, out: &mut impl Write) -> Result<Exit, Failure> {
    let (scenario, population) = input::scenario(arguments, None)?;
    let solved = progress::solve(&scenario)?;
    if population.is_some() {
        warn_of_scale(&solved);
    }
    let solution = &solved.solution;
    Exit::of([solution.status]).after(match format {
        SolveFormat::Summary => summary(&solved, caveat(&solved)?, SUMMARY_ITEMS, out),
        SolveFormat::Table => summary(&solved, caveat(&solved)?, usize::MAX, out)
            .and_then(|()| output::types_table(|| solved.rows(), out)),
        SolveFormat::Json => output::json(&WithPopulation { result: Report::new(&scenario, &solved), population }, out),
        SolveFormat::Csv => {
            // The rows have no place for a verdict, and no contract goes without one.
            let bound = if solution.numerical_bound { format!("; the bound is {NUMERICAL}") } else { String::new() };
            tell(&format!("{}; audit {}{bound}", solution.status.name(), output::audit(&solution.audit)));
            words::caveat(&solved).inspect(|caveat| tell(caveat));
            output::types_csv(solved.rows(), out)
        }
    })
}

/// Why the answer is not optimal, and what `method=best` gives if that is quick to find.
fn caveat(solved: &Solved) -> Result<Option<String>, Failure> {
    if !words::best_may_help(solved) {
        return Ok(words::caveat(solved));
    }
    let mut checking = by_best_briefly(solved);
    let Some(best) = progress::finish(|| checking.step())? else { return Ok(words::caveat(solved)) };
    let score = format!("{} profit", solved.settings.objective.name());
    let opinion = Opinion::of(solved, &best).sentence("method=best", &score, |sum| money(sum, Prose));
    Ok(words::shortfall(Reader::Typist, solved).map(|shortfall| format!("{shortfall}\n{opinion}")))
}

/// For a market from a file, whose units may not suit the cap.
fn warn_of_scale(solved: &Solved) {
    if let Some(warning) = scale::collapse(solved) {
        tell(&format!("warning: {warning} Try --rescale {}, or a higher pmax.", Remedy::usual_range(false)));
    }
}

/// The answer in a sentence, and how far it can be trusted.
pub(super) fn verdict(solved: &Solved, out: &mut impl Write) -> io::Result<()> {
    let solution = &solved.solution;
    writeln!(out, "{}\n", words::summary(solved))?;
    let market = &solved.market;
    let [owners, aliens] = [market.owners(), market.aliens()].map(grouped);
    field(
        out,
        "Market",
        &format!("owners: {owners}; Aliens: {aliens}; price cap: {}", rounded(market.price_cap(), 6)),
    )?;
    field(out, "Status", solution.status.name())?;
    field(out, "Audit", &output::audit(&solution.audit))?;
    field(out, "Critical types", &joined(&solution.critical, ", "))?;
    let (bound, objective, gap) =
        (money(solution.bound, Plain), solved.settings.objective.name(), money(solved.gap(), Plain));
    let kind = if solution.numerical_bound { format!("; {NUMERICAL}") } else { String::new() };
    field(out, "Bound", &format!("{bound} on {objective} profit (gap {gap}){kind}"))
}

fn summary(solved: &Solved, caveat: Option<String>, most_items: usize, out: &mut impl Write) -> io::Result<()> {
    verdict(solved, out)?;
    if let Some(trace) = &solved.solution.trace {
        algorithms(trace, out)?;
    }
    output::ledger(&solved.solution.ledger, out)?;
    let mut remarks = [words::all_linus_cash(solved), caveat, Some(words::SCOPE.into())].into_iter().flatten();
    remarks.try_for_each(|remark| writeln!(out, "\n{remark}"))?;
    menu(solved, most_items, out)
}

fn menu(solved: &Solved, most: usize, out: &mut impl Write) -> io::Result<()> {
    let (rows, takers) = (solved.solution.menu(), solved.owners_by_item());
    match rows.len() {
        0 => return writeln!(out, "\nThe menu is empty."),
        1 => writeln!(out, "\nThe menu has 1 item:")?,
        items => writeln!(out, "\nThe menu has {} items:", grouped(items as u64))?,
    }
    let left_out = if rows.len() > most { most / 2..rows.len() - most / 2 } else { 0..0 };
    let cells = |index: usize| {
        let Item { price, fee } = rows[index];
        vec![(index + 1).to_string(), rounded(price, 5), rounded(fee, 5), takers[index].to_string()]
    };
    let gap = (!left_out.is_empty()).then(|| vec!["...".to_owned(); 4]);
    let lines = || (0..left_out.start).map(cells).chain(gap.clone()).chain((left_out.end..rows.len()).map(cells));
    output::table(&["item", "price", "fee", "owners"], lines, out)?;
    if left_out.is_empty() {
        return Ok(());
    }
    let owners = grouped(takers[left_out.clone()].iter().copied().map(u64::from).sum());
    let [count, all] = [left_out.len(), rows.len()].map(|items| grouped(items as u64));
    writeln!(
        out,
        "Left out: {count} of {all} items, with {owners} of the owners. --format table or json lists them all."
    )
}

fn algorithms(trace: &Trace, out: &mut impl Write) -> io::Result<()> {
    let stop = if trace.stop == DualStop::Settled { "settled" } else { "stopped at the cap" };
    field(
        out,
        "Dual Algorithm",
        &format!(
            "{stop}; iterations: {}; dual bound: {}",
            grouped(trace.iterations as u64),
            money(trace.dual_bound, Plain)
        ),
    )?;
    field(out, "Dynamic Algorithm", &format!("merges: {}", trace.merges))
}
