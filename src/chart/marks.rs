//! Turns a chart's data into lines, markers, bars and heat.

use std::cmp::Reverse;

use super::model::{Chart, Form, Heat, Marker, Series};
use super::palette::Tint;
use super::scene::Scene;
use super::shape::{Align, Label, Pixel, Rect, Shape};
use crate::number::typeset::figure;

/// The length of a dash and of the gap after it, in pixels.
const DASH: (f64, f64) = (6.0, 4.0);

/// The order of drawing, from the back.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Layer {
    /// They would hide a pinned outline.
    Bars,
    Pinned,
    Lines,
    /// Of several like lines, the first is on top.
    NthLine(Reverse<usize>),
    Dots,
    Handles,
}

impl Layer {
    fn of(series: &Series) -> Self {
        match (series.form, series.tint) {
            (Form::Bars(_) | Form::Rows | Form::Under, _) => Self::Bars,
            _ if series.pinned => Self::Pinned,
            (Form::Line, Tint::Nth(index)) => Self::NthLine(Reverse(index)),
            (Form::Line | Form::Dashed | Form::Curve, _) => Self::Lines,
            (Form::Dots, _) => Self::Dots,
            (Form::Handles, _) => Self::Handles,
        }
    }
}

impl Scene {
    pub(super) fn draw_data(&mut self, chart: &Chart) {
        if let Some(heat) = &chart.heat {
            self.draw_heat(heat, chart.x.labels.len());
        }
        let (mut order, layer) = (Vec::new(), |index: usize| Layer::of(&chart.series[index]));
        for index in 0..chart.series.len() {
            order.insert(order.partition_point(|&other| layer(other) <= layer(index)), index);
        }
        order.into_iter().for_each(|index| self.draw_series(chart, index));
    }

    fn draw_series(&mut self, chart: &Chart, index: usize) {
        let series = &chart.series[index];
        let path: Vec<Pixel> = series.points.iter().map(|&point| self.pixel(point)).collect();
        let unit = self.font / 12.0;
        match series.form {
            Form::Line | Form::Dashed => {
                if series.form == Form::Line {
                    self.shapes.push(Shape::Stroke(path.clone(), series.tint, 2.0 * unit));
                } else {
                    self.dash(&path, series.tint, 1.5 * unit);
                }
                path.windows(2).for_each(|pair| self.ink_along(pair[0], pair[1]));
                // A dense line keeps a few markers, since its shape tells it from the others.
                let length = path.last().zip(path.first()).map_or(0.0, |(last, first)| last.0 - first.0);
                // A dashed line's markers are rings, which show around those of a line on top.
                let radius = unit * if series.form == Form::Dashed { 4.3 } else { 3.0 };
                let dense = length < 2.7 * radius * (path.len() as f64 - 1.0);
                let stride = if dense { (path.len() as f64 * 44.0 / length.max(44.0)) as usize } else { 1 };
                path.iter().step_by(stride.max(1)).for_each(|&at| self.mark(series, at, radius));
            }
            Form::Curve | Form::Under => {
                if let (Form::Under, [first, .., last]) = (series.form, &path[..]) {
                    let floor = [(last.0, self.plot().bottom), (first.0, self.plot().bottom)];
                    self.shapes.push(Shape::Area([&path[..], &floor].concat(), series.tint, 0.12));
                }
                path.windows(2).for_each(|pair| self.ink_along(pair[0], pair[1]));
                match series.hollow {
                    true => self.dash(&path, series.tint, 1.5 * unit),
                    false => self.shapes.push(Shape::Stroke(path, series.tint, 2.0 * unit)),
                }
            }
            Form::Dots => {
                let radius = match chart.heat {
                    Some(_) => (self.cell().0.min(self.cell().1) * 0.34).clamp(2.0, 5.0),
                    None if path.len() > 60 => 2.4 * unit,
                    None if path.len() == 1 => 5.5 * unit,
                    None => 3.6 * unit,
                };
                let behind = if series.pinned { 1.4 } else { 0.0 };
                path.iter().for_each(|&at| self.mark(series, at, radius + behind));
            }
            Form::Handles => {
                for (number, &at) in path.iter().enumerate() {
                    self.shapes.push(Shape::Mark(at, Marker::Circle, Tint::Card, 11.0 * unit));
                    self.shapes.push(Shape::Mark(at, Marker::Circle, Tint::among(number, path.len()), 10.0 * unit));
                    self.inked.push(Rect::between(at, at).grown(10.0 * unit));
                    let (text, size) = ((number + 1).to_string(), 11.0 * unit);
                    self.shapes.push(Shape::Text(Label {
                        text,
                        at,
                        align: Align::Middle,
                        size,
                        bold: true,
                        tint: Tint::Card,
                    }));
                }
            }
            Form::Bars(width) => {
                for &(x, height) in series.points.iter().filter(|point| point.1 != 0.0) {
                    let base = chart.stacked_under(index, x);
                    self.bar(series, (x - 0.41 * width, base), (x + 0.41 * width, base + height));
                }
            }
            Form::Rows => {
                let half = (1.3 * self.font / self.cell().1).min(0.33);
                for &(x, row) in &series.points {
                    self.bar(series, (0.0, row - half), (x, row + half));
                    let ((end, y), zero) = (self.pixel((x, row)), self.x.pixel(0.0));
                    let beside = [((end.max(zero) + 6.0, y), Align::Start), ((end.min(zero) - 6.0, y), Align::End)];
                    self.label(&figure(x), Tint::Ink, &beside);
                }
            }
        }
    }

    /// The width and height of one step along each axis.
    fn cell(&self) -> Pixel {
        let plot = self.plot();
        ((plot.right - plot.left) / self.x.span.length(), (plot.bottom - plot.top) / self.y.span.length())
    }

    fn draw_heat(&mut self, heat: &Heat, columns: usize) {
        let worst = (0..heat.values.len()).map(|index| -heat.difference(index)).fold(f64::MIN_POSITIVE, f64::max);
        for index in 0..heat.values.len() {
            let (x, y) = ((index % columns) as f64, (index / columns) as f64);
            let rect = Rect::between(self.pixel((x - 0.5, y - 0.5)), self.pixel((x + 0.5, y + 0.5)));
            let difference = heat.difference(index);
            // The root spreads out the small differences near the baseline, which are the point.
            let nearness = 1.0 - (-difference / worst).max(0.0).sqrt().sqrt();
            let (tint, opacity) =
                if difference > 0.0 { (Tint::Bad, 0.7) } else { (Tint::BLUE, 0.04 + 0.66 * nearness) };
            self.shapes.push(Shape::Fill(rect, tint, (opacity * 100.0).round() / 100.0));
        }
        if let Some(row) = heat.picked_row {
            let (top, bottom) = (self.y.pixel(row as f64 + 0.5), self.y.pixel(row as f64 - 0.5));
            self.shapes.push(Shape::Stroke(Rect { top, bottom, ..self.plot() }.outline(), Tint::Ink, 1.5));
        }
    }

    fn bar(&mut self, series: &Series, from: (f64, f64), to: (f64, f64)) {
        let mut rect = Rect::between(self.pixel(from), self.pixel(to));
        if series.form == Form::Rows {
            // A bar of nothing is still an entry in the ranking.
            rect.right = rect.right.max(rect.left + 2.0);
        }
        self.shapes.push(Shape::Fill(rect, series.tint, if series.hollow { 0.3 } else { 0.92 }));
        if series.hollow && rect.right - rect.left > 3.0 {
            self.shapes.push(Shape::Stroke(rect.grown(-0.5).outline(), series.tint, 1.0));
        }
        if let Some(emblem) = series.emblem().filter(|_| (rect.right - rect.left).min(rect.bottom - rect.top) >= 7.0) {
            let middle = ((rect.left + rect.right) / 2.0, (rect.top + rect.bottom) / 2.0);
            self.shapes.push(Shape::Mark(middle, emblem, Tint::Card, 2.0));
        }
        self.inked.push(rect);
    }

    pub(super) fn mark(&mut self, series: &Series, at: Pixel, radius: f64) {
        self.shapes.push(Shape::Mark(at, series.marker, series.tint, radius + f64::from(series.hollow) * 0.3));
        if series.hollow && series.marker != Marker::Cross {
            self.shapes.push(Shape::Mark(at, series.marker, Tint::Card, radius - 1.1));
        }
        self.inked.push(Rect::between(at, at).grown(radius));
    }

    fn ink_along(&mut self, from: Pixel, to: Pixel) {
        let pieces = (distance(from, to) / 8.0).ceil();
        for piece in 0..pieces as usize {
            let [start, end] = [0.0, 1.0].map(|end| towards(from, to, (piece as f64 + end) / pieces));
            self.inked.push(Rect::between(start, end).grown(1.0));
        }
    }

    /// Plotters' backends have no dash pattern, so each dash is a path.
    pub(super) fn dash(&mut self, path: &[Pixel], tint: Tint, width: f64) {
        let mut dash: Vec<Pixel> = path.first().copied().into_iter().collect();
        let mut left = DASH.0;
        for pair in path.windows(2) {
            let (mut from, to) = (pair[0], pair[1]);
            while distance(from, to) > left {
                from = towards(from, to, left / distance(from, to));
                dash.push(from);
                left = DASH.0;
                if dash.len() > 1 {
                    self.shapes.push(Shape::Stroke(std::mem::take(&mut dash), tint, width));
                    left = DASH.1;
                }
            }
            left -= distance(from, to);
            if !dash.is_empty() {
                dash.push(to);
            }
        }
        if dash.len() > 1 {
            self.shapes.push(Shape::Stroke(dash, tint, width));
        }
    }
}

pub(super) fn distance(from: Pixel, to: Pixel) -> f64 {
    let (dx, dy) = (to.0 - from.0, to.1 - from.1);
    (dx * dx + dy * dy).sqrt()
}

fn towards(from: Pixel, to: Pixel, share: f64) -> Pixel {
    (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1))
}
