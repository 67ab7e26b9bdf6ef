//! What each part of the page shows, as plain data. A component renders only when its own part changes.

mod alerts;
mod answer;
mod controls;
mod editor;
mod field;
mod import;
mod intro;
mod keeping;
mod launch;
mod panel;
mod showing;
mod strip;
mod toolbar;
mod tour;
mod widget;
mod widgets;

pub use answer::{Answer, Detail, Standing};
pub use controls::{Bars, Controls, Peek, Section, SectionPart};
pub use editor::Editor;
pub use field::{Control, Input};
pub use import::{Import, ImportReport};
pub use intro::Intro;
pub use panel::{Piece, Tabs, ViewPanel};
pub use toolbar::Toolbar;
pub use tour::{Choice, Tour};
pub use widget::Widget;
pub use widgets::{Alert, Fold, Offer, Picker, Progress, Stepper, TextField, Tool, Track};

use super::action::Action;
use super::remark::Remark;
use super::snippet::PRODUCT;
use super::state::{Room, State};
use crate::chart::Theme;
use crate::scenario::{Key, Part, Scenario, View};
use showing::Showing;

/// A part that the lesson hides is `None`. A widget takes the place of all but the answer and the lesson's words.
#[derive(Clone, PartialEq)]
pub struct Screen {
    pub title: Option<String>,
    pub note: String,
    pub toolbar: Option<Toolbar>,
    pub intro: Option<Intro>,
    pub answer: Answer,
    pub tabs: Option<Tabs>,
    pub controls: Option<Controls>,
    pub view: Option<ViewPanel>,
    pub widget: Option<Widget>,
    pub tour: Option<Tour>,
    /// Where there is something to take back, and no toolbar or widget to do it.
    pub reset: Option<Offer>,
    /// What the latest action replaced, and the offer to undo it.
    pub remark: Option<(&'static str, Option<Offer>)>,
    /// It is a widget or one step of the tour.
    pub is_small: bool,
    /// The result is not that of the controls.
    pub stale: bool,
    /// The keyboard may undo and redo.
    pub can_undo: bool,
}

impl Screen {
    pub fn of(state: &State, room: Room, theme: Theme) -> Self {
        let (scenario, lesson) = (state.scenario(), &state.lesson());
        let showing = Showing { state, scenario, on_the_controls: &state.work.layers.on_the_controls(), lesson };
        let (listed, is_one_step) = (lesson.widget(), lesson.is_one_step());
        let (is_small, view) = (listed.is_some(), lesson.view().filter(|_| listed.is_none()));
        let is_tour = is_one_step || view == Some(View::Tour);
        // The tour and the paper have markets of their own.
        let has_market = !is_tour && view != Some(View::Paper);
        let shows = |part: Part| !lesson.hides(part) && (!is_small || matches!(part, Part::Key(_)));
        let detail = match (has_market, is_small) {
            (false, _) => Detail::None,
            (true, true) => Detail::Brief,
            (true, false) => Detail::Full,
        };
        // What a reload keeps, there must be a way to give up.
        let may_reset = match (is_small, lesson.allows(Part::Toolbar)) {
            (true, has_tools) => has_tools || scenario.remembers(),
            (false, has_tools) => !has_tools && (lesson.hides(Part::Toolbar) || scenario.remembers()),
        };
        let mut reset = (may_reset && state.work.has_changes()).then(|| Offer::new("Reset", Action::Reset));
        let undo = |remark| (remark != Remark::NotAllowed).then(|| Offer::new("Undo", Action::Undo));
        Self {
            title: Some(scenario.get(Key::Title)).filter(|title| !title.is_empty() && shows(Key::Title.into())),
            note: if shows(Key::Note.into()) { scenario.get(Key::Note) } else { String::new() },
            toolbar: shows(Part::Toolbar).then(|| Toolbar::of(showing, theme, room, has_market)),
            intro: (!is_tour && !is_small).then(|| Intro::of(showing, room)).flatten(),
            answer: Answer::of(showing, detail),
            tabs: view.filter(|_| !is_tour).and_then(|view| Tabs::of(lesson, view)),
            controls: (shows(Part::Controls) && has_market).then(|| Controls::of(showing, room)),
            view: view.filter(|_| !is_tour).map(|view| ViewPanel::of(showing, view, room)),
            widget: listed
                .filter(|_| !is_tour)
                .map(|listed| Widget { reset: reset.take(), ..Widget::of(showing, &listed) }),
            tour: is_tour.then(|| Tour::of(showing, is_one_step)),
            reset,
            remark: state.outside.remark.map(|remark| (remark.sentence(), undo(remark))),
            is_small,
            stale: has_market && state.is_stale(),
            can_undo: lesson.allows(Part::Toolbar) && (has_market || state.outside.remark.is_some()),
        }
    }
}

/// The reader's own theme, or else the one that the scenario asks for, if any.
pub fn theme_of(state: &State) -> Option<Theme> {
    let own = state.outside.theme.filter(|_| state.lesson().allows(Key::Theme));
    own.or_else(|| Theme::named(&state.scenario().get(Key::Theme)))
}

/// What a browser's tab calls a scenario's page.
pub fn tab_title(scenario: &Scenario) -> String {
    let title = scenario.get(Key::Title);
    if title.is_empty() { PRODUCT.to_owned() } else { format!("{title} – {PRODUCT}") }
}
