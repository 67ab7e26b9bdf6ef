//! Draws a chart on a canvas, one backend pixel to each device pixel.

use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};
use yew::prelude::*;

use crate::chart::{Chart, Pixel, Rect, Scene, Shape, Stop, Theme, Tint, Window, paint};
use crate::ui::download::{File, PNG};
use crate::ui::store::Store;
use crate::ui::surroundings::style_of;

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

/// Where a pointer is on the canvas that it is over, or that has captured it. A slide may have scaled the canvas.
pub fn pointer(event: &MouseEvent) -> Pixel {
    let canvas: HtmlCanvasElement = event.target_unchecked_into();
    let (bounds, size) = (canvas.get_bounding_client_rect(), Size::of(&canvas));
    (
        (f64::from(event.client_x()) - bounds.left()) * size.width / bounds.width(),
        (f64::from(event.client_y()) - bounds.top()) * size.height / bounds.height(),
    )
}

pub fn is_off_screen(canvas: &HtmlCanvasElement) -> bool {
    let (bounds, height) = (canvas.get_bounding_client_rect(), gloo::utils::window().inner_height());
    bounds.bottom() <= 0.0
        || height.ok().and_then(|height| height.as_f64()).is_some_and(|height| bounds.top() >= height)
}

/// A canvas's box and the size of its text, in CSS pixels before any scaling.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Size {
    width: f64,
    height: f64,
    font: f64,
}

impl Size {
    pub fn of(canvas: &HtmlCanvasElement) -> Self {
        let pixels = |property| crate::number::parse(style_of(canvas, property).strip_suffix("px")?);
        let [width, height] = ["width", "height"].map(|side| pixels(side).unwrap_or(0.0));
        Self { width, height, font: (0.8 * pixels("font-size").unwrap_or(15.0_f64)).round() }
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
    // AtHand a size, even the same one, throws the bitmap away.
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
