//! A chart on the page: its canvas, sentence, legend, values, table and exports.

mod canvas;
mod gesture;
mod legend;

use std::rc::Rc;

use web_sys::HtmlCanvasElement;
use yew::prelude::*;

pub use gesture::{Drag, Interaction};

use super::download::{self, File};
use super::surroundings::SizeWatcher;
use super::table::table_body;
use super::widgets::{button, hint};
use crate::chart::{Chart, Scene, Stop, Theme, Window};

/// What every figure needs from the app.
#[derive(Clone, PartialEq)]
pub struct Setting {
    pub theme: Theme,
    pub pixel_ratio: f64,
    pub save: Callback<File>,
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub chart: Rc<Chart>,
    pub setting: Setting,
    pub interaction: Interaction,
    /// The canvas alone, for a chart that serves as a control or a glimpse.
    pub bare: bool,
}

pub enum Message {
    Resized,
    Pointer(PointerEvent),
    Click(MouseEvent),
    Key(KeyboardEvent),
    Focus(FocusEvent),
    ToggleTable,
    SaveSvg,
    SavePng,
    SaveCsv,
}

#[derive(Default)]
pub struct Figure {
    canvas: NodeRef,
    watcher: Option<SizeWatcher>,
    size: canvas::Size,
    window: Option<Window>,
    scene: Option<Scene>,
    /// The canvas already shows what it should. Handlers change on every render; charts do not.
    drawn: bool,
    stops: Vec<Stop>,
    /// The stop whose values are showing.
    active: Option<usize>,
    dragging: bool,
    /// Values are read aloud for the keyboard, but not for every move of a mouse.
    spoken: bool,
    table_open: bool,
}

/// Kept out of line, since every use of a component expands to a lot of code.
pub fn figure(chart: &Rc<Chart>, setting: &Setting, interaction: Interaction, bare: bool) -> Html {
    html! { <Figure chart={chart} setting={setting.clone()} {interaction} {bare} /> }
}

impl Component for Figure {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        Self { stops: context.props().chart.stops(), ..Self::default() }
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        let chart = &context.props().chart;
        if chart.name != old.chart.name || chart.x.title != old.chart.x.title {
            (self.window, self.active, self.table_open) = (None, None, false);
        }
        self.drawn &= *chart == old.chart && context.props().setting == old.setting;
        self.stops = chart.stops();
        self.active = self.active.filter(|&index| index < self.stops.len());
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let props = context.props();
        let Props { chart, setting, .. } = props;
        let before = (self.active, self.dragging);
        match message {
            Message::Resized => {
                self.size = self.canvas.cast().map(|canvas| canvas::Size::of(&canvas)).unwrap_or_default();
                self.drawn = false;
                return true;
            }
            Message::ToggleTable => {
                self.table_open = !self.table_open;
                return true;
            }
            Message::Pointer(event) => self.on_pointer(props, &event),
            Message::Click(event) => self.on_click(props, &event),
            Message::Key(event) => self.on_key(props, &event),
            Message::Focus(event) => self.on_focus(&event),
            Message::SaveSvg => setting.save.emit(File::text(&chart.name, download::SVG, chart.to_svg())),
            Message::SaveCsv => setting.save.emit(File::text(&chart.name, download::CSV, chart.to_csv())),
            Message::SavePng => canvas::save_png(chart, setting.save.clone()),
        }
        let changed = before != (self.active, self.dragging);
        self.drawn &= !changed;
        changed
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let Props { chart, setting, bare, .. } = context.props();
        if *bare {
            return self.plot(context);
        }
        let link = context.link();
        let save = |format: &'static str, message: fn() -> Message| {
            let name = format!("Save {} as {format}", chart.title);
            button("", format, Some(name), Some(link.callback(move |_| message())))
        };
        html! {
            <figure class="card" data-name={chart.name.clone()}>
                <figcaption><h3>{ &chart.title }</h3>{ hint(&chart.summary) }</figcaption>
                { self.plot(context) }
                { hint(&chart.note) }
                <div class="foot">
                { legend::legend(chart, setting.theme) }
                <div class="row tools">
                    <button
                        type="button"
                        aria-label={format!("Table of {}", chart.title)}
                        aria-expanded={self.table_open.to_string()}
                        onclick={link.callback(|_| Message::ToggleTable)}
                    >{ "Table" }</button>
                    { save("SVG", || Message::SaveSvg) }
                    { save("PNG", || Message::SavePng) }
                    { save("CSV", || Message::SaveCsv) }
                </div></div>
                { self.table_open.then(|| table_body(&chart.table())) }
            </figure>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, first: bool) {
        let Some(canvas) = self.canvas.cast::<HtmlCanvasElement>() else { return };
        if first {
            self.watcher = SizeWatcher::new(&canvas, context.link().callback(|()| Message::Resized));
        }
        if std::mem::replace(&mut self.drawn, true) {
            return;
        }
        let Props { chart, setting, .. } = context.props();
        // Under a drag the axes must not move at all, or the pointer would chase them.
        let held = self.window.filter(|_| self.dragging);
        let window = *self.window.insert(held.unwrap_or_else(|| Window::of(chart, self.window)));
        let stop = self.active.map(|index| self.stops[index]);
        self.scene = canvas::draw(&canvas, self.size, chart, window, stop, setting);
    }
}

impl Figure {
    fn plot(&self, context: &Context<Self>) -> Html {
        let Props { chart, interaction, bare, .. } = context.props();
        let link = context.link();
        let pointer = link.callback(Message::Pointer);
        let focus = link.callback(Message::Focus);
        let stop = self.active.map(|index| self.stops[index]);
        let readout = stop.map(|stop| chart.readout(stop));
        let on_the_left = stop
            .zip(self.scene.as_ref())
            .is_some_and(|(stop, scene)| 2.0 * scene.locate(stop, (f64::MAX, 0.0)).0 < scene.x.start + scene.x.end);
        let tall = !bare && (chart.heat.is_some() || !chart.y.labels.is_empty());
        let class = format!("plot {} {}", interaction.class(), if tall { "tall" } else { "" });
        // An application is sent the arrow keys by a screen reader; an image is not.
        let role = if matches!(interaction, Interaction::Bars(_)) { "application" } else { "img" };
        let line = |(label, value): &(String, String)| html! { <p><span>{ label }</span><b>{ value }</b></p> };
        html! {
            <div {class}>
                <canvas
                    ref={&self.canvas}
                    {role}
                    tabindex="0"
                    aria-label={format!("{}. {} {}", chart.title, chart.summary, interaction.keys())}
                    onpointerdown={&pointer}
                    onpointermove={&pointer}
                    onpointerup={&pointer}
                    onpointercancel={&pointer}
                    onpointerout={&pointer}
                    onclick={link.callback(Message::Click)}
                    onkeydown={link.callback(Message::Key)}
                    onfocusin={&focus}
                    onfocusout={&focus}
                />
                <div
                    class={if on_the_left { "readout right" } else { "readout" }}
                    aria-live={if self.spoken { "polite" } else { "off" }}
                    aria-atomic="true"
                >
                    if let Some(readout) = readout {
                        <b>{ &readout.heading }</b>
                        { for readout.lines.iter().map(line) }
                    }
                </div>
            </div>
        }
    }
}
