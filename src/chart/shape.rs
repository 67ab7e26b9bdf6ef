//! The few shapes that a chart is made of, and their drawing on any plotters backend.

use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{FontDesc, FontFamily, FontStyle, FontTransform, RGBAColor, ShapeStyle};
use plotters_backend::{DrawingBackend, DrawingErrorKind};

use super::model::Marker;
use super::palette::{Theme, Tint};

/// The same system fonts as the page's.
pub(super) const FONTS: &str = "-apple-system, 'Segoe UI', Roboto, 'Noto Sans', 'Liberation Sans', sans-serif";

/// A position in CSS pixels from the top left.
pub type Pixel = (f64, f64);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Align {
    Start,
    Middle,
    End,
    /// Centred, and reading upwards.
    Upright,
}

/// Text whose middle line passes through `at`.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub text: String,
    pub at: Pixel,
    pub align: Align,
    pub size: f64,
    pub bold: bool,
    pub tint: Tint,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// A rectangle with its opacity.
    Fill(Rect, Tint, f64),
    /// A polygon with its opacity.
    Area(Vec<Pixel>, Tint, f64),
    /// An open path with its width.
    Stroke(Vec<Pixel>, Tint, f64),
    /// A solid marker with its radius.
    Mark(Pixel, Marker, Tint, f64),
    Text(Label),
}

impl Rect {
    pub fn between(a: Pixel, b: Pixel) -> Self {
        Self { left: a.0.min(b.0), top: a.1.min(b.1), right: a.0.max(b.0), bottom: a.1.max(b.1) }
    }

    pub fn grown(self, by: f64) -> Self {
        Self { left: self.left - by, top: self.top - by, right: self.right + by, bottom: self.bottom + by }
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.left < other.right && other.left < self.right && self.top < other.bottom && other.top < self.bottom
    }

    pub fn holds(self, other: Self) -> bool {
        self.left <= other.left && other.right <= self.right && self.top <= other.top && other.bottom <= self.bottom
    }

    pub fn outline(self) -> Vec<Pixel> {
        let Self { left, top, right, bottom } = self;
        vec![(left, bottom), (left, top), (right, top), (right, bottom), (left, bottom)]
    }
}

impl Label {
    pub fn bounds(&self) -> Rect {
        let (width, half) = (text_width(&self.text, self.size), self.size / 2.0);
        let (x, y) = self.at;
        let left = match self.align {
            Align::Start => x,
            Align::Middle => x - width / 2.0,
            Align::End => x - width,
            Align::Upright => return Rect::between((x - half, y - width / 2.0), (x + half, y + width / 2.0)),
        };
        Rect::between((left, y - half), (left + width, y + half))
    }
}

/// A generous guess, since an SVG file is laid out without knowing its reader's fonts.
pub fn text_width(text: &str, size: f64) -> f64 {
    let em = |letter| match letter {
        ' ' | '.' | ',' | ':' | '(' | ')' | 'i' | 'j' | 'l' | 'I' | '’' => 0.3,
        'f' | 'r' | 't' => 0.39,
        'm' | 'w' | 'M' | 'W' | '%' => 0.9,
        'A'..='Z' | '−' => 0.7,
        _ => 0.6,
    };
    size * text.chars().map(em).sum::<f64>()
}

/// Draws the shapes with `zoom` of the backend's units to each CSS pixel.
pub fn paint<B: DrawingBackend>(
    shapes: &[Shape],
    backend: &mut B,
    theme: Theme,
    zoom: f64,
) -> Result<(), DrawingErrorKind<B::ErrorType>> {
    let whole = |length: f64| (length * zoom).round() as i32;
    let point = |(x, y): Pixel| (whole(x), whole(y));
    let style = |tint, opacity, width| {
        let (red, green, blue) = theme.rgb(tint);
        ShapeStyle {
            color: RGBAColor(red, green, blue, opacity),
            filled: true,
            stroke_width: whole(width).max(1) as u32,
        }
    };
    for shape in shapes {
        match shape {
            Shape::Fill(rect, tint, opacity) => {
                let (from, to) = (point((rect.left, rect.top)), point((rect.right, rect.bottom)));
                let to = (to.0.max(from.0 + 1), to.1.max(from.1 + 1));
                backend.draw_rect(from, to, &style(*tint, *opacity, 0.0), true)?;
            }
            Shape::Area(corners, tint, opacity) => {
                backend.fill_polygon(corners.iter().copied().map(point), &style(*tint, *opacity, 0.0))?;
            }
            Shape::Stroke(path, tint, width) => {
                backend.draw_path(path.iter().copied().map(point), &style(*tint, 1.0, *width))?;
            }
            Shape::Mark(at, Marker::Circle, tint, radius) => {
                backend.draw_circle(point(*at), whole(*radius) as u32, &style(*tint, 1.0, 0.0), true)?;
            }
            Shape::Mark(at, marker, tint, radius) => {
                let (x, y) = point(*at);
                let corners = marker.corners().iter().map(|(dx, dy)| (x + whole(dx * radius), y + whole(dy * radius)));
                backend.fill_polygon(corners, &style(*tint, 1.0, 0.0))?;
            }
            Shape::Text(label) => {
                let weight = if label.bold { FontStyle::Bold } else { FontStyle::Normal };
                let (side, turn) = match label.align {
                    Align::Start => (HPos::Left, FontTransform::None),
                    Align::Middle => (HPos::Center, FontTransform::None),
                    Align::End => (HPos::Right, FontTransform::None),
                    Align::Upright => (HPos::Center, FontTransform::Rotate270),
                };
                let font = FontDesc::new(FontFamily::Name(FONTS), label.size * zoom, weight).transform(turn);
                let text = font.color(&style(label.tint, 1.0, 0.0).color).pos(Pos::new(side, VPos::Center));
                backend.draw_text(&label.text, &text, point(label.at))?;
            }
        }
    }
    backend.present()
}
