//! The Launch view: the planned menu in a market that turns out otherwise.

use super::look;
use super::names::{choice_name, sum};
use super::sheet::{Block, Sheet};
use crate::chart::{Axis, Cell, Chart, Form, Guide, Marker, Series, Table, Tone};
use crate::number::typeset::{figure, percent};
use crate::number::{counted, exact, grouped, spread};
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

const WHY: &str = "*Why fixed fees fail.* The lowest Bill gains nothing, so the slightest bad news can make him leave. Bills are \
    one another’s paying visitors, so each who leaves can push out the next. For the same reason, no one may want to be \
    first. An *equilibrium* is a state that no owner wants to leave, and with fixed fees there can be several.";

pub(super) fn title(rule: Rule) -> &'static str {
    match rule {
        Rule::Paper => "The solver’s fees",
        Rule::Margin => "With a margin",
        Rule::Indexed => "Indexed fees",
    }
}

/// Each of [`Rule::ALL`], from the plan or from all-Linus.
fn runs(launch: &Launch, is_from_plan: bool) -> [Run; 3] {
    [launch.paper, launch.margin, launch.indexed]
        .map(|runs| if is_from_plan { runs.from_plan } else { runs.from_linus })
}

const STARTS: [(&str, bool); 2] = [("If owners start as planned", true), ("If all start as Linus", false)];

/// The colours say what owners are, and not who does well: a plan that holds can bring less cash than one that fails.
fn ending_tag(launch: &Launch, run: &Run, is_from_plan: bool) -> Cell {
    let words = ending(run, is_from_plan, launch.planned.bills);
    match run.bills {
        _ if !run.settled => Cell::Tag(Tone::Bad, words),
        _ if run.as_planned => Cell::Tag(look::BILL_TAG, words),
        0 => Cell::Tag(look::LINUS_TAG, words),
        _ => Cell::Tag(Tone::Plain, "they settle elsewhere".into()),
    }
}

/// The two starts are stacked and the figures come first, so that a phone shows them.
fn outcomes(launch: &Launch, objective: Objective) -> Table {
    let has_score = objective != Objective::Cash;
    let columns = ["Fees", "Cash"].into_iter().chain(has_score.then_some(look::score_axis(objective)));
    let columns: Vec<_> = columns.chain(["Bills", "Outcome"]).collect();
    let mut table = Table::new("launch", "Three kinds of fee", &columns);
    let planned = &launch.planned;
    let score = if has_score { format!(", scores {}", sum(planned.profit.published)) } else { String::new() };
    table.summary = format!(
        "The plan has {}{score} and keeps {} in cash. A margin trims each fee to leave owners some room, for a cost of {}. \
         Indexed fees have the margin, and also follow the traffic.{}",
        counted(planned.bills, "Bill", "Bills"),
        sum(planned.profit.cash),
        sum(planned.margin_cost),
        richer_off_plan(launch).unwrap_or_default(),
    );
    for (start, is_from_plan) in STARTS {
        let mut heading = vec![Cell::Empty; columns.len()];
        heading[0] = Cell::Total(start.into());
        table.rows.push(heading);
        for (rule, run) in Rule::ALL.into_iter().zip(runs(launch, is_from_plan)) {
            let mut row = vec![title(rule).into(), Cell::Number(run.profit.cash)];
            row.extend(has_score.then_some(Cell::Number(run.profit.published)));
            row.extend([Cell::Number(run.bills as f64), ending_tag(launch, &run, is_from_plan)]);
            table.rows.push(row);
        }
    }
    table.wide = true;
    table.file = Some(outcomes_file(launch, objective));
    table
}

/// A row for each rule. Cash comes last, so that the other columns keep their places.
fn outcomes_file(launch: &Launch, objective: Objective) -> String {
    let score = look::score_axis(objective);
    let [(planned, _), (linus, _)] = STARTS;
    let columns = ["Fees", planned, "Bills", score, linus, "Bills", score, "Cash from the plan", "Cash from all-Linus"];
    let mut table = Table::new("", "", &columns);
    for rule in Rule::ALL {
        let run = |is_from_plan| runs(launch, is_from_plan)[rule as usize];
        let mut row = vec![title(rule).into()];
        for (_, is_from_plan) in STARTS {
            let run = run(is_from_plan);
            row.push(ending_tag(launch, &run, is_from_plan));
            row.extend([run.bills as f64, objective.of(run.profit)].map(Cell::Number));
        }
        row.extend([run(true).profit.cash, run(false).profit.cash].map(Cell::Number));
        table.rows.push(row);
    }
    table.to_csv()
}

/// Says so where owners who stray from the plan leave more cash than any who keep to it.
fn richer_off_plan(launch: &Launch) -> Option<String> {
    let most = |as_planned: bool| {
        let all = runs(launch, true).into_iter().chain(runs(launch, false));
        all.filter(|run| run.settled && run.as_planned == as_planned).map(|run| run.profit.cash).reduce(f64::max)
    };
    let held = most(true)?;
    let failed = most(false)?;
    let sentence = || {
        format!(
            " Here the plan is not best for cash: she keeps at most {} where it holds, and up to {} where it fails.",
            sum(held),
            sum(failed)
        )
    };
    (failed > held && sum(failed) != sum(held)).then(sentence)
}

fn by_error(solved: &Solved, outlook: &Outlook) -> Chart {
    let objective = solved.settings.objective;
    let planned = solved.market.aliens();
    let y = Axis::new(if objective == Objective::Cash { look::score_axis(objective) } else { "Score and cash" });
    let x = Axis::new("Aliens who turn up").whole();
    let mut chart = Chart::new("launch-error", "If the estimate of Aliens is wrong", x, y);
    // Colour tells the profits apart, as in every view, and shape the rules.
    let looks = [(Form::Dashed, Marker::Cross), (Form::Dashed, Marker::Diamond), (Form::Line, Marker::Circle)];
    for profit in [objective].into_iter().chain((objective != Objective::Cash).then_some(Objective::Cash)) {
        for (rule, (form, marker)) in Rule::ALL.into_iter().zip(looks) {
            let point =
                |(aliens, profits): &(u64, Vec<Option<_>>)| Some((*aliens as f64, profit.of(profits[rule as usize]?)));
            let label = title(rule).to_owned() + if profit == objective { "" } else { ": cash" };
            let points = outlook.by_aliens.iter().filter_map(point).collect();
            let series = Series::new(&label, form, look::score_tint(profit), points);
            chart.add(Series { hollow: rule == Rule::Margin, ..series.marked(marker) });
        }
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
    let colours = if objective == Objective::Cash {
        ""
    } else {
        " The upper, violet lines are the paper’s score, and the green ones cash. With no Bills they meet."
    };
    chart.summary = format!(
        "The plan is for {}, and owners start as planned. A sudden step is owners changing their choices.{colours}",
        counted(planned, "Alien", "Aliens")
    );
    if outlook.by_aliens.iter().any(|(_, profits)| profits.contains(&None)) {
        chart.note.add_cut("Points at which owners do not settle are left out.");
    }
    chart
}

fn formulas(launch: &Launch) -> Table {
    let mut table = Table::new("indexed-fees", "The indexed fees", &["Item", "Price", "Fee"]);
    let announced = &launch.announced;
    let digits = |value: f64| exact(value).replace('-', "−");
    let [visitors, roaming, per_roaming] = [announced.visitors, announced.roaming, announced.per_roaming].map(digits);
    table.summary = format!(
        "A fee falls when visitors are few or roaming is dear, which shields owners from the surprise. Each is the planned \
         fee, corrected for any surprise in v and r. v is the paying visitors per owner, planned at {}. r is \
         the average owner’s roaming bill, planned at {}. So if v is 0.01 lower, the fee on item 1 falls by {}.",
        figure(launch.planned.visitors),
        figure(launch.planned.roaming),
        figure(0.01 * launch.items[0].per_visitor),
    );
    for index in spread(launch.items.len(), MOST_FORMULAS) {
        let item = announced.items[index];
        let (fee, per_visitor) = (digits(item.fee), digits(item.per_visitor));
        let formula = format!("{fee} + {per_visitor} × (v − {visitors}) − {per_roaming} × (r − {roaming})");
        table.rows.push(vec![
            Cell::Text(choice_name(Some(index))),
            Cell::Text(digits(item.price)),
            Cell::Text(formula),
        ]);
    }
    if launch.items.len() > MOST_FORMULAS {
        table.mark_thinned(&format!(" to {MOST_FORMULAS} of {} items.", grouped(launch.items.len() as u64)));
    }
    table
}
