//! The tabs, and the view that they choose: its own controls, then what the worker built for it.

use std::rc::Rc;

use super::editor::Editor;
use super::showing::Showing;
use super::strip::tools;
use super::widgets::{Alert, Stepper, Tool};
use crate::app::job::Lane;
use crate::app::lesson::Lesson;
use crate::app::state::Room;
use crate::chart::{Cell, Chart, Table};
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
    pub is_outdated: bool,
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
    Stepper(Box<Stepper>),
    Waiting,
}

impl Tabs {
    pub(super) fn of(lesson: &Lesson, current: View) -> Option<Self> {
        let views = lesson.tabs();
        (!lesson.hides(Key::View) && views.len() > 1).then(|| Self { views, current, locked: lesson.locks(Key::View) })
    }
}

impl ViewPanel {
    pub(super) fn of(showing: Showing, view: View, room: Room) -> Self {
        let (Showing { state, lesson, .. }, empty) = (showing, Sheet::default());
        let sheet = state.results.sheet(view).unwrap_or(&empty);
        // A menu that play refuses has no sheet, and must still be there to mend.
        let blocks =
            if sheet.blocks.is_empty() && view == View::Play { &[Block::MenuEditor][..] } else { &sheet.blocks };
        let mut pieces: Vec<Piece> = blocks.iter().filter_map(|block| piece(showing, view, sheet, block)).collect();
        pieces.extend((sheet.blocks.is_empty() && state.results.is_busy()).then_some(Piece::Waiting));
        let live = state.live_sheet(view).unwrap_or(&empty);
        let mut tools = tools(showing, view, live);
        // On a phone, the chart that the moves change is a screen below the strip.
        let moved = pieces.iter().position(|piece| matches!(piece, Piece::Chart(chart, _) if chart.name == "members"));
        if let Some(at) = moved.filter(|_| room.narrow && view == View::Play && !lesson.locks(view))
            && let Some(Tool::Stepper(stepper)) = tools.pop_if(|tool| matches!(tool, Tool::Stepper(_)))
        {
            pieces.insert(at, Piece::Stepper(stepper));
        }
        Self {
            view,
            has_tabs: Tabs::of(lesson, view).is_some(),
            lead: if view == View::Sweep { live } else { sheet }.lead.clone(),
            tools,
            // A locked sweep can still be cancelled, so its fields are disabled one by one.
            tools_disabled: lesson.locks(view) && view != View::Sweep,
            refusal: refusal(showing, view),
            is_outdated: state.results.is_outdated(view),
            pieces,
            footnotes: footnotes(showing, view),
        }
    }
}

/// Not where it only repeats the solver's.
pub(super) fn refusal(showing: Showing, view: View) -> Option<Alert> {
    let results = &showing.state.results;
    let is_solved = results.lane(Lane::Solve).refusal.is_none() || view == View::Paper;
    results.sheet_refusal(view).filter(|_| is_solved).map(|complaint| match view {
        View::Sweep => showing.sweep_alert(complaint),
        _ => showing.alert(complaint),
    })
}

fn footnotes(showing: Showing, view: View) -> Vec<String> {
    let Some(headline) = showing.headline().filter(|_| view != View::Paper) else { return Vec::new() };
    let opinion = showing.state.results.second_opinion().map(|opinion| &opinion.footnote);
    let scope = if view == View::Sweep { "This is of the sliders’ market alone, not of the sweep. " } else { "" };
    let caveat = opinion.or(headline.caveat.as_ref()).map(|caveat| format!("{scope}{caveat}"));
    caveat.into_iter().chain(headline.footnotes.iter().cloned()).collect()
}

pub(super) fn piece(showing: Showing, view: View, sheet: &Sheet, block: &Block) -> Option<Piece> {
    let Showing { state, lesson, .. } = showing;
    let is_of_the_market = !matches!(view, View::Paper | View::Tour);
    let is_stale = state.results.is_outdated(view) || (is_of_the_market && state.is_stale());
    Some(match block {
        // A dimmed chart is plainly old, but a verdict reads as a verdict however it is drawn.
        Block::Score(_) if is_stale => Piece::Score(Score {
            standing: "No score".to_owned(),
            goal: String::new(),
            share: 0.0,
            won: false,
            // On a phone the error itself may be off the screen.
            advice: match state.results.sheet_refusal(view) {
                Some(refusal) => format!("Owners cannot respond. {}", refusal.message),
                None => "Owners have not responded to these settings.".to_owned(),
            },
        }),
        Block::Verdict(_) if is_stale => return None,
        Block::Table(table) if is_stale && has_verdicts(table) => {
            let summary = "There is no result for these settings.".to_owned();
            Piece::Table(Table { summary, ..Table::new(&table.name, &table.title, &[]) }.into())
        }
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
                Handling::PickCell(_) => !lesson.locks(view) && lesson.allows(Key::Pick),
                Handling::DrawBars { .. } => lesson.allows_drawing(showing.scenario.class_count()),
                Handling::DragItems => {
                    let has_items = showing.scenario.is_set(Key::Menu) || state.live_sheet(view).is_some();
                    lesson.allows(Key::Menu) && !lesson.locks(view) && has_items
                }
                Handling::LoadPoint => {
                    lesson.allows_loading(showing.scenario.sweep_spec().entry) && !state.results.is_outdated(view)
                }
            };
            Piece::Chart(chart.clone(), if is_allowed { handling.clone() } else { Handling::Read })
        }
        Block::Table(table) => Piece::Table(table.clone()),
        Block::Finding(finding) => Piece::Finding(finding.clone(), lesson.allows_other_markets()),
        Block::MenuEditor if lesson.hides(Key::Menu) => return None,
        Block::MenuEditor => Piece::Editor(Editor::of(showing)),
    })
}

/// A tag in a row's last cell says how that row turned out.
fn has_verdicts(table: &Table) -> bool {
    table.rows.iter().any(|row| matches!(row.last(), Some(Cell::Tag(..))))
}
