//! From what is typed in a field to the text of its key.

use super::field::Field;
use super::slip::Slip;
use super::typing::{Marks, Typed, in_ascii, range_of};
use crate::model::Item;
use crate::model::range::{self, Range};
use crate::number::exact;
use crate::scenario::{Key, MAX_SWEEP_STEPS, Scenario, SweepSpec, menu, refusal_of_number};
use crate::view::Sheet;

/// What a change needs besides the work.
#[derive(Clone, Copy)]
pub struct AtHand<'a> {
    /// The sheet of the Play view, which has the solver's menu.
    pub play: Option<&'a Sheet>,
    pub marks: Marks,
}

/// The items that the reader can edit. The scenario's own are never behind the sheet's, and are
/// there to mend even if play refuses them.
pub fn editable_items(scenario: &Scenario, play: Option<&Sheet>) -> Vec<Item> {
    let own = menu::parse(&scenario.get(Key::Menu)).ok().filter(|items| items.len() <= Sheet::MOST_ITEMS);
    own.or_else(|| Some(play?.items.clone())).unwrap_or_default()
}

/// Whether it holds a formula or a list, and not one number.
pub fn holds_words(field: Field) -> bool {
    matches!(field, Field::Key(entry) if range_of(entry.key).is_none())
}

/// The whole value of a field's key, with what was typed in its place.
pub fn text_for_key(field: Field, typed: &str, scenario: &Scenario, at_hand: AtHand) -> Result<String, Slip> {
    let number = |range: Range| match at_hand.marks.read(typed, range) {
        Typed::Number(number) if range.contains(number) => Ok(number),
        Typed::Number(number) => Err(Slip::new(refusal_of_number(&field.label(), typed, Some(number), range))),
        Typed::NoNumber => Err(Slip::new(refusal_of_number(&field.label(), typed, None, range))),
        Typed::Doubtful(readings) => Err(Slip::doubt(field, typed, readings)),
    };
    let sweep = || scenario.sweep_spec();
    let end = || number(sweep().entry.key.sweep_range().unwrap_or(range::FEE));
    let edit_item = |index: usize, edit: &dyn Fn(&mut Item)| {
        let mut items = editable_items(scenario, at_hand.play);
        items.get_mut(index).into_iter().for_each(edit);
        menu::write(&items)
    };
    Ok(match field {
        Field::Key(entry) => match range_of(entry.key) {
            Some(_) if typed.trim().is_empty() && entry.key.spec().default.is_empty() && entry.class.is_none() => {
                String::new()
            }
            Some(range) => exact(number(range)?),
            None => in_ascii(typed),
        },
        Field::SweepFrom => SweepSpec { from: end()?, ..sweep() }.to_string(),
        Field::SweepTo => SweepSpec { to: end()?, ..sweep() }.to_string(),
        Field::SweepSteps => {
            let fewest = if sweep().from == sweep().to { 1.0 } else { 2.0 };
            SweepSpec { steps: number(Range::whole(fewest, MAX_SWEEP_STEPS as f64))? as usize, ..sweep() }.to_string()
        }
        Field::ItemPrice(index) => {
            let price = number(range::PRICE)?;
            edit_item(index, &|item| item.price = price)
        }
        Field::ItemFee(index) => {
            let fee = number(range::FEE)?;
            edit_item(index, &|item| item.fee = fee)
        }
    })
}
