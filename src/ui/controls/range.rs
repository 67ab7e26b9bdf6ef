//! A range input whose track fills up to its thumb.

use yew::prelude::*;

use crate::number::exact;
use crate::ui::page::Page;
use crate::ui::state::Action;
use crate::ui::widgets::value_of;

pub struct Range<'a> {
    pub name: &'a str,
    pub label: &'a str,
    pub min: f64,
    pub max: f64,
    pub step: f64,
    pub position: f64,
    /// What a screen reader says for the value.
    pub spoken: &'a str,
    pub disabled: bool,
}

/// `on_move` is given the new position, as the browser writes it.
pub fn range(page: &Page, range: Range, on_move: Box<dyn Fn(String) -> Action>) -> Html {
    let Range { min, max, step, .. } = range;
    let position = range.position.max(min).min(max);
    // `~` sets a property. The value must follow the limits, which clamp it, and a strict
    // content policy allows a style only as a property. The key keeps both off other inputs.
    html! {
        <input
            key="range"
            type="range"
            name={range.name.to_owned()}
            min={exact(min)}
            max={exact(max)}
            step={exact(step)}
            ~valueAsNumber={position}
            ~style={format!("--fill: {}%", (100.0 * (position - min) / (max - min)) as u32)}
            aria-label={range.label.to_owned()}
            aria-valuetext={range.spoken.to_owned()}
            disabled={range.disabled}
            oninput={page.dispatch.reform(move |event: InputEvent| on_move(value_of(&event)))}
            onchange={page.dispatch.reform(|_: Event| Action::Commit)}
        />
    }
}
