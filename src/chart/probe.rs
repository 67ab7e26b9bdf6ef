//! Reading values off a chart: by pointer, by keyboard, and all at once as a table.

use super::marks::distance;
use super::model::{Chart, Form, Series};
use super::palette::Tint;
use super::scene::Scene;
use super::shape::{Pixel, Rect, Shape};
use super::table::{Cell, Table};
use crate::number::typeset::figure;

/// A place where a chart has values: an x, a row of a ranking, a cell of a heat map or a lone point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stop {
    pub x: Option<f64>,
    pub y: Option<f64>,
}

/// The values at a stop, in words.
#[derive(Clone, Debug, PartialEq)]
pub struct Readout {
    pub heading: String,
    pub lines: Vec<(String, String)>,
}

impl Stop {
    fn has(self, point: (f64, f64)) -> bool {
        self.x.is_none_or(|x| x == point.0) && self.y.is_none_or(|y| y == point.1)
    }

    /// The values that a series has here.
    fn values(self, series: &Series) -> impl Iterator<Item = f64> {
        let here = series.points.iter().filter(move |&&point| self.has(point));
        here.map(move |point| if self.x.is_some() { point.1 } else { point.0 })
    }
}

impl Series {
    fn cell(&self, value: f64) -> Cell {
        if self.is_flag { Self::FLAGGED.into() } else { Cell::Number(value) }
    }
}

impl Chart {
    /// Every stop, in the order that the arrow keys visit them.
    pub fn stops(&self) -> Vec<Stop> {
        let (columns, rows) = (self.x.labels.len(), self.y.labels.len());
        let points = self.series.iter().flat_map(|series| &series.points);
        if self.heat.is_some() {
            let cell = |index| Stop { x: Some((index % columns) as f64), y: Some((index / columns) as f64) };
            (0..columns * rows).map(cell).collect()
        } else if rows > 0 {
            (0..rows).map(|row| Stop { x: None, y: Some(row as f64) }).collect()
        } else if self.series.iter().any(|series| series.form == Form::Handles) {
            points.map(|&(x, y)| Stop { x: Some(x), y: Some(y) }).collect()
        } else {
            let mut xs: Vec<f64> = Vec::new();
            for &(x, _) in points {
                let at = xs.partition_point(|&other| other < x);
                if xs.get(at) != Some(&x) {
                    xs.insert(at, x);
                }
            }
            xs.into_iter().map(|x| Stop { x: Some(x), y: None }).collect()
        }
    }

    pub fn readout(&self, stop: Stop) -> Readout {
        let mut lines = Vec::new();
        if let (Some(heat), Some(x), Some(y)) = (&self.heat, stop.x, stop.y) {
            let index = y as usize * self.x.labels.len() + x as usize;
            lines.push((self.x.title.clone(), self.x.labels[x as usize].to_string()));
            lines.push((heat.value_label.clone(), figure(heat.values[index])));
            lines.push((heat.difference_label.clone(), figure(heat.difference(index))));
        }
        for series in &self.series {
            for value in stop.values(series).take(3) {
                lines.push((
                    series.label.clone(),
                    if self.heat.is_some() { "✓".into() } else { series.cell(value).text() },
                ));
            }
        }
        let heading = match self.place(stop) {
            (title, Cell::Text(text)) if title.is_empty() || self.y.labels.is_empty() => text,
            (title, cell) => format!("{title}: {}", cell.text()),
        };
        Readout { heading, lines }
    }

    /// The axis along which a stop lies, and its name or value there.
    fn place(&self, stop: Stop) -> (&str, Cell) {
        if let Some(label) = stop.y.and_then(|row| self.y.labels.get(row as usize)) {
            return (&self.y.title, Cell::Text(label.to_string()));
        }
        let x = stop.x.unwrap_or_default();
        let caption = self.captions.iter().find(|caption| caption.0 == x);
        (&self.x.title, caption.map_or(Cell::Number(x), |caption| Cell::Text(caption.1.clone())))
    }

    /// The data that is drawn, with a column for each series or each column of a heat map.
    pub fn table(&self) -> Table {
        let mut table = Table { note: self.note.clone(), ..Table::new(&self.name, &self.title, &[]) };
        if let Some(heat) = &self.heat {
            table.columns.push(self.y.title.clone());
            table.columns.extend(self.x.labels.iter().map(|label| format!("{}: {label}", self.x.title)));
            for (label, values) in self.y.labels.iter().zip(heat.values.chunks(self.x.labels.len())) {
                let mut row = vec![Cell::Text(label.to_string())];
                row.extend(values.iter().map(|&value| Cell::Number(value)));
                table.rows.push(row);
            }
            return table;
        }
        let title = if self.y.labels.is_empty() { &self.x.title } else { &self.y.title };
        table.columns.push(if title.is_empty() { "Entry".into() } else { title.clone() });
        if self.names_its_rows && !self.series.iter().any(|series| series.pinned) {
            table.columns.push(self.x.title.clone());
            let row = |series: &Series| vec![Cell::Text(series.label.clone()), Cell::Number(series.points[0].0)];
            table.rows = self.series.iter().map(row).collect();
            return table;
        }
        table.columns.extend(self.series.iter().map(|series| series.label.clone()));
        for stop in self.stops() {
            // Several points of one series at one x take a row each.
            let depth = self.series.iter().map(|series| stop.values(series).count()).max();
            for nth in 0..depth.unwrap_or(0) {
                let mut row =
                    vec![stop.x.filter(|_| self.tabulates_numbers).map_or_else(|| self.place(stop).1, Cell::Number)];
                let value =
                    |series: &Series| stop.values(series).nth(nth).map_or(Cell::Empty, |value| series.cell(value));
                row.extend(self.series.iter().map(value));
                table.rows.push(row);
            }
        }
        table
    }
}

impl Scene {
    /// The index of the stop nearest to a pointer.
    pub fn nearest(&self, stops: &[Stop], pointer: Pixel) -> Option<usize> {
        let gap = |index: usize| distance(pointer, self.locate(stops[index], pointer));
        (0..stops.len()).min_by(|&a, &b| gap(a).total_cmp(&gap(b)))
    }

    /// Where a stop is, taking from `otherwise` the coordinate that it leaves open.
    pub fn locate(&self, stop: Stop, otherwise: Pixel) -> Pixel {
        (stop.x.map_or(otherwise.0, |x| self.x.pixel(x)), stop.y.map_or(otherwise.1, |y| self.y.pixel(y)))
    }

    /// The shapes that point out a stop, to draw over the chart.
    pub fn highlight(&self, chart: &Chart, stop: Stop) -> Vec<Shape> {
        let mut area = self.plot();
        let at = self.locate(stop, (0.0, 0.0));
        match (stop.x, stop.y) {
            (Some(x), Some(y)) if chart.heat.is_some() => {
                area = Rect::between(self.pixel((x - 0.5, y - 0.5)), self.pixel((x + 0.5, y + 0.5)));
                return vec![Shape::Stroke(area.outline(), Tint::Ink, 2.0)];
            }
            (Some(_), Some(_)) => {
                return vec![Shape::Stroke(Rect::between(at, at).grown(13.0).outline(), Tint::Ink, 1.0)];
            }
            (None, Some(y)) => (area.top, area.bottom) = (self.y.pixel(y - 0.5), self.y.pixel(y + 0.5)),
            _ => (area.left, area.right) = (at.0 - 5.0, at.0 + 5.0),
        }
        let mut shapes = vec![Shape::Fill(area, Tint::Ink, 0.1)];
        for series in chart.series.iter().filter(|series| !matches!(series.form, Form::Bars(_) | Form::Rows)) {
            let here = series.points.iter().filter(|&&point| stop.has(point));
            shapes.extend(here.map(|&point| Shape::Mark(self.pixel(point), series.marker, series.tint, 5.0)));
        }
        shapes
    }
}
