//! Text fields that never rewrite what is being typed, and the controls made from a key's spec.

use yew::prelude::*;

use super::range::{Range, range};
use crate::chart::number::percent;
use crate::number::exact;
use crate::scenario::{Group, Key, Kind, Slider};
use crate::ui::answer::{alert, complaints_have_a_control};
use crate::ui::page::Page;
use crate::ui::state::{Action, Edit};
use crate::ui::widgets::{group, hint, select, subscripted, value_of};

const DECADE: [u8; 26] =
    [10, 11, 12, 13, 14, 15, 16, 18, 20, 22, 24, 26, 28, 30, 32, 35, 38, 40, 45, 50, 55, 60, 65, 70, 80, 90];
/// A longer list is summed up, since a field of a million numbers would freeze the page.
const MOST_LISTED_TYPES: usize = 500;

pub struct Field<'a> {
    pub name: &'a str,
    /// For screen readers, where no label element names it.
    pub label: Option<String>,
    /// The key that it changes, which may hold more than this field.
    pub key: &'a str,
    pub value: String,
    pub placeholder: &'a str,
    pub numeric: bool,
}

/// `to_value` turns what was typed into the key's new value.
pub fn text_field(page: &Page, field: Field, to_value: Box<dyn Fn(&str) -> String>) -> Html {
    let own_edit = page.state.edit.as_ref().filter(|edit| edit.control == field.name);
    let invalid = page.state.complaints().any(|complaint| own_edit.is_some() || complaint.key == field.name);
    let (control, key) = (field.name.to_owned(), field.key.to_owned());
    let oninput = page.dispatch.reform(move |event: InputEvent| {
        let typed = value_of(&event);
        Action::Edit(Edit { control: control.clone(), key: key.clone(), value: to_value(&typed), typed: Some(typed) })
    });
    html! {
        <input
            type="text"
            id={field.name.to_owned()}
            name={field.name.to_owned()}
            inputmode={field.numeric.then_some("decimal")}
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            aria-label={field.label}
            aria-invalid={invalid.then_some("true")}
            placeholder={field.placeholder.to_owned()}
            disabled={page.lesson.locks(field.key)}
            value={own_edit.and_then(|edit| edit.typed.clone()).unwrap_or(field.value)}
            {oninput}
            onchange={page.dispatch.reform(|_| Action::Commit)}
        />
    }
}

/// Reads a decimal comma, and in a whole number the commas between thousands.
pub fn plain_number(typed: &str, whole: bool) -> String {
    let is_grouped = whole && typed.trim().split(',').skip(1).all(|group| group.len() == 3);
    let plain = |letter| match letter {
        ',' if is_grouped => None,
        ',' => Some('.'),
        '−' => Some('-'),
        _ => Some(letter),
    };
    typed.chars().filter_map(plain).collect()
}

/// The control of a key, or of one class's entry in it.
pub fn control(page: &Page, key: Key, class: Option<usize>) -> Html {
    let spec = key.spec();
    let name = class.map_or_else(|| spec.name.to_owned(), |class| format!("{}.{}", spec.name, class + 1));
    if page.lesson.hides(&name) {
        return Html::default();
    }
    let scenario = page.scenario;
    let of_class = class.map_or_else(String::new, |class| format!(", class {}", class + 1));
    let spoken_label = format!("{}{of_class}", spec.label);
    let mut aside = if spec.symbol.is_empty() { String::new() } else { format!(" ({})", spec.symbol) };
    let mut inputs = Vec::new();
    let (mut value, mut placeholder) = (String::new(), "");
    if let Some(slider) = spec.slider {
        let entries = scenario.per_class(key);
        let number = class.and_then(|class| entries.get(class).copied()).unwrap_or_else(|| scenario.number(key));
        let mut slider = slider;
        if key == Key::Mix {
            aside = format!(" ({})", percent(number / entries.iter().sum::<f64>().max(f64::MIN_POSITIVE)));
            // Drawn or imported classes have their sizes in owners.
            let others = entries.iter().enumerate().filter(|(other, _)| Some(*other) != class);
            slider.max =
                others.fold(slider.max, |most, (_, &size)| if size > 10.0 { most.max(4.0 * size) } else { most });
        } else if key == Key::P0 {
            slider.max = scenario.number(Key::Pmax).max(slider.step);
        }
        inputs.push(slide(page, &name, &spoken_label, slider, number));
        value = exact(number);
    } else if matches!(key, Key::Counts | Key::Quality)
        && scenario.is_set(Key::Counts)
        && scenario.types() > MOST_LISTED_TYPES
    {
        placeholder = "too many to list";
    } else {
        value = scenario.get(key);
        placeholder = if spec.default.is_empty() { "automatic" } else { "" };
    }
    inputs.push(if let Kind::Choice(choices) = spec.kind {
        let options = choices.iter().map(|&choice| (choice.into(), choice.into())).collect();
        let pick = page.dispatch.reform(move |choice| Action::Set(spec.name.into(), choice));
        select(&name, options, &value, Some(pick).filter(|_| !page.lesson.locks(&name)))
    } else {
        let numeric = spec.slider.is_some() || matches!(spec.kind, Kind::Number(_));
        let whole = key.sweep_range().is_some_and(|range| range.whole);
        let field = Field { name: &name, label: class.map(|_| spoken_label), key: &name, value, placeholder, numeric };
        text_field(page, field, Box::new(move |typed| if numeric { plain_number(typed, whole) } else { typed.into() }))
    });
    inputs.insert(
        0,
        html! { <label for={name.clone()} title={spec.help}>{ spec.label }<var>{ subscripted(&aside) }</var></label> },
    );
    if spec.group == Group::Advanced {
        inputs.push(hint(spec.help));
    }
    let is_last_used =
        complaints_have_a_control(page) && page.state.edit.as_ref().is_some_and(|edit| edit.control == name);
    // One list within the list: Yew matches siblings from the end, and would remake the field in use.
    inputs.push(page.state.complaints().filter(|_| is_last_used).map(|complaint| alert(page, complaint)).collect());
    group(if spec.slider.is_some() { "control slider" } else { "control" }, inputs)
}

/// A count's slider steps through round numbers, and any other moves by the value itself.
fn slide(page: &Page, name: &str, label: &str, slider: Slider, value: f64) -> Html {
    let Slider { min, max, step, log } = slider;
    let position =
        |value: f64| if log { (0..).take_while(|&at| round_count(at) < value.min(max)).count() as f64 } else { value };
    let control = name.to_owned();
    let on_move = move |position: String| {
        let value = position.parse().ok().filter(|_| log).map_or(position, |at| exact(round_count(at)));
        Action::Edit(Edit { control: control.clone(), typed: None, key: control.clone(), value })
    };
    let (spoken, disabled) = (&exact(value), page.lesson.locks(name));
    range(
        page,
        Range { name, label, min, max: position(max), step, position: position(value), spoken, disabled },
        Box::new(on_move),
    )
}

/// 0 to 9, and then the same round numbers in each power of ten: close to a log scale.
fn round_count(position: u32) -> f64 {
    let Some(beyond) = position.checked_sub(10) else { return position.into() };
    let (power, nth) = (beyond / DECADE.len() as u32, beyond as usize % DECADE.len());
    f64::from(DECADE[nth]) * f64::from(10_u32.saturating_pow(power))
}
