//! The market's controls.

mod control;

use yew::prelude::*;

use super::figure::Plot;
use super::import::OwnData;
use super::widgets::{Button, Folding, Of, hint};
use crate::app::screen::{Bars, Controls, Peek, Section, SectionPart};
use crate::view::Handling;
use control::KeyControl;

#[component]
pub fn Market(Of { of: controls }: &Of<Controls>) -> Html {
    html! {
        <Folding of={controls.fold} class="card controls" summary={html! { <h2>{ "The market" }</h2> }}>
            <div>
                { controls.peek.as_ref().map(glimpse) }
                for section in &controls.sections { <Fieldset key={section.title} of={section.clone()} /> }
                if let Some((fold, advanced)) = &controls.advanced {
                    <Folding of={*fold} class="group" summary={html! { "Advanced" }}>
                        <div>for control in advanced { <KeyControl key={control.entry.to_string()} of={control.clone()} /> }</div>
                    </Folding>
                }
                if let Some(import) = &controls.import { <OwnData of={import.clone()} /> }
            </div>
        </Folding>
    }
}

#[component]
fn Fieldset(Of { of: section }: &Of<Section>) -> Html {
    html! { <fieldset class="group"><legend>{ section.title }</legend>{ for section.parts.iter().map(section_part) }</fieldset> }
}

pub fn section_part(part: &SectionPart) -> Html {
    match part {
        SectionPart::Control(control) => {
            html! { <KeyControl key={control.entry.to_string()} of={(**control).clone()} /> }
        }
        SectionPart::Bars(bars) => distribution(bars),
        SectionPart::Class { class, remove, controls } => html! {
            <div key={*class} class="class">
                <div class="row">
                    <b>{ format!("Class {}", class + 1) }</b>
                    if let Some(remove) = remove { <Button class="link" of={(**remove).clone()} /> }
                </div>
                for control in controls { <KeyControl key={control.entry.to_string()} of={control.clone()} /> }
            </div>
        },
        SectionPart::Offers(offers) => html! {
            <div key="offers" class="row">for offer in offers { <Button class="link" of={offer.clone()} /> }</div>
        },
    }
}

fn distribution(bars: &Bars) -> Html {
    html! {
        <div key="bars" class="bars">
            for (caption, chart, handling) in &bars.charts {
                { hint(caption) }
                <Plot {chart} handling={handling.clone()} />
            }
            { hint(&bars.hint) }
            if bars.charts.iter().any(|chart| chart.2.is_drag()) {
                <p class="hint by-mouse">{ "Drag the bars." }</p>
                <label class="by-touch"><input type="checkbox" />{ "Drag the bars, and do not scroll" }</label>
            }
            if let Some(offer) = &bars.offer { <Button class="link" of={(**offer).clone()} /> }
        </div>
    }
}

fn glimpse(Peek { chart, profits }: &Peek) -> Html {
    html! {
        <div class="peek">
            <div class="row"><b>{ &chart.title }</b><span class="hint">{ profits }</span></div>
            <Plot {chart} handling={Handling::Read} />
        </div>
    }
}
