//! A step of the tour: words beside a picture, and the way on.

use web_sys::Element;
use yew::prelude::*;

use super::store::use_store;
use super::views::{Strip, piece};
use super::widgets::{Button, Of, prose};
use crate::app::screen::{Choice, Tour};
use crate::scenario::TOUR_STEPS;

#[component]
pub fn TourStep(Of { of: tour }: &Of<Tour>) -> Html {
    let (top, store) = (use_top_in_sight(tour.number), use_store());
    let choice = |Choice { offer, is_picked, is_right }: &Choice| {
        let (action, class) = (offer.action.clone(), is_right.then_some("right"));
        html! {
            <button type="button" {class} aria-pressed={is_picked.to_string()} onclick={store.on(move |_| action.clone())}>
                { &offer.text }
            </button>
        }
    };
    let way = |index: usize| match index {
        0 => None,
        _ if index > TOUR_STEPS => Some("primary"),
        _ if index == tour.number => Some("dot here"),
        _ => Some("dot"),
    };
    html! {
        <section ref={top} class="tour" aria-label="The tour">
            <div class="words">
                <div class="row">
                    <h2 aria-live="polite">
                        if tour.number > 0 && !tour.ways.is_empty() { <small>{ format!("Step {} of {TOUR_STEPS} ", tour.number) }</small> }
                        { if tour.number > 0 { tour.title.as_str() } else { "The tour" } }
                    </h2>
                    if let Some(leave) = &tour.leave { <Button class="link" of={leave.clone()} /> }
                </div>
                // In a list of their own, so that the heading keeps the focus as they change.
                <key="setting">{ for tour.setting.iter().map(|text| prose(text)) }</>
                if !tour.choices.is_empty() {
                    <fieldset class="question">
                        <legend><b>{ "Guess first. " }</b>{ &tour.question }</legend>
                        <div class="row">{ for tour.choices.iter().map(choice) }</div>
                    </fieldset>
                }
            </div>
            <div class="reasons" aria-live="polite">{ for tour.reasons.iter().map(|text| prose(text)) }</div>
            <div class="view">
                <div class="strip"><Strip of={tour.tools.clone()} /></div>
                <div class="sheet">{ for tour.pieces.iter().enumerate().map(piece) }</div>
            </div>
            if !tour.ways.is_empty() {
                <nav aria-label="Steps of the tour">
                    for (index, offer) in tour.ways.iter().enumerate() { <Button class={way(index)} of={offer.clone()} /> }
                </nav>
            }
        </section>
    }
}

/// A reader who has scrolled down to Next starts the new step at its top.
#[hook]
fn use_top_in_sight(step: usize) -> NodeRef {
    let (top, shown) = (use_node_ref(), use_mut_ref(|| 0));
    use_effect_with((top.clone(), step), move |(top, step)| {
        let is_above = |top: &Element| top.get_bounding_client_rect().top() < 0.0;
        if shown.replace(*step) > 0 {
            top.cast::<Element>().filter(is_above).inspect(|top| top.scroll_into_view());
        }
    });
    top
}
