//! The control of one key, made from its row in the table of keys.

use super::showing::{Showing, Whereabouts};
use super::widgets::{Alert, Moves, Offer, Picker, TextField, Track};
use crate::app::action::Change;
use crate::app::field::Field;
use crate::app::stops::position_of;
use crate::app::typing::range_of;
use crate::number::exact;
use crate::number::typeset::percent;
use crate::scenario::{DEMANDS, Entry, Group, Key, Kind, Slider};

/// A longer list is summed up, since a field of a million numbers would freeze the page.
const MOST_LISTED_TYPES: usize = 500;

#[derive(Clone, Debug, PartialEq)]
pub struct Control {
    pub entry: Entry,
    /// What follows its label: the paper's symbol, or a share.
    pub aside: String,
    pub track: Option<Track>,
    pub input: Input,
    /// The key's help is written out, and is not just a tooltip.
    pub explained: bool,
    /// Why its value is not the one in use, or empty.
    pub remark: String,
    /// Values that one click sets.
    pub offers: Vec<Offer>,
    pub alerts: Vec<Alert>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Input {
    Text(TextField),
    Choice(Picker),
}

impl Control {
    /// `None` where the lesson hides it.
    pub(super) fn of(showing: Showing, entry: Entry) -> Option<Self> {
        let (Showing { scenario, lesson, .. }, Entry { key, class }) = (showing, entry);
        if lesson.hides(entry) {
            return None;
        }
        let spec = key.spec();
        let spoken = entry.label();
        let number = showing.on_the_controls.number_at(entry);
        let aside = match key {
            Key::Mix => {
                let all: f64 = scenario.per_class(key).iter().sum();
                percent(scenario.number_at(entry) / all.max(f64::MIN_POSITIVE)) + " of owners"
            }
            // The paper's symbols are for those who have read it.
            _ if spec.group == Group::Advanced || scenario.view().is_for_researchers() => spec.symbol.to_owned(),
            _ => String::new(),
        };
        let is_long = matches!(spec.kind, Kind::Counts | Kind::Qualities)
            && scenario.is_set(Key::Counts)
            && scenario.types() > MOST_LISTED_TYPES;
        let is_unlimited = key == Key::Items && !scenario.is_set(key);
        let is_locked = lesson.locks(entry) || (key == Key::Counts && !lesson.allows_drawing(scenario.class_count()));
        let (value, placeholder) = match spec.slider {
            Some(_) if is_unlimited => (String::new(), "any"),
            Some(_) => (exact(number), ""),
            None if is_long => (String::new(), "too many to list"),
            None => (scenario.get(key), if spec.default.is_empty() { "automatic" } else { "" }),
        };
        let input = if let Kind::Choice(choices) = spec.kind {
            let options = choices.iter().map(|&choice| (choice.into(), choice.into(), Change::set(key, choice).into()));
            Input::Choice(Picker::new(spec.name, &value, options).enabled(!lesson.locks(entry)))
        } else {
            let field = showing.number_field(Field::Key(entry), class.map(|_| spoken.clone()), value);
            Input::Text(TextField { placeholder, disabled: is_locked, numeric: range_of(key).is_some(), ..field })
        };
        let named_values = if spec.kind == Kind::Demand { DEMANDS } else { &[] };
        let offer = |name: &&str| showing.setting(name, key, name).labelled(format!("Use {name} {}", spec.name));
        Some(Self {
            entry,
            aside,
            track: spec.slider.map(|slider| {
                let track = track(fitted(slider, entry, showing), entry, spoken, number, lesson.locks(entry));
                if key == Key::Items { ending_in_no_limit(track, entry, is_unlimited) } else { track }
            }),
            input,
            explained: spec.group == Group::Advanced,
            remark: remark(showing, key),
            offers: named_values.iter().map(offer).collect(),
            alerts: showing.alerts_at(entry),
        })
    }
}

fn ending_in_no_limit(track: Track, entry: Entry, is_unlimited: bool) -> Track {
    let track = Track { moves: Moves::Limit(entry, track.max), ..track };
    if is_unlimited { Track { position: track.max, spoken: "no limit".into(), ..track } } else { track }
}

fn remark(showing: Showing, key: Key) -> String {
    match showing.state.work.layers.capped_price() {
        Some(price) if key == Key::P0 => {
            format!("The cap holds it down. It goes back to {} with the cap.", exact(price))
        }
        Some(price) if key == Key::Pmax && showing.whereabouts(Key::P0.into()) != Whereabouts::InSight => {
            format!("It also holds the price at a Linus down, from {}.", exact(price))
        }
        _ => String::new(),
    }
}

/// The sliders whose useful range depends on other keys.
fn fitted(slider: Slider, entry: Entry, Showing { on_the_controls: scenario, lesson, .. }: Showing) -> Slider {
    if entry.key == Key::Pmax && scenario.is_set(Key::P0) && !lesson.allows(Key::P0) && lesson.allows(Key::Pmax) {
        let min = scenario.number(Key::P0);
        return Slider { min, max: slider.max.max(2.0 * min), ..slider };
    }
    let max = match entry.key {
        Key::P0 => scenario.number(Key::Pmax).max(slider.step),
        // Drawn or imported classes have their sizes in owners.
        Key::Mix => (scenario.per_class(Key::Mix).into_iter().enumerate())
            .filter(|&(class, size)| Some(class) != entry.class && size > slider.max)
            .fold(slider.max, |most, (_, size)| most.max(4.0 * size)),
        _ => slider.max,
    };
    Slider { max, ..slider }
}

fn track(Slider { min, max, step, log }: Slider, entry: Entry, label: String, value: f64, disabled: bool) -> Track {
    let position = |value: f64| if log { position_of(value.min(max)).into() } else { value };
    Track {
        name: entry.to_string(),
        label,
        min,
        max: position(max),
        step,
        position: position(value),
        spoken: exact(value),
        disabled,
        moves: if log { Moves::Count(entry) } else { Moves::Value(entry) },
    }
}
