//! The Launch view: the planned menu in a market that turns out otherwise.

use super::look;
use super::names::{choice_name, sum};
use super::sheet::{Block, Sheet};
use crate::chart::{Axis, Cell, Chart, Form, Guide, Marker, Series, Table, Tint, Tone};
use crate::number::typeset::{figure, percent};
use crate::number::{counted, grouped, rounded, spread};
use crate::solver::Objective;
use crate::study::Solved;
use crate::study::launch::{Launch, Outlook, Rule, Run, ending, proof_sentence};

const MOST_FORMULAS: usize = 40;

pub fn sheet(solved: &Solved, outlook: &Outlook) -> Sheet {
    let (launch, objective) = (&outlook.launch, solved.settings.objective);
    if launch.items.is_empty() {
        return vec![Block::Verdict(launch.summary.clone())].into();
    }
    let mut blocks = vec![
        outcomes(launch, objective).into(),
        Block::Prose(WHY.into()),
        by_error(solved, outlook).into(),
        formulas(launch).into(),
        Block::Verdict(proof_sentence(launch.proof, &launch.indexed).into()),
    ];
    blocks.extend(outlook.remarks.iter().cloned().map(Block::Prose));
    let lead = "The operator fixes her menu from estimates, and only then meets the real market. Move the sliders \
        here to make her estimates wrong: her plan stays as it was. None of this view is in the paper.";
    Sheet { lead: lead.into(), ..blocks.into() }
}

const WHY: &str = "*Why fixed fees fail.* The lowest Bill gains nothing, so the slightest bad news makes him leave. Bills are \
    one another’s paying visitors, so each who leaves pushes out the next. For the same reason, no one may want to be \
    first. An *equilibrium* is a state that no owner wants to leave, and with fixed fees there can be several.";

pub(super) fn title(rule: Rule) -> &'static str {
    match rule {
        Rule::Paper => "The solver’s fees",
        Rule::Margin => "With a margin",
        Rule::Indexed => "Indexed fees",
    }
}

fn outcomes(launch: &Launch, objective: Objective) -> Table {
    let score = look::score_axis(objective);
    let columns = ["Fees", "If owners start as planned", "Bills", score, "If all start as Linus", "Bills", score];
    let mut table = Table::new("launch", "Three kinds of fee", &columns);
    let planned = &launch.planned;
    table.summary = format!(
        "The plan has {} and {}. A margin trims each fee to leave owners some room, for a cost of {}. \
         Indexed fees have the margin, and also follow the traffic.",
        counted(planned.bills, "Bill", "Bills"),
        sum(objective.of(planned.profit)),
        sum(planned.margin_cost),
    );
    let cells = |run: Run, is_from_plan| {
        let (tone, words) = match run.bills {
            _ if run.as_planned => (Tone::Good, ending(&run, is_from_plan, planned.bills)),
            1.. if run.settled => (Tone::Mixed, "they settle elsewhere".into()),
            _ => (Tone::Bad, ending(&run, is_from_plan, planned.bills)),
        };
        [Cell::Tag(tone, words), Cell::Number(run.bills as f64), Cell::Number(objective.of(run.profit))]
    };
    for (rule, runs) in Rule::ALL.into_iter().zip([launch.paper, launch.margin, launch.indexed]) {
        let both = cells(runs.from_plan, true).into_iter().chain(cells(runs.from_linus, false));
        table.rows.push([title(rule).into()].into_iter().chain(both).collect());
    }
    table
}

fn by_error(solved: &Solved, outlook: &Outlook) -> Chart {
    let (objective, planned) = (solved.settings.objective, solved.market.aliens());
    let (x, y) = (Axis::new("Aliens who turn up").whole(), Axis::new(look::score_axis(objective)));
    let mut chart = Chart::new("launch-error", "If the estimate of Aliens is wrong", x, y);
    let looks = [
        (Form::Line, Tint::Bad, Marker::Cross),
        (Form::Dashed, Tint::Muted, Marker::Diamond),
        (Form::Line, look::BILL, Marker::Circle),
    ];
    for (rule, (form, tint, marker)) in Rule::ALL.into_iter().zip(looks) {
        let point =
            |(aliens, profits): &(u64, Vec<Option<_>>)| Some((*aliens as f64, objective.of(profits[rule as usize]?)));
        let series = Series::new(title(rule), form, tint, outlook.by_aliens.iter().filter_map(point).collect());
        chart.add(Series { hollow: form == Form::Dashed, ..series.marked(marker) });
    }
    let error = |aliens: u64| match aliens.abs_diff(planned) {
        0 => ", as planned".into(),
        _ if planned == 0 => String::new(),
        by => format!(", {} {}", percent(by as f64 / planned as f64), if aliens < planned { "fewer" } else { "more" }),
    };
    let caption = |&(aliens, _): &(u64, _)| (aliens as f64, counted(aliens, "Alien", "Aliens") + &error(aliens));
    chart.captions = outlook.by_aliens.iter().map(caption).collect();
    chart.tabulates_numbers = true;
    chart.guides.push(Guide::Upright(outlook.aliens as f64, format!("Now {}", grouped(outlook.aliens))));
    chart.summary = format!(
        "The plan is for {}, and owners start as planned. A sudden step is owners leaving or joining.",
        counted(planned, "Alien", "Aliens")
    );
    if outlook.by_aliens.iter().any(|(_, profits)| profits.contains(&None)) {
        chart.note.add_cut("Points at which owners do not settle are left out.");
    }
    chart
}

fn formulas(launch: &Launch) -> Table {
    let mut table = Table::new("indexed-fees", "The indexed fees", &["Item", "Price", "Fee"]);
    let digits = |value: f64| rounded(value, launch.digits).replace('-', "−");
    let [visitors, roaming, per_roaming] =
        [launch.planned.visitors, launch.planned.roaming, launch.per_roaming].map(digits);
    table.summary = format!(
        "A fee falls when visitors are few or roaming is dear, so an owner’s payoff hardly changes. Each is the planned \
         fee, corrected for any surprise in v and r. v is the paying visitors per owner, planned at {}. r is \
         the average owner’s roaming bill, planned at {}. So if v is 0.01 lower, the fee on item 1 falls by {}.",
        figure(launch.planned.visitors),
        figure(launch.planned.roaming),
        figure(0.01 * launch.items[0].per_visitor),
    );
    for index in spread(launch.items.len(), MOST_FORMULAS) {
        let item = launch.items[index];
        let (fee, per_visitor) = (digits(item.fee), digits(item.per_visitor));
        let formula = format!("{fee} + {per_visitor} × (v − {visitors}) − {per_roaming} × (r − {roaming})");
        table.rows.push(vec![Cell::Text(choice_name(Some(index))), Cell::Number(item.price), Cell::Text(formula)]);
    }
    if launch.items.len() > MOST_FORMULAS {
        table.mark_thinned(&format!(" to {MOST_FORMULAS} of {} items.", grouped(launch.items.len() as u64)));
    }
    table
}
