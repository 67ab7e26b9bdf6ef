//! The Sweep view: the answer at many values of one key.

use super::by_type::subscript;
use super::look;
use super::sheet::{Block, Handling, Sheet, put_behind};
use crate::chart::thin::{MOST_POINTS, thinned};
use crate::chart::{Axis, Chart, Form, Guide, Marker, Note, Series, Tint};
use crate::model::Profit;
use crate::number::Style::Typeset;
use crate::number::typeset::{figure, percent};
use crate::number::{counted, money};
use crate::scenario::{Scenario, SweepSpec};
use crate::solver::Status;
use crate::study::sweep::SweepPoint;

/// The charts of the points so far, with those of each named pin behind them.
pub fn sweep_sheet(
    scenario: &Scenario,
    spec: &SweepSpec,
    points: &[SweepPoint],
    pinned: &[(&str, &[SweepPoint])],
) -> Sheet {
    let now = match spec.entry.class {
        Some(class) => scenario.per_class(spec.entry.key).get(class).copied(),
        None => Some(scenario.number(spec.entry.key)),
    };
    let now = now.filter(|now| (spec.from.min(spec.to)..=spec.from.max(spec.to)).contains(now));
    let mut blocks = Swept { spec, points, now }.blocks();
    for (index, &(name, points)) in pinned.iter().enumerate() {
        put_behind(&mut blocks, &Swept { spec, points, now }.blocks(), name, index);
    }
    let with = |status| points.iter().filter(|point| point.status == status).count();
    let lead = match (with(Status::Feasible), with(Status::Infeasible)) {
        (0, 0) => format!("{} solved, each audited and optimal.", counted(points.len() as u64, "market", "markets")),
        (feasible, infeasible) => format!(
            "{} solved: {} optimal, {feasible} feasible but not proved optimal, {infeasible} infeasible.",
            counted(points.len() as u64, "market", "markets"),
            with(Status::Optimal),
        ),
    };
    Sheet { lead, ..blocks.into() }
}

struct Swept<'a> {
    spec: &'a SweepSpec,
    points: &'a [SweepPoint],
    /// The swept key's value in the scenario on screen.
    now: Option<f64>,
}

impl Swept<'_> {
    fn blocks(&self) -> Vec<Block> {
        let total = self.profits("sweep-profit", "Profit", |point| point.profit);
        let per_user = self.profits("sweep-profit-per-user", "Profit per user", |point| point.profit_per_user);
        [self.critical(), self.bills(), total, per_user]
            .map(|chart| Block::Chart(chart.into(), Handling::LoadPoint))
            .into()
    }

    fn answers(&self) -> impl DoubleEndedIterator<Item = &SweepPoint> {
        self.points.iter().filter(|point| point.status != Status::Infeasible)
    }

    fn chart(&self, name: &str, title: &str, y: Axis) -> Chart {
        let SweepSpec { entry, from, to, .. } = *self.spec;
        let mut x = Axis::new(&entry.label()).covering(from).covering(to);
        x.whole = entry.key.sweep_range().is_some_and(|range| range.whole);
        let mut chart = Chart::new(name, title, x, y);
        chart.guides.extend(self.now.map(|now| Guide::Upright(now, format!("Now {}", figure(now)))));
        let answers = self.answers().count();
        let distinct = 1 + self.answers().zip(self.answers().skip(1)).filter(|(a, b)| a.value != b.value).count();
        if distinct.max(self.points.len() - answers) > MOST_POINTS {
            let points = counted(self.points.len() as u64, "point", "points");
            chart.note = Note::thinned(&format!(": each line shows at most {MOST_POINTS} of the {points}."));
        }
        chart
    }

    /// A line through the feasible points.
    fn line(&self, label: &str, tint: Tint, value: &dyn Fn(&SweepPoint) -> f64) -> Series {
        let mut points: Vec<_> = self.answers().map(|point| (point.value, value(point))).collect();
        // A whole-number key repeats its values when the steps are finer than 1.
        points.dedup();
        Series::new(label, Form::Line, tint, thinned(&points))
    }

    /// Adds the sentence, and a cross at the foot wherever there is no answer.
    fn finish(&self, mut chart: Chart, describe: &dyn Fn(&SweepPoint) -> String) -> Chart {
        let floor = chart
            .series
            .iter()
            .flat_map(|series| &series.points)
            .map(|point| point.1)
            .chain(chart.y.covers.iter().copied())
            .reduce(f64::min)
            .unwrap_or(0.0);
        let failed = self.points.iter().filter(|point| point.status == Status::Infeasible);
        let crosses = thinned(&failed.map(|point| (point.value, floor)).collect::<Vec<_>>());
        chart.add(Series::new("Infeasible", Form::Dots, Tint::Bad, crosses).marked(Marker::Cross));
        chart.summary = match (self.answers().next(), self.answers().next_back()) {
            (Some(first), Some(last)) => format!(
                "As {} goes from {} to {}, this goes from {} to {}.",
                chart.x.title,
                figure(first.value),
                figure(last.value),
                describe(first),
                describe(last),
            ),
            _ => "No feasible contract so far.".into(),
        };
        chart
    }

    fn critical(&self) -> Chart {
        let mut chart = self.chart(
            "sweep-critical",
            "Critical type: the lowest Bill",
            Axis::from_zero("Critical type (m)").whole(),
        );
        let classes = self.points.iter().map(|point| point.critical.len()).max().unwrap_or(1);
        for class in 0..classes {
            let label = match class {
                _ if classes == 1 => "Critical type".into(),
                0 => "m₁, least at home".into(),
                _ => format!("m{}{}", subscript(class + 1), if class + 1 == classes { ", most at home" } else { "" }),
            };
            // Two classes merge at a point where their times at home meet.
            chart.add(
                self.line(&label, Tint::Nth(class), &|point| {
                    point.critical[class.min(point.critical.len() - 1)] as f64
                }),
            );
        }
        self.finish(chart, &|point| crate::number::joined(&point.critical, " and "))
    }

    fn bills(&self) -> Chart {
        let mut chart = self.chart("sweep-bills", "Share of Bills", Axis::from_zero("% of owners").covering(100.0));
        chart.add(self.line("Bills, %", look::BILL, &|point| 100.0 * point.bill_share()));
        self.finish(chart, &|point| percent(point.bill_share()))
    }

    fn profits(&self, name: &str, title: &str, profit: fn(&SweepPoint) -> Profit) -> Chart {
        let mut chart = self.chart(name, title, Axis::new(title));
        chart.add(self.line("Published", look::PUBLISHED, &|point| profit(point).published));
        chart.add(self.line("Cash", look::CASH, &|point| profit(point).cash).marked(Marker::Square));
        self.finish(chart, &|point| {
            format!("{} (cash {})", money(profit(point).published, Typeset), money(profit(point).cash, Typeset))
        })
    }
}
