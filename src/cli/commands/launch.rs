//! `launch`: a menu planned for one market, and played in another.

use std::io::{self, Write};

use crate::cli::arguments::{ScenarioArguments, TextFormat};
use crate::cli::output::{self, WithPopulation, field};
use crate::cli::{Exit, Failure, input, progress};
use crate::number::Style::Plain;
use crate::number::{counted, exact, joined, money};
use crate::scenario::Key;
use crate::study::launch::{IndexedItem, Launch, Rule, Run, launching};

pub(super) fn run(
    arguments: &ScenarioArguments,
    actual: &[String],
    format: TextFormat,
    out: &mut impl Write,
) -> Result<Exit, Failure> {
    let (planned, population) = input::scenario(arguments, None)?;
    let changes = [planned.get(Key::Actual)].into_iter().chain(actual.iter().cloned()).filter(|text| !text.is_empty());
    let mut launching = launching(&planned.with(Key::Actual.name(), &joined(changes, "&"))?)?;
    let mut found = progress::finish(|| launching.step())?;
    match format {
        TextFormat::Table => table(&found, out)?,
        TextFormat::Json => {
            found.notices.splice(..0, planned.notices().iter().cloned());
            output::json(&WithPopulation { result: found, population }, out)?;
        }
    }
    Ok(Exit::Answered)
}

fn table(found: &Launch, out: &mut impl Write) -> io::Result<()> {
    let planned = &found.planned;
    writeln!(out, "{}\n", found.summary.replace(". ", ".\n"))?;
    let [published, cash, cost] =
        [planned.profit.published, planned.profit.cash, planned.margin_cost].map(|sum| money(sum, Plain));
    let bills = counted(planned.bills, "Bill", "Bills");
    field(out, "Plan", &format!("{}: {bills}; published profit {published}; cash {cash}", planned.status.name()))?;
    field(out, "Audit of the plan", &output::audit(&planned.audit))?;
    field(out, "Actual market", if found.actual.is_empty() { "as planned" } else { &found.actual })?;
    field(out, "Margin", &format!("{}, which costs {cost} when all goes to plan", exact(planned.margin)))?;

    let mut rows = Vec::new();
    for (rule, runs) in Rule::ALL.into_iter().zip([found.paper, found.margin, found.indexed]) {
        rows.extend([row(rule, "the plan", runs.from_plan), row(rule, "all Linus", runs.from_linus)]);
    }
    writeln!(out)?;
    output::labelled_table(&["under", "from", "settled", "as planned", "Bills", "published", "cash"], &rows, out)?;
    if !found.items.is_empty() {
        formulas(found, out)?;
    }
    found.notices.iter().try_for_each(|notice| writeln!(out, "\n{notice}"))
}

fn row(rule: Rule, start: &str, run: Run) -> Vec<String> {
    let words =
        [rule.name(), start].into_iter().chain([run.settled, run.as_planned].map(|is| if is { "yes" } else { "no" }));
    let figures = [run.bills.to_string(), money(run.profit.published, Plain), money(run.profit.cash, Plain)];
    words.map(str::to_owned).chain(figures).collect()
}

fn formulas(found: &Launch, out: &mut impl Write) -> io::Result<()> {
    let announced = &found.announced;
    let [visitors, roaming, per_roaming] = [announced.visitors, announced.roaming, announced.per_roaming].map(exact);
    writeln!(out, "\nThe indexed fees, to announce:")?;
    for (number, &IndexedItem { price, fee, per_visitor }) in (1..).zip(&announced.items) {
        let [price, fee, per_visitor] = [price, fee, per_visitor].map(exact);
        let formula =
            format!("{fee} + {per_visitor} * (visitors - {visitors}) - {per_roaming} * (roaming - {roaming})");
        writeln!(out, "  Item {number}, price {price}: fee = {formula}")?;
    }
    writeln!(out, "visitors: the paying visitors (Aliens and Bills) at an access point, on average.")?;
    writeln!(out, "roaming: what the average owner's roaming would cost at posted prices, be he Linus or Bill.")?;
    writeln!(out, "Keep these digits: with fewer, some owner may no longer keep to the plan.")
}
