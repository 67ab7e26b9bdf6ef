//! Presets, undo, pinning and the theme.

use super::showing::Showing;
use super::widgets::{Fold, Offer, Picker};
use crate::app::action::{Action, Change, Panel};
use crate::app::state::Room;
use crate::chart::Theme;
use crate::scenario::{Key, PRESETS, Part};
use crate::solver::Method;

/// The choice that shows the paper's three cases in one set of charts: a preset, what it pins, and
/// the preset that it follows in the list.
const THREE_CASES: (&str, &str, &str) = ("case2", "case1,case3", "case3");

#[derive(Clone, PartialEq)]
pub struct Toolbar {
    pub presets: Option<Picker>,
    /// Those in sight, and those in the menu.
    pub offers: Vec<Offer>,
    pub more: Vec<Offer>,
    pub menu: Fold,
    /// Whether there is a solution to save, where one is on show.
    pub has_answer: Option<bool>,
    pub disabled: bool,
}

impl Toolbar {
    pub(super) fn of(showing: Showing, theme: Theme, room: Room, has_market: bool) -> Self {
        let Showing { state, scenario, lesson } = showing;
        let mut offers = vec![
            Offer::new("Undo", Action::Undo).enabled(state.history.can_undo()),
            Offer::new("Reset", Action::Reset),
            Offer::new("Redo", Action::Redo).enabled(state.history.can_redo()),
        ];
        offers.extend((!lesson.hides(Key::Vs)).then(|| match scenario.is_set(Key::Vs) {
            true => showing.setting("Unpin", Key::Vs, ""),
            false => Offer::new("Pin to compare", Change::Pin).enabled(lesson.allows(Key::Vs)),
        }));
        offers.retain(|_| has_market);
        let mut more = offers.split_off(if room.narrow { 0 } else { offers.len().min(2) });
        let (other_theme, text) = match theme {
            Theme::Dark => (Theme::Light, "Light theme"),
            Theme::Light => (Theme::Dark, "Dark theme"),
        };
        more.extend((!lesson.hides(Key::Theme)).then(|| showing.setting(text, Key::Theme, other_theme.name())));
        Self {
            presets: (has_market && !lesson.hides(Part::Preset)).then(|| presets(showing)),
            offers,
            more,
            menu: showing.fold(Panel::More),
            has_answer: has_market.then_some(state.results.has_final_answer()),
            disabled: lesson.locks(Part::Toolbar),
        }
    }
}

pub(super) fn presets(Showing { scenario, lesson, .. }: Showing) -> Picker {
    let (together, pinned, after) = THREE_CASES;
    let (three_cases, can_pin) = (format!("{together}&vs={pinned}"), lesson.allows(Key::Vs));
    let option =
        |value: &str, label: &str| (value.into(), label.into(), Change::Open(format!("preset={value}")).into());
    let mut options = Vec::new();
    for preset in PRESETS {
        options.push(option(preset.name, &preset.label()));
        options.extend((preset.name == after && can_pin).then(|| option(&three_cases, "Cases I, II and III together")));
    }
    // The list gives a preset of several classes the full method.
    let listed =
        (scenario.method() == Method::Full && scenario.suits_full()).then(|| scenario.with_method(Method::Pooling));
    let chosen = match listed.as_ref().unwrap_or(scenario).preset() {
        Some(preset) if preset.name == together && scenario.get(Key::Vs) == pinned && can_pin => &three_cases,
        Some(preset) => preset.name,
        None => "",
    };
    let mut picker = Picker::new("preset", chosen, options).enabled(lesson.allows_other_markets());
    picker.options.extend(chosen.is_empty().then(|| (String::new(), "Your own".to_owned(), None)));
    picker
}
