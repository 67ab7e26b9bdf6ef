//! The page from top to bottom, and what its parts are given to draw themselves with.

use std::rc::Rc;

use yew::prelude::*;

use super::download::File;
use super::figure::Setting;
use super::host::Host;
use super::lesson::Lesson;
use super::share::{dialog, selected_text};
use super::state::{Action, Panel, State};
use super::widgets::{group, paragraph};
use super::{answer, controls, intro, toolbar, views};
use crate::chart::Theme;
use crate::scenario::{Key, Scenario};

const QUESTION: &str = "What should a community network offer the people who share their Wi-Fi?";

pub struct Page<'a> {
    pub state: &'a State,
    pub scenario: &'a Rc<Scenario>,
    pub lesson: &'a Lesson,
    pub setting: &'a Setting,
    pub host: &'a Host,
    pub dispatch: &'a Callback<Action>,
    pub narrow: bool,
}

impl Page<'_> {
    /// A button's handler.
    pub fn on(&self, action: Action) -> Option<Callback<MouseEvent>> {
        Some(self.dispatch.reform(move |_| action.clone()))
    }

    /// The same, or none where the button should be disabled.
    pub fn on_if(&self, enabled: bool, action: Action) -> Option<Callback<MouseEvent>> {
        self.on(action).filter(|_| enabled)
    }

    /// The handler of a button that sets a key, unless the lesson forbids that.
    pub fn on_set(&self, key: &str, value: &str) -> Option<Callback<MouseEvent>> {
        self.on_if(self.lesson.allows(key), Action::Set(key.into(), value.into()))
    }

    /// A handler that acts on only some of what it is given.
    pub fn on_some<T>(&self, action: impl Fn(T) -> Option<Action> + 'static) -> Callback<T> {
        let dispatch = self.dispatch.clone();
        Callback::from(move |input| action(input).into_iter().for_each(|action| dispatch.emit(action)))
    }

    /// A part that folds away. The state holds whether it is open.
    pub fn fold(&self, class: &'static str, panel: Panel, summary: Html, body: Html) -> Html {
        let open = self.state.is_open(panel) || (matches!(panel, Panel::Intro) && self.lesson.locks("intro"));
        let onclick = self.dispatch.reform(move |event: MouseEvent| {
            event.prevent_default();
            Action::Toggle(panel)
        });
        html! { <details {class} {open}><summary {onclick}>{ summary }</summary>{ body }</details> }
    }

    pub fn render(&self) -> Html {
        let shown = |name: &str, part: &dyn Fn(&Page) -> Html| {
            if self.lesson.hides(name) { Html::default() } else { part(self) }
        };
        let class = match (self.lesson.hides("controls"), self.state.is_stale()) {
            (false, false) => "workspace",
            (false, true) => "workspace stale",
            (true, false) => "workspace alone",
            (true, true) => "workspace alone stale",
        };
        let parts = vec![
            self.masthead(),
            shown("note", &|page| paragraph("lesson-note", &page.scenario.get(Key::Note))),
            shown("toolbar", &toolbar::toolbar),
            shown("intro", &intro::intro),
            group(class, vec![answer::answer(self), shown("controls", &controls::controls), views::view(self)]),
            self.state.unsaved.as_ref().map_or_else(Html::default, |file| self.unsaved(file)),
        ];
        html! {
            <div
                class={if self.setting.theme == Theme::Dark { "app dark" } else { "app" }}
                lang="en"
                data-busy={self.state.results.is_busy().to_string()}
                onkeydown={self.shortcuts()}
            >
                { group("page", parts) }
            </div>
        }
    }

    fn masthead(&self) -> Html {
        let title =
            Some(self.scenario.get(Key::Title)).filter(|title| !title.is_empty() && !self.lesson.hides("title"));
        let question = paragraph("question", if title.is_none() { QUESTION } else { "" });
        group("masthead", vec![html! { <h1>{ title.unwrap_or_else(|| "Wi-Fi Contracts".into()) }</h1> }, question])
    }

    /// Ctrl+Z and Ctrl+Shift+Z, except in a text field, which has its own undo. Escape closes Export.
    fn shortcuts(&self) -> Callback<KeyboardEvent> {
        let (can_undo, export_open) = (self.lesson.allows("toolbar"), self.state.is_open(Panel::Export));
        self.on_some(move |event: KeyboardEvent| {
            let in_text = event.target_unchecked_into::<web_sys::Element>().matches("[type=text], textarea, dialog *");
            match event.key().as_str() {
                "Escape" if export_open => Some(Action::Toggle(Panel::Export)),
                "z" | "Z" if can_undo && (event.ctrl_key() || event.meta_key()) && in_text == Ok(false) => {
                    event.prevent_default();
                    Some(if event.shift_key() { Action::Redo } else { Action::Undo })
                }
                _ => None,
            }
        })
    }

    fn unsaved(&self, file: &File) -> Html {
        let body = match file.content.as_string() {
            Some(text) => {
                let why = format!(
                    "This site may block downloads. If no file arrived, copy the selected text into a file named {}.",
                    file.name
                );
                vec![paragraph("", &why), selected_text("The file’s text", text.into(), None)]
            }
            None => vec![paragraph(
                "",
                "This site may block downloads. If no picture arrived, choose SVG, which can be copied as text.",
            )],
        };
        dialog("", "Export", self.dispatch.reform(|()| Action::Unsaved(None)), body)
    }
}
