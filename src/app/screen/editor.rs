//! The reader's own menu, as fields.

use super::showing::Showing;
use super::widgets::{Alert, Offer, TextField};
use crate::app::action::Change;
use crate::app::entering::editable_items;
use crate::app::field::Field;
use crate::model::Item;
use crate::number::typeset::figure;
use crate::number::{exact, significant};
use crate::scenario::{Key, View};
use crate::view::Sheet;

#[derive(Clone, PartialEq)]
pub struct Editor {
    /// Each item's price and fee, and the offer to remove it.
    pub rows: Vec<([TextField; 2], Offer)>,
    pub offers: Vec<Offer>,
    pub alerts: Vec<Alert>,
    pub disabled: bool,
}

impl Editor {
    pub(super) fn of(showing: Showing) -> Self {
        let Showing { scenario, lesson, .. } = showing;
        let sheet = showing.state.at_hand().play;
        let items = editable_items(scenario, sheet);
        let row = |(index, item): (usize, &Item)| {
            let field = |field, part, value| {
                showing.number_field(field, Some(format!("Item {} {part}", index + 1)), field_text(value))
            };
            // A phone's pad of digits has no minus sign.
            let fee = TextField { numeric: false, ..field(Field::ItemFee(index), "fee", item.fee) };
            let remove = Offer::new("Remove", Change::RemoveItem(index)).labelled(format!("Remove item {}", index + 1));
            ([field(Field::ItemPrice(index), "price", item.price), fee], remove.enabled(items.len() > 1))
        };
        Self {
            rows: items.iter().enumerate().map(row).collect(),
            offers: vec![
                Offer::new("Add an item", Change::AddItem).enabled((1..Sheet::MOST_ITEMS).contains(&items.len())),
                Offer::new("A short menu", Change::UseStarterMenu)
                    .enabled(sheet.is_some_and(|sheet| !sheet.starter.is_empty())),
                Offer::new("The solver’s menu", Change::UseSolversMenu).enabled(scenario.is_set(Key::Menu)),
            ],
            alerts: showing.alerts_at(Key::Menu.into()),
            disabled: !lesson.allows(Key::Menu) || lesson.locks(View::Play),
        }
    }
}

/// What the reader typed or dragged stays as it is. The solver's long numbers read as they do elsewhere.
fn field_text(value: f64) -> String {
    const MOST_TYPED_DIGITS: usize = 8;
    if significant(value, MOST_TYPED_DIGITS) == value {
        exact(value)
    } else {
        figure(value).replace('−', "-").replace(',', "")
    }
}
