//! Who Linus, Bill and Alien are, and who pays whom.

use yew::prelude::*;

use super::widgets::{Folding, Of};
use crate::app::screen::Fold;

const SETTING: &str = "An operator wants people to open their home Wi-Fi to passers-by. Each owner knows how good \
    their own Wi-Fi is (their type), but the operator cannot tell. So she offers everyone the same menu of \
    prices and fees, designed so that each type picks the item meant for it.";

const CAST: [(&str, &str, &str); 3] = [
    ("as-linus", "Linus", "shares for nothing, and roams for nothing. The operator keeps what his visitors pay."),
    ("as-bill", "Bill", "charges visitors a price and keeps it, but pays the operator a fee, and pays to roam."),
    ("as-alien", "Alien", "has no Wi-Fi to share, and pays wherever he connects."),
];

#[component]
pub fn Intro(Of { of: fold }: &Of<Fold>) -> Html {
    html! {
        <Folding of={*fold} class="card intro" summary={html! { "Who are Linus, Bill and Alien?" }}>
            <div>
                <div>
                    <p>{ SETTING }</p>
                    <dl class="cast">
                        for (class, name, part) in CAST { <div {class}><dt>{ name }</dt><dd>{ part }</dd></div> }
                    </dl>
                </div>
                { Html::from_html_unchecked(include_str!("diagram.svg").into()) }
            </div>
        </Folding>
    }
}
