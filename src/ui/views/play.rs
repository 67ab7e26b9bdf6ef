//! The Play view's controls: the reader's menu, where owners start, and the round on show.

use std::rc::Rc;

use yew::prelude::*;

use super::Extras;
use super::stepper::stepper;
use crate::chart::views::{Cursor, Sheet, Start};
use crate::model::Item;
use crate::number::{exact, joined, rounded, significant};
use crate::scenario::{Key, menu};
use crate::ui::controls::field::{Field, plain_number, text_field};
use crate::ui::figure::{Drag, Interaction};
use crate::ui::page::Page;
use crate::ui::state::{Action, Edit};
use crate::ui::widgets::{button, field, group, hint, paragraph, select};

const STARTS: [(Start, &str, &str); 3] = [
    (Start::Optimum, "optimum", "as the solver has them"),
    (Start::Linus, "linus", "all as Linus"),
    (Start::Bills, "bills", "all as Bills"),
];

pub fn extras(page: &Page, sheet: &Sheet) -> Extras {
    let cursor = page.state.cursor;
    let on_start = page.on_some(move |name: String| {
        let start = STARTS.iter().find(|start| start.1 == name)?.0;
        Some(Action::Point(Cursor { start, step: None, ..cursor }))
    });
    let options = STARTS.iter().map(|start| (start.1.into(), start.2.into())).collect();
    let chosen = STARTS.iter().find(|start| start.0 == cursor.start).map_or("", |start| start.1);
    let strip =
        vec![field("Owners start", select("start", options, chosen, Some(on_start))), stepper(page, sheet, "round")];

    // The scenario's own items are never behind, and are there to mend even if play refuses them.
    let own = menu::parse(&page.scenario.get(Key::Menu)).ok().filter(|items| items.len() <= Sheet::MOST_ITEMS);
    let items: Rc<[Item]> = own.unwrap_or_else(|| sheet.items.clone()).into();
    let can_edit = page.lesson.allows("menu") && !page.lesson.locks("play");
    let (dragged, cap) = (items.clone(), page.scenario.number(Key::Pmax));
    let on_drag = page.on_some(move |drag| {
        let Drag::To(index, price, fee) = drag else { return Some(Action::Commit) };
        let mut items = dragged.to_vec();
        *items.get_mut(index)? = Item { price: significant(price, 3).min(cap), fee: significant(fee, 3) };
        Some(Action::Edit(Edit { control: "drag".into(), typed: None, key: "menu".into(), value: menu::write(&items) }))
    });
    Extras {
        strip,
        interaction: (can_edit && !items.is_empty()).then_some(Interaction::Handles(on_drag)),
        card: (!page.lesson.hides("menu")).then(|| editor(page, sheet, &items, can_edit)),
    }
}

fn editor(page: &Page, sheet: &Sheet, items: &Rc<[Item]>, can_edit: bool) -> Html {
    let set = |enabled: bool, items: &[Item]| page.on_if(enabled, Action::Set("menu".into(), menu::write(items)));
    let mut cells = vec![hint("Item"), hint("Price"), hint("Fee"), group("", Vec::new())];
    for (index, item) in items.iter().enumerate() {
        let number = index + 1;
        cells.push(paragraph("", &number.to_string()));
        for (part, value) in [("price", item.price), ("fee", item.fee)] {
            let (name, label) = (format!("menu.{number}.{part}"), Some(format!("Item {number} {part}")));
            let input = Field {
                name: &name,
                label,
                key: "menu",
                value: rounded(value, 6),
                placeholder: "",
                numeric: part == "price",
            };
            let items = items.clone();
            let to_menu = move |typed: &str| {
                let text = |at: usize, own: &str, value: f64| {
                    if (at, own) == (index, part) { plain_number(typed, false) } else { exact(value) }
                };
                joined(
                    items
                        .iter()
                        .enumerate()
                        .map(|(at, item)| format!("{}:{}", text(at, "price", item.price), text(at, "fee", item.fee))),
                    ",",
                )
            };
            cells.push(text_field(page, input, Box::new(to_menu)));
        }
        let others = [&items[..index], &items[number..]].concat();
        cells.push(button("link", "Remove", Some(format!("Remove item {number}")), set(!others.is_empty(), &others)));
    }
    let half_price =
        items.last().map(|last| Item { price: significant(last.price / 2.0, 3), fee: significant(last.fee / 2.0, 3) });
    let longer = [items, half_price.as_slice()].concat();
    let offers = vec![
        button("", "Add an item", None, set(half_price.is_some() && longer.len() <= Sheet::MOST_ITEMS, &longer)),
        button("", "A short menu", None, set(!sheet.starter.is_empty(), &sheet.starter)),
        button("", "The solver’s menu", None, set(page.scenario.is_set(Key::Menu), &[])),
    ];
    html! {
        <fieldset class="card editor" aria-label="Edit your menu" disabled={!can_edit}>
            <h3>{ "Edit your menu" }</h3>
            { hint("A negative fee is a bonus that you pay the owner.") }
            { group("items", if items.is_empty() { Vec::new() } else { cells }) }
            { group("row", offers) }
        </fieldset>
    }
}
