//! The Play view: a game in which owners respond to the reader's own menu, move by move.

mod board;
mod history;
mod score;

use super::sheet::{Block, Handling, Sheet, Steps};
use crate::number::grouped;
use crate::number::typeset::figure;
use crate::study::Solved;
use crate::study::play::{Offer, Played, Source};

/// A market of two types is small enough to state, as a game on it may be the reader's first sight of it.
fn briefing(Solved { market, .. }: &Solved) -> String {
    let [weak, strong] = *market.qualities() else { return String::new() };
    let [weak, strong, own] = [weak, strong, market.linus_price()].map(figure);
    format!(" Type 1 has quality {weak} and type 2 has {strong}. At a Linus you charge visitors {own}.")
}

/// `picked` is the item whose leeway is shown.
pub fn sheet(solved: &Solved, played: &Played, picked: usize) -> Sheet {
    let Offer { items, source, starter } = &*played.offer;
    let editable = items.len() <= Sheet::MOST_ITEMS;
    let lead = match source {
        Source::Solver if !editable => "This is the solver’s menu. Start a game to find one as good yourself.",
        Source::Reader if !editable => "This menu has too many items to drag. Start a game to build a shorter one.",
        Source::Reader => "You are the operator. Drag your items: higher fees bring more, until owners walk away.",
        Source::Solver => {
            "This is the solver’s menu. Start a game to find one as good yourself, or drag an item to see it break."
        }
        Source::Sample => {
            "This is a sample of the solver’s menu, which is too long to play. Drag an item, or start a game."
        }
        Source::Suggestion => "The solver offers nothing here. Drag this item, and see whether any offer does better.",
    };
    let score = score::against_the_goal(solved, played);
    let shows_solver = score.won || !matches!(source, Source::Reader);
    let menu = board::menu(solved, played, picked, shows_solver);
    let blocks = vec![
        Block::Score(score),
        Block::Chart(menu.into(), if editable { Handling::DragItems } else { Handling::Read }),
        board::owners(&solved.market, played).into(),
        Block::MenuEditor,
        history::scores(solved, played).into(),
        history::moves(&solved.market, played).into(),
        score::both_profits(solved, played).into(),
    ];
    let count = played.end.steps();
    let name = match played.moves {
        0 => "At the start".into(),
        moves => format!("Owners’ move {} of {}", grouped(moves as u64), grouped(count as u64)),
    };
    Sheet {
        lead: lead.to_owned() + &briefing(solved),
        steps: Some(Steps { count: count + 1, index: played.moves, name }),
        items: if editable { items.clone() } else { Vec::new() },
        starter: starter.clone(),
        ..blocks.into()
    }
}
