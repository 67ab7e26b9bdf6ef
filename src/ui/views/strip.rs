//! The controls at the top of a view.

use yew::prelude::*;

use crate::app::screen::{Stepper, Tool, Track};
use crate::ui::widgets::{Button, Of, Select, Slider, TextInput, captioned, hint, working};

#[component]
pub fn Strip(Of { of: tools }: &Of<Vec<Tool>>) -> Html {
    let tool = |tool: &Tool| match tool {
        Tool::Picker(caption, picker) => captioned(caption, html! { <Select of={picker.clone()} /> }),
        Tool::Field(caption, field) => captioned(caption, html! { <TextInput of={field.clone()} /> }),
        Tool::Track(caption, track) => captioned_track(caption, track),
        Tool::Stepper(stepper) => steps(stepper),
        Tool::Offer(offer) => html! { <Button of={offer.clone()} /> },
        Tool::Lead(offer) => html! { <Button class="primary" of={offer.clone()} /> },
        Tool::Progress(progress) => working(progress),
        Tool::Hint(text) => hint(text),
    };
    html! { for (index, each) in tools.iter().enumerate() { <key={index}>{ tool(each) }</> } }
}

fn steps(Stepper { run, back, next, track }: &Stepper) -> Html {
    html! {
        <div class="row stepper">
            <Button class="run" of={run.clone()} />
            <Button of={back.clone()} />
            <Button of={next.clone()} />
            { captioned_track(&track.spoken, track) }
        </div>
    }
}

fn captioned_track(caption: &str, track: &Track) -> Html {
    html! { <div class="track">{ hint(caption) }<Slider of={track.clone()} /></div> }
}
