//! A chart that stands alone, with its title, sentence and legend: for SVG and PNG files.

use super::model::{Chart, Form, Series};
use super::palette::{Theme, Tint};
use super::scale::Window;
use super::scene::Scene;
use super::shape::{Align, FONTS, Label, Rect, Shape, text_width};
use super::svg;

const WIDTH: f64 = 720.0;
const MARGIN: f64 = 20.0;
const PLOT_HEIGHT: f64 = 360.0;
const FONT: f64 = 13.0;
const LINE: f64 = 20.0;

/// The shapes of an exported chart, and the size that they fill.
pub struct Poster {
    pub shapes: Vec<Shape>,
    pub width: f64,
    pub height: f64,
}

impl Chart {
    /// The series that a legend should name: none, where the title or the rows' own names already do.
    pub fn legend(&self) -> &[Series] {
        if (self.series.len() > 1 && !self.names_its_rows) || self.heat.is_some() { &self.series } else { &[] }
    }

    pub fn poster(&self) -> Poster {
        let mut poster = Poster { shapes: Vec::new(), width: WIDTH, height: MARGIN };
        poster.paragraph(&self.title, 17.0, Tint::Ink);
        poster.height += 4.0;
        poster.paragraph(&self.summary, FONT, Tint::Muted);
        poster.paragraph(&self.note.text, FONT, Tint::Muted);
        poster.legend(self.legend());
        let top = poster.height + 6.0;
        let frame = Rect::between((MARGIN, top), (WIDTH - MARGIN, top + PLOT_HEIGHT));
        poster.shapes.append(&mut Scene::new(self, Window::of(self, None), frame, FONT).shapes);
        poster.height = frame.bottom + MARGIN;
        poster.shapes.insert(0, Shape::Fill(Rect::between((0.0, 0.0), (WIDTH, poster.height)), Tint::Card, 1.0));
        poster
    }

    pub fn to_svg(&self) -> String {
        let Poster { shapes, width, height } = self.poster();
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {} {}\" \
             role=\"img\" font-family=\"{FONTS}\" stroke-linejoin=\"round\">\n<title>{}</title>\n<desc>{}</desc>\n{}</svg>\n",
            width * svg::DETAIL,
            height * svg::DETAIL,
            svg::escaped(&self.title),
            svg::escaped(&self.summary),
            svg::elements(&shapes, Theme::Light),
        )
    }

    pub fn to_csv(&self) -> String {
        self.source.as_ref().map_or_else(|| self.table().to_csv(), |source| source.to_csv())
    }
}

impl Poster {
    fn write(&mut self, text: &str, left: f64, size: f64, tint: Tint) {
        let at = (left, self.height + LINE / 2.0);
        self.shapes.push(Shape::Text(Label {
            text: text.into(),
            at,
            align: Align::Start,
            size,
            bold: size > FONT,
            tint,
        }));
    }

    fn paragraph(&mut self, text: &str, size: f64, tint: Tint) {
        let mut line = String::new();
        let mut words = text.split(' ').filter(|word| !word.is_empty()).peekable();
        while let Some(word) = words.next() {
            line += word;
            line.push(' ');
            let room = WIDTH - 2.0 * MARGIN - text_width(&line, size);
            if words.peek().is_none_or(|next| text_width(next, size) > room) {
                self.write(line.trim_end(), MARGIN, size, tint);
                self.height += LINE;
                line.clear();
            }
        }
    }

    fn legend(&mut self, entries: &[Series]) {
        let mut left = WIDTH;
        self.height -= LINE - 6.0;
        for series in entries {
            let width = 28.0 + text_width(&series.label, FONT);
            if left + width > WIDTH - MARGIN {
                (left, self.height) = (MARGIN, self.height + LINE);
            }
            self.shapes.append(&mut series.swatch((left + 11.0, self.height + LINE / 2.0)));
            self.write(&series.label, left + 28.0, FONT, Tint::Ink);
            left += width + 16.0;
        }
        self.height += LINE;
    }
}

impl Series {
    /// A sample of the series, 22 pixels wide, centred on a point.
    pub fn swatch(&self, (x, y): (f64, f64)) -> Vec<Shape> {
        let stroke = |from, to| Shape::Stroke(vec![(x + from, y), (x + to, y)], self.tint, 2.0);
        let mut shapes = match self.form {
            Form::Line => vec![stroke(-11.0, 11.0)],
            Form::Dashed => vec![stroke(-11.0, -6.0), stroke(6.0, 11.0)],
            Form::Curve if self.hollow => return vec![stroke(-11.0, -3.0), stroke(3.0, 11.0)],
            Form::Curve => return vec![stroke(-11.0, 11.0)],
            Form::Under => {
                return vec![
                    Shape::Fill(Rect::between((x - 11.0, y), (x + 11.0, y + 6.0)), self.tint, 0.2),
                    stroke(-11.0, 11.0),
                ];
            }
            Form::Dots | Form::Handles => Vec::new(),
            Form::Bars(_) | Form::Rows => {
                let block = Rect::between((x, y), (x, y)).grown(5.0);
                let fill = Shape::Fill(block, self.tint, if self.hollow { 0.3 } else { 1.0 });
                let mut shapes = vec![fill, Shape::Stroke(block.outline(), self.tint, 1.0)];
                shapes.extend(self.emblem().map(|emblem| Shape::Mark((x, y), emblem, Tint::Card, 2.0)));
                return shapes;
            }
        };
        shapes.push(Shape::Mark((x, y), self.marker, self.tint, 4.0));
        if self.hollow {
            shapes.push(Shape::Mark((x, y), self.marker, Tint::Card, 2.5));
        }
        shapes
    }
}
