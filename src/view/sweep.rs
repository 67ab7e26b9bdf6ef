//! The Sweep view: the answer at many values of one key.

use super::by_type::subscript;
use super::look;
use super::names::sum;
use super::sheet::{Block, Handling, Sheet, put_behind};
use crate::chart::thin::{MOST_POINTS, thinned};
use crate::chart::{Axis, Chart, Form, Guide, Marker, Note, Series, Tint};
use crate::model::Profit;
use crate::number::typeset::{figure, percent};
use crate::number::{counted, joined};
use crate::scenario::{Key, Scenario, SweepSpec};
use crate::solver::Status;
use crate::study::sweep::SweepPoint;

/// The charts of the points so far, with those of each named pin behind them.
pub fn sweep_sheet(
    scenario: &Scenario,
    spec: &SweepSpec,
    points: &[SweepPoint],
    pinned: &[(&str, &[SweepPoint])],
) -> Sheet {
    let now = Some(scenario.number_at(spec.entry))
        .filter(|now| (spec.from.min(spec.to)..=spec.from.max(spec.to)).contains(now));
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
    fn finish(
        &self,
        mut chart: Chart,
        cause: &str,
        size: &dyn Fn(&SweepPoint) -> f64,
        describe: &dyn Fn(&SweepPoint) -> String,
    ) -> Chart {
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
        chart.summary = match self.answers().next() {
            Some(first) => format!("{cause} {}", self.largest_step(&chart, size, describe, first)),
            None => "No feasible contract so far.".into(),
        };
        chart
    }

    /// Where `size` changes most between neighbours, and why if that is a jump in who is a Bill.
    fn largest_step(
        &self,
        chart: &Chart,
        size: &dyn Fn(&SweepPoint) -> f64,
        describe: &dyn Fn(&SweepPoint) -> String,
        first: &SweepPoint,
    ) -> String {
        let change = |(from, to): &(&SweepPoint, &SweepPoint)| (size(to) - size(from)).abs();
        let pairs = self.answers().zip(self.answers().skip(1));
        let Some((from, to)) = pairs
            .reduce(|most, next| if change(&next) > change(&most) { next } else { most })
            .filter(|pair| change(pair) > 0.0)
        else {
            return format!("Here it stays at {}.", describe(first));
        };
        let is_jump = from.critical.iter().zip(&to.critical).any(|(from, to)| from.abs_diff(*to) > 1);
        let is_free =
            from.status == Status::Optimal && to.status == Status::Optimal && self.spec.entry.key != Key::Critical;
        let why = if is_jump && is_free { " There one choice of Bills overtakes a quite different one." } else { "" };
        let [before, after] = [from.value, to.value].map(figure);
        let (was, is) = (describe(from), describe(to));
        format!("The largest step is from {was} to {is}, as {} goes from {before} to {after}.{why}", chart.x.title)
    }

    /// What the swept key does to the operator's choice.
    fn cause(&self) -> &'static str {
        match self.spec.entry.key {
            Key::Aliens => "She keeps all that Aliens pay at a Linus, so more Aliens make a Linus worth more to her.",
            Key::Owners => "More owners share the same Aliens, so each access point earns less from them.",
            Key::Home => "Bills who stay home pay less to roam, but bring other Bills fewer visitors.",
            Key::P0 => "The more that she may charge at a Linus, the less she needs Bills.",
            Key::Peak | Key::Focus | Key::Types => {
                "The more owners are above a type, the more rent its item costs her."
            }
            _ => "She takes on a weaker type only if it brings more than the rent that it adds for better types.",
        }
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
        let size = |point: &SweepPoint| point.critical.iter().sum::<usize>() as f64;
        self.finish(chart, self.cause(), &size, &|point| format!("type {}", joined(&point.critical, " and ")))
    }

    fn bills(&self) -> Chart {
        let mut chart = self.chart("sweep-bills", "Share of Bills", Axis::from_zero("% of owners").covering(100.0));
        chart.add(self.line("Bills, %", look::BILL, &|point| 100.0 * point.bill_share()));
        self.finish(chart, "Whole types join or leave together.", &SweepPoint::bill_share, &|point| {
            percent(point.bill_share())
        })
    }

    fn profits(&self, name: &str, title: &str, profit: fn(&SweepPoint) -> Profit) -> Chart {
        let mut chart = self.chart(name, title, Axis::new(title));
        chart.add(self.line("Published", look::PUBLISHED, &|point| profit(point).published));
        chart.add(self.line("Cash", look::CASH, &|point| profit(point).cash).marked(Marker::Square));
        let cause = "Published profit, the paper’s score, is cash before the fee cuts that cover Bills’ roaming.";
        self.finish(chart, cause, &|point| profit(point).cash, &|point| format!("{} in cash", sum(profit(point).cash)))
    }
}
