//! What a reader does next: always something that is on the screen.

use super::dice::Dice;
use super::sight::Sight;
use crate::app::builder::{Builder, Edit};
use crate::app::field::Field;
use crate::app::import::ImportStep;
use crate::app::screen::{Input, Piece, TextField, Track};
use crate::app::tests::Page;
use crate::app::{Action, Change};
use crate::data::table::Pick;
use crate::model::Item;
use crate::scenario::{Key, View};
use crate::view::Handling;

/// Markets stay small, so that a walk is quick.
const MOST_TYPES: usize = 12;
const MOST_CLASSES: usize = 3;

const NUMBERS: &[&str] = &["20", "3", "0.25", "0,75", "12", "0", "1", "１２", "7。5", "", "-", "2x", "-4", "1.5.2"];
const FILES: &[&str] = &[
    "quality,owners,home\n1,50,0.6\n2.5,30,0.6\n2.5,20,0.8\n7,10,0.8\n",
    "quality\n1\n2\n3\n5\n8\n13\n",
    "ap,rssi\na,-70\nb,\nc,-40\n",
    "nothing, here\nat, all\n",
];

#[derive(Debug)]
pub enum Move {
    /// A button, or an entry of a list.
    Press(Action),
    /// Each value on the way, and then the reader lets go.
    Pass(Vec<Action>),
    /// Bars, each of which stays as it is drawn.
    Stroke(Vec<Action>),
    /// One move, and then the one that should take it back.
    ThereAndBack(Vec<Action>, Vec<Action>),
}

impl Move {
    pub fn choose(page: &Page, dice: &mut Dice) -> Self {
        let sight = Sight::of(&page.screen());
        let mut tries = (0..50).filter_map(|_| match dice.below(20) {
            0..4 => dice.among(&sight.tracks).map(|track| Self::Pass(drag(track, dice))),
            4..6 => dice.among(&sight.fields).map(|field| Self::Pass(type_in(field, dice))),
            6..9 => there_and_back(page, &sight, dice),
            9..11 => choose_from_list(&sight, dice),
            11..13 => on_a_chart(&sight, dice),
            13 => import(page, &sight, dice),
            14 if dice.one_in(2) => off_the_page(page, dice),
            _ => press(page, &sight, dice),
        });
        tries.next().unwrap_or(Self::Pass(Vec::new()))
    }

    pub fn actions(&self) -> Vec<Action> {
        let let_go = |actions: &Vec<Action>| [&actions[..], &[Action::Commit]].concat();
        match self {
            Self::Press(action) => vec![action.clone()],
            Self::Pass(actions) | Self::Stroke(actions) => let_go(actions),
            Self::ThereAndBack(there, back) => [let_go(there), let_go(back)].concat(),
        }
    }
}

fn drag(track: &Track, dice: &mut Dice) -> Vec<Action> {
    let top = if track.name == Key::Types.name() { MOST_TYPES as f64 } else { track.max };
    let stops = ((top - track.min) / track.step).max(0.0) as usize;
    let position = |dice: &mut Dice| {
        let stop = if dice.one_in(4) { stops * dice.below(2) } else { dice.below(stops + 1) };
        crate::number::significant(track.min + track.step * stop as f64, 12)
    };
    (0..=dice.below(3)).map(|_| track.moves.to(position(dice))).collect()
}

/// Letter by letter, over what stood there.
fn type_in(field: &TextField, dice: &mut Dice) -> Vec<Action> {
    let texts = match field.field.entry().key {
        Key::Demand => &["T/(1+2p/q)", "T/(1+p/q)**0.5", "T/(1+p/q)", "linear", "hyperbolic", "T"][..],
        Key::Counts => &["5,3,1", "4,0,2,9,1,1", "1,2/3,4", "", "1,,2"],
        Key::Quality => &["1,2.5,7", "2..9", "4,12", "", "3,2"],
        Key::Critical => &["2", "3,2", "", "99"],
        Key::Tolerance => &["0.01", "7"],
        _ => NUMBERS,
    };
    let text = dice.among(texts).unwrap();
    let ends = text.char_indices().map(|(at, _)| at).chain([text.len()]);
    ends.map(|end| Change::Type(field.field, text[..end].to_owned()).into()).collect()
}

fn there_and_back(page: &Page, sight: &Sight, dice: &mut Dice) -> Option<Move> {
    if dice.one_in(6) {
        let add = sight.buttons.iter().find(|&button| *button == Change::AddClass.into())?;
        let remove = Change::RemoveClass(page.scenario().class_count());
        return Some(Move::ThereAndBack(vec![add.clone()], vec![remove.into()]));
    }
    let control = dice.among(&sight.controls)?;
    let Input::Text(field) = &control.input else { return None };
    let there = match &control.track {
        Some(track) if !dice.one_in(3) => drag(track, dice),
        _ => type_in(field, dice),
    };
    let back = Change::Type(Field::Key(control.entry), field.text.clone());
    (!field.disabled && !field.invalid).then(|| Move::ThereAndBack(there, vec![back.into()]))
}

fn choose_from_list(sight: &Sight, dice: &mut Dice) -> Option<Move> {
    let picker = dice.among(&sight.pickers)?;
    let (.., action) = dice.among(&picker.options).filter(|option| option.0 != picker.chosen)?;
    Some(Move::Press(action.clone()?))
}

fn on_a_chart(sight: &Sight, dice: &mut Dice) -> Option<Move> {
    let is_live = |piece: &&Piece| matches!(piece, Piece::Chart(_, handling) if *handling != Handling::Read);
    let live: Vec<&Piece> = sight.pieces.iter().filter(is_live).collect();
    let Piece::Chart(chart, handling) = dice.among(&live)? else { return None };
    let points = &chart.series.first()?.points;
    let at = dice.below(points.len());
    Some(match *handling {
        Handling::DrawBars { class } => {
            let bar = |rank| Change::DrawBar { class, rank, owners: dice.below(30) as u32 }.into();
            Move::Stroke((at..points.len().min(at + 2)).map(bar).collect())
        }
        Handling::DragItems => {
            let item = Item { price: dice.below(120) as f64 / 10.0, fee: dice.below(40) as f64 / 20.0 - 0.5 };
            Move::Pass(vec![Change::DragItem(at, item).into()])
        }
        Handling::PickCell(ref cells) => {
            let &(k, class) = dice.among(cells)?;
            Move::Press(Action::PickCell(k, class))
        }
        Handling::LoadPoint => Move::Press(Change::LoadPoint(points[at].0).into()),
        Handling::DragDial | Handling::Read => return None,
    })
}

fn import(page: &Page, sight: &Sight, dice: &mut Dice) -> Option<Move> {
    let import = page.screen().controls?.import.filter(|_| sight.can_import)?;
    let mut choices = import.choices;
    let step = match dice.below(4) {
        0 if import.preview.is_some() => {
            choices.picks[2] = choices.picks[2].is_none().then_some(Pick::Nothing);
            ImportStep::Choose(choices)
        }
        1 => {
            choices.bins[0] = dice.among(&["2", "3", ""])?.to_string();
            ImportStep::Choose(choices)
        }
        _ => ImportStep::Read("owners.csv".into(), dice.among(FILES)?.as_bytes().into()),
    };
    Some(Move::Press(Action::Import(step)))
}

/// The browser's Back, or a choice in the Embed builder.
fn off_the_page(page: &Page, dice: &mut Dice) -> Option<Move> {
    if page.place > 0 && dice.one_in(2) {
        return Some(Move::Press(Action::Return(page.place - 1, String::new())));
    }
    page.screen().toolbar.filter(|toolbar| !toolbar.disabled)?;
    let builder = Builder::new(page.scenario(), &page.state.work.draft);
    let mut edits = vec![Edit::Set(Key::Title, "Week 3 = 100% ".into()), Edit::UseScript(builder.use_iframe)];
    edits.extend(builder.shapes().into_iter().map(|shape| Edit::Widget(shape.0, View::Contract)));
    edits.extend(builder.ticks().into_iter().flat_map(|table| table.1).map(|tick| tick.seen.1).step_by(5));
    Some(Move::Press(Action::Build(dice.among(&edits)?.clone())))
}

fn press(page: &Page, sight: &Sight, dice: &mut Dice) -> Option<Move> {
    let action = dice.among(&sight.buttons)?.clone();
    let is_too_many = action == Change::AddClass.into() && page.scenario().class_count() >= MOST_CLASSES;
    (!is_too_many).then_some(Move::Press(action))
}
