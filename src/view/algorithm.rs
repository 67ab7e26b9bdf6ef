//! The Algorithm view: one step of the paper's Dual and Dynamic Algorithms, beside exact pooling.

use super::look;
use super::names::{CHAIN_AXIS, TYPE_AXIS, audit_tag, critical_types};
use super::sheet::{Sheet, Steps};
use crate::chart::{Axis, Cell, Chart, Form, Guide, Marker, Note, Series, Table, Tint};
use crate::number::typeset::figure;
use crate::number::{counted, grouped};
use crate::scenario::Key;
use crate::solver::{DualStop, Stage, Trace, TraceCell, TraceStep};
use crate::study::explain::shortfall;
use crate::study::{Algorithms, Solved};

pub fn sheet(solved: &Solved, algorithms: &Algorithms, step: Option<usize>) -> Sheet {
    let Some(trace) = &algorithms.reached.trace else { return Sheet::default() };
    let (market, count) = (&solved.market, trace.steps.len());
    let index = step.unwrap_or(0).min(count.saturating_sub(1));
    let Some(step) = trace.steps.get(index) else { return Sheet::default() };
    // Prices at the cap would dwarf those that the algorithms move.
    let start = &trace.steps[0];
    let below_cap = |at: &usize| trace.cells[*at].pooled_price.min(start.prices[*at]) < market.price_cap();
    let shown =
        (0..trace.cells.len()).rfind(below_cap).filter(|_| !start.in_order).map_or(trace.cells.len(), |last| last + 1);
    let one_class = market.homes().len() == 1;
    let view = Stepped { algorithms, trace, cells: &trace.cells[..shown], step, index, one_class };
    let caveat = caveat(solved, algorithms);
    let mut blocks = Vec::new();
    // A widget has no lead, so each part carries the caveat.
    for mut chart in [view.prices(), view.multipliers(), view.bounds()] {
        if !caveat.is_empty() {
            chart.note.add(caveat.trim_start());
        }
        blocks.push(chart.into());
    }
    let mut outcome = view.outcome(solved);
    outcome.summary += &caveat;
    blocks.push(outcome.into());
    let lead = if start.in_order {
        "Here each type’s own best price is already in order, so the paper’s algorithms have nothing to mend."
    } else {
        "Each type’s own best price does not rise with type. The Dual Algorithm penalises every fall, and the \
         Dynamic Algorithm then pools the types that are still out of order."
    };
    let steps = Some(Steps { count, index, name: step_name(step) });
    Sheet { lead: lead.to_owned() + &caveat, steps, ..blocks.into() }
}

/// Where the algorithms are not run on the problem as it is set. Each sentence starts with a space.
fn caveat(Solved { settings, .. }: &Solved, algorithms: &Algorithms) -> String {
    let mut caveat = String::new();
    if settings.items.is_some() {
        caveat += &format!(" This view ignores “{}”: the algorithms take no such limit.", Key::Items.spec().label);
    }
    if algorithms.is_beyond_limits {
        caveat += " This market is too large for the paper’s method, so it is run only at the solver’s critical types.";
    }
    caveat
}

/// "Dual Algorithm, iteration 3".
fn step_name(step: &TraceStep) -> String {
    match (step.stage, step.number) {
        (Stage::Dual, 0) => "The start: each type’s own best price".into(),
        (Stage::Dual, number) => format!("Dual Algorithm, iteration {}", grouped(number as u64)),
        (Stage::Dynamic, number) => format!("Dynamic Algorithm, merge {}", grouped(number as u64)),
    }
}

struct Stepped<'a> {
    algorithms: &'a Algorithms,
    trace: &'a Trace,
    /// The cells that are drawn.
    cells: &'a [TraceCell],
    step: &'a TraceStep,
    index: usize,
    one_class: bool,
}

impl Stepped<'_> {
    fn place(&self, cell: &TraceCell) -> f64 {
        (if self.one_class { cell.r#type } else { cell.position }) as f64
    }

    fn along(&self, values: &[f64]) -> Vec<(f64, f64)> {
        self.cells.iter().zip(values).map(|(cell, &value)| (self.place(cell), value)).collect()
    }

    /// A chart along the chain of Bills.
    fn chart(&self, name: &str, title: &str, axis: &str) -> Chart {
        let (cells, followed, chain_length) = (self.cells, self.trace.cells.len(), self.trace.chain_length);
        let mut x = Axis::new(if self.one_class { TYPE_AXIS } else { CHAIN_AXIS }).whole();
        if let (Some(first), Some(last)) = (cells.first(), cells.last()) {
            x = x.covering(self.place(first) - 0.5).covering(self.place(last) + 0.5);
        }
        let mut chart = Chart::new(name, title, x, Axis::from_zero(axis));
        if !self.one_class {
            let caption = |cell: &TraceCell| (self.place(cell), format!("Type {}, class {}", cell.r#type, cell.class));
            chart.captions = cells.iter().map(caption).collect();
        }
        if followed < chain_length {
            chart.note = Note::thinned(&format!(" to {followed} of {} prices.", grouped(chain_length as u64)));
        }
        if cells.len() < followed {
            let which = if followed < chain_length { "The highest of those" } else { "Higher types" };
            chart.note.add_cut(&format!("{which} start at the cap, and are left out."));
        }
        chart
    }

    fn prices(&self) -> Chart {
        let (trace, step) = (self.trace, self.step);
        let mut chart = self.chart("algorithm-prices", "Prices at this step", "Price (p)");
        let exact: Vec<f64> = trace.cells.iter().map(|cell| cell.pooled_price).collect();
        chart.add(
            Series::new("By exact pooling", Form::Dashed, Tint::Muted, self.along(&exact))
                .marked(Marker::Diamond)
                .hollow(),
        );
        chart.add(Series::line("This step", look::BILL, self.along(&step.prices)));
        let in_run = |cell: &TraceCell| step.runs.iter().any(|run| (run.0..=run.1).contains(&cell.position));
        let pooled = self.cells.iter().zip(&step.prices).filter(|(cell, _)| in_run(cell));
        let pooled = pooled.map(|(cell, &price)| (self.place(cell), price)).collect();
        chart.add(Series::new("In a pooled run", Form::Dots, Tint::Nth(1), pooled));
        chart.summary = if trace.cells.is_empty() {
            "There are no Bills, so there are no prices to find.".into()
        } else if step.in_order {
            "The prices never fall as type rises, so they can go on a menu.".into()
        } else {
            "Some price is above the next type’s, so no fees could keep those two types apart.".into()
        };
        chart
    }

    fn multipliers(&self) -> Chart {
        let mut chart = self.chart("multipliers", "Penalties for falling prices", "Multiplier (λ)");
        let highest =
            self.trace.steps.iter().flat_map(|step| &step.multipliers).fold(0.0, |highest, value| value.max(highest));
        chart.y.covers.push(highest);
        chart.add(Series::line("Multiplier", Tint::Violet, self.along(&self.step.multipliers)));
        let followed = self.trace.cells.len();
        let among =
            if followed < self.trace.chain_length { format!(" of the {followed} sampled") } else { String::new() };
        chart.summary = match self.step.multipliers.iter().filter(|&&multiplier| multiplier > 0.0).count() {
            0 => format!("Every multiplier{among} is 0. One grows wherever a price stands above the next type’s."),
            active => format!(
                "Each multiplier above 0 pushes its type’s price down and the next type’s up. Now: {active}{among}."
            ),
        };
        chart
    }

    fn bounds(&self) -> Chart {
        let trace = self.trace;
        let x = Axis::new("Step").whole().covering(0.5).covering(trace.steps.len() as f64 + 0.5);
        let mut chart = Chart::new("bound", "The upper bound closes in", x, Axis::new("Objective"));
        let numbered = || trace.steps.iter().zip(1..).map(|(step, number)| (f64::from(number), step));
        let mut lowest = f64::INFINITY;
        let bounds = numbered().map(|(at, step)| {
            lowest = lowest.min(step.bound);
            (at, lowest)
        });
        let is_thinned = trace.steps.len() <= trace.iterations + trace.merges;
        let label = if is_thinned { "Lowest bound of the steps drawn so far" } else { "Lowest bound so far" };
        chart.add(Series::new(label, Form::Line, Tint::Violet, bounds.collect()));
        chart.captions = numbered().map(|(at, step)| (at, step_name(step))).collect();
        chart.guides.push(Guide::Upright((self.index + 1).min(trace.steps.len()) as f64, "This step".into()));
        chart.guides.push(Guide::Level(trace.pooled_value, "Exact pooling".into()));
        // Room under that line for its label.
        let highest = trace.steps.first().map_or(trace.pooled_value, |first| first.bound);
        chart.y.covers.push(trace.pooled_value - 0.15 * (highest - trace.pooled_value));
        chart.summary = format!(
            "At these critical types, no rising prices can beat any step’s bound, −d(λ). This step’s is {}, and exact pooling scores {}, with a contract that {} the audit.",
            figure(self.step.bound),
            figure(trace.pooled_value),
            if self.algorithms.pooled.audit.passed { "passes" } else { "fails" },
        );
        if is_thinned {
            chart.note =
                Note::thinned(": later steps skip ever more iterations, and the line counts only those drawn.");
        }
        chart
    }

    fn outcome(&self, solved: &Solved) -> Table {
        let trace = self.trace;
        let Algorithms { reached, pooled, .. } = self.algorithms;
        let mut table =
            Table::new("algorithm", "Where the algorithms end", &["At these critical types", "Objective", "Audit"]);
        let reason = match trace.stop {
            DualStop::Settled => "as its multipliers had settled",
            DualStop::Capped => "at its cap, without having settled",
        };
        table.summary = format!(
            "At {}, the Dual Algorithm stopped after {}, {reason}. The Dynamic Algorithm then made {}.",
            critical_types(&reached.critical),
            counted(trace.iterations as u64, "iteration", "iterations"),
            counted(trace.merges as u64, "merge", "merges"),
        );
        let mut add = |label: &str, value: f64, passed: Option<bool>| {
            table.rows.push(vec![label.into(), Cell::Number(value), passed.map_or(Cell::Empty, audit_tag)]);
        };
        add("The Dual Algorithm’s best upper bound", trace.dual_bound, None);
        add("Exact pooling", trace.pooled_value, Some(pooled.audit.passed));
        add("The paper’s two algorithms", trace.value, Some(reached.audit.passed));

        // Other critical types, or free fees, can beat pooling here. That is then the figure to fall short of.
        let answer = &solved.solution;
        let mut rival = pooled.audit.passed.then_some(trace.pooled_value);
        if answer.audit.passed && shortfall(rival.unwrap_or(trace.value), solved.value()) > 0.0 {
            add(&format!("The solver’s answer, at {}", critical_types(&answer.critical)), solved.value(), Some(true));
            rival = Some(solved.value());
        }
        if let Some(rival) = rival.filter(|_| reached.audit.passed) {
            add("They fall short by", shortfall(trace.value, rival), None);
        }
        table
    }
}
