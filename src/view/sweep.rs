//! The Sweep view: the answer at many values of one key.

use std::cmp::Ordering;

use super::by_type::subscript;
use super::look;
use super::names::sum;
use super::pins::Pin;
use super::sheet::{Block, Handling, Sheet};
use crate::chart::thin::{MOST_POINTS, thinned};
use crate::chart::{Axis, Chart, Column, Form, Guide, Marker, Note, Series, Source, Tint};
use crate::model::Profit;
use crate::number::typeset::{figure, percent};
use crate::number::{counted, grouped, joined, spread};
use crate::scenario::{Key, Scenario, SweepSpec};
use crate::solver::Status;
use crate::study::sweep::SweepPoint;

/// An unfinished sweep is sent again with every report of progress, so its CSV has at most so many rows.
const MOST_UNFINISHED_ROWS: usize = 10_000;
const STATUSES: [Status; 3] = [Status::Optimal, Status::Feasible, Status::Infeasible];

/// The charts of the points so far, with those of each pin behind them.
pub fn sweep_sheet(
    scenario: &Scenario,
    spec: &SweepSpec,
    points: &[SweepPoint],
    pinned: &[(&Pin, &[SweepPoint])],
) -> Sheet {
    let is_finished = points.len() == spec.steps && pinned.iter().all(|(_, points)| points.len() == spec.steps);
    let rows = spread(points.len(), if is_finished { spec.steps } else { MOST_UNFINISHED_ROWS });
    let range = spec.from.min(spec.to)..=spec.from.max(spec.to);
    // The market on screen is no point of a sweep of another population.
    let now =
        Some(scenario.number_at(spec.entry)).filter(|now| range.contains(now) && replaced(scenario, spec).is_none());
    let own = Swept { name: None, scenario, spec, points, rows: &rows, now };
    let mut all = vec![own];
    all.extend(pinned.iter().map(|&(pin, points)| Swept {
        name: Some(pin.name()),
        scenario: &pin.scenario,
        points,
        ..own
    }));

    let mut plots = own.plots();
    for (index, behind) in all[1..].iter().enumerate() {
        for (plot, mut other) in plots.iter_mut().zip(behind.plots()) {
            plot.chart.put_behind(&other.chart, behind.name.unwrap_or_default(), index);
            plot.values.append(&mut other.values);
        }
    }
    let mut warning = Note::default();
    all.iter().for_each(|swept| swept.warn(&mut warning));
    let blocks: Vec<_> =
        plots.into_iter().map(|plot| Block::Chart(plot.finished(&all, &warning).into(), Handling::LoadPoint)).collect();

    let solved = match points.len() < spec.steps {
        true => format!("{} of {} markets solved", grouped(points.len() as u64), grouped(spec.steps as u64)),
        false => counted(points.len() as u64, "market", "markets") + " solved",
    };
    let mut lead = match STATUSES.map(|status| points.iter().filter(|point| point.status == status).count()) {
        [_, 0, 0] => format!("{solved}, each audited and optimal."),
        [optimal, feasible, infeasible] => {
            format!("{solved}: {optimal} optimal, {feasible} feasible but not proved optimal, {infeasible} infeasible.")
        }
    };
    if !warning.text.is_empty() {
        lead += &format!(" {}", warning.text);
    }
    Sheet { lead, ..blocks.into() }
}

/// What the sweep puts in the place of the scenario's own population, if anything.
fn replaced(scenario: &Scenario, spec: &SweepSpec) -> Option<&'static str> {
    let key = spec.entry.key;
    if scenario.is_set(Key::Counts) && key.replaces_counts() {
        Some("it sets aside the given owners of each type, and spreads them by Peak and Focus")
    } else if key == Key::Types && scenario.get(Key::Quality).contains(',') {
        Some("it sets aside the listed qualities, and spaces them evenly")
    } else {
        None
    }
}

/// A chart, with each of its series' values in the rows of the CSV.
struct Plot {
    chart: Chart,
    values: Vec<Vec<f64>>,
}

impl Plot {
    fn add(&mut self, series: Series, values: Vec<f64>) {
        if !series.points.is_empty() {
            self.chart.add(series);
            self.values.push(values);
        }
    }

    /// With its CSV: a column for each series, and then the status and method of each of `all`, its own first.
    fn finished(self, all: &[Swept], warning: &Note) -> Chart {
        let Self { mut chart, values } = self;
        let mut source = Source { columns: Vec::new(), note: warning.clone() };
        let mut add = |title: &str, values, words: &[&str]| {
            let words = words.iter().map(|&word| word.into()).collect();
            source.columns.push(Column { title: title.into(), values, words });
        };
        let own = all[0];
        add(&chart.x.title, own.column(&|point| point.value), &[]);
        for (series, values) in chart.series.iter().zip(values) {
            add(&series.label, values, if series.is_flag { &[Series::FLAGGED] } else { &[] });
        }
        for swept in all {
            let whose = swept.name.map_or(String::new(), |name| format!("{name}: "));
            let status =
                |point: &SweepPoint| STATUSES.iter().take_while(|&&other| other != point.status).count() as f64;
            add(&format!("{whose}Status"), swept.column(&status), &STATUSES.map(Status::name));
            add(&format!("{whose}Method"), swept.column(&|_| 0.0), &[swept.scenario.method().name()]);
        }
        if own.rows.len() < own.points.len() {
            source
                .note
                .add_cut(&format!("Until the sweep ends, this file has only {} rows.", grouped(own.rows.len() as u64)));
        }
        if !warning.text.is_empty() {
            chart.note.add(&warning.text);
        }
        chart.source = Some(source.into());
        chart
    }
}

#[derive(Clone, Copy)]
struct Swept<'a> {
    /// That of a pin.
    name: Option<&'a str>,
    scenario: &'a Scenario,
    spec: &'a SweepSpec,
    points: &'a [SweepPoint],
    /// The steps that the CSV has, from 0.
    rows: &'a [usize],
    /// The swept key's value in the scenario on screen.
    now: Option<f64>,
}

impl Swept<'_> {
    fn plots(&self) -> [Plot; 4] {
        let total = self.profits("sweep-profit", "Profit", |point| point.profit);
        let per_user = self.profits("sweep-profit-per-user", "Profit per user", |point| point.profit_per_user);
        [self.critical(), self.bills(), total, per_user]
    }

    /// Adds what must travel with every chart and file of this sweep.
    fn warn(&self, note: &mut Note) {
        let sweep = self.name.map_or("This sweep".into(), |name| format!("The sweep of “{name}”"));
        if self.points.len() < self.spec.steps {
            let [done, steps] = [self.points.len(), self.spec.steps].map(|count| grouped(count as u64));
            note.add_cut(&format!("{sweep} is unfinished: it has {done} of {steps} points."));
        }
        if let Some(how) = replaced(self.scenario, self.spec) {
            note.add(&format!("{sweep} is of another population: to vary “{}”, {how}.", self.spec.entry.label()));
        }
    }

    fn column(&self, value: &dyn Fn(&SweepPoint) -> f64) -> Vec<f64> {
        self.rows.iter().map_while(|&row| self.points.get(row)).map(value).collect()
    }

    fn answers(&self) -> impl DoubleEndedIterator<Item = &SweepPoint> {
        self.points.iter().filter(|point| point.status != Status::Infeasible)
    }

    fn chart(&self, name: &str, title: &str, y: Axis) -> Plot {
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
        Plot { chart, values: Vec::new() }
    }

    /// Adds a line through the feasible points.
    fn line(&self, plot: &mut Plot, label: &str, tint: Tint, value: &dyn Fn(&SweepPoint) -> f64) {
        let mut points: Vec<_> = self.answers().map(|point| (point.value, value(point))).collect();
        // A whole-number key repeats its values when the steps are finer than 1.
        points.dedup();
        let mut series = Series::new(label, Form::Line, tint, thinned(&points));
        if tint == look::CASH {
            series.marker = Marker::Square;
        }
        plot.add(
            series,
            self.column(&|point| if point.status == Status::Infeasible { Column::NONE } else { value(point) }),
        );
    }

    /// Adds the sentence, and a cross at the foot wherever there is no answer.
    fn finish(
        &self,
        mut plot: Plot,
        cause: &str,
        size: &dyn Fn(&SweepPoint) -> f64,
        describe: &dyn Fn(&SweepPoint) -> String,
    ) -> Plot {
        let chart = &plot.chart;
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
        let flags =
            Series { is_flag: true, ..Series::new("Infeasible", Form::Dots, Tint::Bad, crosses).marked(Marker::Cross) };
        plot.add(flags, self.column(&|point| if point.status == Status::Infeasible { 0.0 } else { Column::NONE }));
        plot.chart.summary = match self.answers().next() {
            Some(first) => format!("{cause}{}", self.largest_step(&plot.chart, size, describe, first)),
            None => "No feasible contract so far.".into(),
        };
        plot
    }

    /// Where `size` changes most between neighbours.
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
        let [before, after] = [from.value, to.value].map(figure);
        let (was, is) = (describe(from), describe(to));
        format!("The largest step is from {was} to {is}, as {} goes from {before} to {after}.", chart.x.title)
    }

    /// What the swept key does to the operator's choice, where the points bear it out. It ends with a space.
    fn cause(&self) -> &'static str {
        let key = self.spec.entry.key;
        // Whether the critical types move, and only this way, as the key rises.
        let move_only = |way: Ordering| {
            let way = if self.spec.from < self.spec.to { way } else { way.reverse() };
            let moves = || self.answers().zip(self.answers().skip(1)).map(|(from, to)| cuts(to).cmp(&cuts(from)));
            moves().any(|step| step == way) && moves().all(|step| step != way.reverse())
        };
        match key {
            _ if key == Key::Critical || self.scenario.is_set(Key::Critical) => {
                "The critical type is given, so she does not choose it. "
            }
            _ if key == Key::MinBills || self.scenario.number(Key::MinBills) > 0.0 => {
                "She must take on the least share of Bills, even at a loss. "
            }
            Key::Aliens if move_only(Ordering::Greater) => {
                "She keeps all that Aliens pay at a Linus, so more Aliens make a Linus worth more to her. "
            }
            Key::Owners if move_only(Ordering::Less) => {
                "More owners share the same Aliens, so each access point earns less from them. "
            }
            Key::P0 if move_only(Ordering::Greater) => {
                "The more that she may charge at a Linus, the less she needs Bills. "
            }
            Key::Home => "Bills who stay home pay less to roam, but bring other Bills fewer visitors. ",
            Key::Peak | Key::Focus | Key::Types => {
                "The more owners are above a type, the more rent its item costs her. "
            }
            _ => "She weighs what a weaker type brings against the rent that it adds for better types. ",
        }
    }

    fn critical(&self) -> Plot {
        let mut plot = self.chart(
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
            let critical = |point: &SweepPoint| point.critical[class.min(point.critical.len() - 1)] as f64;
            self.line(&mut plot, &label, Tint::Nth(class), &critical);
        }
        self.finish(plot, self.cause(), &|point| cuts(point) as f64, &|point| match point.bills {
            0 => "no Bills".into(),
            _ => format!("type {}", joined(&point.critical, " and ")),
        })
    }

    fn bills(&self) -> Plot {
        let mut plot = self.chart("sweep-bills", "Share of Bills", Axis::from_zero("% of owners").covering(100.0));
        self.line(&mut plot, "Bills, %", look::BILL, &|point| 100.0 * point.bill_share());
        self.finish(plot, "Whole types join or leave together. ", &SweepPoint::bill_share, &|point| {
            percent(point.bill_share())
        })
    }

    fn profits(&self, name: &str, title: &str, profit: fn(&SweepPoint) -> Profit) -> Plot {
        let mut plot = self.chart(name, title, Axis::new(title));
        self.line(&mut plot, "Published", look::PUBLISHED, &|point| profit(point).published);
        self.line(&mut plot, "Cash", look::CASH, &|point| profit(point).cash);
        let cause = "Published profit, the paper’s score, is cash before the fee cuts that cover Bills’ roaming. ";
        self.finish(plot, cause, &|point| profit(point).cash, &|point| format!("{} in cash", sum(profit(point).cash)))
    }
}

/// The critical types of all classes, added up.
fn cuts(point: &SweepPoint) -> usize {
    point.critical.iter().sum()
}
