//! The answer in a sentence, its headline figures, and anything that the reader should know.

use yew::prelude::*;

use super::widgets::{Button, Complaint, Of, Working, hint, paragraph};
use crate::app::screen::{Answer, Offer, Standing};
use crate::study::words::TWO_PROFITS;
use crate::view::{Tile, Tiles};

#[component]
pub fn AnswerBox(Of { of: answer }: &Of<Answer>) -> Html {
    let working = html! { if let Some(progress) = &answer.progress { <Working of={progress.clone()} /> } };
    let standing = match &answer.standing {
        Standing::Waiting(why) => html! { <>{ paragraph("sentence", why) }{ working }</> },
        Standing::Shown { headline, offer, stale } => {
            let Tiles { published, cash, bills, audit, audit_passed } = headline.tiles.clone();
            html! {
                <>
                    <p class="sentence" aria-live="polite">{ &headline.sentence }</p>
                    <dl class="stats">
                        <Stat class="published" tile={published} />
                        <Stat class="cash" tile={cash} />
                        <Stat class="bills" tile={bills} />
                        <Stat class={if audit_passed { "passed" } else { "failed" }} tile={audit} offer={offer.clone()} />
                    </dl>
                    { paragraph("hint all-linus", &headline.all_linus) }
                    // The notice covers a line that is always there, so that the charts stay put as it comes and goes.
                    <div class="aside">
                        { hint(TWO_PROFITS) }
                        if *stale {
                            <div class="row">{ notice("Stale: this is the last good result.") }{ working }</div>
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
                for alert in &answer.alerts { <Complaint of={alert.clone()} /> }
                for text in &answer.notices { { notice(text) } }
            </div>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct StatProps {
    class: &'static str,
    tile: Tile,
    #[prop_or_default]
    offer: Option<Offer>,
}

#[component]
fn Stat(StatProps { class, tile: Tile { label, value, detail }, offer }: &StatProps) -> Html {
    html! {
        <div class={classes!("card", *class)}>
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
