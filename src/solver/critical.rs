//! The candidates: every way to split the owners into Linus and Bills that Lemmas 7 and 8 allow.
//!
//! A candidate is its *cuts*: for each class, the rank (from 0) of its lowest Bill type.

use super::chain::Chain;
use super::settings::Settings;
use crate::model::{Cell, Market};

/// Visits each candidate that the settings allow, once, with its number of Bills.
pub fn for_each_candidate(market: &Market, settings: &Settings, visit: &mut dyn FnMut(&[usize], u64)) {
    let min_bills = settings.min_bills(market);
    let mut visit_allowed = |cuts: &[usize], bills| {
        if bills >= min_bills {
            visit(cuts, bills);
        }
    };
    match fixed_cuts(settings) {
        Some(cuts) => visit_allowed(&cuts, Chain::new(market, settings.objective, &cuts).bills),
        None => extend(market, &mut Vec::new(), 0, &mut visit_allowed),
    }
}

/// How many there are with no settings to keep to.
pub(super) fn count_candidates(market: &Market) -> f64 {
    // By the highest cut allowed: the ways to cut this class and the later ones.
    let mut ways = vec![1.0; market.qualities().len() + 1];
    for class in (0..market.homes().len()).rev() {
        let mut lower = 0.0;
        for (cut, count) in ways.iter_mut().enumerate() {
            let has_owners = cut < market.qualities().len() && market.cell(cut, class).owners > 0;
            (*count, lower) = (*count + lower, lower + if has_owners { *count } else { 0.0 });
        }
    }
    ways[market.qualities().len()]
}

pub(super) fn fixed_cuts(settings: &Settings) -> Option<Vec<usize>> {
    settings.critical.as_deref().map(cuts_of)
}

/// The cuts of these critical types, which count from 1.
pub fn cuts_of(critical: &[usize]) -> Vec<usize> {
    critical.iter().map(|critical| critical - 1).collect()
}

fn extend(market: &Market, cuts: &mut Vec<usize>, mut bills: u64, visit: &mut dyn FnMut(&[usize], u64)) {
    let (class, types) = (cuts.len(), market.qualities().len());
    if class == market.homes().len() {
        return visit(cuts, bills);
    }
    let highest = cuts.last().copied().unwrap_or(types);
    for cut in (0..=types).rev() {
        let owners = if cut < types { market.cell(cut, class).owners } else { 0 };
        bills += u64::from(owners);
        // Lowering the cut past an empty cell gives the same Bills again.
        if cut == highest || (cut < highest && owners > 0) {
            cuts.push(cut);
            extend(market, cuts, bills, visit);
            cuts.pop();
        }
    }
}

/// The class's best Linus, who is the most tempted to become a Bill.
pub(super) fn top_linus(market: &Market, class: usize, cut: usize) -> Option<Cell> {
    (0..cut).rev().map(|rank| market.cell(rank, class)).find(|cell| cell.owners > 0)
}

/// A class's owners on either side of a cut.
#[derive(Clone, Copy)]
pub(super) struct Split {
    pub bills: u64,
    /// The ranks of the two owners who are nearest to it.
    pub lowest_bill: Option<usize>,
    pub top_linus: Option<usize>,
    /// The part of V at the class's Linus access points.
    pub linus_tour_cost: f64,
}

/// By class and cut.
pub(super) fn splits(market: &Market) -> Box<[Box<[Split]>]> {
    let types = market.qualities().len();
    let of_class = |class: usize| {
        let mut splits = vec![Split { bills: 0, lowest_bill: None, top_linus: None, linus_tour_cost: 0.0 }; types + 1];
        for rank in 0..types {
            let (cell, below) = (market.cell(rank, class), splits[rank]);
            let added = f64::from(cell.owners) * market.pays(cell.quality, market.linus_price());
            splits[rank + 1].linus_tour_cost = below.linus_tour_cost + added;
            splits[rank + 1].top_linus = if cell.owners > 0 { Some(rank) } else { below.top_linus };
        }
        for rank in (0..types).rev() {
            let (owners, above) = (market.cell(rank, class).owners, splits[rank + 1]);
            splits[rank].bills = above.bills + u64::from(owners);
            splits[rank].lowest_bill = if owners > 0 { Some(rank) } else { above.lowest_bill };
        }
        splits.into_boxed_slice()
    };
    (0..market.homes().len()).map(of_class).collect()
}
