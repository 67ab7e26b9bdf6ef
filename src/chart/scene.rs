//! Lays a chart out in a box: axes, guides and labels that keep clear of one another.

use super::model::{Chart, Form, Guide};
use super::palette::Tint;
use super::scale::{Scale, Window};
use super::shape::{Align, Label, Pixel, Rect, Shape, text_width};

/// A chart as shapes, with the scales that turn a pointer's position back into data.
#[derive(Clone, Debug)]
pub struct Scene {
    pub shapes: Vec<Shape>,
    pub x: Scale,
    pub y: Scale,
    pub(super) font: f64,
    frame: Rect,
    labels: Vec<Rect>,
    /// Where the data is drawn, for labels to avoid.
    pub(super) inked: Vec<Rect>,
}

impl Scene {
    pub fn new(chart: &Chart, window: Window, frame: Rect, font: f64) -> Self {
        let title_room = |title: &str| if title.is_empty() { 0.0 } else { 1.5 * font };
        let headed = chart.guides.iter().any(|guide| matches!(guide, Guide::Band(..) | Guide::Upright(..)));
        let top = frame.top + font * if headed { 1.6 } else { 0.6 };
        let bottom = frame.bottom - 1.7 * font - title_room(&chart.x.title);
        let mut y = Scale { span: window.y, start: bottom.max(top + 1.0), end: top };
        let rows = chart.series.iter().any(|series| series.form == Form::Rows);
        if rows {
            // A ranking reads from the top.
            (y.start, y.end) = (y.end, y.start);
        }
        let y_ticks = y.ticks(
            &chart.y,
            font * if chart.y.labels.is_empty() {
                2.1
            } else if rows {
                1.1
            } else {
                1.35
            },
        );
        // A least width keeps the plot still as the labels change.
        let gutter = widest(&y_ticks, font).max(1.7 * font) + font;
        let left = frame.left + title_room(&chart.y.title) + gutter;
        let x = Scale { span: window.x, start: left, end: (frame.right - font.max(12.0)).max(left + 1.0) };

        let mut scene = Self { shapes: Vec::new(), x, y, font, frame, labels: Vec::new(), inked: Vec::new() };
        scene.draw_axes(chart, &y_ticks, rows);
        let band_end = |guide: &Guide| if let Guide::Band(_, to, ..) = guide { x.pixel(*to) } else { left };
        let after_band = chart.guides.iter().map(band_end).find(|&end| end > left).unwrap_or(left);
        chart.guides.iter().for_each(|guide| scene.draw_guide(guide, after_band));
        scene.draw_data(chart);
        chart.guides.iter().for_each(|guide| scene.name_guide(guide));
        scene
    }

    /// The rectangle inside the axes.
    pub fn plot(&self) -> Rect {
        Rect::between((self.x.start, self.y.start), (self.x.end, self.y.end))
    }

    pub fn pixel(&self, (x, y): (f64, f64)) -> Pixel {
        (self.x.pixel(x), self.y.pixel(y))
    }

    fn draw_axes(&mut self, chart: &Chart, y_ticks: &[(f64, String)], rows: bool) {
        let (plot, font) = (self.plot(), self.font);
        for (value, text) in y_ticks {
            let at = self.y.pixel(*value);
            if chart.y.labels.is_empty() {
                let (tint, opacity) = if *value == 0.0 { (Tint::Muted, 0.6) } else { (Tint::Grid, 1.0) };
                self.rule((plot.left, at), (plot.right, at), tint, opacity);
            }
            self.label(text, Tint::Muted, &[((plot.left - 0.6 * font, at), Align::End)]);
        }
        let rough = self.x.ticks(&chart.x, 3.0 * font);
        for (value, text) in self.x.ticks(&chart.x, (widest(&rough, font) + font).max(2.6 * font)) {
            let at = self.x.pixel(value);
            if rows {
                let (tint, opacity) = if value == 0.0 { (Tint::Muted, 0.6) } else { (Tint::Grid, 1.0) };
                self.rule((at, plot.top), (at, plot.bottom), tint, opacity);
            }
            self.rule((at, plot.bottom), (at, plot.bottom + 4.0), Tint::Muted, 0.6);
            let line = plot.bottom + 1.1 * font;
            let centre = at.min(self.frame.right - text_width(&text, font) / 2.0 - 0.5);
            self.label(&text, Tint::Muted, &[((centre, line), Align::Middle)]);
        }
        self.rule((plot.left, plot.bottom), (plot.right, plot.bottom), Tint::Muted, 0.35);
        let (line, column) = (self.frame.bottom - 0.7 * font, self.frame.left + 0.6 * font);
        let under = [(((plot.left + plot.right) / 2.0, line), Align::Middle), ((self.frame.right, line), Align::End)];
        self.label(&chart.x.title, Tint::Muted, &under);
        let middles = [plot.top + plot.bottom, self.frame.top + self.frame.bottom];
        self.label(&chart.y.title, Tint::Muted, &middles.map(|sum| ((column, sum / 2.0), Align::Upright)));
    }

    fn draw_guide(&mut self, guide: &Guide, after_band: f64) {
        let plot = self.plot();
        match *guide {
            Guide::Band(from, to, tint, _) if from < to => {
                let band = Rect { left: self.x.pixel(from), right: self.x.pixel(to), ..plot };
                self.shapes.push(Shape::Fill(band, tint, 0.1));
            }
            Guide::Upright(x, _) => {
                let x = self.x.pixel(x);
                self.rule((x, plot.top - 3.0), (x, plot.bottom), Tint::Ink, 0.55);
                self.inked.push(Rect { left: x - 0.5, right: x + 0.5, ..plot });
            }
            Guide::Level(y, _) => {
                let y = self.y.pixel(y);
                self.dash(&[(plot.left, y), (plot.right, y)], Tint::Muted, 1.0);
                self.inked.push(Rect { top: y - 0.5, bottom: y + 0.5, ..plot });
            }
            Guide::BelowZero(tint, _) if self.y.span.low < 0.0 => {
                self.shapes.push(Shape::Fill(Rect { left: after_band, top: self.y.pixel(0.0), ..plot }, tint, 0.07));
            }
            Guide::Band(..) | Guide::BelowZero(..) => {}
        }
    }

    fn name_guide(&mut self, guide: &Guide) {
        let (plot, font) = (self.plot(), self.font);
        let heading = plot.top - 0.95 * font;
        let along = |y: f64| {
            let middle = (plot.left + plot.right) / 2.0;
            [((plot.left + 6.0, y), Align::Start), ((plot.right - 6.0, y), Align::End), ((middle, y), Align::Middle)]
        };
        match guide {
            Guide::Band(from, to, tint, text) if from < to => {
                let (left, right) = (self.x.pixel(*from), self.x.pixel(*to));
                let places = [(((left + right) / 2.0, heading), Align::Middle), ((right - 2.0, heading), Align::End)];
                let narrow = text_width(text, font) + 8.0 > right - left;
                self.label(text, *tint, &places[usize::from(narrow)..]);
            }
            Guide::Upright(x, text) => {
                let x = self.x.pixel(*x);
                let places = [
                    ((x + 4.0, heading), Align::Start),
                    ((self.frame.right, heading), Align::End),
                    ((x - 4.0, heading), Align::End),
                ];
                self.label(text, Tint::Ink, &places);
            }
            Guide::Level(y, text) => {
                let y = self.y.pixel(*y);
                let places = [along(y + 1.2 * font), along(y - 0.8 * font), along(y + 1.8 * font)];
                self.label(text, Tint::Muted, places.as_flattened());
            }
            Guide::BelowZero(tint, text) if plot.bottom - self.y.pixel(0.0) > 1.3 * font => {
                let places = [plot.bottom - 0.75 * font, self.y.pixel(0.0) + 0.8 * font].map(along);
                // The right comes first, since a band may stand on the left.
                let places = places.map(|[left, right, middle]| [right, middle, left]);
                self.label(text, *tint, places.as_flattened());
            }
            Guide::Band(..) | Guide::BelowZero(..) => {}
        }
    }

    /// Writes text at the first place that is inside the frame and clear of other text and of
    /// the data. With no such place it is left out: the sentence and the table still say it.
    pub(super) fn label(&mut self, text: &str, tint: Tint, places: &[(Pixel, Align)]) {
        for &(at, align) in places.iter().filter(|_| !text.is_empty()) {
            let label = Label { text: text.into(), at, align, size: self.font, bold: false, tint };
            let bounds = label.bounds();
            let taken = self.labels.iter().chain(&self.inked).any(|other| other.overlaps(bounds));
            if self.frame.grown(0.01).holds(bounds) && !taken {
                self.labels.push(bounds);
                self.shapes.push(Shape::Text(label));
                return;
            }
        }
    }

    /// A level or upright hairline, as a rectangle so that it lands on whole pixels.
    fn rule(&mut self, from: Pixel, to: Pixel, tint: Tint, opacity: f64) {
        let mut rect = Rect::between(from, to);
        if from.0 == to.0 {
            (rect.left, rect.right) = (from.0 - 0.5, from.0 + 0.5);
        } else {
            (rect.top, rect.bottom) = (from.1 - 0.5, from.1 + 0.5);
        }
        self.shapes.push(Shape::Fill(rect, tint, opacity));
    }
}

fn widest(ticks: &[(f64, String)], font: f64) -> f64 {
    ticks.iter().map(|(_, text)| text_width(text, font)).fold(0.0, f64::max)
}
