//! What each change makes of the reader's work.

use super::action::Change;
use super::builder::Draft;
use super::entering::{self, AtHand, editable_items};
use super::field::Field;
use super::markets;
use super::remark::Remark;
use super::slip::Slip;
use super::stops;
use super::work::{Edit, Work};
use crate::Error;
use crate::model::Item;
use crate::number::{exact, joined, parse, significant};
use crate::scenario::{Entry, Key, menu};
use crate::view::Start;

/// The digits of an item that is dragged or suggested.
const ITEM_DIGITS: usize = 3;

impl Work {
    /// The work after a change, and what to say of it. One that is turned down leaves the market as it was.
    pub fn after(&self, change: &Change, at_hand: AtHand) -> (Self, Option<Remark>) {
        let tried = self.tried(change, at_hand);
        let is_refused = tried.is_err();
        let mut work = tried.unwrap_or_else(|_| self.clone());
        let typed = match *change {
            Change::Type(_, ref typed) => Some(typed.clone()),
            Change::Slide(_, value) if is_refused => Some(exact(value)),
            _ => None,
        };
        work.hand.edit = change.field().map(|field| Edit { field, typed: typed.clone(), is_refused });
        work.hand.item = change.item().unwrap_or(work.hand.item);
        if work.scenario() != self.scenario() {
            work.hand.step = None;
        }
        if let Some(key) = change.key() {
            work.unfinished.retain(|kept| kept.0 != key);
            let is_long = change.field().is_some_and(entering::holds_words);
            work.unfinished.extend(typed.filter(|_| is_refused && is_long).map(|typed| (key, typed)));
        }
        let remark = match is_refused {
            true => work.hand.edit.is_none().then_some(Remark::NotAllowed),
            false => remark(change, self, &work),
        };
        (work, remark)
    }

    pub fn tried(&self, change: &Change, at_hand: AtHand) -> Result<Self, Slip> {
        let mut work = self.clone();
        match *change {
            Change::Type(field, ref typed) => {
                let text = entering::text_for_key(field, typed, self.scenario(), at_hand)?;
                // The number that stands there is no change. Only a price at a Linus becomes her own by being typed.
                let number = parse(&text).filter(|_| !entering::holds_words(field) && field.entry().key != Key::P0);
                if number.is_none() || number != self.number_on(field.entry()) {
                    work.set(field.entry(), &text)?;
                }
            }
            // Whoever builds a lesson is not held by the one that she has opened.
            Change::AdoptTrial => return Ok(work.make(change, at_hand).map(|()| work)?),
            _ => work.make(change, at_hand)?,
        }
        self.allowing(work).map_err(|held| Slip::held(change.field(), held, &self.lesson()))
    }

    /// Gives `changed` its method, or else the entry in it that the lesson holds and that has changed.
    pub fn allowing(&self, mut changed: Self) -> Result<Self, Entry> {
        if let Some(held) = self.lesson().disturbed(&self.layers.on_the_controls(), &changed.layers.on_the_controls()) {
            return Err(held);
        }
        if changed.is_picking_method() {
            changed.layers.top = changed.scenario().with_best_method();
        }
        Ok(changed)
    }

    fn make(&mut self, change: &Change, AtHand { play, .. }: AtHand) -> Result<(), Error> {
        let scenario = self.scenario().clone();
        let mut items = editable_items(&scenario, play);
        let tidy = |price: f64, fee: f64| Item {
            price: significant(price, ITEM_DIGITS).min(scenario.number(Key::Pmax)),
            fee: significant(fee, ITEM_DIGITS),
        };
        match *change {
            Change::Type(..) | Change::GiveUp(_) => {}
            // A drag that ends where it began has changed nothing.
            Change::Slide(entry, value)
                if self.number_on(entry).is_some_and(|held| stops::stands_for(entry.key, value, held)) => {}
            Change::Slide(entry, value) => self.set(entry, &exact(value))?,
            Change::Set(entry, ref text) => self.set(entry, text)?,
            Change::Open(ref query) => markets::open(self, query, true)?,
            Change::Follow(ref query) => markets::open(self, query, false)?,
            Change::AdoptTrial => markets::adopt(self),
            Change::ForgetTrial => self.draft.tried = None,
            Change::ForgetFile => self.source = self.earlier_source.take(),
            Change::Pin(preset) => markets::pin(self, preset)?,
            Change::Unpin(index) => markets::unpin(self, index)?,
            Change::DrawBar { class, rank, owners } => {
                let mut counts = scenario.counts()?;
                if let Some(count) = counts.get_mut(class).and_then(|counts| counts.get_mut(rank))
                    && std::mem::replace(count, owners) != owners
                {
                    self.layers.take_bars(scenario.with_counts(counts));
                }
            }
            Change::BringBackBars => self.layers.bring_back_bars()?,
            Change::AddClass => self.layers.add_class(),
            Change::RemoveClass(class) => {
                self.set_sweep_aside();
                self.layers.remove_class(class);
            }
            Change::SplitPeaks(split) => {
                let entries = if split { scenario.class_count() } else { 1 };
                for key in [Key::Peak, Key::Focus] {
                    self.set(key.into(), &joined(vec![scenario.number(key); entries], ","))?;
                }
            }
            Change::DragItem(index, to) => {
                items.get_mut(index).into_iter().for_each(|item| *item = tidy(to.price, to.fee));
                self.set_menu(&items)?;
            }
            Change::AddItem => {
                items.extend(items.last().map(|last| tidy(last.price / 2.0, last.fee / 2.0)));
                self.set_menu(&items)?;
            }
            Change::RemoveItem(index) if index < items.len() => {
                items.remove(index);
                self.set_menu(&items)?;
            }
            Change::RemoveItem(_) => {}
            Change::UseStarterMenu => self.set_menu(play.map_or(&[], |sheet| &sheet.starter))?,
            Change::UseSolversMenu => self.begin("", "")?,
            Change::NewGame => self.new_game()?,
            Change::NewGameIn(preset) => {
                markets::open(self, &format!("preset={preset}"), self.picks_method)?;
                self.new_game()?;
            }
            Change::TurnOut(entry, value) => self.layers.top = scenario.with_actual(entry, &exact(value))?,
            Change::SweepOver(entry) => {
                self.set_sweep_aside();
                let kept = self.sweeps.iter().copied().find(|spec| spec.entry == entry);
                self.set(Key::Sweep.into(), &kept.unwrap_or_else(|| scenario.default_sweep(entry)).to_string())?;
            }
            Change::LoadPoint(value) => markets::load_point(self, value)?,
            Change::ClearDraft => self.draft = Draft::default(),
        }
        Ok(())
    }

    /// The number that a control shows, if it shows one.
    fn number_on(&self, entry: Entry) -> Option<f64> {
        let is_unlimited = entry.key == Key::Items && !self.scenario().is_set(Key::Items);
        (!is_unlimited).then(|| self.layers.on_the_controls().number_at(entry))
    }

    /// Keeps the range of the sweep at hand for when its key comes back.
    fn set_sweep_aside(&mut self) {
        let left = self.scenario().sweep_spec();
        self.sweeps.retain(|spec| spec.entry != left.entry);
        self.sweeps.extend((left != self.scenario().default_sweep(left.entry)).then_some(left));
    }

    fn set(&mut self, entry: Entry, text: &str) -> Result<(), Error> {
        let start = Start::of(self.scenario());
        self.layers.set(entry, text)?;
        self.picks_method &= entry.key != Key::Method;
        // Owners must not start elsewhere because the menu has become the reader's own.
        if entry.key == Key::Menu && Start::of(self.scenario()) != start {
            self.layers.set(Key::Start.into(), start.name())?;
        }
        Ok(())
    }

    fn set_menu(&mut self, items: &[Item]) -> Result<(), Error> {
        self.set(Key::Menu.into(), &menu::write(items))
    }

    fn new_game(&mut self) -> Result<(), Error> {
        let item = Item { price: self.scenario().number(Key::Pmax), fee: 0.0 };
        self.begin(&menu::write(&[item]), Start::Bills.name())
    }

    /// With this menu, and with owners starting there unless the lesson has fixed where they start.
    fn begin(&mut self, menu: &str, start: &str) -> Result<(), Error> {
        let lesson = self.lesson();
        let is_fixed = lesson.locks(Key::Start) || (lesson.hides(Key::Start) && self.start.is_set(Key::Start));
        self.layers.set(Key::Menu.into(), menu)?;
        if is_fixed { Ok(()) } else { self.layers.set(Key::Start.into(), start) }
    }
}

/// Says what the change has replaced, if that was the reader's own or she did not ask for it.
fn remark(change: &Change, before: &Work, after: &Work) -> Option<Remark> {
    let had = before.scenario();
    let has = after.scenario();
    let is_another_market = || had.model_query() != has.model_query();
    let had_bars = had.is_set(Key::Counts);
    match change {
        Change::Open(_) if !before.has_changes() && had.preset().is_some() && had.pins() == has.pins() => None,
        Change::Open(_) | Change::Follow(_) | Change::NewGameIn(_) | Change::AdoptTrial if is_another_market() => {
            Some(Remark::MarketReplaced)
        }
        Change::NewGame | Change::NewGameIn(_) | Change::UseStarterMenu | Change::UseSolversMenu => {
            (had.is_set(Key::Menu) && had.given(Key::Menu) != has.given(Key::Menu)).then_some(Remark::MenuReplaced)
        }
        Change::RemoveClass(_) if had_bars => Some(Remark::ClassMerged),
        Change::ClearDraft | Change::ForgetTrial => Some(Remark::DraftCleared),
        Change::LoadPoint(_) if had_bars && !has.is_set(Key::Counts) => Some(Remark::BarsReplaced),
        _ if had_bars && after.layers.has_bars_aside() => Some(Remark::BarsSetAside),
        _ if before.layers.has_bars_aside() && !after.layers.drawn.is_set(Key::Counts) => Some(Remark::BarsReplaced),
        _ => None,
    }
}

impl Change {
    /// The field or slider that made it.
    fn field(&self) -> Option<Field> {
        match *self {
            Self::Type(field, _) => Some(field),
            Self::Slide(entry, _) => Some(Field::Key(entry)),
            _ => None,
        }
    }

    /// The key that it gives a value, or whose unfinished text it gives up.
    fn key(&self) -> Option<Key> {
        match *self {
            Self::Set(entry, _) => Some(entry.key),
            Self::GiveUp(key) => Some(key),
            _ => Some(self.field()?.entry().key),
        }
    }
}
