//! What each change makes of the scenario.

use super::action::{Change, Field};
use super::lesson::Lesson;
use super::typing::{plain_number, takes_a_number, takes_whole_numbers};
use crate::Error;
use crate::model::Item;
use crate::number::{exact, joined, significant};
use crate::scenario::{Entry, Key, Scenario, menu};
use crate::view::{Sheet, Start, pins};

/// The digits of an item that is dragged or suggested.
const ITEM_DIGITS: usize = 3;

/// The items that the reader can edit. The scenario's own are never behind the sheet's, and are
/// there to mend even if play refuses them.
pub fn editable_items(scenario: &Scenario, play: Option<&Sheet>) -> Vec<Item> {
    let own = menu::parse(&scenario.get(Key::Menu)).ok().filter(|items| items.len() <= Sheet::MOST_ITEMS);
    own.or_else(|| Some(play?.items.clone())).unwrap_or_default()
}

/// `play` is the sheet of the Play view, which has the solver's menu.
pub fn apply(change: &Change, scenario: &Scenario, play: Option<&Sheet>) -> Result<Scenario, Error> {
    let set = |entry: Entry, text: &str| {
        let changed = scenario.with(&entry.to_string(), text)?;
        // Owners must not start elsewhere because the menu has become the reader's own.
        let start = Start::of(scenario);
        if entry.key == Key::Menu && Start::of(&changed) != start {
            changed.with(Key::Start.name(), start.name())
        } else {
            Ok(changed)
        }
    };
    let edit_menu = |edit: &dyn Fn(&mut Vec<Item>)| {
        let mut items = editable_items(scenario, play);
        edit(&mut items);
        set(Key::Menu.into(), &menu::write(&items))
    };
    let tidy = |price: f64, fee: f64| Item {
        price: significant(price, ITEM_DIGITS).min(scenario.number(Key::Pmax)),
        fee: significant(fee, ITEM_DIGITS),
    };
    match *change {
        Change::Type(field, ref typed) => set(field.entry(), &text_for_key(field, typed, scenario, play)),
        Change::Slide(entry, value) => set(entry, &exact(value)),
        Change::Set(entry, ref text) => set(entry, text),
        Change::Open(ref query) | Change::Follow(ref query) => with_market(scenario, query),
        Change::Pin => set(Key::Vs.into(), &scenario.model_query()),
        Change::DrawBar { class, rank, owners } => {
            let mut counts = scenario.counts()?;
            if let Some(count) = counts.get_mut(class).and_then(|counts| counts.get_mut(rank)) {
                *count = owners;
            }
            Ok(scenario.with_counts(counts))
        }
        Change::AddClass => Ok(scenario.with_class_added()),
        Change::RemoveClass(class) => Ok(scenario.without_class(class)),
        Change::SplitPeaks(split) => [Key::Peak, Key::Focus].into_iter().try_fold(scenario.clone(), |scenario, key| {
            let entries = if split { scenario.class_count() } else { 1 };
            scenario.with(key.name(), &joined(vec![scenario.number(key); entries], ","))
        }),
        Change::DragItem(index, to) => {
            edit_menu(&|items| items.get_mut(index).into_iter().for_each(|item| *item = tidy(to.price, to.fee)))
        }
        Change::AddItem => {
            edit_menu(&|items| items.extend(items.last().map(|last| tidy(last.price / 2.0, last.fee / 2.0))))
        }
        Change::RemoveItem(index) => edit_menu(&|items| _ = (index < items.len()).then(|| items.remove(index))),
        Change::UseStarterMenu => set(Key::Menu.into(), &menu::write(play.map_or(&[], |sheet| &sheet.starter))),
        Change::UseSolversMenu => starting(scenario.with(Key::Menu.name(), "")?, ""),
        Change::NewGame => {
            let item = Item { price: scenario.number(Key::Pmax), fee: 0.0 };
            starting(scenario.with(Key::Menu.name(), &menu::write(&[item]))?, Start::Bills.name())
        }
        Change::NewGameIn(preset) => {
            apply(&Change::NewGame, &with_market(scenario, &format!("preset={preset}"))?, None)
        }
        Change::TurnOut(entry, value) => scenario.with_actual(entry, &exact(value)),
        Change::SweepOver(entry) => set(Key::Sweep.into(), &scenario.default_sweep(entry).to_string()),
        Change::LoadPoint(value) => scenario.with(&scenario.sweep_spec().name(), &exact(value)),
    }
}

/// The whole value of a field's key, with what was typed in its place. It is left as text, so that a
/// slip gets the key's own error.
fn text_for_key(field: Field, typed: &str, scenario: &Scenario, play: Option<&Sheet>) -> String {
    let part =
        |own: Field, value: f64, whole: bool| if own == field { plain_number(typed, whole) } else { exact(value) };
    match field {
        Field::Key(Entry { key, .. }) if takes_a_number(key) => plain_number(typed, takes_whole_numbers(key)),
        Field::Key(_) => typed.to_owned(),
        Field::SweepFrom | Field::SweepTo | Field::SweepSteps => {
            let spec = scenario.sweep_spec();
            let whole = takes_whole_numbers(spec.entry.key);
            let ends =
                [(Field::SweepFrom, spec.from), (Field::SweepTo, spec.to)].map(|(own, end)| part(own, end, whole));
            format!("{}:{}:{}", spec.name(), ends.join(":"), part(Field::SweepSteps, spec.steps as f64, true))
        }
        Field::ItemPrice(_) | Field::ItemFee(_) => {
            let item = |(at, item): (usize, Item)| {
                format!(
                    "{}:{}",
                    part(Field::ItemPrice(at), item.price, false),
                    part(Field::ItemFee(at), item.fee, false)
                )
            };
            joined(editable_items(scenario, play).into_iter().enumerate().map(item), ",")
        }
    }
}

/// The query's market, with this lesson's page keys and the values that it hides.
fn with_market(scenario: &Scenario, query: &str) -> Result<Scenario, Error> {
    let lesson = Lesson::of(scenario);
    let mut opened = Scenario::parse(query)?;
    for &key in Key::ALL.iter().filter(|&&key| scenario.is_set(key)) {
        // Presets that are pinned together, and how a launch turns out, belong to the market that is going.
        let is_replaced = opened.is_set(key) || (key == Key::Vs && pins(scenario).len() > 1);
        let is_replaced = is_replaced || key == Key::Actual;
        let is_kept = if key.spec().group.is_model() { lesson.hides(key) } else { !is_replaced || lesson.locks(key) };
        if is_kept {
            opened = opened.with_key_of(scenario, key)?;
        }
    }
    Ok(opened)
}

/// With owners starting there, unless the lesson has fixed where they start.
fn starting(scenario: Scenario, start: &str) -> Result<Scenario, Error> {
    if Lesson::of(&scenario).locks(Key::Start) { Ok(scenario) } else { scenario.with(Key::Start.name(), start) }
}
