//! The premise: who Linus, Bill and Alien are, and who pays whom.

use yew::prelude::*;

use super::widgets::{Button, Folding, Of, prose};
use crate::app::screen::Intro;

const PREMISE: &str = "Owners share their home Wi-Fi. A *Linus* earns nothing and roams free. A *Bill* charges visitors, \
    pays to roam and pays a fee. *Aliens* only pay. The operator cannot see how good an owner’s Wi-Fi is (his \
    *type*), so she lets each pick from a menu. The model is from a 2018 paper.";

const SOURCE: &str = "The paper is “Incentivizing Wi-Fi Network Crowdsourcing: A Contract Theoretic Approach”, by Ma, \
    Gao, Liu and Huang. FON is a real network of this kind.";

const CAST: [(&str, &str, &str); 3] = [
    ("as-linus", "Linus", "shares for nothing, and roams for nothing. The operator keeps what his visitors pay."),
    ("as-bill", "Bill", "charges visitors a price and keeps it, but pays the operator a fee, and pays to roam."),
    ("as-alien", "Alien", "has no Wi-Fi to share, and pays wherever he connects."),
];

#[component]
pub fn Premise(Of { of: intro }: &Of<Intro>) -> Html {
    html! {
        <div class="premise">
            if let Some(fold) = intro.cast {
                if !intro.is_premise_folded { { prose(PREMISE) } }
                <Folding of={fold} class="intro" summary={html! { "Who pays whom?" }}>
                    <div class="card">
                        <div>
                            if intro.is_premise_folded { { prose(PREMISE) } }
                            <dl class="cast">
                                for (class, name, part) in CAST { <div {class}><dt>{ name }</dt><dd>{ part }</dd></div> }
                            </dl>
                            { prose(SOURCE) }
                        </div>
                        { Html::from_html_unchecked(include_str!("diagram.svg").into()) }
                    </div>
                </Folding>
            }
            if let Some(tour) = &intro.tour { <Button class="primary" of={tour.clone()} /> }
        </div>
    }
}
