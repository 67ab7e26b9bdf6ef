//! Who Linus, Bill and Alien are, and who pays whom.

use yew::prelude::*;

use super::page::Page;
use super::state::Panel;

const SETTING: &str = "An operator wants people to open their home Wi-Fi to passers-by. Each owner knows how good \
    their own Wi-Fi is (their type), but the operator cannot tell. So she offers everyone the same menu of \
    prices and fees, designed so that each type picks the item meant for it.";

const CAST: [(&str, &str, &str); 3] = [
    ("as-linus", "Linus", "shares for nothing, and roams for nothing. The operator keeps what his visitors pay."),
    ("as-bill", "Bill", "charges visitors a price and keeps it, but pays the operator a fee, and pays to roam."),
    ("as-alien", "Alien", "has no Wi-Fi to share, and pays wherever he connects."),
];

pub fn intro(page: &Page) -> Html {
    let member = |(class, name, part): (&'static str, &str, &str)| {
        html! { <div {class}><dt>{ name }</dt><dd>{ part }</dd></div> }
    };
    let body = html! {
        <div>
            <div><p>{ SETTING }</p><dl class="cast">{ for CAST.map(member) }</dl></div>
            { Html::from_html_unchecked(include_str!("diagram.svg").into()) }
        </div>
    };
    page.fold("card intro", Panel::Intro, "Who are Linus, Bill and Alien?".into(), body)
}
