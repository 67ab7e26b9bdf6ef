//! A chart as plain data: a worker builds it, and any backend draws it.

use std::fmt;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::note::Note;
use super::palette::Tint;
use super::source::Source;

/// Everything needed to draw a chart, read it aloud, tabulate it and export it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Chart {
    /// The stem of its file names, unique within a view.
    pub name: String,
    pub title: String,
    /// What the chart shows, in a sentence.
    pub summary: String,
    pub note: Note,
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
    pub guides: Vec<Guide>,
    pub heat: Option<Heat>,
    /// Words for an x value, shown in place of the bare number.
    pub captions: Vec<(f64, String)>,
    /// The captions only gloss the numbers, which its table keeps.
    pub tabulates_numbers: bool,
    /// Its series only give the rows their tints.
    pub names_its_rows: bool,
    /// What its CSV holds, where that is more than is drawn.
    pub source: Option<Rc<Source>>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Axis {
    pub title: String,
    /// Ticks fall on whole numbers only.
    pub whole: bool,
    /// Values that stay in view whatever the data is.
    pub covers: Vec<f64>,
    /// Names for the positions 0, 1, 2… of an axis of categories.
    pub labels: Vec<Category>,
}

/// A position on an axis of categories, written "7" or "7 (70%)".
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Category {
    pub name: String,
    /// Tells it from others of the same name.
    pub detail: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Series {
    pub label: String,
    pub form: Form,
    pub tint: Tint,
    pub marker: Marker,
    /// Drawn as an outline, so that colour is never the only signal.
    pub hollow: bool,
    /// Belongs to a pinned scenario, and so is drawn behind the rest.
    pub pinned: bool,
    /// It only marks places along x, so its heights are no values.
    pub is_flag: bool,
    pub points: Vec<(f64, f64)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Form {
    Line,
    Dashed,
    /// A smooth line, with no markers. A hollow one is dashed.
    Curve,
    /// A curve with all that is under it shaded.
    Under,
    Dots,
    /// Large numbered dots, each in the tint of its [place](Tint::among) in the series.
    Handles,
    /// Upright bars of this width in x, stacked on earlier series.
    Bars(f64),
    /// Level bars from 0 to x, one for each category of the y axis.
    Rows,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Marker {
    Circle,
    Square,
    Triangle,
    Diamond,
    Wedge,
    Cross,
}

/// A labelled reference drawn behind the data.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Guide {
    /// Shades and names a range of x.
    Band(f64, f64, Tint, String),
    Upright(f64, String),
    Level(f64, String),
    /// Shades and names the region under zero, if the axis reaches it. It leaves the first band clear.
    BelowZero(Tint, String),
}

/// A grid over two axes of categories, shaded by how each value compares with its row's baseline.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Heat {
    pub value_label: String,
    pub difference_label: String,
    /// Row after row, from the bottom.
    pub values: Vec<f64>,
    pub baselines: Vec<f64>,
    /// Differences up to this size are rounding, and count as none.
    pub tolerance: f64,
    pub picked_row: Option<usize>,
}

impl Chart {
    pub fn new(name: &str, title: &str, x: Axis, y: Axis) -> Self {
        Self { name: name.into(), title: title.into(), x, y, ..Self::default() }
    }

    /// A bar for each name, with room for its value beside it.
    pub fn of_rows(name: &str, title: &str, axis: &str, rows: &[(&str, f64, Tint)]) -> Self {
        let names = Axis::categories("", rows.iter().map(|row| row.0.to_owned()));
        let mut chart = Self { names_its_rows: true, ..Self::new(name, title, Axis::from_zero(axis), names) };
        for (place, &(label, value, tint)) in rows.iter().enumerate() {
            chart.x.covers.push(1.2 * value.max(0.0));
            chart.add(Series::new(label, Form::Rows, tint, vec![(value, place as f64)]));
        }
        chart
    }

    /// Adds a series, unless it has nothing to draw.
    pub fn add(&mut self, series: Series) {
        if !series.points.is_empty() {
            self.series.push(series);
        }
    }

    /// Says whose the series are, for a chart that is about to hold several scenarios.
    pub fn name_series(&mut self, name: &str) {
        let alone = self.series.len() == 1;
        for series in &mut self.series {
            series.label = if alone { name.into() } else { format!("{name}: {}", series.label) };
        }
    }

    /// Draws the same chart of the `index`th pinned scenario behind this one.
    pub fn put_behind(&mut self, pinned: &Chart, name: &str, index: usize) {
        self.note.inherit(&pinned.note, name);
        let mut pinned = pinned.clone();
        pinned.name_series(name);
        let mut outline = Series::line(name, Tint::Pinned(index), []).pinned(index);
        for series in &pinned.series {
            let mut ghost = series.clone().pinned(index);
            match series.form {
                Form::Bars(_) => outline.stack(&series.points),
                _ if self.y.labels.is_empty() => self.add(ghost),
                _ => {
                    ghost.points.clear();
                    for &(x, y) in &series.points {
                        let x = self.x.position_of(x, &pinned.x);
                        ghost.points.extend(x.zip(self.y.position_of(y, &pinned.y)));
                    }
                    outline.form = Form::Dots;
                    outline.points.append(&mut ghost.points);
                }
            }
        }
        self.add(outline);
    }
}

impl Axis {
    pub fn new(title: &str) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    pub fn from_zero(title: &str) -> Self {
        Self::new(title).covering(0.0)
    }

    pub fn categories(title: &str, labels: impl IntoIterator<Item = impl Into<Category>>) -> Self {
        Self { labels: labels.into_iter().map(Into::into).collect(), ..Self::new(title) }
    }

    pub fn whole(mut self) -> Self {
        self.whole = true;
        self
    }

    pub fn covering(mut self, value: f64) -> Self {
        self.covers.push(value);
        self
    }

    /// Where a value on `other` falls on this axis.
    fn position_of(&self, value: f64, other: &Axis) -> Option<f64> {
        let Some(label) = other.labels.get(value as usize) else { return Some(value) };
        self.labels.iter().position(|own| own.matches(label)).map(|index| index as f64)
    }
}

impl Category {
    /// One without a detail stands for any of its name.
    fn matches(&self, other: &Self) -> bool {
        self.name == other.name && (self.detail == other.detail || self.detail.is_none() || other.detail.is_none())
    }
}

impl From<String> for Category {
    fn from(name: String) -> Self {
        Self { name, detail: None }
    }
}

impl fmt::Display for Category {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)?;
        self.detail.as_ref().map_or(Ok(()), |detail| write!(f, " ({detail})"))
    }
}

impl Series {
    /// What a flag reads, in place of a value.
    pub const FLAGGED: &str = "yes";

    /// Points that are not finite are left out: plotters hangs or panics on them.
    pub fn new(label: &str, form: Form, tint: Tint, mut points: Vec<(f64, f64)>) -> Self {
        points.retain(|(x, y)| x.is_finite() && y.is_finite());
        let marker = match tint {
            Tint::Nth(index) => Marker::nth(index),
            _ => Marker::Circle,
        };
        Self { label: label.into(), form, tint, marker, hollow: false, pinned: false, is_flag: false, points }
    }

    pub fn line(label: &str, tint: Tint, points: impl Into<Vec<(f64, f64)>>) -> Self {
        Self::new(label, Form::Line, tint, points.into())
    }

    pub fn marked(mut self, marker: Marker) -> Self {
        self.marker = marker;
        self
    }

    pub fn hollow(mut self) -> Self {
        self.hollow = true;
        self
    }

    /// The shape that tells a series' bars from those stacked under them, where colour does not.
    pub(super) fn emblem(&self) -> Option<Marker> {
        (matches!(self.form, Form::Bars(_)) && self.marker != Marker::Circle).then_some(self.marker)
    }

    fn pinned(mut self, index: usize) -> Self {
        self.form = match self.form {
            Form::Line => Form::Dashed,
            Form::Handles => Form::Dots,
            Form::Under => Form::Curve,
            form => form,
        };
        // A second pin needs other shapes as well as another colour.
        if index > 0 {
            self.marker = Marker::nth(self.marker as usize + 2 * index);
        }
        Self { tint: Tint::Pinned(index), hollow: true, pinned: true, ..self }
    }

    /// Adds heights to this series, keeping it sorted by x.
    fn stack(&mut self, heights: &[(f64, f64)]) {
        for &(x, y) in heights {
            let at = self.points.partition_point(|point| point.0 < x);
            match self.points.get_mut(at) {
                Some(point) if point.0 == x => point.1 += y,
                _ => self.points.insert(at, (x, y)),
            }
        }
    }
}

impl Marker {
    pub fn nth(index: usize) -> Self {
        [Self::Circle, Self::Square, Self::Triangle, Self::Diamond, Self::Wedge, Self::Cross][index % 6]
    }

    /// The corners of the shape at radius 1; none for a circle.
    pub fn corners(self) -> &'static [(f64, f64)] {
        match self {
            Self::Circle => &[],
            Self::Square => &[(-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)],
            Self::Triangle => &[(0.0, -1.3), (1.2, 0.9), (-1.2, 0.9)],
            Self::Diamond => &[(0.0, -1.3), (1.3, 0.0), (0.0, 1.3), (-1.3, 0.0)],
            Self::Wedge => &[(0.0, 1.3), (1.2, -0.9), (-1.2, -0.9)],
            Self::Cross => &[
                (0.0, -0.4),
                (0.8, -1.2),
                (1.2, -0.8),
                (0.4, 0.0),
                (1.2, 0.8),
                (0.8, 1.2),
                (0.0, 0.4),
                (-0.8, 1.2),
                (-1.2, 0.8),
                (-0.4, 0.0),
                (-1.2, -0.8),
                (-0.8, -1.2),
            ],
        }
    }
}

impl Heat {
    /// How far the value at this index lies above its row's baseline.
    pub fn difference(&self, index: usize) -> f64 {
        let columns = self.values.len() / self.baselines.len();
        let difference = self.values[index] - self.baselines[index / columns];
        if difference.abs() > self.tolerance { difference } else { 0.0 }
    }
}
