//! The menu that is put to the owners, when the reader plays against a solution.

use crate::model::Item;
use crate::number::{significant, spread};
use crate::study::Solved;

const STARTER_ITEMS: usize = 3;
/// How far the starter's fees lie below the solver's, as a share of the largest.
const STARTER_ROOM: f64 = 0.1;
/// The most cells times items for which the solver's menu is played without being asked for.
const MOST_UNASKED_PAIRS: usize = 50_000_000;

pub struct Offer {
    /// In the order given.
    pub items: Vec<Item>,
    pub source: Source,
    /// A short menu to start from.
    pub starter: Vec<Item>,
}

#[derive(Clone, Copy)]
pub enum Source {
    Reader,
    Solver,
    /// The starter, since the solver's menu is too long.
    Sample,
    /// The starter, since the solver's menu is empty.
    Suggestion,
}

impl Offer {
    pub fn new(solved: &Solved, own: Option<&[Item]>) -> Self {
        let (optimum, starter) = (solved.solution.menu(), starter(solved));
        let (items, source) = match own {
            Some(own) => (own, Source::Reader),
            None if optimum.is_empty() => (&starter[..], Source::Suggestion),
            None if optimum.len() > MOST_UNASKED_PAIRS / solved.market.counts().len() => (&starter[..], Source::Sample),
            None => (optimum, Source::Solver),
        };
        Self { items: items.to_vec(), source, starter }
    }
}

/// A few of the solver's items, in round numbers and with lower fees, as its own leave no room for rounding.
fn starter(solved: &Solved) -> Vec<Item> {
    let (optimum, cap) = (solved.solution.menu(), solved.market.price_cap());
    let room = STARTER_ROOM * optimum.iter().map(|item| item.fee.abs()).fold(0.0, f64::max);
    let rounded = |index: usize| Item {
        price: significant(optimum[index].price, 2).min(cap),
        fee: significant(optimum[index].fee - room, 2),
    };
    let items: Vec<Item> = spread(optimum.len(), STARTER_ITEMS).into_iter().map(rounded).collect();
    if items.is_empty() { vec![Item { price: cap, fee: 0.0 }] } else { items }
}
