//! Charts and tables as plain data, and their drawing on any plotters backend.
//!
//! A [`Chart`] says what to show. A [`Scene`] lays it out as shapes, and [`paint`] draws those on a
//! canvas or into an SVG file. What the data and the colours mean is for `view` to say.

mod export;
mod marks;
mod model;
mod note;
mod palette;
mod probe;
mod scale;
mod scene;
mod shape;
mod source;
pub mod svg;
mod table;
pub mod thin;
mod tick;

pub use model::{Axis, Category, Chart, Form, Guide, Heat, Marker, Series};
pub use note::Note;
pub use palette::{Theme, Tint};
pub use probe::{Readout, Stop};
pub use scale::Window;
pub use scene::Scene;
pub use shape::{Pixel, Rect, Shape, paint};
pub use source::{Column, Source};
pub use table::{Cell, Table, Tone, csv_text};
