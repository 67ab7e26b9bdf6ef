//! A range input whose track fills up to its thumb.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::number::exact;
use crate::ui::widgets::value_of;

#[derive(Clone, Copy, PartialEq)]
pub struct Track {
    pub min: f64,
    pub max: f64,
    pub step: f64,
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub name: String,
    pub label: String,
    pub track: Track,
    pub position: f64,
    /// What a screen reader says for the value.
    pub spoken: String,
    /// Gets the new position, and then nothing once the thumb is let go. Absent where locked.
    pub on_move: Option<Callback<Option<String>>>,
}

pub fn range(props: Props) -> Html {
    html! { <Range ..props /> }
}

struct Range(NodeRef);

impl Component for Range {
    type Message = ();
    type Properties = Props;

    fn create(_: &Context<Self>) -> Self {
        Self(NodeRef::default())
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let Props { name, label, track, spoken, on_move, .. } = context.props();
        let oninput = on_move.as_ref().map(|moved| moved.reform(|event: InputEvent| Some(value_of(&event))));
        let onchange = on_move.as_ref().map(|moved| moved.reform(|_: Event| None));
        html! {
            <input
                ref={&self.0}
                type="range"
                name={name.clone()}
                min={exact(track.min)}
                max={exact(track.max)}
                step={exact(track.step)}
                aria-label={label.clone()}
                aria-valuetext={spoken.clone()}
                disabled={on_move.is_none()}
                {oninput}
                {onchange}
            />
        }
    }

    /// The value goes in last, since a range clamps it to the limits that it has at the time.
    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let Props { track, position, .. } = *context.props();
        let Some(input) = self.0.cast::<HtmlInputElement>() else { return };
        input.set_value(&exact(position));
        let share = ((position - track.min) / (track.max - track.min)).clamp(0.0, 1.0);
        // A track that is not filled still works.
        let _ = input.style().set_property("--fill", &format!("{}%", (100.0 * share) as u32));
    }
}
