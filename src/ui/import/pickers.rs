//! The top of the reader's file, and the controls that say how to read it.

use std::rc::Rc;

use yew::prelude::*;

use crate::app::import::Choices;
use crate::data::table::{DecimalMark, Pick, Preview};
use crate::ui::widgets::{captioned, select, value_of};

/// For each column that can be picked: its label, its control's name, and what no column means.
const PICKERS: [(&str, &str, &str); 3] = [
    ("Quality column", "column-quality", "Pick one…"),
    ("Owners column", "column-owners", "None: one owner a row"),
    ("Time at home column", "column-home", "None: as the slider has it"),
];
const MARKS: [(Option<DecimalMark>, &str, &str); 3] = [
    (None, "", "Pick one…"),
    (Some(DecimalMark::Point), "point", "Point: 1,234.5"),
    (Some(DecimalMark::Comma), "comma", "Comma: 1.234,5"),
];

#[derive(Properties, PartialEq)]
pub struct PickersProps {
    pub preview: Rc<Preview>,
    pub choices: Choices,
    /// Some number could mean two things.
    pub asks_mark: bool,
    pub on_change: Callback<Choices>,
}

/// A handler that makes one change to the choices.
fn changing<T: 'static>(
    choices: &Choices,
    on_change: &Callback<Choices>,
    change: impl Fn(&mut Choices, T) + 'static,
) -> Callback<T> {
    let choices = choices.clone();
    on_change.reform(move |input| {
        let mut changed = choices.clone();
        change(&mut changed, input);
        changed
    })
}

#[component]
pub fn Pickers(PickersProps { preview, choices, asks_mark, on_change }: &PickersProps) -> Html {
    let picker = |(which, (label, name, none)): (usize, (&str, &'static str, &str))| {
        let chosen = preview.places[which];
        let columns = preview.offered(which).map(|place| ((place + 1).to_string(), preview.headers[place].clone()));
        let options: Vec<_> = [("none".to_owned(), none.to_owned())].into_iter().chain(columns).collect();
        let on_pick =
            changing(choices, on_change, move |choices, text: String| choices.picks[which] = Some(Pick::parse(&text)));
        captioned(
            label,
            select(name, &options, &chosen.map_or("none".to_owned(), |place| (place + 1).to_string()), Some(on_pick)),
        )
    };
    let mark_picker = (*asks_mark || choices.decimal_mark.is_some()).then(|| {
        let on_pick = changing(choices, on_change, |choices, name: String| {
            choices.decimal_mark = MARKS.iter().find(|mark| mark.1 == name).and_then(|mark| mark.0);
        });
        let chosen = MARKS.iter().find(|mark| mark.0 == choices.decimal_mark).map_or("", |mark| mark.1);
        captioned(
            "Decimal mark",
            select("decimal", &MARKS.map(|mark| (mark.1.into(), mark.2.into())), chosen, Some(on_pick)),
        )
    });
    let on_skip = changing(choices, on_change, |choices, _: Event| choices.skip_invalid ^= true);
    let on_rescale = changing(choices, on_change, |choices, _: Event| choices.rescale ^= true);
    let on_range = changing(choices, on_change, |choices, text| (choices.range, choices.rescale) = (text, true));
    let on_missing = changing(choices, on_change, |choices, text| choices.missing = text);
    html! {
        <fieldset class="pickers" aria-label="How to read the file">
            { file_top(preview) }
            { for PICKERS.into_iter().enumerate().map(picker) }
            { mark_picker }
            <label class="tick">
                <input type="checkbox" checked={choices.skip_invalid} onchange={on_skip} />{ "Skip invalid rows" }
            </label>
            <div class="row">
                <label class="tick">
                    <input type="checkbox" checked={choices.rescale} onchange={on_rescale} />{ "Rescale to qualities" }
                </label>
                <Entry label="Range of qualities" value={choices.range.clone()} on_enter={on_range} />
            </div>
            <label class="row">
                { "Value that means missing" }
                <Entry value={choices.missing.clone()} placeholder="none" on_enter={on_missing} />
            </label>
        </fieldset>
    }
}

pub fn bins(choices: &Choices, on_change: &Callback<Choices>) -> Html {
    let bins = |(which, label): (usize, &str)| {
        let on_enter = changing(choices, on_change, move |choices, text| choices.bins[which] = text);
        captioned(label, html! { <Entry value={choices.bins[which].clone()} placeholder="as found" {on_enter} /> })
    };
    html! { <div class="pair">{ for ["Group into types", "Group into classes"].into_iter().enumerate().map(bins) }</div> }
}

#[derive(Properties, PartialEq)]
struct EntryProps {
    #[prop_or_default]
    label: Option<AttrValue>,
    value: AttrValue,
    #[prop_or_default]
    placeholder: AttrValue,
    on_enter: Callback<String>,
}

/// A field that reports only when it is left, since each report reads the whole file again.
#[component]
fn Entry(EntryProps { label, value, placeholder, on_enter }: &EntryProps) -> Html {
    let typed = use_state(|| None::<AttrValue>);
    let oninput = {
        let typed = typed.clone();
        move |event: InputEvent| typed.set(Some(value_of(&event).into()))
    };
    let onchange = {
        let typed = typed.clone();
        on_enter.reform(move |event: Event| {
            let text = value_of(&event);
            typed.set(None);
            text
        })
    };
    let value = (*typed).clone().unwrap_or_else(|| value.clone());
    html! { <input type="text" autocomplete="off" aria-label={label} {placeholder} {value} {oninput} {onchange} /> }
}

fn file_top(preview: &Preview) -> Html {
    let order = preview.by_use();
    let class = |place: usize| preview.places.contains(&Some(place)).then_some("used");
    html! {
        <div class="scroller" role="group" tabindex="0" aria-label="The first rows of the file">
            <table>
                <thead><tr>
                    for &place in &order { <th scope="col" class={class(place)}>{ &preview.headers[place] }</th> }
                </tr></thead>
                <tbody>
                    for row in &preview.rows {
                        <tr>for &place in &order { <td class={class(place)}>{ &row[place] }</td> }</tr>
                    }
                </tbody>
            </table>
        </div>
    }
}
