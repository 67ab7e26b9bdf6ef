//! The reader's own population: chosen, dropped or pasted, and read without leaving the browser.

use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use web_sys::{File, HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::host::Host;
use super::share::{dialog, selected_text, when_settled};
use super::widgets::{button, field, group, hint, paragraph, value_of};
use crate::Error;
use crate::scenario::population::{Grouping, to_csv};
use crate::scenario::{Key, Population, Scenario, table};

const BIN_KEYS: [Key; 2] = [Key::Types, Key::Classes];

#[derive(Properties, PartialEq)]
pub struct ImportProps {
    pub scenario: Rc<Scenario>,
    pub host: Host,
    pub on_change: Callback<Scenario>,
}

pub enum Step {
    Chosen(Option<File>),
    Loaded(File, Result<JsValue, JsValue>),
    Typed {
        text: String,
        pasted: bool,
    },
    UseText,
    /// A number of bins for one of `BIN_KEYS` is being typed.
    Bins(usize, String),
    Regroup,
    Save,
    CloseUnsaved,
}

#[derive(Default)]
pub struct PopulationImport {
    report: NodeRef,
    /// A file's outcome may be out of sight, so it takes the focus.
    report_is_due: bool,
    drops: Vec<EventListener>,
    /// The file being loaded. An earlier one that arrives later is ignored.
    awaited: Option<File>,
    text: String,
    /// The scenario's own keys stand in until the reader types.
    bins: [Option<String>; 2],
    /// Kept with its name, so that it can be grouped again.
    population: Option<(String, Population)>,
    /// What was understood, and the scenario that it led to.
    understood: Option<(Vec<String>, Scenario)>,
    error: String,
    /// A population that could not be downloaded.
    unsaved: Option<AttrValue>,
}

impl Component for PopulationImport {
    type Message = Step;
    type Properties = ImportProps;

    fn create(_: &Context<Self>) -> Self {
        Self::default()
    }

    fn update(&mut self, context: &Context<Self>, step: Step) -> bool {
        let props = context.props();
        self.report_is_due |= matches!(step, Step::Chosen(Some(_)) | Step::Loaded(..));
        match step {
            Step::Chosen(None) => {}
            Step::Chosen(Some(file)) => match table::check_size(file.size() as u64) {
                Err(error) => self.fail(&file.name(), &error.to_string()),
                Ok(()) => {
                    self.awaited = Some(file.clone());
                    let contents = file.array_buffer();
                    when_settled(&contents, context.link().callback(move |bytes| Step::Loaded(file.clone(), bytes)));
                }
            },
            Step::Loaded(file, _) if self.awaited.as_ref() != Some(&file) => {}
            Step::Loaded(file, Ok(bytes)) => self.read(props, file.name(), &Uint8Array::new(&bytes).to_vec()),
            Step::Loaded(file, Err(_)) => self.fail(&file.name(), "it could not be opened; is it a folder?"),
            Step::Typed { text, pasted } => {
                self.text = text;
                if pasted {
                    context.link().send_message(Step::UseText);
                }
            }
            Step::UseText => self.read(props, "The table".to_owned(), self.text.clone().as_bytes()),
            Step::Bins(which, text) => self.bins[which] = Some(text),
            Step::Regroup => self.apply(props),
            Step::Save => match props.scenario.problem() {
                Ok(problem) => {
                    let csv = to_csv(&problem.market);
                    let saved = props.host.save("population.csv", "text/csv", &csv.as_str().into());
                    self.unsaved = (!saved).then(|| csv.into());
                }
                Err(error) => self.error = format!("The population was not saved: {error}."),
            },
            Step::CloseUnsaved => self.unsaved = None,
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let scope = context.link();
        let chosen = scope.callback(|event: Event| {
            let input: HtmlInputElement = event.target_unchecked_into();
            let file = input.files().and_then(|files| files.get(0));
            // So that choosing the same file again, once it is mended, is a change.
            input.set_value("");
            Step::Chosen(file)
        });
        let typed = scope.callback(|event: InputEvent| {
            let pasted = js_sys::Reflect::get(&event, &"inputType".into()).is_ok_and(|kind| kind == "insertFromPaste");
            Step::Typed { text: value_of(&event), pasted }
        });
        let bins = |(which, label)| {
            let oninput = scope.callback(move |event: InputEvent| Step::Bins(which, value_of(&event)));
            let value = self.bins_text(which, &context.props().scenario);
            field(
                label,
                html! {
                    <input type="text" inputmode="numeric" placeholder="as found" {value} {oninput} onchange={scope.callback(|_| Step::Regroup)} />
                },
            )
        };
        let can_use_text = !self.text.trim().is_empty();
        let parts = vec![
            hint("A table with a quality column, and optionally owners and home. It never leaves your browser."),
            html! {
                <label class="chooser">
                    <input type="file" class="sr-only" onchange={chosen} />
                    <b>{ "Choose a CSV file" }</b>{ " or drop it here" }
                </label>
            },
            field(
                "Or paste a table",
                html! {
                    <textarea class="code" rows="3" wrap="off" spellcheck="false" placeholder="quality,owners,home\n1,50,0.5\n2.5,30,0.8"
                        value={self.text.clone()} oninput={typed} />
                },
            ),
            button("", "Use this table", None, can_use_text.then(|| scope.callback(|_| Step::UseText))),
            group("pair", [(0, "Group into types"), (1, "Group into classes")].map(bins).into()),
            html! { <div class="outcome" ref={&self.report} tabindex="-1">{ self.outcome(&context.props().scenario) }</div> },
            button("link", "Save this population as CSV", None, Some(scope.callback(|_| Step::Save))),
            group(
                "overlays",
                self.unsaved.iter().map(|csv| unsaved(csv, scope.callback(|()| Step::CloseUnsaved))).collect(),
            ),
        ];
        group("import", parts)
    }

    fn rendered(&mut self, context: &Context<Self>, first: bool) {
        if first {
            self.listen_for_drops(context);
        }
        if let Some(report) = self.report.cast::<HtmlElement>().filter(|_| self.report_is_due && self.awaited.is_none())
        {
            self.report_is_due = false;
            // The section may be closed when a file is dropped.
            let _ = report.closest("details").ok().flatten().map(|section| section.set_attribute("open", ""));
            let _ = report.focus();
        }
    }
}

impl PopulationImport {
    /// A file may be dropped anywhere on the explorer, where the browser would otherwise open it.
    fn listen_for_drops(&mut self, context: &Context<Self>) {
        let Some(panel) = self.report.get() else { return };
        let listen = |name| {
            let (scope, options) = (context.link().clone(), EventListenerOptions::enable_prevent_default());
            EventListener::new_with_options(&panel.get_root_node(), name, options, move |event| {
                let dragged = event.unchecked_ref::<DragEvent>().data_transfer();
                if let Some(dragged) = dragged.filter(|dragged| dragged.types().includes(&"Files".into(), 0)) {
                    event.prevent_default();
                    if name == "drop" {
                        scope.send_message(Step::Chosen(dragged.files().and_then(|files| files.get(0))));
                    }
                }
            })
        };
        self.drops = ["dragover", "drop"].map(listen).into();
    }

    fn bins_text(&self, which: usize, scenario: &Scenario) -> String {
        let key = BIN_KEYS[which];
        self.bins[which].clone().or_else(|| scenario.is_set(key).then(|| scenario.get(key))).unwrap_or_default()
    }

    fn read(&mut self, props: &ImportProps, name: String, bytes: &[u8]) {
        self.awaited = None;
        match Population::read(bytes) {
            Ok(population) => {
                self.population = Some((name, population));
                self.apply(props);
            }
            Err(error) => self.fail(&name, &error.to_string()),
        }
    }

    fn apply(&mut self, props: &ImportProps) {
        let Some((name, population)) = &self.population else { return };
        let bins = [0, 1].map(|which| self.bins_text(which, &props.scenario));
        let applied = grouping(&bins).and_then(|grouping| population.apply_grouped(&props.scenario, grouping));
        self.bins = bins.map(Some);
        match applied.and_then(|applied| applied.0.problem().map(|_| applied)) {
            Ok((scenario, understood)) => {
                self.understood = Some((understood.lines(), scenario.clone()));
                self.error.clear();
                props.on_change.emit(scenario);
            }
            Err(error) => self.fail(&name.clone(), &error.to_string()),
        }
    }

    fn fail(&mut self, name: &str, cause: &str) {
        self.error = format!("{name} was not imported, and the scenario is as it was.\nCause: {cause}.");
        self.awaited = None;
    }

    /// What was understood stays only as long as the population that it describes.
    fn outcome(&self, scenario: &Scenario) -> Html {
        if !self.error.is_empty() {
            return html! { <p class="error" role="alert">{ &self.error }</p> };
        }
        let current = self.understood.as_ref().filter(|(_, imported)| imported.has_owners_of(scenario));
        let lines = current.iter().flat_map(|(lines, _)| lines).map(|line| paragraph("", line));
        html! { <div class="notice" role="status">{ for lines }</div> }
    }
}

fn grouping(bins: &[String; 2]) -> Result<Grouping, Error> {
    let mut typed = BIN_KEYS.into_iter().zip(bins).filter(|(_, text)| !text.trim().is_empty());
    typed.try_fold(Scenario::default(), |keys, (key, text)| keys.with(key.name(), text)).map(|keys| Grouping::of(&keys))
}

fn unsaved(csv: &AttrValue, on_close: Callback<()>) -> Html {
    let why = "This site may block downloads. If no file arrived, copy the selected text.";
    dialog(
        "",
        "Save this population",
        on_close,
        vec![paragraph("", why), selected_text("The population", csv.clone(), None)],
    )
}
