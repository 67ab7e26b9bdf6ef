//! What each part of the page shows, as plain data. A component renders only when its own part changes.

mod answer;
mod controls;
mod editor;
mod field;
mod import;
mod panel;
mod showing;
mod strip;
mod toolbar;
mod widget;
mod widgets;

pub use answer::{Answer, Standing};
pub use controls::{Bars, Controls, Peek, Section, SectionPart};
pub use editor::Editor;
pub use field::{Control, Input};
pub use import::{Import, ImportReport};
pub use panel::{Piece, Tabs, ViewPanel};
pub use strip::{Stepper, Tool};
pub use toolbar::Toolbar;
pub use widget::Widget;
pub use widgets::{Alert, Fold, Offer, Picker, Progress, TextField, Track};

use super::action::Panel;
use super::lesson::Lesson;
use super::state::{Room, State};
use crate::chart::Theme;
use crate::scenario::{Key, Part, Scenario};
use showing::Showing;

pub const PRODUCT: &str = "Wi-Fi Contracts";

/// A part that the lesson hides is `None`. A widget takes the place of all but the answer and the lesson's words.
#[derive(Clone, PartialEq)]
pub struct Screen {
    pub title: Option<String>,
    pub note: String,
    pub toolbar: Option<Toolbar>,
    pub intro: Option<Fold>,
    pub answer: Answer,
    pub controls: Option<Controls>,
    pub view: Option<ViewPanel>,
    pub widget: Option<Widget>,
    /// The result is not that of the controls.
    pub stale: bool,
    pub busy: bool,
    /// The keyboard may undo and redo.
    pub can_undo: bool,
}

impl Screen {
    pub fn of(state: &State, room: Room, theme: Theme) -> Self {
        let (scenario, lesson) = (&*state.scenario, &Lesson::of(&state.scenario));
        let showing = Showing { state, scenario, lesson };
        let widget = lesson.widget().map(|listed| Widget::of(showing, &listed));
        let shows = |part: Part| !lesson.hides(part) && (widget.is_none() || matches!(part, Part::Key(_)));
        Self {
            title: Some(scenario.get(Key::Title)).filter(|title| !title.is_empty() && shows(Key::Title.into())),
            note: if shows(Key::Note.into()) { scenario.get(Key::Note) } else { String::new() },
            toolbar: shows(Part::Toolbar).then(|| Toolbar::of(showing, theme)),
            intro: shows(Part::Intro)
                .then(|| Fold { panel: Panel::Intro, open: state.is_open(Panel::Intro) || lesson.locks(Part::Intro) }),
            answer: Answer::of(showing, widget.is_some()),
            controls: shows(Part::Controls).then(|| Controls::of(showing, room)),
            view: lesson.view().filter(|_| widget.is_none()).map(|view| ViewPanel::of(showing, view)),
            widget,
            stale: state.is_stale(),
            busy: state.results.is_busy(),
            can_undo: lesson.allows(Part::Toolbar),
        }
    }
}

/// The theme that a scenario asks for, if it does.
pub fn theme_of(scenario: &Scenario) -> Option<Theme> {
    Theme::ALL.into_iter().find(|theme| theme.name() == scenario.get(Key::Theme))
}

/// What a browser's tab calls a scenario's page.
pub fn tab_title(scenario: &Scenario) -> String {
    let title = scenario.get(Key::Title);
    if title.is_empty() { PRODUCT.to_owned() } else { format!("{title} – {PRODUCT}") }
}
