//! A plotters backend that writes SVG elements.
//!
//! Plotters' own would bring file handling into the page's download.

use std::convert::Infallible;

use plotters_backend::text_anchor::HPos;
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind, FontStyle,
    FontTransform,
};

use super::palette::Theme;
use super::shape::{Shape, paint};

/// How many units of an SVG make a CSS pixel. Plotters' coordinates are whole numbers.
pub const DETAIL: f64 = 10.0;

type Drawn = Result<(), DrawingErrorKind<Infallible>>;

/// The elements that draw these shapes, for an `<svg>` whose view box is [`DETAIL`] times its size.
pub fn elements(shapes: &[Shape], theme: Theme) -> String {
    let mut backend = SvgBackend(String::new());
    paint(shapes, &mut backend, theme, DETAIL).map_or(String::new(), |()| backend.0)
}

/// Escapes markup, and drops what XML has no way to write.
pub fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for letter in text.chars() {
        match letter {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            ..' ' | '\u{fffe}' | '\u{ffff}' => {}
            _ => escaped.push(letter),
        }
    }
    escaped
}

struct SvgBackend(String);

impl SvgBackend {
    /// `part` is `fill` or `stroke`, and `rest` closes the element.
    fn write(&mut self, start: &str, part: &str, colour: BackendColor, rest: &str) -> Drawn {
        let BackendColor { alpha, rgb: (red, green, blue) } = colour;
        let opacity = if alpha < 1.0 { format!(" opacity=\"{alpha}\"") } else { String::new() };
        self.0 += &format!("<{start} {part}=\"rgb({red},{green},{blue})\"{opacity}{rest}\n");
        Ok(())
    }

    fn path(
        &mut self,
        points: &mut dyn Iterator<Item = BackendCoord>,
        colour: BackendColor,
        width: Option<u32>,
    ) -> Drawn {
        let points: String = points.map(|(x, y)| format!(" {x} {y}")).collect();
        match width {
            Some(width) => self.write(
                &format!("path d=\"M{points}\" fill=\"none\" stroke-width=\"{width}\""),
                "stroke",
                colour,
                "/>",
            ),
            None => self.write(&format!("path d=\"M{points}\""), "fill", colour, "/>"),
        }
    }
}

impl DrawingBackend for SvgBackend {
    type ErrorType = Infallible;

    /// An SVG has no edge to stop at.
    fn get_size(&self) -> (u32, u32) {
        (u32::MAX, u32::MAX)
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, (x, y): BackendCoord, colour: BackendColor) -> Drawn {
        self.draw_rect((x, y), (x + 1, y + 1), &colour, true)
    }

    fn draw_rect<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S, fill: bool) -> Drawn {
        let corners = [from, (to.0, from.1), to, (from.0, to.1), from];
        self.path(&mut corners.into_iter(), style.color(), (!fill).then(|| style.stroke_width()))
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, path: I, style: &S) -> Drawn {
        self.path(&mut path.into_iter(), style.color(), Some(style.stroke_width()))
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, corners: I, style: &S) -> Drawn {
        self.path(&mut corners.into_iter(), style.color(), None)
    }

    fn draw_circle<S: BackendStyle>(&mut self, (x, y): BackendCoord, radius: u32, style: &S, fill: bool) -> Drawn {
        let (part, rest) = if fill { ("fill", "/>") } else { ("stroke", " fill=\"none\"/>") };
        self.write(&format!("circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\""), part, style.color(), rest)
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, (x, y): BackendCoord) -> Drawn {
        let anchor = match style.anchor().h_pos {
            HPos::Left => "start",
            HPos::Center => "middle",
            HPos::Right => "end",
        };
        let turn = if matches!(style.transform(), FontTransform::Rotate270) { " rotate(270)" } else { "" };
        let weight = if matches!(style.style(), FontStyle::Bold) { " font-weight=\"bold\"" } else { "" };
        let start = format!(
            "text transform=\"translate({x} {y}){turn}\" dy=\"0.35em\" text-anchor=\"{anchor}\" font-size=\"{}\"{weight}",
            style.size(),
        );
        self.write(&start, "fill", style.color(), &format!(">{}</text>", escaped(text)))
    }
}
