//! A chart's canvas, and the values under the pointer or the keyboard.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::Timeout;
use web_sys::{Element, HtmlCanvasElement};
use yew::prelude::*;

use super::canvas::{self, Ink, Size, use_ink};
use crate::app::Action;
use crate::app::gesture::{Gesture, Phase, Press, Surface};
use crate::chart::{Chart, Pixel, Readout, Scene, Stop, Window};
use crate::ui::store::{Store, use_store};
use crate::ui::surroundings::SizeWatcher;
use crate::view::Handling;

/// A chart that is off screen is drawn only once it has not changed for this long: not while a
/// drag keeps changing it, and yet before the reader can scroll to it or capture the whole page.
const REST_MILLISECONDS: u32 = 200;

#[derive(Properties, PartialEq)]
pub struct PlotProps {
    pub chart: Rc<Chart>,
    pub handling: Handling,
    #[prop_or_default]
    pub tall: bool,
}

/// What is on the canvas. The window is kept so that the axes hold still from one chart to the next.
#[derive(Default)]
struct Drawn {
    x_title: String,
    window: Option<Window>,
    scene: Option<Scene>,
    /// All but the chart that went into the latest picture.
    look: Option<(Ink, Size, Option<Stop>, bool, u32)>,
    gesture: Gesture,
    /// How often the browser has thrown the picture away, as it may to free memory.
    restorations: u32,
}

/// What a handler needs to turn an event into actions.
#[derive(Clone)]
struct Handlers {
    store: Store,
    chart: Rc<Chart>,
    stops: Rc<Vec<Stop>>,
    handling: Handling,
    drawn: Rc<RefCell<Drawn>>,
    render: UseForceUpdateHandle,
}

#[component]
pub fn Plot(PlotProps { chart, handling, tall }: &PlotProps) -> Html {
    let (node, ink, drawn) = (use_node_ref(), use_ink(), use_mut_ref(Drawn::default));
    let (size, restorations) = (use_size(&node), use_canvas_events(&node, &drawn));
    let stops = use_memo(chart.clone(), |chart| chart.stops());
    let gesture = drawn.borrow().gesture;
    let stop = gesture.active.and_then(|index| stops.get(index).copied());
    use_effect_with((chart.clone(), (ink, size, stop, gesture.dragging, restorations)), {
        let (node, drawn) = (node.clone(), drawn.clone());
        move |(chart, look)| {
            let (chart, &(ink, size, stop, dragging, _)) = (chart.clone(), look);
            let is_only_new_data = drawn.borrow_mut().look.replace(*look) == Some(*look);
            let can_wait = is_only_new_data && node.cast().is_some_and(|canvas| canvas::is_off_screen(&canvas));
            let draw = move || {
                let drawn = &mut *drawn.borrow_mut();
                let previous = drawn.window.filter(|_| drawn.x_title == chart.x.title);
                // Under a drag the axes must not move at all, or the pointer would chase them.
                let window = previous.filter(|_| dragging).unwrap_or_else(|| Window::of(&chart, previous));
                (drawn.window, drawn.x_title) = (Some(window), chart.x.title.clone());
                drawn.scene = node.cast().and_then(|canvas| canvas::draw(&canvas, size, &chart, window, stop, ink));
            };
            let waiting = if can_wait {
                Some(Timeout::new(REST_MILLISECONDS, draw))
            } else {
                draw();
                None
            };
            move || drop(waiting)
        }
    });

    let on_the_left =
        |(stop, scene): (Stop, &Scene)| 2.0 * scene.locate(stop, (f64::MAX, 0.0)).0 < scene.x.start + scene.x.end;
    let readout_right = stop.zip(drawn.borrow().scene.as_ref()).is_some_and(on_the_left);
    let handlers = Handlers {
        store: use_store(),
        chart: chart.clone(),
        stops,
        handling: handling.clone(),
        drawn,
        render: use_force_update(),
    };
    let (pointer, focus) = (handlers.on(on_pointer), handlers.on(on_focus));
    let (class, role, keys) = match handling {
        Handling::Read => (None, "img", "Arrow keys read the values."),
        Handling::DragItems | Handling::DragDial => (Some("drag handles"), "img", "Arrow keys read the values."),
        Handling::PickCell(_) | Handling::LoadPoint => {
            (Some("pick"), "img", "Arrow keys read the values, and Enter picks one.")
        }
        // An application is sent the arrow keys by a screen reader; an image is not.
        Handling::DrawBars { .. } => {
            (Some("drag"), "application", "Left and right choose a bar; up and down change it.")
        }
    };
    html! {
        <div class={classes!("plot", class, tall.then_some("tall"))}>
            <canvas
                ref={node}
                {role}
                tabindex="0"
                aria-label={format!("{}. {} {keys}", chart.title, chart.summary)}
                onpointerdown={&pointer}
                onpointermove={&pointer}
                onpointerup={&pointer}
                onpointercancel={&pointer}
                onpointerout={&pointer}
                onclick={handlers.on(|_, surface, event: MouseEvent| surface.click(canvas::pointer(&event)).into_iter().collect())}
                onkeydown={handlers.on(on_key)}
                onfocusin={&focus}
                onfocusout={&focus}
            />
            <div class={classes!("readout", readout_right.then_some("right"))} aria-live={if gesture.spoken { "polite" } else { "off" }} aria-atomic="true">
                if let Some(Readout { heading, lines }) = stop.map(|stop| chart.readout(stop)) {
                    <b>{ heading }</b>
                    for (label, value) in lines { <p><span>{ label }</span><b>{ value }</b></p> }
                }
            </div>
        </div>
    }
}

#[hook]
fn use_size(node: &NodeRef) -> Size {
    let size = use_state_eq(Size::default);
    use_effect_with((node.clone(), size.setter()), |(node, size)| {
        let watcher = node.cast::<HtmlCanvasElement>().and_then(|canvas| {
            let (measured, size) = (canvas.clone(), size.clone());
            SizeWatcher::new(&canvas, Callback::from(move |()| size.set(Size::of(&measured))))
        });
        move || drop(watcher)
    });
    *size
}

/// Listens for what Yew cannot, and gives the count of restorations.
#[hook]
fn use_canvas_events(node: &NodeRef, drawn: &Rc<RefCell<Drawn>>) -> u32 {
    let (render, lost, touched) = (use_force_update(), drawn.clone(), drawn.clone());
    use_effect_with(node.clone(), move |node| {
        let restore = move |_: &Event| {
            lost.borrow_mut().restorations += 1;
            render.force_update();
        };
        // A finger that has picked up a handle must not scroll the page. Any other may.
        let hold = move |event: &Event| _ = touched.borrow().gesture.dragging.then(|| event.prevent_default());
        let listeners = node.get().map(|canvas| {
            let options = EventListenerOptions::enable_prevent_default();
            [
                EventListener::new(&canvas, "contextrestored", restore),
                EventListener::new_with_options(&canvas, "touchstart", options, hold),
            ]
        });
        move || drop(listeners)
    });
    drawn.borrow().restorations
}

impl Handlers {
    fn on<E: 'static>(&self, handle: fn(&mut Gesture, Surface, E) -> Vec<Action>) -> Callback<E> {
        let Self { store, chart, stops, handling, drawn, render } = self.clone();
        Callback::from(move |event| {
            let (actions, moved) = {
                let Drawn { scene: Some(scene), gesture, .. } = &mut *drawn.borrow_mut() else { return };
                let before = *gesture;
                (
                    handle(gesture, Surface { chart: &chart, scene, stops: &stops, handling: &handling }, event),
                    before != *gesture,
                )
            };
            actions.into_iter().for_each(|action| store.act(action));
            if moved {
                render.force_update();
            }
        })
    }
}

fn on_pointer(gesture: &mut Gesture, surface: Surface, event: PointerEvent) -> Vec<Action> {
    let phase = match event.type_().as_str() {
        "pointerdown" if event.pointer_type() != "mouse" && !is_drawing(&event) => Phase::Touch,
        "pointerdown" if event.button() == 0 => Phase::Down,
        "pointerup" => Phase::Up,
        "pointercancel" => Phase::Cancel,
        "pointerout" => Phase::Out { by_touch: event.pointer_type() == "touch" },
        _ => Phase::Move,
    };
    let pointer: Pixel = canvas::pointer(&event);
    let actions = gesture.point(surface, phase, pointer);
    if matches!(phase, Phase::Down | Phase::Touch) && gesture.dragging {
        // Without the capture, a drag merely ends at the edge.
        let _ = event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id());
    }
    actions
}

/// Whether the reader has asked for a finger to drag these bars, and not to scroll the page.
fn is_drawing(event: &PointerEvent) -> bool {
    matches!(event.target_unchecked_into::<Element>().closest(".bars:has(:checked)"), Ok(Some(_)))
}

fn on_focus(gesture: &mut Gesture, _: Surface, event: FocusEvent) -> Vec<Action> {
    gesture.focus(event.type_() == "focusin");
    Vec::new()
}

fn on_key(gesture: &mut Gesture, surface: Surface, event: KeyboardEvent) -> Vec<Action> {
    let press = match event.key().as_str() {
        "ArrowLeft" => Press::Left,
        "ArrowRight" => Press::Right,
        "ArrowUp" => Press::Up,
        "ArrowDown" => Press::Down,
        "Home" => Press::Home,
        "End" => Press::End,
        "Enter" | " " => Press::Enter,
        "Escape" => Press::Escape,
        _ => return Vec::new(),
    };
    gesture.press(surface, press).inspect(|_| event.prevent_default()).unwrap_or_default()
}
