//! The Algorithm view: one step of the paper's Dual and Dynamic Algorithms, beside exact pooling.

use super::by_type::TYPE_AXIS;
use super::sheet::{Cursor, Sheet, Steps};
use crate::chart::number::{count, counted, figure};
use crate::chart::{Axis, Cell, Chart, Form, Guide, Marker, Series, Table, Tint};
use crate::solver::{DualStop, Stage, Trace, TraceCell, TraceStep, trace};
use crate::study::Solved;

pub const CHAIN_AXIS: &str = "Bills in order of type, then time at home";

pub fn sheet(solved: &Solved, cursor: Cursor) -> Sheet {
    let Solved { market, settings, solution } = solved;
    let trace = &solution.trace.clone().unwrap_or_else(|| trace(market, settings, &solution.critical));
    let count = trace.steps.len();
    let index = cursor.step.unwrap_or(0).min(count.saturating_sub(1));
    let Some(step) = trace.steps.get(index) else { return Sheet::default() };
    let view = Stepped { trace, step, index, one_class: market.homes().len() == 1 };
    let blocks = vec![view.prices().into(), view.multipliers().into(), view.bounds().into(), view.outcome().into()];
    let lead = if trace.steps[0].in_order {
        "Here each type’s own best price already rises with type, so the paper’s algorithms have nothing to mend."
    } else {
        "Each type’s own best price does not rise with type. The Dual Algorithm penalises every fall, and the \
         Dynamic Algorithm then pools the types that are still out of order."
    };
    let steps = Some(Steps { count, index, name: step_name(step) });
    Sheet { lead: lead.into(), steps, ..blocks.into() }
}

/// "Dual Algorithm, iteration 3".
fn step_name(step: &TraceStep) -> String {
    match (step.stage, step.number) {
        (Stage::Dual, 0) => "The start: each type’s own best price".into(),
        (Stage::Dual, number) => format!("Dual Algorithm, iteration {}", count(number as u64)),
        (_, number) => format!("Dynamic Algorithm, merge {}", count(number as u64)),
    }
}

struct Stepped<'a> {
    trace: &'a Trace,
    step: &'a TraceStep,
    index: usize,
    one_class: bool,
}

impl Stepped<'_> {
    fn place(&self, cell: &TraceCell) -> f64 {
        (if self.one_class { cell.r#type } else { cell.position }) as f64
    }

    fn along(&self, values: &[f64]) -> Vec<(f64, f64)> {
        self.trace.cells.iter().zip(values).map(|(cell, &value)| (self.place(cell), value)).collect()
    }

    /// A chart along the chain of Bills, whose value axis suits every step.
    fn chart(&self, name: &str, title: &str, axis: &str, values: fn(&TraceStep) -> &[f64]) -> Chart {
        let Trace { cells, chain_length, steps, .. } = self.trace;
        let mut x = Axis::new(if self.one_class { TYPE_AXIS } else { CHAIN_AXIS }).whole();
        if let (Some(first), Some(last)) = (cells.first(), cells.last()) {
            x = x.covering(self.place(first) - 0.5).covering(self.place(last) + 0.5);
        }
        let highest = steps.iter().flat_map(values).fold(0.0, |highest, value| value.max(highest));
        let mut chart = Chart::new(name, title, x, Axis::from_zero(axis).covering(highest));
        if !self.one_class {
            let caption = |cell: &TraceCell| (self.place(cell), format!("Type {}, class {}", cell.r#type, cell.class));
            chart.captions = cells.iter().map(caption).collect();
        }
        if cells.len() < *chain_length {
            chart.note = format!("Thinned to {} of {} prices.", cells.len(), count(*chain_length as u64));
        }
        chart
    }

    fn prices(&self) -> Chart {
        let (trace, step) = (self.trace, self.step);
        let mut chart = self.chart("algorithm-prices", "Prices at this step", "Price (p)", |step| &step.prices);
        let exact: Vec<f64> = trace.cells.iter().map(|cell| cell.pooled_price).collect();
        chart.add(
            Series::new("By exact pooling", Form::Dashed, Tint::Muted, self.along(&exact))
                .marked(Marker::Diamond)
                .hollow(),
        );
        chart.add(Series::line("This step", Tint::BILL, self.along(&step.prices)));
        let in_run = |cell: &TraceCell| step.runs.iter().any(|run| (run.0..=run.1).contains(&cell.position));
        let pooled = trace.cells.iter().zip(&step.prices).filter(|(cell, _)| in_run(cell));
        let pooled = pooled.map(|(cell, &price)| (self.place(cell), price)).collect();
        chart.add(Series::new("In a pooled run", Form::Dots, Tint::Class(1), pooled));
        chart.summary = if trace.cells.is_empty() {
            "There are no Bills, so there are no prices to find.".into()
        } else if step.in_order {
            format!("{}. The prices rise with type, so they can go on a menu.", step_name(step))
        } else {
            format!("{}. Some price is above the next type’s, so no fees could keep those two apart.", step_name(step))
        };
        chart
    }

    fn multipliers(&self) -> Chart {
        let mut chart =
            self.chart("multipliers", "Penalties for falling prices", "Multiplier (λ)", |step| &step.multipliers);
        let bars = self.along(&self.step.multipliers);
        let spacing = bars.windows(2).map(|pair| pair[1].0 - pair[0].0).reduce(f64::min).unwrap_or(1.0);
        chart.add(Series::new("Multiplier", Form::Bars(spacing), Tint::Published, bars));
        chart.summary = match self.step.multipliers.iter().filter(|&&multiplier| multiplier > 0.0).count() {
            0 => "Every multiplier is 0. One grows wherever a price stands above the next type’s.".into(),
            active => format!(
                "{} above 0, each pushing a price down and the next type’s up.",
                counted(active as u64, "multiplier")
            ),
        };
        chart
    }

    fn bounds(&self) -> Chart {
        let trace = self.trace;
        let x = Axis::new("Step").whole().covering(0.5).covering(trace.steps.len() as f64 + 0.5);
        let mut chart = Chart::new("bound", "Closing in", x, Axis::new("Objective"));
        let numbered = || trace.steps.iter().zip(1..).map(|(step, number)| (f64::from(number), step));
        let bounds = numbered().filter(|(_, step)| step.stage == Stage::Dual).map(|(at, step)| (at, step.bound));
        chart.add(Series::new("Upper bound, −d(λ)", Form::Line, Tint::Published, bounds.collect()));
        let values = numbered().map(|(at, step)| (at, step.value)).collect();
        chart.add(Series::new("At the step’s prices", Form::Dots, Tint::BILL, values).marked(Marker::Square));
        chart.captions = numbered().map(|(at, step)| (at, step_name(step))).collect();
        chart.guides.push(Guide::Upright((self.index + 1).min(trace.steps.len()) as f64, "This step".into()));
        chart.guides.push(Guide::Level(trace.pooled_value, "Exact pooling".into()));
        chart.summary = format!(
            "No rising prices can beat the bound, now {}. Exact pooling reaches {}.",
            figure(self.step.bound),
            figure(trace.pooled_value),
        );
        if trace.steps.len() <= trace.iterations + trace.merges {
            chart.note = "Thinned: later steps skip ever more iterations.".into();
        }
        chart
    }

    fn outcome(&self) -> Table {
        let trace = self.trace;
        let mut table = Table::new("algorithm", "Where the algorithms end", &["At these critical types", "Objective"]);
        let reason = match trace.stop {
            DualStop::Settled => "as its multipliers had settled",
            _ => "at its cap, without having settled",
        };
        table.summary = format!(
            "The Dual Algorithm stopped after {}, {reason}. The Dynamic Algorithm then made {}.",
            counted(trace.iterations as u64, "iteration"),
            counted(trace.merges as u64, "merge"),
        );
        let shortfall = trace.pooled_value - trace.value;
        for (label, value) in [
            ("The Dual Algorithm’s best upper bound", trace.dual_bound),
            ("Exact pooling", trace.pooled_value),
            ("The paper’s two algorithms", trace.value),
            ("They fall short by", if shortfall > 1e-12 * trace.pooled_value.abs() { shortfall } else { 0.0 }),
        ] {
            table.rows.push(vec![label.into(), Cell::Number(value)]);
        }
        table
    }
}
