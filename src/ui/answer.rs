//! The answer in a sentence, its headline figures, and anything that the reader should know.

use yew::prelude::*;

use super::widgets::{Button, Of, complaint, paragraph, working};
use crate::app::screen::{Answer, Detail, Offer, Standing};
use crate::view::{Tile, Tiles};

#[component]
pub fn AnswerBox(Of { of: answer }: &Of<Answer>) -> Html {
    let working = answer.progress.as_ref().map(working);
    let standing = match &answer.standing {
        Standing::Waiting("") => Html::default(),
        Standing::Waiting(why) => html! { <>{ paragraph("sentence", why) }{ working }</> },
        Standing::Shown { headline, status, offer, elsewhere, stale } => {
            let Tiles { published, cash, is_loss, audit, audit_passed } = &headline.tiles;
            let in_full = answer.detail == Detail::Full;
            html! {
                <>
                    <p class="sentence" aria-live="polite">{ &headline.sentence }</p>
                    <dl class="stats">
                        if in_full {
                            { stat(if *is_loss { "cash loss" } else { "cash" }, cash, None) }
                            { stat("published", published, None) }
                        }
                        { stat(if *audit_passed { "passed" } else { "failed" }, &Tile { detail: status.clone(), ..audit.clone() }, offer.as_deref()) }
                    </dl>
                    // The notice covers a line that is always there, so that the charts stay put as it comes and goes.
                    <div class="aside">
                        if in_full {
                            <p class="hint all-linus">
                                { &headline.all_linus }
                                if let Some(offer) = elsewhere { { " " }<Button class="link" of={(**offer).clone()} /> }
                            </p>
                        }
                        if *stale {
                            <div class="row">{ notice("Stale: this is the last good result.") }{ working }</div>
                        } else if working.is_some() {
                            <div class="row">{ working }</div>
                        }
                    </div>
                    { paragraph("hint print-only", &headline.settings) }
                </>
            }
        }
    };
    html! {
        <div class="answer">
            { standing }
            <div class="notices">
                for alert in &answer.alerts { { complaint(alert) } }
                for text in &answer.notices { { notice(text) } }
            </div>
        </div>
    }
}

fn stat(class: &'static str, Tile { label, value, detail }: &Tile, offer: Option<&Offer>) -> Html {
    html! {
        <div class={classes!("card", class)}>
            <dt>{ label }</dt>
            <dd>
                <b>{ value }</b>
                <small>{ detail }if let Some(offer) = offer { <Button class="link" of={offer.clone()} /> }</small>
            </dd>
        </div>
    }
}

fn notice(text: &str) -> Html {
    html! { <p class="notice" role="status">{ text }</p> }
}
