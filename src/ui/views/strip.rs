//! The controls at the top of a view.

use web_sys::Element;
use yew::prelude::*;

use crate::app::screen::{Stepper, Tool, Track};
use crate::ui::widgets::{Button, Of, Select, Slider, TextInput, captioned, complaint, hint, working};

#[component]
pub fn Strip(Of { of: tools }: &Of<Vec<Tool>>) -> Html {
    let tool = |tool: &Tool| match tool {
        Tool::Picker(caption, picker) => captioned(caption, html! { <Select of={picker.clone()} /> }),
        Tool::Field(caption, field) => captioned(caption, html! { <TextInput of={field.clone()} /> }),
        Tool::Track(caption, track) => captioned_track(caption, track),
        Tool::Stepper(stepper) => steps(stepper),
        Tool::Offer(offer) => html! { <Button of={offer.clone()} /> },
        Tool::Lead(offer) => {
            html! { <span onclick={bring_into_sight}><Button class="primary" of={offer.clone()} /></span> }
        }
        Tool::Progress(progress) => working(progress),
        Tool::Hint(text) => hint(text),
        Tool::Alert(alert) => complaint(alert),
    };
    html! { for (index, each) in tools.iter().enumerate() { <key={index}>{ tool(each) }</> } }
}

/// What the offer starts lies below it, and must be in sight whole.
fn bring_into_sight(event: MouseEvent) {
    if let Ok(Some(strip)) = event.target_unchecked_into::<Element>().closest(".strip") {
        strip.scroll_into_view();
    }
}

pub fn steps(Stepper { run, back, next, track }: &Stepper) -> Html {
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
