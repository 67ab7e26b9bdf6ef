//! The paper's simulation figures, recomputed, and the view that sets its observations beside them.

use super::by_type::type_axis;
use super::look;
use super::sheet::{Block, Finding, Sheet};
use crate::chart::{Axis, Cell, Chart, Form, Series, Table, Tint, Tone};
use crate::model::{Role, TypeRow};
use crate::number::joined;
use crate::number::typeset::figure;
use crate::solver::Method;
use crate::study::paper::{CASES_CAVEAT, CORRECTIONS, Claim, MobilityCase, Observation, PaperData, Section, Verdict};
use crate::study::sweep::SweepPoint;

/// The lowest Bill's payoff is zero but for rounding, which should not be printed.
const UNSEEN: f64 = 1e-12;
const ALIEN_AXIS: &str = "Aliens per owner (a)";

/// Each figure of the paper's simulations and of its appendix, in the paper's order.
pub fn paper_figures(data: &PaperData) -> Vec<Chart> {
    Section::ALL.into_iter().flat_map(|section| figures(section, data)).collect()
}

fn figures(section: Section, data: &PaperData) -> Vec<Chart> {
    match section {
        Section::Menu => {
            let cases = data.cases.each_ref().map(|case| (case.label, &case.rows[..]));
            let mut fees = of_bills("fees", "Fees of Bills", "Fee (δ)", &cases, |row| row.fee);
            fees.guides.push(look::bonus_region());
            vec![
                distributions("distributions", "Owners by type", &cases),
                fees,
                of_bills("prices", "Prices of Bills", "Price (p)", &cases, |row| row.price),
                of_bills("payoffs", "Payoffs of Bills", "Gain over a Linus", &cases, |row| row.payoff),
            ]
        }
        Section::Aliens => vec![critical_by_aliens(data), profit_by_aliens(data)],
        Section::Mobility => vec![critical_by_home(&data.uniform, data.method)],
        Section::Appendix => {
            let cases = data.appendix.each_ref().map(|case| (case.label, &case.rows[..]));
            let owners = distributions("mobility-distributions", "Owners by type, in both classes together", &cases);
            [owners].into_iter().chain(data.appendix.iter().map(|case| critical_by_home(case, data.method))).collect()
        }
    }
}

fn heading(section: Section) -> &'static str {
    match section {
        Section::Menu => "The menu in three cases",
        Section::Aliens => "More Aliens",
        Section::Mobility => "Two mobility classes",
        Section::Appendix => "The appendix",
    }
}

pub fn paper_sheet(data: &PaperData) -> Sheet {
    let mut blocks = vec![Block::Contents];
    for section in Section::ALL {
        blocks.push(Block::Heading(heading(section).into()));
        blocks.extend(figures(section, data).into_iter().map(Block::from));
        blocks.extend(section.observations(data).into_iter().map(finding));
    }
    let mut corrections = Table::new("corrections", "Corrections", &["Where", "What holds"]);
    corrections.wide = true;
    corrections.rows =
        CORRECTIONS.iter().map(|&(place, text)| vec![place.into(), Cell::Formula(text.into())]).collect();
    blocks.extend([Block::Heading("Where the paper needs care".into()), corrections.into()]);
    let lead = "The figures of Ma, Gao, Liu and Huang (IEEE/ACM Transactions on Networking, 2018), recomputed here from audited \
        contracts.";
    Sheet { lead: format!("{lead} {CASES_CAVEAT}"), ..blocks.into() }
}

fn finding(observation: Observation) -> Block {
    let line = |claim: &Claim| format!("{}: {}. {}", claim.text, claim.verdict.name(), claim.evidence);
    let mut evidence: Vec<String> = observation.claims.iter().map(line).collect();
    evidence.extend(observation.other_reading.map(|claim| format!("Read another way, {}", line(&claim))));
    evidence.extend(observation.other_method);
    Block::Finding(Finding {
        title: observation.name.into(),
        claim: observation.statement.into(),
        tone: match observation.verdict {
            Verdict::Holds => Tone::Good,
            Verdict::Trend => Tone::Mixed,
            Verdict::Fails => Tone::Bad,
        },
        verdict: observation.verdict.name().into(),
        evidence,
        link: observation.query,
    })
}

/// "At type 5 it is 3 in Case I, 2 in Case II."
fn values_at(series: &[Series], place: &str, x: f64) -> String {
    let value = |series: &Series| {
        Some(format!("{} in {}", figure(series.points.iter().find(|point| point.0 == x)?.1), series.label))
    };
    format!("At {place} {x} it is {}.", joined(series.iter().filter_map(value), ", "))
}

fn distributions(name: &str, title: &str, cases: &[(&str, &[TypeRow])]) -> Chart {
    let mut chart = by_type(name, title, "Owners", cases);
    let mut averages = Vec::new();
    for (index, (label, rows)) in cases.iter().enumerate() {
        let total = |rows: &[TypeRow]| (rows[0].r#type as f64, rows.iter().map(|row| f64::from(row.owners)).sum());
        let points: Vec<(f64, f64)> = rows.chunk_by(|a, b| a.r#type == b.r#type).map(total).collect();
        let (weighted, owners) =
            points.iter().fold((0.0, 0.0), |sums, (k, owners)| (sums.0 + k * owners, sums.1 + owners));
        averages.push(format!("{} in {label}", figure((10.0 * weighted / owners).round() / 10.0)));
        chart.add(Series::line(label, Tint::Nth(index), points));
    }
    chart.summary =
        format!("The average owner’s type is {}. These shapes are this project’s own.", joined(averages, ", "));
    chart
}

fn by_type(name: &str, title: &str, axis: &str, cases: &[(&str, &[TypeRow])]) -> Chart {
    let types = cases.iter().flat_map(|case| case.1).map(|row| row.r#type).max();
    Chart::new(name, title, type_axis(types.unwrap_or(1)), Axis::from_zero(axis))
}

fn of_bills(name: &str, title: &str, axis: &str, cases: &[(&str, &[TypeRow])], value: fn(&TypeRow) -> f64) -> Chart {
    let mut chart = by_type(name, title, axis, cases);
    for (index, (label, rows)) in cases.iter().enumerate() {
        let point = |row: &TypeRow| (row.r#type as f64, if value(row).abs() < UNSEEN { 0.0 } else { value(row) });
        let points = rows.iter().filter(|row| row.role == Role::Bill).map(point).collect();
        chart.add(Series::new(label, Form::Line, Tint::Nth(index), points));
    }
    chart.summary = values_at(&chart.series, "type", 5.0);
    chart
}

fn curve(label: &str, index: usize, points: &[SweepPoint], value: &dyn Fn(&SweepPoint) -> f64) -> Series {
    Series::new(label, Form::Line, Tint::Nth(index), points.iter().map(|point| (point.value, value(point))).collect())
}

fn critical_by_aliens(data: &PaperData) -> Chart {
    let y = Axis::from_zero("Critical type (m)").whole();
    let mut chart = Chart::new("critical-type", "Critical type against Aliens", Axis::new(ALIEN_AXIS), y);
    for (index, case) in data.cases.iter().enumerate() {
        chart.add(curve(case.label, index, &case.wide, &|point| point.critical[0] as f64));
    }
    chart.summary = format!("The lowest type that is a Bill. {}", values_at(&chart.series, "a =", 1.0));
    chart
}

fn profit_by_aliens(data: &PaperData) -> Chart {
    let mut chart = Chart::new(
        "profit-per-user",
        "Profit per user against Aliens",
        Axis::new(ALIEN_AXIS),
        Axis::from_zero("Profit per user"),
    );
    for (index, case) in data.cases.iter().enumerate() {
        chart.add(curve(case.label, index, &case.narrow, &|point| point.profit_per_user.published));
    }
    chart.summary = format!("Published profit, with cash dashed. {}", values_at(&chart.series, "a =", 1.0));
    for (index, case) in data.cases.iter().enumerate() {
        let cash = curve(&format!("{}, cash", case.label), index, &case.narrow, &|point| point.profit_per_user.cash);
        chart.add(Series { form: Form::Dashed, ..cash.hollow() });
    }
    chart
}

fn critical_by_home(case: &MobilityCase, method: Method) -> Chart {
    let title = format!("Critical types against mobility: {}", case.label);
    let x = Axis::new("Time at home of class 1 (η₁)");
    let mut chart =
        Chart::new(&format!("critical-types-{}", case.preset), &title, x, Axis::new("Critical type").whole());
    for (class, label) in ["m₁", "m₂"].into_iter().enumerate() {
        chart.add(curve(label, class, &case.points, &|point| point.critical[class] as f64));
    }
    let ends = |class: usize| {
        joined([case.points.first(), case.points.last()].iter().flatten().map(|point| point.critical[class]), " to ")
    };
    let (home, types) = case.rows.last().map_or((0.0, 0), |top| (top.home, top.r#type));
    chart.summary = format!(
        "With η₂ = {}, m₁ goes from {} and m₂ from {}. At {} a class has no Bills.",
        figure(home),
        ends(0),
        ends(1),
        types + 1
    );
    if method == Method::Full {
        chart.summary += " These are the full method’s contracts.";
    }
    chart
}
