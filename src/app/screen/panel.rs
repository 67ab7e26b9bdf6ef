//! The tabs, and the view that they choose: its own controls, then what the worker built for it.

use std::rc::Rc;

use super::editor::Editor;
use super::showing::Showing;
use super::strip::tools;
use super::widgets::{Alert, Tool};
use crate::app::lesson::Lesson;
use crate::chart::{Chart, Table};
use crate::scenario::{Key, View};
use crate::view::{Block, Finding, Handling, Score, Sheet};

#[derive(Clone, PartialEq)]
pub struct ViewPanel {
    pub view: View,
    pub has_tabs: bool,
    pub lead: String,
    pub tools: Vec<Tool>,
    pub tools_disabled: bool,
    /// Why the pieces are those of an earlier scenario.
    pub refusal: Option<Alert>,
    pub pieces: Vec<Piece>,
    pub footnotes: Vec<String>,
}

#[derive(Clone, PartialEq)]
pub struct Tabs {
    pub views: Vec<View>,
    pub current: View,
    pub locked: bool,
}

#[derive(Clone, PartialEq)]
pub enum Piece {
    Heading(String),
    /// The sheet's headings.
    Contents(Vec<String>),
    Prose(String),
    Verdict(String),
    Score(Score),
    Chart(Rc<Chart>, Handling),
    Table(Rc<Table>),
    /// With whether its scenario may be opened.
    Finding(Finding, bool),
    Editor(Editor),
    Waiting,
}

impl Tabs {
    pub(super) fn of(lesson: &Lesson, current: View) -> Option<Self> {
        let views = lesson.tabs();
        (!lesson.hides(Key::View) && views.len() > 1).then(|| Self { views, current, locked: lesson.locks(Key::View) })
    }
}

impl ViewPanel {
    pub(super) fn of(showing: Showing, view: View) -> Self {
        let (Showing { state, lesson, .. }, empty) = (showing, Sheet::default());
        let sheet = state.results.sheet(view).unwrap_or(&empty);
        // A menu that play refuses has no sheet, and must still be there to mend.
        let blocks =
            if sheet.blocks.is_empty() && view == View::Play { &[Block::MenuEditor][..] } else { &sheet.blocks };
        let mut pieces: Vec<Piece> = blocks.iter().filter_map(|block| piece(showing, view, sheet, block)).collect();
        pieces.extend((sheet.blocks.is_empty() && state.results.is_busy()).then_some(Piece::Waiting));
        Self {
            view,
            has_tabs: Tabs::of(lesson, view).is_some(),
            lead: sheet.lead.clone(),
            tools: tools(showing, view, sheet),
            // A locked sweep can still be cancelled, so its fields are disabled one by one.
            tools_disabled: lesson.locks(view) && view != View::Sweep,
            refusal: state.results.sheet_refusal(view).map(|complaint| showing.alert(complaint)),
            pieces,
            footnotes: footnotes(showing, view),
        }
    }
}

fn footnotes(showing: Showing, view: View) -> Vec<String> {
    let Some(headline) = showing.headline().filter(|_| view != View::Paper) else { return Vec::new() };
    let opinion = showing.state.results.second_opinion().map(|opinion| &opinion.footnote);
    let scope = if view == View::Sweep { "This is of the sliders’ market alone, not of the sweep. " } else { "" };
    let caveat = opinion.or(headline.caveat.as_ref()).map(|caveat| format!("{scope}{caveat}"));
    caveat.into_iter().chain(headline.footnotes.iter().cloned()).collect()
}

pub(super) fn piece(showing: Showing, view: View, sheet: &Sheet, block: &Block) -> Option<Piece> {
    let lesson = showing.lesson;
    Some(match block {
        Block::Heading(text) => Piece::Heading(text.clone()),
        Block::Contents => {
            let heading = |block: &Block| if let Block::Heading(text) = block { Some(text.clone()) } else { None };
            Piece::Contents(sheet.blocks.iter().filter_map(heading).collect())
        }
        Block::Prose(text) => Piece::Prose(text.clone()),
        Block::Score(score) => Piece::Score(score.clone()),
        Block::Verdict(text) => Piece::Verdict(text.clone()),
        Block::Chart(chart, handling) => {
            let is_allowed = match handling {
                Handling::Read | Handling::DragDial => true,
                Handling::PickCell(_) => !lesson.locks(view),
                Handling::DrawBars { .. } => !lesson.locks(Key::Counts),
                Handling::DragItems => lesson.allows(Key::Menu) && !lesson.locks(view),
                Handling::LoadPoint => lesson.allows_loading(showing.scenario.sweep_spec().entry),
            };
            Piece::Chart(chart.clone(), if is_allowed { handling.clone() } else { Handling::Read })
        }
        Block::Table(table) => Piece::Table(table.clone()),
        Block::Finding(finding) => Piece::Finding(finding.clone(), lesson.allows_other_markets()),
        Block::MenuEditor if lesson.hides(Key::Menu) => return None,
        Block::MenuEditor => Piece::Editor(Editor::of(showing, sheet)),
    })
}
