//! The few controls and charts that `only` names.

use yew::prelude::*;

use super::controls::section_part;
use super::views::{Strip, piece};
use super::widgets::{Button, Of, complaint};
use crate::app::screen::Widget;

#[component]
pub fn SmallWidget(Of { of: widget }: &Of<Widget>) -> Html {
    html! {
        <div class="view">
            <div class="dials">{ for widget.controls.iter().map(section_part) }</div>
            if !widget.tools.is_empty() { <div class="strip"><Strip of={widget.tools.clone()} /></div> }
            for refusal in &widget.refusals { { complaint(refusal) } }
            <h2 class="sr-only">{ "Charts" }</h2>
            <div class={classes!("sheet", widget.is_outdated.then_some("stale"))}>
                { for widget.pieces.iter().enumerate().map(piece) }
            </div>
            if let Some(reset) = &widget.reset { <Button class="link reset" of={reset.clone()} /> }
        </div>
    }
}
