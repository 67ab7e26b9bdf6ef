//! The few controls and charts that `only` names, in its order.

use super::controls::{SectionPart, bars};
use super::editor::Editor;
use super::field::Control;
use super::launch;
use super::panel::{Piece, piece, refusal};
use super::showing::Showing;
use super::strip::sweep;
use super::toolbar::presets;
use super::widgets::{Alert, Offer, Tool};
use crate::scenario::{Entry, Key, Shown, View};

#[derive(Clone, Default, PartialEq)]
pub struct Widget {
    pub controls: Vec<SectionPart>,
    pub tools: Vec<Tool>,
    pub refusals: Vec<Alert>,
    pub pieces: Vec<Piece>,
    pub is_outdated: bool,
    pub reset: Option<Offer>,
}

impl Widget {
    pub(super) fn of(showing: Showing, listed: &[Shown]) -> Self {
        let Showing { state, lesson, .. } = showing;
        let mut widget = Self::default();
        for &shown in listed {
            match shown {
                Shown::Presets => widget.tools.push(Tool::Picker("Scenario", presets(showing))),
                Shown::Control(Entry { key: Key::Sweep, .. }) => widget.tools.extend(sweep(showing)),
                Shown::Control(Entry { key: Key::Actual, .. }) => widget.tools.extend(launch::tools(showing)),
                Shown::Control(Entry { key: Key::Counts, .. }) => {
                    widget.controls.push(SectionPart::Bars(bars(showing)))
                }
                Shown::Control(Entry { key: Key::Menu, .. }) => widget.pieces.push(Piece::Editor(Editor::of(showing))),
                Shown::Control(entry) => widget.controls.extend(controls(showing, entry)),
                Shown::Exhibit(view, name) => widget.pieces.extend(exhibit(showing, view, name)),
            }
        }
        if lesson.views_in_sight().contains(&View::Paper) {
            widget.tools.push(Tool::Hint("The paper’s figures are fixed: no slider moves them."));
        }
        widget.refusals = lesson.views_in_sight().into_iter().filter_map(|view| refusal(showing, view)).collect();
        widget.is_outdated = lesson.views_in_sight().into_iter().any(|view| state.results.is_outdated(view));
        widget
    }
}

/// One control for a key, or one for each class where they differ.
fn controls(showing: Showing, entry: Entry) -> Vec<SectionPart> {
    let classes = showing.scenario.class_count();
    let entries: Vec<Entry> = match entry.class {
        // The relative size of one class means nothing.
        _ if entry.key == Key::Mix && classes == 1 => Vec::new(),
        None if showing.is_by_class(entry.key) => {
            (0..classes).map(|class| Entry { class: Some(class), ..entry }).collect()
        }
        Some(class) if class >= classes => Vec::new(),
        _ => vec![entry],
    };
    let control = |entry: Entry| {
        let control = Control::of(showing, entry)?;
        let aside = entry.class.map_or(control.aside, |class| format!("class {}", class + 1));
        Some(SectionPart::Control(Control { aside, explained: false, ..control }.into()))
    };
    entries.into_iter().filter_map(control).collect()
}

fn exhibit(showing: Showing, view: View, name: &str) -> Option<Piece> {
    let results = &showing.state.results;
    let Some(sheet) = results.sheet(view) else { return results.is_busy().then_some(Piece::Waiting) };
    piece(showing, view, sheet, sheet.blocks.iter().find(|block| block.name() == Some(name))?)
}
