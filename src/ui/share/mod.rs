//! Share, Embed and "Download this lesson".

mod builder;
mod dialog;
mod preview;
mod snippet;

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use js_sys::Promise;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

use super::host::Host;
use super::widgets::{button, group, paragraph};
use crate::number::grouped;
use crate::scenario::Scenario;
use builder::Builder;
pub use dialog::{dialog, selected_text};

/// Servers and mail programs cut or refuse longer links.
const LONGEST_LINK: usize = 8000;
const TOAST_MILLISECONDS: u32 = 4000;

#[derive(Properties, PartialEq)]
pub struct ShareProps {
    pub scenario: Rc<Scenario>,
    pub host: Host,
}

/// What is open over the page.
pub enum Overlay {
    Builder,
    /// Text to copy by hand, under a heading and the reason.
    Text(&'static str, &'static str, AttrValue),
    LinkTooLong(usize),
    Failure(String),
}

pub enum Action {
    Share,
    Copied {
        link: String,
        copied: bool,
    },
    /// Save the builder's scenario as a lesson file, or else the one on screen.
    Download(Option<Rc<Scenario>>),
    Save(String, Result<JsValue, JsValue>),
    Open(Overlay),
    Close,
    HideToast,
}

#[derive(Default)]
pub struct ShareButtons {
    /// A message can open over the builder, which keeps what was ticked.
    overlays: Vec<Overlay>,
    toast: Option<Timeout>,
}

impl Component for ShareButtons {
    type Message = Action;
    type Properties = ShareProps;

    fn create(_: &Context<Self>) -> Self {
        Self::default()
    }

    /// Only the builder shows the scenario, so a drag need not redraw these buttons.
    fn changed(&mut self, _: &Context<Self>, _: &ShareProps) -> bool {
        !self.overlays.is_empty()
    }

    fn update(&mut self, context: &Context<Self>, action: Action) -> bool {
        let ShareProps { scenario, host } = context.props();
        let scope = context.link().clone();
        match action {
            Action::Share => {
                let link = scenario.to_link(&host.page_url());
                if link.len() > LONGEST_LINK {
                    self.overlays.push(Overlay::LinkTooLong(link.len()));
                } else {
                    when_settled(
                        &host.copy(&link),
                        scope.callback(move |result| Action::Copied {
                            link: link.clone(),
                            copied: result == Ok(JsValue::TRUE),
                        }),
                    );
                }
            }
            Action::Copied { link, .. } if link.starts_with("file:") => {
                let why = "This page is a file on your computer, so its link works only here. \
                           To share it, use Download this lesson and send the file.";
                self.overlays.push(Overlay::Text("Share", why, link.into()));
            }
            Action::Copied { link, copied: false } => {
                let why = "This site blocks the clipboard. The link is selected, ready to copy.";
                self.overlays.push(Overlay::Text("Share", why, link.into()));
            }
            Action::Copied { .. } => {
                let hide = move || scope.send_message(Action::HideToast);
                self.toast = Some(Timeout::new(TOAST_MILLISECONDS, hide));
            }
            Action::Download(lesson) => {
                let lesson = lesson.as_ref().unwrap_or(scenario);
                let name = snippet::file_name(lesson);
                let save = scope.callback(move |file| Action::Save(name.clone(), file));
                when_settled(&host.lesson_file(&lesson.to_tail()), save);
            }
            Action::Save(name, Ok(file)) => {
                if !host.save(&name, "text/html", &file) {
                    let why = "This site may block downloads. If no file arrived, copy the selected \
                               text into a file whose name ends in .html.";
                    let text = file.as_string().unwrap_or_default();
                    self.overlays.push(Overlay::Text("Download this lesson", why, text.into()));
                }
            }
            Action::Save(_, Err(error)) => {
                let cause = String::from(error.unchecked_into::<js_sys::Error>().message());
                self.overlays.push(Overlay::Failure(cause));
            }
            Action::Open(overlay) => self.overlays.push(overlay),
            Action::Close => drop(self.overlays.pop()),
            Action::HideToast => self.toast = None,
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let act = |action: fn() -> Action| Some(context.link().callback(move |_| action()));
        let toast = if self.toast.is_some() { "Link copied" } else { "" };
        let mut parts = vec![
            button("", "Share", None, act(|| Action::Share)),
            button("", "Embed", None, act(|| Action::Open(Overlay::Builder))),
            download_button(context, ""),
            html! { <span class="toast" aria-live="polite">{ toast }</span> },
        ];
        let overlays = self.overlays.iter().map(|overlay| view_overlay(context, overlay));
        parts.push(group("overlays", overlays.collect()));
        group("row share", parts)
    }
}

fn download_button(context: &Context<ShareButtons>, class: &'static str) -> Html {
    button(class, "Download this lesson", None, Some(context.link().callback(|_| Action::Download(None))))
}

fn view_overlay(context: &Context<ShareButtons>, overlay: &Overlay) -> Html {
    let ShareProps { scenario, host } = context.props();
    let close = context.link().callback(|()| Action::Close);
    match overlay {
        Overlay::Builder => {
            let on_download = context.link().callback(|lesson| Action::Download(Some(lesson)));
            let builder = html! { <Builder scenario={scenario.clone()} host={host.clone()} {on_download} /> };
            dialog("wide", "Embed this lesson", close, vec![builder])
        }
        Overlay::Text(heading, why, text) => {
            dialog("", heading, close, vec![paragraph("", why), selected_text(heading, text.clone(), None)])
        }
        Overlay::LinkTooLong(length) => {
            let offer = group("row", vec![download_button(context, "primary")]);
            dialog("", "Share", close, vec![paragraph("", &too_long(*length)), offer])
        }
        Overlay::Failure(cause) => {
            let error = html! { <p class="error" role="alert">{ cause }</p> };
            dialog("", "The lesson could not be saved", close, vec![error])
        }
    }
}

fn too_long(length: usize) -> String {
    format!(
        "This link is too long to share: it has {} characters, and servers and mail programs may cut \
         it after {}. The lesson file holds all of it, and opens in any browser.",
        grouped(length as u64),
        grouped(LONGEST_LINK as u64),
    )
}

/// Calls back with what a promise resolves to, or with why it was rejected.
pub fn when_settled(promise: &Promise, settled: Callback<Result<JsValue, JsValue>>) {
    #[wasm_bindgen]
    extern "C" {
        type Thenable;
        #[wasm_bindgen(method)]
        fn then(this: &Thenable, resolved: &JsValue, rejected: &JsValue);
    }
    let handler = |wrap: fn(JsValue) -> Result<JsValue, JsValue>| {
        let settled = settled.clone();
        Closure::<dyn Fn(JsValue)>::new(move |value| settled.emit(wrap(value))).into_js_value()
    };
    promise.unchecked_ref::<Thenable>().then(&handler(Ok), &handler(Err));
}
