//! What a pointer or a key does to a chart: reading its values, picking one, or dragging it.

use super::action::{Action, Change};
use crate::chart::{Chart, Form, Pixel, Scene, Stop};
use crate::model::Item;
use crate::view::Handling;

/// A handle is picked up from this many pixels away.
const REACH: f64 = 28.0;
/// A finger that has moved less than this many pixels has not shown whether it means to scroll.
const SLOP: f64 = 10.0;
/// An arrow key changes a bar by this share of the axis.
const BAR_STEP: f64 = 1.0 / 25.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Phase {
    Down,
    /// A finger lands, perhaps only to scroll the page.
    Touch,
    Move,
    Up,
    Cancel,
    /// A finger leaves as it lifts, and its values should stay to be read.
    Out {
        by_touch: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Press {
    Left,
    Right,
    Up,
    Down,
    Home,
    End,
    Enter,
    Escape,
}

/// A chart as it is drawn.
#[derive(Clone, Copy)]
pub struct Surface<'a> {
    pub chart: &'a Chart,
    pub scene: &'a Scene,
    pub stops: &'a [Stop],
    pub handling: &'a Handling,
}

/// Where the reader is on one chart.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Gesture {
    /// The stop whose values are showing.
    pub active: Option<usize>,
    pub dragging: bool,
    /// Values are read aloud for the keyboard, but not for every move of a mouse.
    pub spoken: bool,
    /// Where a finger landed on the bars. They change once it moves sideways, or lifts.
    landed: Option<Pixel>,
}

impl Gesture {
    pub fn point(&mut self, surface: Surface, phase: Phase, pointer: Pixel) -> Vec<Action> {
        let nearest = surface.scene.nearest(surface.stops, pointer);
        self.spoken = false;
        if let Some(landed) = self.landed.take() {
            let (across, down) = ((pointer.0 - landed.0).abs(), (pointer.1 - landed.1).abs());
            let is_stroke = phase == Phase::Move && across > SLOP.max(down);
            if is_stroke || (phase == Phase::Up && across.max(down) <= SLOP) {
                return [self.point(surface, Phase::Down, landed), self.point(surface, phase, pointer)].concat();
            }
            self.landed = (phase == Phase::Move).then_some(landed);
        }
        match (phase, self.dragging) {
            (Phase::Out { by_touch }, dragging) => self.active = self.active.filter(|_| dragging || by_touch),
            (Phase::Up | Phase::Cancel, true) => {
                self.dragging = false;
                return vec![Action::Commit];
            }
            (Phase::Move | Phase::Down | Phase::Touch, true) => return self.drag(surface, pointer, nearest),
            (Phase::Cancel, false) => self.active = None,
            (Phase::Move | Phase::Up, false) => self.active = nearest,
            (Phase::Touch, false) if matches!(surface.handling, Handling::DrawBars { .. }) => {
                self.landed = Some(pointer)
            }
            (Phase::Down | Phase::Touch, false) => {
                let is_handle = matches!(surface.handling, Handling::DragItems | Handling::DragDial);
                self.active = if is_handle { surface.handle_near(pointer) } else { nearest };
                self.dragging = surface.handling.is_drag() && self.active.is_some();
                // A bar jumps to the pointer, and a handle waits for it to move.
                if self.dragging && !is_handle {
                    return self.drag(surface, pointer, nearest);
                }
            }
        }
        Vec::new()
    }

    fn drag(&mut self, surface: Surface, pointer: Pixel, nearest: Option<usize>) -> Vec<Action> {
        let (Some(held), Some(under)) = (self.active, nearest) else { return Vec::new() };
        let (x, y) = (surface.scene.x.value(pointer.0), surface.scene.y.value(pointer.1));
        match *surface.handling {
            Handling::DrawBars { class } => {
                self.active = nearest;
                // A quick stroke skips bars between two events.
                let passed = (held.min(under)..=held.max(under)).filter(|&bar| bar != held || held == under);
                passed.map(|rank| draw_bar(class, rank, y)).collect()
            }
            Handling::DragItems => {
                // Beyond what the axis must cover, it would grow once the item was let go.
                let [lowest, highest] =
                    [f64::min, f64::max].map(|end| surface.chart.y.covers.iter().copied().reduce(end));
                let fee = y.max(lowest.unwrap_or(y)).min(highest.unwrap_or(y));
                vec![Change::DragItem(held, Item { price: x, fee }).into()]
            }
            Handling::DragDial => (held == 0).then(|| Action::Dial(0, (10.0 * x).round() / 10.0)).into_iter().collect(),
            Handling::Read | Handling::PickCell(_) | Handling::LoadPoint => Vec::new(),
        }
    }

    pub fn focus(&mut self, gained: bool) {
        self.spoken = gained && self.active.is_none();
        self.active = gained.then_some(self.active.unwrap_or(0));
    }

    /// `None` where the key means nothing to this chart.
    pub fn press(&mut self, surface: Surface, press: Press) -> Option<Vec<Action>> {
        let (chart, last, at) = (surface.chart, surface.stops.len().checked_sub(1)?, self.active.unwrap_or(0));
        let upwards = if press == Press::Up { 1 } else { -1 };
        let by = |step: isize| at.checked_add_signed(step).filter(|&index| index <= last).unwrap_or(at);
        let (index, actions) = match (press, surface.handling) {
            (Press::Escape, _) => {
                self.active = None;
                return None;
            }
            (Press::Home, _) => (0, Vec::new()),
            (Press::End, _) => (last, Vec::new()),
            (Press::Left, _) => (by(-1), Vec::new()),
            (Press::Right, _) => (by(1), Vec::new()),
            (Press::Up | Press::Down, &Handling::DrawBars { class }) => {
                let step = (surface.scene.y.span.high * BAR_STEP).floor().max(1.0);
                (
                    at,
                    vec![
                        draw_bar(class, at, chart.series.first()?.points.get(at)?.1 + upwards as f64 * step),
                        Action::Commit,
                    ],
                )
            }
            (Press::Up | Press::Down, _) if chart.heat.is_some() => {
                (by(upwards * chart.x.labels.len() as isize), Vec::new())
            }
            (Press::Up | Press::Down, _) if !chart.y.labels.is_empty() => (by(-upwards), Vec::new()),
            (Press::Up | Press::Down, _) => return None,
            (Press::Enter, _) => (at, vec![surface.pick(at)?]),
        };
        (self.active, self.spoken) = (Some(index), true);
        Some(actions)
    }
}

impl Surface<'_> {
    pub fn click(self, pointer: Pixel) -> Option<Action> {
        self.pick(self.scene.nearest(self.stops, pointer)?)
    }

    fn pick(self, index: usize) -> Option<Action> {
        let stop = self.stops.get(index)?;
        match self.handling {
            Handling::PickCell(cells) => cells.get(stop.y? as usize).map(|&(k, class)| Action::PickCell(k, class)),
            Handling::LoadPoint => Some(Change::LoadPoint(stop.x?).into()),
            Handling::Read | Handling::DrawBars { .. } | Handling::DragItems | Handling::DragDial => None,
        }
    }

    fn handle_near(self, pointer: Pixel) -> Option<usize> {
        // Handles come first among the stops.
        let handles = self.chart.series.iter().find(|series| series.form == Form::Handles)?;
        let stops = self.stops.get(..handles.points.len())?;
        self.scene.nearest(stops, pointer).filter(|&index| {
            let at = self.scene.locate(stops[index], pointer);
            (at.0 - pointer.0).abs().max((at.1 - pointer.1).abs()) < REACH
        })
    }
}

fn draw_bar(class: usize, rank: usize, height: f64) -> Action {
    Change::DrawBar { class, rank, owners: height.round() as u32 }.into()
}
