//! What the menu is worth, and what hidden types cost.

use super::look;
use super::names::sum;
use crate::chart::{Cell, Chart, Table, Tint};
use crate::number::counted;
use crate::solver::{Objective, Status};
use crate::study::Solved;
use crate::study::compare::{Benchmarks, gain, unproved};

pub fn chart(solved: &Solved, benchmarks: &Benchmarks) -> Chart {
    let (objective, length) = (solved.settings.objective, solved.solution.menu().len());
    let shorter = benchmarks.by_items.iter().filter(|menu| menu.items == 1 || menu.items < length);
    let name = |items: usize| if items == 1 { "One flat offer".into() } else { format!("{items} items") };
    let shorter: Vec<(String, f64)> = (shorter.filter(|menu| menu.status != Status::Infeasible))
        .map(|menu| (name(menu.items), objective.of(menu.profit)))
        .collect();
    let own = format!("This menu, {}", counted(length as u64, "item", "items"));
    let mut rows = vec![("No Bills", objective.of(benchmarks.linus), look::LINUS)];
    rows.extend(shorter.iter().map(|(name, value)| (name.as_str(), *value, Tint::Pinned(0))));
    rows.push((&own, solved.value(), look::score_tint(objective)));
    rows.push(("If she saw types", objective.of(benchmarks.complete), Tint::Pinned(0)));
    let mut chart = Chart::of_rows("benchmarks", "What the menu is worth", look::score_axis(objective), &rows);
    chart.summary = gain(solved, benchmarks, &format!("in {}", look::score_name(objective)), sum);
    unproved(solved, benchmarks).inspect(|why| chart.note.add(why));
    chart
}

pub fn losses(solved: &Solved, Benchmarks { loss, complete, .. }: &Benchmarks) -> Table {
    let objective = solved.settings.objective;
    let mut table = Table::new("losses", "What hidden types cost her", &["Part", "Why", look::score_axis(objective)]);
    let best = objective.of(*complete);
    table.summary = format!("Not seeing types costs her {}, in these parts.", sum(best - solved.value()));
    let mut rows = vec![
        (
            Cell::Total("If she saw types".into()),
            "Everyone would be a Bill at the cap, and his fee would take all his gain",
            best,
        ),
        ("Rent".into(), "Better types must keep what they could get by passing for weaker ones", -loss.rent),
        (
            "Lower prices".into(),
            "Any price below the cap brings in less: a weak Bill’s, or her own at an owner left as Linus",
            -loss.prices,
        ),
    ];
    if objective == Objective::Published {
        let (part, why) = match solved.market.homes().len() {
            1 => ("Owners left as Linus", "They roam free, and the paper’s score counts what Bills pay to roam"),
            _ => (
                "Roaming left uncounted",
                "The paper’s score counts only Bills’ roaming, and as if each travelled like the lowest Bill",
            ),
        };
        rows.push((part.into(), why, -loss.exclusion));
    }
    rows.push((Cell::Total("This menu".into()), "", solved.value()));
    table.rows =
        rows.into_iter().map(|(part, why, amount)| vec![part, why.into(), Cell::Number(amount + 0.0)]).collect();
    table
}
