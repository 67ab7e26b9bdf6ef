//! What each owner would get from each choice.

use crate::model::{Cell, Choice, Item, Traffic};
use crate::number::spread;
use crate::study::Solved;

/// Under free fees, a payoff this many audit tolerances below the owner's own is a tie: the local search
/// needs the room. The other methods' fees make their ties exact.
const FULL_TIE_IN_TOLERANCES: f64 = 1e4;

/// One cell at one choice.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Alternative {
    /// Its index in the menu, and the item; `None` is Linus.
    pub item: Option<(usize, Item)>,
    pub payoff: f64,
    /// The contract means this choice for the cell.
    pub own: bool,
    /// It is another choice, and just as good: that constraint binds.
    pub binding: bool,
    /// It is better than the cell's own: the audit fails here.
    pub better: bool,
}

/// Cells against choices.
#[derive(Clone, Debug, PartialEq)]
pub struct PayoffMap {
    /// In (k, l) order. Each row has Linus first, then the items by rising price.
    pub rows: Vec<(Cell, Vec<Alternative>)>,
    /// How many cells and items there were before thinning.
    pub cells: usize,
    pub items: usize,
}

/// Every cell at every choice, thinned to at most `most` cells: half spread over the market, and
/// half over the menu, since most of its items may serve only a few types. A menu longer than
/// `most` is thinned to those cells' own items. The audit's worst deviation is always added.
pub fn payoff_map(solved: &Solved, most: usize) -> PayoffMap {
    let (market, contract) = (&solved.market, &solved.solution.contract);
    let cells: Vec<Cell> = market.cells().collect();
    let share = if cells.len() <= most { most } else { most / 2 };
    let (mut places, mut wanted) = (spread(cells.len(), share), spread(contract.menu.len(), share));
    places.reverse();
    wanted.reverse();
    let deviation = solved.solution.audit.deviation;
    let mut shown = Vec::new();
    for (place, cell) in cells.iter().enumerate() {
        let first_on_item = wanted.pop_if(|item| contract.choices[cell.slot] == Choice::item(*item)).is_some();
        let deviates = deviation.is_some_and(|who| (who.r#type, who.class) == (cell.rank + 1, cell.class + 1));
        if places.pop_if(|next| *next == place).is_some() || first_on_item || deviates {
            shown.push(*cell);
        }
    }
    let is_shown = |&index: &usize| {
        contract.menu.len() <= most
            || deviation.is_some_and(|who| who.to == Some(contract.menu[index]))
            || shown.iter().any(|cell| contract.choices[cell.slot] == Choice::item(index))
    };
    let items: Vec<usize> = (0..contract.menu.len()).filter(is_shown).collect();
    let traffic = Traffic::of(market, contract);
    let rows = shown.iter().map(|cell| (*cell, weigh(solved, &traffic, cell, items.iter().copied()))).collect();
    PayoffMap { rows, cells: cells.len(), items: contract.menu.len() }
}

/// The cell with owners that is nearest to a type and class, both from 1; unasked, the second lowest Bill.
pub fn nearest_cell(solved: &Solved, wanted: Option<(usize, usize)>) -> Cell {
    let (market, critical) = (&solved.market, &solved.solution.critical);
    let lowest = critical[critical.len() - 1].min(market.qualities().len());
    let (k, class) = wanted.unwrap_or((lowest + 1, critical.len()));
    let distance = |cell: &Cell| ((cell.class + 1).abs_diff(class), (cell.rank + 1).abs_diff(k));
    // Every market has an owner.
    market.cells().min_by_key(distance).unwrap_or_else(|| market.cell(0, 0))
}

/// One cell's `most` best choices, from the best. Its own comes first in a tie.
pub fn alternatives(solved: &Solved, cell: &Cell, most: usize) -> Vec<Alternative> {
    let contract = &solved.solution.contract;
    let mut rest = weigh(solved, &Traffic::of(&solved.market, contract), cell, 0..contract.menu.len());
    let rank = |option: &Alternative| (option.better, option.own, option.payoff);
    let next_best = || {
        let best =
            (0..rest.len()).reduce(|best, next| if rank(&rest[next]) > rank(&rest[best]) { next } else { best })?;
        Some(rest.swap_remove(best))
    };
    std::iter::from_fn(next_best).take(most).collect()
}

fn weigh(solved: &Solved, traffic: &Traffic, cell: &Cell, items: impl Iterator<Item = usize>) -> Vec<Alternative> {
    let (contract, tolerance) = (&solved.solution.contract, solved.solution.audit.tolerance);
    let outlook = traffic.outlook(&solved.market, cell, contract.item_of(cell));
    let tie = tolerance * if solved.settings.method.frees_fees() { FULL_TIE_IN_TOLERANCES } else { 1.0 };
    let weigh_one = |index: Option<usize>| {
        let item = index.map(|index| (index, contract.menu[index]));
        let payoff = item.map_or(0.0, |(_, item)| outlook.payoff_at(item));
        let (own, gain) = (contract.choices[cell.slot].index() == index, payoff - outlook.own_payoff());
        let better = gain > tolerance;
        Alternative { item, payoff, own, better, binding: !own && !better && gain >= -tie }
    };
    std::iter::once(None).chain(items.map(Some)).map(weigh_one).collect()
}
