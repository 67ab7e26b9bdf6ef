//! What a pointer or a key does to a figure.

use web_sys::Element;
use yew::prelude::*;

use super::{Figure, Props};
use crate::chart::{Form, Pixel, Stop};

/// A handle is picked up from this many pixels away.
const REACH: f64 = 28.0;

/// What the reader can do with a chart, beyond reading its values.
#[derive(Clone, PartialEq)]
pub enum Interaction {
    None,
    /// Choose a stop.
    Pick(Callback<Stop>),
    /// Set the height of each bar that the pointer passes over.
    Bars(Callback<Drag>),
    /// Move one point freely.
    Handles(Callback<Drag>),
}

#[derive(Clone, Copy)]
pub enum Drag {
    /// The bar or handle with this index goes to (x, y).
    To(usize, f64, f64),
    Done,
}

impl Interaction {
    pub(super) fn class(&self) -> &'static str {
        match self {
            Self::None => "",
            Self::Pick(_) => "pick",
            Self::Bars(_) | Self::Handles(_) => "drag",
        }
    }

    pub(super) fn keys(&self) -> &'static str {
        match self {
            Self::None | Self::Handles(_) => "Arrow keys read the values.",
            Self::Pick(_) => "Arrow keys read the values, and Enter picks one.",
            Self::Bars(_) => "Left and right choose a bar; up and down change it.",
        }
    }
}

impl Figure {
    pub(super) fn on_pointer(&mut self, props: &Props, event: &PointerEvent) {
        let (Some(scene), Some((canvas, pointer))) = (&self.scene, self.locate(event)) else { return };
        let nearest = scene.nearest(&self.stops, pointer);
        let kind = event.type_();
        self.spoken = false;
        if kind == "pointerout" {
            // A finger leaves as it lifts, and its values should stay to be read.
            self.active = self.active.filter(|_| self.dragging || event.pointer_type() == "touch");
            return;
        }
        let (Interaction::Bars(on_drag) | Interaction::Handles(on_drag)) = &props.interaction else {
            self.active = nearest.filter(|_| kind != "pointercancel");
            return;
        };
        let handles = matches!(props.interaction, Interaction::Handles(_));
        if !self.dragging {
            self.active = nearest;
        }
        if kind == "pointerdown" && event.button() == 0 {
            if handles {
                // Handles come first among the stops, and only they can be picked up.
                let own = props.chart.series.iter().find(|series| series.form == Form::Handles);
                let stops = &self.stops[..own.map_or(0, |series| series.points.len())];
                let within_reach = |&index: &usize| {
                    let at = scene.locate(stops[index], pointer);
                    (at.0 - pointer.0).abs().max((at.1 - pointer.1).abs()) < REACH
                };
                self.active = scene.nearest(stops, pointer).filter(within_reach);
            }
            self.dragging = self.active.is_some();
            // Without the capture, a drag merely ends at the edge.
            let _ = canvas.set_pointer_capture(event.pointer_id());
        } else if self.dragging && kind != "pointermove" {
            self.dragging = false;
            on_drag.emit(Drag::Done);
        }
        let (true, Some(held), Some(under)) = (self.dragging, self.active, nearest) else { return };
        let (x, y) = (scene.x.value(pointer.0), scene.y.value(pointer.1));
        if !handles {
            // A quick stroke skips bars between two events.
            let passed = (held.min(under)..=held.max(under)).filter(|&bar| bar != held || held == under);
            passed.for_each(|bar| on_drag.emit(Drag::To(bar, x, y)));
            self.active = nearest;
        } else if kind == "pointermove" {
            on_drag.emit(Drag::To(held, x, y));
        }
    }

    pub(super) fn on_click(&mut self, props: &Props, event: &MouseEvent) {
        if let (Interaction::Pick(pick), Some(scene), Some((_, pointer))) =
            (&props.interaction, &self.scene, self.locate(event))
            && let Some(index) = scene.nearest(&self.stops, pointer)
        {
            pick.emit(self.stops[index]);
        }
    }

    pub(super) fn on_focus(&mut self, event: &FocusEvent) {
        let gained = event.type_() == "focusin" && !self.stops.is_empty();
        self.spoken = gained && self.active.is_none();
        self.active = gained.then_some(self.active.unwrap_or(0));
    }

    pub(super) fn on_key(&mut self, props: &Props, event: &KeyboardEvent) {
        let Some(last) = self.stops.len().checked_sub(1) else { return };
        let (chart, at) = (&props.chart, self.active.unwrap_or(0));
        let key = event.key();
        let upwards = if key == "ArrowUp" { 1 } else { -1 };
        let by = |step: isize| at.checked_add_signed(step).filter(|&index| index <= last).unwrap_or(at);
        let index = match (key.as_str(), &props.interaction) {
            ("Escape", _) => return self.active = None,
            ("Home", _) => 0,
            ("End", _) => last,
            ("ArrowLeft", _) => by(-1),
            ("ArrowRight", _) => by(1),
            ("ArrowUp" | "ArrowDown", Interaction::Bars(on_drag)) => {
                let (x, height) = chart.series[0].points[at];
                let step = self.window.map_or(1.0, |window| (window.y.high / 25.0).floor().max(1.0));
                on_drag.emit(Drag::To(at, x, (height + upwards as f64 * step).max(0.0)));
                on_drag.emit(Drag::Done);
                at
            }
            ("ArrowUp" | "ArrowDown", _) if chart.heat.is_some() => by(upwards * chart.x.labels.len() as isize),
            ("ArrowUp" | "ArrowDown", _) if !chart.y.labels.is_empty() => by(-upwards),
            ("Enter" | " ", Interaction::Pick(pick)) => {
                pick.emit(self.stops[at]);
                at
            }
            _ => return,
        };
        event.prevent_default();
        (self.active, self.spoken) = (Some(index), true);
    }

    fn locate(&self, event: &MouseEvent) -> Option<(Element, Pixel)> {
        let canvas: Element = self.canvas.cast()?;
        let bounds = canvas.get_bounding_client_rect();
        let pointer = (f64::from(event.client_x()) - bounds.left(), f64::from(event.client_y()) - bounds.top());
        Some((canvas, pointer))
    }
}
