//! The Embed builder: tick what students see and may change, preview it, and copy the code.

use std::rc::Rc;

use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::preview::Preview;
use super::{LONGEST_LINK, selected_text, snippet, too_long, when_settled};
use crate::number::joined;
use crate::scenario::{Group, Key, Scenario};
use crate::ui::host::Host;
use crate::ui::widgets::{button, field, group, hint, paragraph, select, value_of};

/// Something that `hide` can name: that name, its label, and whether `lock` means anything for it.
type Part = (&'static str, &'static str, bool);

const PAGE: [Part; 3] =
    [("intro", "Introduction", true), ("toolbar", "Toolbar", true), ("controls", "All controls", true)];
const VIEWS: [Part; 6] = [
    ("contract", "Contract", false),
    ("why", "Why it works", false),
    ("sweep", "Sweep", true),
    ("play", "Your turn", true),
    ("algorithm", "Algorithm", false),
    ("paper", "The paper", false),
];

#[derive(Properties, PartialEq)]
pub struct BuilderProps {
    pub scenario: Rc<Scenario>,
    pub host: Host,
    pub on_download: Callback<Rc<Scenario>>,
}

pub enum Edit {
    Set(Key, String),
    /// Add a name to `hide` or `lock`, or take it out.
    Toggle(Key, &'static str),
    UseIframe(bool),
    Copy,
    Copied(bool),
    Download,
}

pub struct Builder {
    lesson: Rc<Scenario>,
    /// As typed, with the spaces that the scenario trims.
    title: String,
    note: String,
    use_iframe: bool,
    copied: Option<bool>,
    code_box: NodeRef,
}

impl Component for Builder {
    type Message = Edit;
    type Properties = BuilderProps;

    fn create(context: &Context<Self>) -> Self {
        let lesson = context.props().scenario.clone();
        let (title, note) = (lesson.get(Key::Title), lesson.get(Key::Note));
        Self { lesson, title, note, use_iframe: true, copied: None, code_box: NodeRef::default() }
    }

    fn update(&mut self, context: &Context<Self>, edit: Edit) -> bool {
        let BuilderProps { host, on_download, .. } = context.props();
        self.copied = None;
        match edit {
            Edit::Set(key, text) => {
                self.set(key, &text);
                match key {
                    Key::Title => self.title = text,
                    Key::Note => self.note = text,
                    _ => {}
                }
            }
            Edit::Toggle(list, name) => {
                let listed = self.lesson.get(list);
                let others = listed.split(',').filter(|&other| other != name);
                let names = joined(others.chain((!self.lists(list, name)).then_some(name)), ",");
                self.set(list, &names);
            }
            Edit::UseIframe(use_iframe) => self.use_iframe = use_iframe,
            Edit::Copy => {
                let copied = context.link().callback(|result| Edit::Copied(result == Ok(JsValue::TRUE)));
                when_settled(&host.copy(&self.code(host).unwrap_or_default()), copied);
            }
            Edit::Copied(copied) => {
                self.copied = Some(copied);
                if let Some(code) = self.code_box.cast::<web_sys::HtmlElement>().filter(|_| !copied) {
                    let _ = code.focus();
                }
            }
            Edit::Download => on_download.emit(self.lesson.clone()),
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        group("builder", vec![group("options", self.options(context)), group("result", self.result(context))])
    }
}

impl Builder {
    fn set(&mut self, key: Key, text: &str) {
        if let Ok(lesson) = self.lesson.with(key.name(), text) {
            self.lesson = Rc::new(lesson);
        }
    }

    fn lists(&self, list: Key, name: &str) -> bool {
        self.lesson.get(list).split(',').any(|listed| listed == name)
    }

    /// The code to paste, or the length of a link that is too long for an iframe.
    fn code(&self, host: &Host) -> Result<String, usize> {
        if !self.use_iframe {
            return Ok(snippet::element(&host.script_url(), &self.lesson));
        }
        let link = self.lesson.to_link(&host.page_url());
        if link.len() > LONGEST_LINK { Err(link.len()) } else { Ok(snippet::iframe(&link, &self.lesson)) }
    }

    fn options(&self, context: &Context<Self>) -> Vec<Html> {
        let set = |key| context.link().callback(move |text| Edit::Set(key, text));
        let typed = |key| set(key).reform(|event: InputEvent| value_of(&event));
        let choose = |label, name, key, options: &[Part]| {
            let options = options.iter().map(|&(value, label, _)| (value.to_owned(), label.to_owned()));
            field(label, select(name, options.collect(), &self.lesson.get(key), Some(set(key))))
        };
        let themes = [("", "The reader's", false), ("light", "Light", false), ("dark", "Dark", false)];
        let keys = |group| -> Vec<Part> {
            let specs = Key::ALL.iter().map(|key| key.spec()).filter(|spec| spec.group == group);
            specs.map(|spec| (spec.name, spec.label, true)).collect()
        };
        vec![
            field("Title", html! { <input type="text" value={self.title.clone()} oninput={typed(Key::Title)} /> }),
            field("Instructions", html! { <textarea rows="2" value={self.note.clone()} oninput={typed(Key::Note)} /> }),
            group(
                "pair",
                vec![
                    choose("Opens on", "lesson-view", Key::View, &VIEWS),
                    choose("Theme", "lesson-theme", Key::Theme, &themes),
                ],
            ),
            hint("Tick what students see, and what they may change."),
            self.ticks(context, "Page", &PAGE),
            self.ticks(context, "Views", &VIEWS),
            self.ticks(context, "The market", &keys(Group::Market)),
            self.ticks(context, "Advanced", &keys(Group::Advanced)),
        ]
    }

    fn ticks(&self, context: &Context<Self>, heading: &'static str, parts: &[Part]) -> Html {
        let row = |&(name, label, can_lock): &Part| {
            let hidden = self.lists(Key::Hide, name);
            let tick = |verb, list, disabled: bool| {
                let onchange = context.link().callback(move |_| Edit::Toggle(list, name));
                let checked = !hidden && !self.lists(list, name);
                html! { <input type="checkbox" aria-label={format!("{verb} {label}")} {checked} {disabled} {onchange} /> }
            };
            html! {
                <tr>
                    <th scope="row">{ label }</th>
                    <td>{ tick("See", Key::Hide, false) }</td>
                    <td>{ can_lock.then(|| tick("Change", Key::Lock, hidden)) }</td>
                </tr>
            }
        };
        html! {
            <table>
                <tr>{ for [heading, "See", "Change"].map(|text| html! { <th scope="col">{ text }</th> }) }</tr>
                { for parts.iter().map(row) }
            </table>
        }
    }

    fn result(&self, context: &Context<Self>) -> Vec<Html> {
        let act = |edit: fn() -> Edit| context.link().callback(move |_| edit());
        let code = self.code(&context.props().host);
        let kind = |(use_iframe, label): (bool, &'static str)| {
            let onchange = context.link().callback(move |_| Edit::UseIframe(use_iframe));
            let checked = self.use_iframe == use_iframe;
            html! { <label><input type="radio" name="lesson-code" {checked} {onchange} />{ label }</label> }
        };
        let status = match (self.copied, &code) {
            (Some(true), _) => "Copied. Paste it into your page's HTML.",
            (Some(false), _) => "This site blocks the clipboard. The code is selected, ready to copy.",
            (None, Ok(code)) if ["\"file:", "//localhost", "//127.0.0.1"].iter().any(|local| code.contains(local)) => {
                "This code points to your own computer. Students need a hosted copy, or the lesson file."
            }
            _ => "",
        };
        let buttons = vec![
            button("primary", "Copy the code", None, code.is_ok().then(|| act(|| Edit::Copy))),
            button("", "Download this lesson", None, Some(act(|| Edit::Download))),
            html! { <span class="hint" aria-live="polite">{ status }</span> },
        ];
        vec![
            html! { <Preview query={self.lesson.to_query()} /> },
            group(
                "row kinds",
                [(true, "Iframe, for most course systems"), (false, "Script tag, for your own page")].map(kind).into(),
            ),
            match code {
                Ok(code) => selected_text("Code to paste", code.into(), Some(&self.code_box)),
                Err(length) => paragraph("notice", &too_long(length)),
            },
            group("row", buttons),
        ]
    }
}
