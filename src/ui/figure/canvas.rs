//! Draws a chart on a canvas, one backend pixel to each device pixel.

use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, Element, HtmlCanvasElement};
use yew::prelude::*;

use crate::chart::{Chart, Pixel, Rect, Scene, Shape, Stop, Theme, Tint, Window, paint};
use crate::ui::download::{File, PNG};
use crate::ui::store::Store;

/// A saved picture has this many pixels to each CSS pixel.
const PNG_DETAIL: f64 = 2.0;

/// How every chart on the page is drawn.
#[derive(Clone, Copy, PartialEq)]
pub struct Ink {
    pub theme: Theme,
    pub pixel_ratio: f64,
}

#[hook]
pub fn use_ink() -> Ink {
    use_context().expect("the page provides the ink")
}

/// Where a pointer is on the canvas that it is over, or that has captured it.
pub fn pointer(event: &MouseEvent) -> Pixel {
    let bounds = event.target_unchecked_into::<Element>().get_bounding_client_rect();
    (f64::from(event.client_x()) - bounds.left(), f64::from(event.client_y()) - bounds.top())
}

/// A canvas's box and the size of its text, in CSS pixels.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Size {
    width: f64,
    height: f64,
    font: f64,
}

impl Size {
    pub fn of(canvas: &HtmlCanvasElement) -> Self {
        let bounds = canvas.get_bounding_client_rect();
        let style = gloo::utils::window().get_computed_style(canvas).ok().flatten();
        let font = style.and_then(|style| style.get_property_value("font-size").ok());
        let font = font.and_then(|font| crate::number::parse(font.trim_end_matches("px"))).unwrap_or(15.0_f64);
        Self { width: bounds.width(), height: bounds.height(), font: (0.8 * font).round() }
    }
}

/// Gives the scene that was drawn, or nothing while the canvas is hidden.
pub fn draw(
    canvas: &HtmlCanvasElement,
    size: Size,
    chart: &Chart,
    window: Window,
    highlight: Option<Stop>,
    ink: Ink,
) -> Option<Scene> {
    if size.width == 0.0 {
        return None;
    }
    let frame = Rect::between((0.0, 0.0), (size.width, size.height));
    let mut scene = Scene::new(chart, window, frame, size.font);
    scene.shapes.insert(0, Shape::Fill(frame.grown(1.0), Tint::Card, 1.0));
    if let Some(stop) = highlight {
        scene.shapes.append(&mut scene.highlight(chart, stop));
    }
    fill(canvas, frame, &scene.shapes, ink.theme, ink.pixel_ratio)?;
    Some(scene)
}

pub fn save_png(chart: &Chart, store: &Store) {
    let Ok(canvas) = gloo::utils::document().create_element("canvas") else { return };
    let canvas: HtmlCanvasElement = canvas.unchecked_into();
    let poster = chart.poster();
    let frame = Rect::between((0.0, 0.0), (poster.width, poster.height));
    fill(&canvas, frame, &poster.shapes, Theme::Light, PNG_DETAIL);
    let (stem, store) = (chart.name.clone(), store.clone());
    let done = Closure::once_into_js(move |blob: JsValue| store.save(File::new(&stem, PNG, blob)));
    // Only a canvas that holds another origin's pixels can refuse.
    let _ = canvas.to_blob(done.unchecked_ref());
}

fn fill(canvas: &HtmlCanvasElement, frame: Rect, shapes: &[Shape], theme: Theme, ratio: f64) -> Option<()> {
    let size = ((frame.right * ratio).round() as u32, (frame.bottom * ratio).round() as u32);
    // Setting a size, even the same one, throws the bitmap away.
    if (canvas.width(), canvas.height()) != size {
        canvas.set_width(size.0);
        canvas.set_height(size.1);
    }
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    context.clear_rect(0.0, 0.0, size.0.into(), size.1.into());
    context.set_line_join("round");
    let mut backend = CanvasBackend::with_canvas_object(canvas.clone())?;
    paint(shapes, &mut backend, theme, ratio).ok()
}
