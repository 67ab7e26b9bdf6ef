//! Presets, undo, pinning and the theme.

use std::rc::Rc;

use super::showing::Showing;
use super::widgets::{Fold, Offer, Picker};
use crate::app::action::{Action, Change, Panel};
use crate::app::builder::Builder;
use crate::app::markets::{THREE_CASES, as_pin, shows_three_cases};
use crate::app::remark::Remark;
use crate::app::state::Room;
use crate::chart::Theme;
use crate::number::joined;
use crate::scenario::{Key, MOST_PINS, PRESETS, Part};
use crate::solver::Method;
use crate::view::{Pin, pins};

#[derive(Clone, PartialEq)]
pub struct Toolbar {
    pub presets: Option<Picker>,
    /// Those in sight, and those in the menu.
    pub offers: Vec<Offer>,
    pub more: Vec<Offer>,
    /// Adds a preset to the pins.
    pub compare: Option<Picker>,
    pub menu: Fold,
    /// While it is open.
    pub builder: Option<Builder>,
    /// The builder holds choices that Share and the lesson file leave out.
    pub has_draft: bool,
    /// Whether there is a solution to save, where one is on show.
    pub has_answer: Option<bool>,
    pub disabled: bool,
}

impl Toolbar {
    pub(super) fn of(showing: Showing, theme: Theme, room: Room, has_market: bool) -> Self {
        let Showing { state, scenario, lesson, .. } = showing;
        let mut offers = vec![
            Offer::new("Undo", Action::Undo).enabled(state.history.can_undo() || state.work.has_a_slip()),
            Offer::new("Reset", Action::Reset),
            Offer::new("Redo", Action::Redo).enabled(state.history.can_redo()),
        ];
        offers.extend(pinning(showing));
        offers.retain(|_| has_market);
        let mut more = offers.split_off(if room.narrow { 0 } else { offers.len().min(2) });
        let (other_theme, text) = match theme {
            Theme::Dark => (Theme::Light, "Light theme"),
            Theme::Light => (Theme::Dark, "Dark theme"),
        };
        more.extend(
            (!lesson.hides(Key::Theme))
                .then(|| Offer::new(text, Action::Theme(other_theme)).enabled(lesson.allows(Key::Theme))),
        );
        Self {
            presets: (has_market && !lesson.hides(Part::Preset) && !lesson.hides(Part::Controls))
                .then(|| presets(showing)),
            offers,
            more,
            compare: (has_market && !lesson.hides(Key::Vs)).then(|| comparing(showing)),
            menu: showing.fold(Panel::More),
            builder: showing.fold(Panel::Builder).open.then(|| Builder {
                was_cleared: state.outside.remark == Some(Remark::DraftCleared),
                ..Builder::new(scenario, &state.work.draft)
            }),
            has_draft: !state.work.draft.typed.is_empty(),
            has_answer: has_market.then_some(state.results.has_final_answer() && !state.is_stale()),
            disabled: lesson.locks(Part::Toolbar),
        }
    }
}

fn can_pin(Showing { scenario, lesson, .. }: Showing) -> bool {
    lesson.allows(Key::Vs) && scenario.pins().len() < MOST_PINS
}

fn pinning(showing @ Showing { scenario, lesson, .. }: Showing) -> Vec<Offer> {
    if lesson.hides(Key::Vs) {
        return Vec::new();
    }
    let listed = scenario.pins();
    let is_pinned =
        showing.fold(Panel::More).open && !listed.is_empty() && listed.contains(&as_pin(scenario, None).as_str());
    let mut offers = vec![Offer::new("Pin to compare", Change::Pin(None)).enabled(can_pin(showing) && !is_pinned)];
    if listed.len() > 1 {
        let unpin = |(index, pin): (usize, &Rc<Pin>)| {
            let name = if pin.name() == "Pinned" { "your own" } else { pin.name() };
            Offer::new(&format!("Unpin {name}"), Change::Unpin(index)).enabled(lesson.allows(Key::Vs))
        };
        offers.extend(pins(scenario).iter().enumerate().map(unpin));
    }
    let all = if listed.len() > 1 { "Unpin all" } else { "Unpin" };
    offers.extend((!listed.is_empty()).then(|| showing.setting(all, Key::Vs, "")));
    offers
}

fn comparing(showing: Showing) -> Picker {
    let listed = showing.scenario.pins();
    let unpinned = PRESETS.iter().filter(|preset| !listed.contains(&preset.name));
    let options =
        unpinned.map(|preset| (preset.name.into(), preset.title.into(), Change::Pin(Some(preset.name)).into()));
    let mut picker = Picker::new("compare", "", options).enabled(can_pin(showing));
    picker.options.insert(0, (String::new(), "Choose…".to_owned(), None));
    picker
}

pub(super) fn presets(showing @ Showing { scenario, lesson, .. }: Showing) -> Picker {
    let (together, pinned) = THREE_CASES;
    let three_cases = format!("{together}&vs={}", joined(pinned, ","));
    let has_room = lesson.allows(Key::Vs) && scenario.pins().len() + pinned.len() <= MOST_PINS;
    let is_free = lesson.allows_other_markets();
    // The list gives a preset of several classes the best method. A stored link may name the full one instead.
    let listed = (scenario.method().frees_fees() && scenario.has_several_classes())
        .then(|| scenario.with_method(Method::Pooling));
    let chosen = match listed.as_ref().unwrap_or(scenario).preset() {
        Some(_) if shows_three_cases(scenario) && lesson.allows(Key::Vs) => &three_cases,
        Some(preset) => preset.name,
        None => "",
    };
    let option =
        |value: &str, label: &str| (value.into(), label.into(), Change::Open(format!("preset={value}")).into());
    let mut options = Vec::new();
    for preset in PRESETS.iter().filter(|preset| !is_free || preset.name == chosen || showing.can_open(preset.name)) {
        options.push(option(preset.name, &preset.label()));
        if preset.name == pinned[1] && (has_room || chosen == three_cases) {
            options.push(option(&three_cases, "Cases I, II and III together"));
        }
    }
    let mut picker = Picker::new("preset", chosen, options).enabled(is_free);
    picker.options.extend(chosen.is_empty().then(|| (String::new(), "Your own".to_owned(), None)));
    picker
}
