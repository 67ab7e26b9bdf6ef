//! The reader's own population: chosen, dropped or pasted, and read without going to any server.

mod draft;
mod pickers;

use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use web_sys::{File, HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::host::Host;
use super::share::{dialog, selected_text, when_settled};
use super::widgets::{button, field, group, hint, paragraph, value_of};
use crate::error::Remedy;
use crate::number::joined;
use crate::scenario::population::to_csv;
use crate::scenario::table::Preview;
use crate::scenario::{Scenario, table};
use draft::{Choices, Draft, Refusal};
use pickers::{Bins, Pickers};

const STAYS_HERE: &str =
    "It is read in your browser, and sent to no server. A link or lesson that you share includes it.";
const HOST_CAN_READ: &str = "This explorer is part of another page, and that page can read what you import. \
    To keep your data from it, open the explorer on its own.";

#[derive(Properties, PartialEq)]
pub struct ImportProps {
    pub scenario: Rc<Scenario>,
    /// That the qualities' scale has collapsed the menu on screen.
    pub collapse: Option<AttrValue>,
    pub host: Host,
    pub on_change: Callback<Scenario>,
}

pub enum Step {
    Dropped(Option<File>),
    Chosen(Option<File>),
    Loaded(File, Result<JsValue, JsValue>),
    Typed { text: String, pasted: bool },
    UseText,
    Choose(Choices),
    Save,
    CloseUnsaved,
}

#[derive(Default)]
enum Outcome {
    #[default]
    None,
    /// A file was dropped where the host can read it, perhaps before the warning was seen.
    Held(File),
    /// What was understood, and the scenario that it led to.
    Imported(Vec<String>, Box<Scenario>),
    Refused(String, Refusal),
    NotSaved(String),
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
    /// Those made before there is a file.
    early_choices: Option<Choices>,
    draft: Option<Draft>,
    preview: Option<Rc<Preview>>,
    outcome: Outcome,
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
        self.report_is_due |= matches!(step, Step::Dropped(Some(_)) | Step::Chosen(Some(_)) | Step::Loaded(..));
        match step {
            Step::Dropped(None) | Step::Chosen(None) => {}
            Step::Dropped(Some(file)) if props.host.is_embedded() => self.outcome = Outcome::Held(file),
            Step::Dropped(Some(file)) | Step::Chosen(Some(file)) => match table::check_size(file.size() as u64) {
                Err(error) => self.fail(&file, error.into()),
                Ok(()) => {
                    self.awaited = Some(file.clone());
                    let contents = file.array_buffer();
                    when_settled(&contents, context.link().callback(move |bytes| Step::Loaded(file.clone(), bytes)));
                }
            },
            Step::Loaded(file, _) if self.awaited.as_ref() != Some(&file) => {}
            Step::Loaded(file, Ok(bytes)) => self.read(props, file.name(), &Uint8Array::new(&bytes).to_vec()),
            Step::Loaded(file, Err(_)) => {
                self.fail(
                    &file,
                    Refusal { cause: "it could not be opened; is it a folder?".into(), remedies: Vec::new() },
                );
            }
            Step::Typed { text, pasted } => {
                self.text = text;
                if pasted {
                    context.link().send_message(Step::UseText);
                }
            }
            Step::UseText => self.read(props, "The table".to_owned(), self.text.clone().as_bytes()),
            Step::Choose(choices) => match &mut self.draft {
                Some(draft) => {
                    draft.choices = choices;
                    self.apply(props);
                }
                None => self.early_choices = Some(choices),
            },
            Step::Save => match props.scenario.problem() {
                Ok(problem) => {
                    let csv = to_csv(&problem.market);
                    let saved = props.host.save("population.csv", "text/csv", &csv.as_str().into());
                    self.unsaved = (!saved).then(|| csv.into());
                }
                Err(error) => self.outcome = Outcome::NotSaved(format!("The population was not saved: {error}.")),
            },
            Step::CloseUnsaved => self.unsaved = None,
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (scope, props) = (context.link(), context.props());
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
        let (choices, on_change) = (self.choices(&props.scenario), scope.callback(Step::Choose));
        let asks_mark =
            matches!(&self.outcome, Outcome::Refused(_, refusal) if refusal.remedies.contains(&Remedy::DecimalMark));
        let pickers = self.preview.as_ref().map(|preview| {
            html! { <Pickers {preview} choices={choices.clone()} {asks_mark} on_change={&on_change} /> }
        });
        let can_use_text = !self.text.trim().is_empty();
        let parts = vec![
            hint("A table with a column of qualities or measurements, such as speeds or signal strengths."),
            if props.host.is_embedded() { paragraph("notice warning", HOST_CAN_READ) } else { hint(STAYS_HERE) },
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
            html! { <div hidden={pickers.is_none()}>{ pickers }</div> },
            html! { <div class="outcome" ref={&self.report} tabindex="-1">{ self.outcome(context) }</div> },
            html! { <Bins {choices} {on_change} /> },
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
                        scope.send_message(Step::Dropped(dragged.files().and_then(|files| files.get(0))));
                    }
                }
            })
        };
        self.drops = ["dragover", "drop"].map(listen).into();
    }

    fn choices(&self, scenario: &Scenario) -> Choices {
        let made = self.draft.as_ref().map(|draft| &draft.choices).or(self.early_choices.as_ref());
        made.cloned().unwrap_or_else(|| Choices::starting(scenario))
    }

    fn read(&mut self, props: &ImportProps, name: String, bytes: &[u8]) {
        self.awaited = None;
        self.draft = Some(Draft::new(name, bytes, self.choices(&props.scenario).for_another_file()));
        self.apply(props);
    }

    fn apply(&mut self, props: &ImportProps) {
        let Some(draft) = &self.draft else { return };
        self.preview = draft.preview().map(Rc::new);
        self.outcome = match draft.apply(&props.scenario) {
            Ok((scenario, lines)) => {
                props.on_change.emit(scenario.clone());
                Outcome::Imported(lines, scenario.into())
            }
            Err(refusal) => Outcome::Refused(draft.name.clone(), refusal),
        };
    }

    fn fail(&mut self, file: &File, refusal: Refusal) {
        (self.awaited, self.draft, self.preview) = (None, None, None);
        self.outcome = Outcome::Refused(file.name(), refusal);
    }

    fn outcome(&self, context: &Context<Self>) -> Html {
        let ImportProps { scenario, collapse, .. } = context.props();
        let offer = |remedies: &[Remedy]| {
            let choices = self.choices(scenario).with_remedies(remedies);
            let words: Vec<String> = remedies.iter().filter_map(|remedy| self.offer(remedy)).collect();
            let on_click = context.link().callback(move |_| Step::Choose(choices.clone()));
            (!words.is_empty()).then(|| button("primary", &joined(words, ". "), None, Some(on_click)))
        };
        match &self.outcome {
            Outcome::Held(file) => {
                let held = file.clone();
                let on_click = context.link().callback(move |_| Step::Chosen(Some(held.clone())));
                html! {
                    <div class="notice warning" role="alert">
                        <p>{ format!("{} has not been read. Once it is, the page around this explorer can read it too.", file.name()) }</p>
                        { button("primary", "Import it", None, Some(on_click)) }
                    </div>
                }
            }
            Outcome::NotSaved(cause) => html! { <p class="error" role="alert">{ cause }</p> },
            Outcome::Refused(name, Refusal { cause, remedies }) if remedies.is_empty() => html! {
                <p class="error" role="alert">{ format!("{name} was not imported, and the scenario is as it was.\nCause: {cause}.") }</p>
            },
            Outcome::Refused(name, Refusal { cause, remedies }) => html! {
                <div class="notice warning" role="alert">
                    <p>{ format!("{name} needs a choice before it can be used.") }</p>
                    <p>{ format!("Cause: {cause}.") }</p>
                    { offer(remedies) }
                </div>
            },
            // What was understood stays only as long as the population that it describes.
            Outcome::Imported(lines, imported) if imported.has_owners_of(scenario) => html! {
                <div class="notice" role="status">
                    { paragraph("", &lines[0]) }
                    if let Some(collapse) = collapse {
                        <p class="collapse">{ collapse }{ " Rescale them, or raise the cap." }</p>
                        { offer(&[Remedy::Rescale]).filter(|_| !self.choices(scenario).rescale) }
                    }
                    for line in &lines[1..] { <p>{ line }</p> }
                </div>
            },
            Outcome::Imported(..) | Outcome::None => html! { <div class="notice" role="status"></div> },
        }
    }

    /// A remedy as its button says it.
    fn offer(&self, remedy: &Remedy) -> Option<String> {
        Some(match remedy {
            Remedy::Column { name, choice } => match table::Pick::parse(choice) {
                table::Pick::Nothing => format!("Use no {name} column"),
                table::Pick::Place(place) => format!("Use column {} as {name}", place + 1),
                table::Pick::Header(header) => format!("Use {header} as {name}"),
            },
            Remedy::Rescale => format!("Rescale to {}", self.draft.as_ref()?.choices.range),
            Remedy::SkipInvalid => "Skip those rows".to_owned(),
            Remedy::DecimalMark => return None,
        })
    }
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
