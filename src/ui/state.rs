//! The page's whole state, and the one reducer that changes it.

use std::rc::Rc;

use super::download::File;
use super::history::History;
use super::job::{Complaint, Lane, Reply};
use super::lesson::Lesson;
use super::results::Results;
use crate::Error;
use crate::chart::views::{Cursor, Start, View, pins};
use crate::scenario::{Group, Key, Scenario};

#[derive(Clone)]
pub enum Action {
    /// The host gave a new scenario.
    Load(String),
    Edit(Edit),
    /// The reader let go of a control, which ends a step of undo.
    Commit,
    /// Sets a key in one step.
    Set(String, String),
    /// Swaps the market for that of a query, and keeps the lesson.
    Open(String),
    Replace(Rc<Scenario>),
    DrawBar {
        class: usize,
        rank: usize,
        owners: u32,
    },
    Undo,
    Redo,
    Reset,
    Show(View),
    Point(Cursor),
    Autoplay(bool),
    Tick,
    Toggle(Panel),
    Replied(Lane, u32, Rc<Reply>, js_sys::Uint8Array),
    Cancel(Lane),
    Retry,
    /// Shows a file that could not be saved, or closes it.
    Unsaved(Option<File>),
}

/// A change from a control that may go on changing.
#[derive(Clone)]
pub struct Edit {
    pub control: String,
    /// What stands in the control, if it is a text field.
    pub typed: Option<String>,
    pub key: String,
    pub value: String,
}

/// The parts that fold away.
#[derive(Clone, Copy)]
pub enum Panel {
    Intro,
    Controls,
    Advanced,
    Export,
}

pub struct State {
    pub scenario: Rc<Scenario>,
    /// What Reset goes back to.
    pub opening: Rc<Scenario>,
    pub history: History,
    /// The latest edit. Its text stays as typed, and its errors are shown beside it.
    pub edit: Option<Edit>,
    /// Values that were turned down, and so are not in `scenario`.
    pub rejected: Vec<Complaint>,
    pub cursor: Cursor,
    pub autoplay: bool,
    open: [bool; 4],
    pub results: Results,
    pub unsaved: Option<File>,
}

impl State {
    pub fn new(text: &str, narrow: bool, short: bool) -> Self {
        let (scenario, errors) = Scenario::opening(text);
        let scenario = Rc::new(scenario);
        // A phone or a low frame has no room for these above the view that a link asks for.
        let on_contract = Lesson::of(&scenario).view().is_none_or(|view| view == View::Contract);
        let start = if scenario.is_set(Key::Menu) { Start::Linus } else { Start::Optimum };
        Self {
            opening: scenario.clone(),
            history: History::default(),
            edit: None,
            rejected: errors.iter().map(Complaint::from).collect(),
            cursor: Cursor { cell: None, step: None, start },
            autoplay: false,
            open: [!narrow && !short && on_contract, !narrow || on_contract, false, false],
            results: Results::default(),
            unsaved: None,
            scenario,
        }
    }

    pub fn is_open(&self, panel: Panel) -> bool {
        self.open[panel as usize]
    }

    /// What is wrong with the input: what was turned down here, then what the solver refused.
    pub fn complaints(&self) -> impl Iterator<Item = &Complaint> {
        self.rejected.iter().chain(&self.results.lane(Lane::Solve).refusal)
    }

    /// Whether the result on screen is not that of the controls.
    pub fn is_stale(&self) -> bool {
        self.complaints().next().is_some() || self.results.is_behind()
    }

    pub fn reduce(&mut self, action: Action) {
        match action {
            Action::Load(text) => {
                let (open, results) = (self.open, std::mem::take(&mut self.results));
                *self = Self { open, results, ..Self::new(&text, false, false) };
                self.results.expect_new_solution();
            }
            Action::Edit(edit) => {
                self.change(self.scenario.with(&edit.key, &edit.value), Some(&edit.control));
                self.edit = Some(edit);
            }
            Action::Commit => self.history.commit(),
            Action::Set(key, value) => self.change(self.scenario.with(&key, &value), None),
            Action::Open(query) => self.change(self.with_market(&query), None),
            Action::Replace(scenario) => self.change(Ok(Rc::unwrap_or_clone(scenario)), None),
            Action::DrawBar { class, rank, owners } => {
                let drawn = self.scenario.counts().map(|mut counts| {
                    if let Some(count) = counts.get_mut(class).and_then(|counts| counts.get_mut(rank)) {
                        *count = owners;
                    }
                    self.scenario.with_counts(counts)
                });
                self.change(drawn, Some("bars"));
            }
            Action::Undo | Action::Redo => {
                let restored = self.history.travel(matches!(action, Action::Undo), &self.scenario);
                self.scenario = restored.map_or(self.scenario.clone(), |scenario| self.in_this_view(&scenario).into());
                (self.edit, self.rejected) = (None, Vec::new());
            }
            Action::Reset => self.change(Ok(self.in_this_view(&self.opening)), None),
            Action::Show(view) => {
                self.scenario = self.scenario.with("view", view.name()).map_or(self.scenario.clone(), Rc::new);
                (self.cursor.step, self.autoplay) = (None, false);
            }
            Action::Point(cursor) => (self.cursor, self.autoplay) = (cursor, false),
            Action::Autoplay(on) => {
                self.autoplay = on;
                if on && self.next_step().is_none() {
                    self.cursor.step = Some(0);
                }
            }
            Action::Tick => match self.next_step() {
                Some(step) => self.cursor.step = Some(step),
                None => self.autoplay = false,
            },
            Action::Toggle(panel) => self.open[panel as usize] ^= true,
            Action::Replied(lane, id, reply, report) => self.results.receive(lane, id, reply, report),
            Action::Cancel(lane) => self.results.cancel(lane),
            Action::Retry => self.results.retry(),
            Action::Unsaved(file) => self.unsaved = file,
        }
    }

    /// Takes a new scenario, or keeps the old one and says why.
    fn change(&mut self, changed: Result<Scenario, Error>, control: Option<&str>) {
        (self.edit, self.rejected) = (None, Vec::new());
        match changed {
            Ok(scenario) if scenario == *self.scenario => {}
            Ok(scenario) => {
                let before = std::mem::replace(&mut self.scenario, scenario.into());
                self.history.record(before, control);
                (self.cursor.step, self.autoplay) = (None, false);
            }
            Err(error) => self.rejected.push(Complaint::from(&error)),
        }
    }

    /// The query's market, with this lesson's page keys and the values that it hides.
    fn with_market(&self, query: &str) -> Result<Scenario, Error> {
        let lesson = Lesson::of(&self.scenario);
        let mut opened = Scenario::parse(query)?;
        let is_hidden = |key: Key| key.spec().group != Group::Page && lesson.hides(key.name());
        for &key in Key::ALL.iter().filter(|&&key| self.scenario.is_set(key)) {
            // Presets that are pinned together belong to the market that is going.
            let is_replaced = opened.is_set(key) || (key == Key::Vs && pins(&self.scenario).len() > 1);
            let is_kept = key.spec().group == Group::Page && (!is_replaced || lesson.locks(key.name()));
            if is_kept || is_hidden(key) {
                opened = opened.with_key_of(&self.scenario, key)?;
            }
        }
        Ok(opened)
    }

    /// Undo and Reset change the scenario, and leave the reader on the view at hand.
    fn in_this_view(&self, scenario: &Scenario) -> Scenario {
        let view = self.scenario.get(Key::View);
        let moved = (view != scenario.get(Key::View)).then(|| scenario.with("view", &view).ok());
        moved.flatten().unwrap_or_else(|| scenario.clone())
    }

    fn next_step(&self) -> Option<usize> {
        let steps = self.results.sheet(Lesson::of(&self.scenario).view()?)?.steps.as_ref()?;
        Some(self.cursor.step.unwrap_or(steps.index) + 1).filter(|&next| next < steps.count)
    }
}
