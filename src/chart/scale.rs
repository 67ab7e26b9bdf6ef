//! Axis ranges, round ticks, and the mapping between data and pixels.

use super::model::{Axis, Chart, Form, Guide};
use super::tick::tick;
use crate::number::typeset::{magnitude, ten_to};

/// The stretch of an axis that is in view. It is finite and never empty.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub low: f64,
    pub high: f64,
}

/// What is in view on both axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Window {
    pub x: Span,
    pub y: Span,
}

/// A span laid along a line of pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    pub span: Span,
    pub start: f64,
    pub end: f64,
}

/// An axis is rescaled once the data would fill less than this share of it.
const LEAST_FILL: f64 = 0.4;

impl Span {
    const NOTHING: Self = Self { low: f64::INFINITY, high: f64::NEG_INFINITY };

    pub fn length(self) -> f64 {
        self.high - self.low
    }

    fn include(&mut self, value: f64) {
        if value.is_finite() {
            // Keeps the length finite too.
            let value = value.clamp(-1e300, 1e300);
            *self = Self { low: self.low.min(value), high: self.high.max(value) };
        }
    }

    /// Gives a span of one value, or of none, a length that can be drawn.
    fn opened(self, axis: &Axis) -> Self {
        let size = self.low.abs().max(self.high.abs());
        if !axis.labels.is_empty() {
            Self { low: -0.5, high: axis.labels.len() as f64 - 0.5 }
        } else if self.low > self.high || size < 1e-290 {
            Self { low: 0.0, high: 1.0 }
        } else if self.length() <= 1e-6 * size {
            let margin = if axis.whole { (0.1 * size).max(1.0) } else { 0.1 * size };
            Self { low: self.low - margin, high: self.high + margin }
        } else {
            self
        }
    }

    fn rounded_out(self, axis: &Axis) -> Self {
        if !axis.labels.is_empty() {
            return self;
        }
        let step = round_step(self.length() / 8.0, axis.whole);
        // The allowance keeps a rounding error below zero from adding a whole step.
        Self { low: (self.low / step + 1e-6).floor() * step, high: (self.high / step - 1e-6).ceil() * step }
    }

    /// A little more at the top, so that no mark there runs into a label above the plot.
    fn with_headroom(self, axis: &Axis) -> Self {
        if axis.labels.is_empty() { Self { high: self.high + self.length() / 16.0, ..self } } else { self }
    }

    fn suits(self, wanted: Self) -> bool {
        self.low <= wanted.low && wanted.high <= self.high && wanted.length() >= LEAST_FILL * self.length()
    }
}

impl Window {
    /// The window that shows all of a chart. Its value axes keep `previous` wherever the
    /// data allows, so that they hold still during a drag.
    pub fn of(chart: &Chart, previous: Option<Window>) -> Self {
        let (mut x, mut y) = (Span::NOTHING, Span::NOTHING);
        chart.x.covers.iter().for_each(|&value| x.include(value));
        chart.y.covers.iter().for_each(|&value| y.include(value));
        let mut x_is_a_value = false;
        for (index, series) in chart.series.iter().enumerate() {
            x_is_a_value |= matches!(series.form, Form::Rows | Form::Handles);
            for &(at, value) in &series.points {
                let (half, base) = match series.form {
                    Form::Bars(width) => (width / 2.0, chart.stacked_under(index, at)),
                    _ => (0.0, 0.0),
                };
                x.include(at - half);
                x.include(at + half);
                y.include(base + value);
            }
        }
        for guide in &chart.guides {
            if let Guide::Level(value, _) = guide {
                y.include(*value);
            }
        }
        let settle = |wanted: Span, axis: &Axis, held: Option<Span>| {
            held.filter(|held| axis.labels.is_empty() && held.suits(wanted)).unwrap_or(wanted)
        };
        Self {
            x: if x_is_a_value {
                settle(x.opened(&chart.x).rounded_out(&chart.x), &chart.x, previous.map(|held| held.x))
            } else {
                x.opened(&chart.x)
            },
            y: settle(
                y.opened(&chart.y).rounded_out(&chart.y).with_headroom(&chart.y),
                &chart.y,
                previous.map(|held| held.y),
            ),
        }
    }
}

impl Chart {
    /// The height of the bars that earlier series put at `x`.
    pub(super) fn stacked_under(&self, series: usize, x: f64) -> f64 {
        let bars = self.series[..series].iter().filter(|series| matches!(series.form, Form::Bars(_)));
        bars.filter_map(|series| series.points.iter().find(|point| point.0 == x)).map(|point| point.1).sum()
    }
}

impl Scale {
    pub fn pixel(&self, value: f64) -> f64 {
        let share = ((value - self.span.low) / self.span.length()).clamp(0.0, 1.0);
        self.start + share * (self.end - self.start)
    }

    pub fn value(&self, pixel: f64) -> f64 {
        let share = ((pixel - self.start) / (self.end - self.start)).clamp(0.0, 1.0);
        self.span.low + share * self.span.length()
    }

    /// Labelled round values, about `spacing` pixels apart or more.
    pub fn ticks(&self, axis: &Axis, spacing: f64) -> Vec<(f64, String)> {
        let most = ((self.end - self.start).abs() / spacing).max(2.0);
        if !axis.labels.is_empty() {
            let stride = (axis.labels.len() as f64 / most).ceil() as usize;
            let labels = axis.labels.iter().enumerate().step_by(stride.max(1));
            return labels.map(|(index, label)| (index as f64, label.to_string())).collect();
        }
        let Span { low, high } = self.span;
        let step = round_step(self.span.length() / most, axis.whole);
        let (first, last) = ((low / step - 1e-9).ceil() as i64, (high / step + 1e-9).floor() as i64);
        let largest = low.abs().max(high.abs());
        (first..=last).map(|n| n as f64 * step).map(|value| (value, tick(value, step, largest))).collect()
    }
}

/// The smallest of 1, 2 or 5 times a power of ten that is at least `rough`.
fn round_step(rough: f64, whole: bool) -> f64 {
    let unit = ten_to(magnitude(rough));
    let factor = [1.0, 2.0, 5.0].into_iter().find(|factor| factor * unit >= rough * (1.0 - 1e-9));
    let step = factor.unwrap_or(10.0) * unit;
    if whole { step.max(1.0) } else { step }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::chart::{Series, Tint};

    fn reaching(top: f64) -> Chart {
        let mut chart = Chart::new("test", "Test", Axis::new("x"), Axis::from_zero("y"));
        chart.add(Series::line("y", Tint::BLUE, [(1.0, 0.0), (2.0, top)]));
        chart
    }

    #[test]
    fn the_value_axis_holds_still_while_the_data_fits() {
        let first = Window::of(&reaching(9.3), None);
        assert_eq!(first.y, Span { low: 0.0, high: 10.625 });
        assert_eq!(Window::of(&reaching(5.2), Some(first)), first);
        assert_eq!(Window::of(&reaching(11.0), Some(first)).y.high, 12.75);
        assert_eq!(Window::of(&reaching(2.0), Some(first)).y.high, 2.125);
    }

    #[test]
    fn any_data_gives_a_finite_window_with_a_few_ticks() {
        for top in [0.0, 1e-320, 1e-9, 1e300, f64::MAX, f64::NAN, f64::INFINITY] {
            let span = Window::of(&reaching(top), None).y;
            assert!(span.length().is_finite() && span.length() > 0.0, "{top}");
            let ticks = Scale { span, start: 200.0, end: 0.0 }.ticks(&Axis::new(""), 30.0);
            assert!((2..=8).contains(&ticks.len()), "{top}: {ticks:?}");
        }
    }
}
