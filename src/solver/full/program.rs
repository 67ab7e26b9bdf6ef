//! Problem 4 at one candidate, as a smooth program in the price and fee of each block of Bills.
//!
//! Money is measured in the largest takings, μ·g_K(p_max), and a price by its place from 0 to 1 on
//! a scale that is linear near 0 and logarithmic beyond the lowest quality.

use super::blocks::Blocks;
use super::newton::{Form, Jet, Separable, maximise};
use crate::model::Cell;
use crate::pace::Pace;
use crate::solver::chain::Chain;
use crate::solver::critical::top_linus;
use crate::solver::settings::Objective;

/// The step of the central differences: near the cube root of a rounding, which gives the best slope.
const NUDGE: f64 = 1e-5;

/// The curves of each block: its place, its part of V, and then the payment at each of the program's qualities.
const PLACE: usize = 0;
const TOUR: usize = 1;
const PAYMENTS: usize = 2;

pub(super) struct Program<'a> {
    chain: &'a Chain<'a>,
    blocks: &'a Blocks,
    /// Each class's best Linus.
    linuses: Vec<Cell>,
    /// Theirs and the witnesses'.
    qualities: Vec<f64>,
    top_payment: f64,
    /// Beyond it no payment has a slope for the search to follow.
    price_cap: f64,
    price_unit: f64,
    price_span: f64,
    /// By how much a Linus must prefer to stay one.
    margin: f64,
}

impl<'a> Program<'a> {
    pub fn new(chain: &'a Chain<'a>, blocks: &'a Blocks, margin: f64) -> Self {
        let market = chain.market;
        let mut qualities: Vec<f64> = blocks.witnesses.iter().map(|&(at, _)| chain.links[at].cell.quality).collect();
        qualities.dedup();
        let top_payment = market.pays(qualities[qualities.len() - 1], market.price_cap());
        let price_cap = market.useful_cap();
        let price_unit = qualities[0].min(price_cap);
        let linuses: Vec<Cell> =
            chain.cuts.iter().enumerate().filter_map(|(class, &cut)| top_linus(market, class, cut)).collect();
        qualities.extend(linuses.iter().map(|linus| linus.quality));
        let price_span = libm::log1p(price_cap / price_unit);
        Self { chain, blocks, linuses, qualities, top_payment, price_cap, price_unit, price_span, margin }
    }

    /// The prices of a local optimum near `start`, or `None` if the search finds nothing feasible.
    pub async fn solve(&self, start: &[f64], pace: &Pace) -> Option<Vec<f64>> {
        let money_unit = self.top_payment * self.chain.paying_visitors;
        if money_unit <= 0.0 {
            return None;
        }
        let prices: Vec<f64> = self.blocks.ranges().map(|block| start[block.start.midpoint(block.end - 1)]).collect();
        let fees = super::exact_fees::highest(self.chain, self.blocks, &prices, pace).await;
        let places =
            prices.iter().map(|price| libm::log1p(price.min(self.price_cap) / self.price_unit) / self.price_span);
        let point = places.chain(fees.iter().map(|fee| fee / money_unit)).collect();
        let (found, stop) = maximise(&self.formulate(), point, pace).await;
        let price = |place: &f64| self.price_at(place.clamp(0.0, 1.0));
        stop.is_feasible().then(|| self.blocks.spread(found.iter().map(price)))
    }

    fn price_at(&self, place: f64) -> f64 {
        (self.price_unit * libm::expm1(place * self.price_span)).min(self.price_cap)
    }

    fn curve(&self, quality: f64) -> usize {
        PAYMENTS + self.qualities.iter().position(|&known| known == quality).unwrap_or(0)
    }

    /// A block's curves at a place. Beyond 0 and 1 the demand may not exist, so they go on as parabolas.
    fn jets(&self, block: usize, place: f64, jets: &mut [Jet]) {
        let centre = place.clamp(NUDGE, 1.0 - NUDGE);
        let prices = [centre - NUDGE, centre, centre + NUDGE].map(|place| self.price_at(place));
        let beyond = place - centre;
        let payment = |quality: f64| {
            let [below, here, above] = prices.map(|price| self.chain.market.pays(quality, price) / self.top_payment);
            let (slope, bend) = ((above - below) / (2.0 * NUDGE), (above - 2.0 * here + below) / (NUDGE * NUDGE));
            Jet { value: here + beyond * (slope + beyond * bend / 2.0), slope: slope + beyond * bend, bend }
        };
        jets[PLACE] = Jet { value: place, slope: 1.0, bend: 0.0 };
        for link in &self.chain.links[self.blocks.range(block)] {
            let (Jet { value, slope, bend }, owners) = (payment(link.cell.quality), f64::from(link.cell.owners));
            jets[TOUR].value += owners * value;
            jets[TOUR].slope += owners * slope;
            jets[TOUR].bend += owners * bend;
        }
        jets[PAYMENTS..].iter_mut().zip(&self.qualities).for_each(|(jet, &quality)| *jet = payment(quality));
    }

    fn formulate(&self) -> Separable<impl Fn(usize, f64, &mut [Jet])> {
        let (chain, market) = (self.chain, self.chain.market);
        let (blocks, visitors) = (self.blocks.count(), chain.paying_visitors);
        let tour = |form: &mut Form, factor: f64| {
            form.constant += factor * chain.linus_tour_cost / self.top_payment;
            form.curves.extend((0..blocks).map(|block| (block, TOUR, factor)));
        };
        // sign·(μ·g(p) − δ − c·V)
        let participation = |sign: f64, cell: &Cell, block: usize| {
            let curves = vec![(block, self.curve(cell.quality), sign)];
            let mut form = Form { constant: 0.0, curves, lines: vec![(block, -sign)] };
            tour(&mut form, -sign * market.visit_chance(cell.class) / visitors);
            form
        };
        let of_places = |constant: f64, curves| Form { constant, curves, lines: Vec::new() };
        let mut constraints =
            vec![of_places(0.0, vec![(0, PLACE, 1.0)]), of_places(1.0, vec![(blocks - 1, PLACE, -1.0)])];
        constraints.extend((1..blocks).map(|own| of_places(0.0, vec![(own, PLACE, 1.0), (own - 1, PLACE, -1.0)])));
        for &(position, own) in &self.blocks.witnesses {
            let cell = &chain.links[position].cell;
            constraints.push(participation(1.0, cell, own));
            let (curve, share) = (self.curve(cell.quality), chain.own_visitors(position) / visitors);
            constraints.extend((0..blocks).filter(|&other| other != own).map(|other| Form {
                constant: 0.0,
                curves: vec![(own, curve, share), (other, curve, -share)],
                lines: vec![(own, -1.0), (other, 1.0)],
            }));
        }
        for linus in &self.linuses {
            for block in 0..blocks {
                let form = participation(-1.0, linus, block);
                constraints.push(Form { constant: form.constant - self.margin, ..form });
            }
        }
        let owners_from = |position: usize| chain.links.get(position).map_or(0.0, |link| link.owners_from_here);
        let shares =
            self.blocks.ranges().map(|block| (owners_from(block.start) - owners_from(block.end)) / chain.bills as f64);
        let mut objective = Form { constant: 0.0, curves: Vec::new(), lines: shares.enumerate().collect() };
        if chain.objective == Objective::Published {
            tour(&mut objective, chain.links[0].visit_chance / visitors);
        }
        Separable {
            pairs: blocks,
            curves: PAYMENTS + self.qualities.len(),
            jets: |block: usize, place: f64, jets: &mut [Jet]| self.jets(block, place, jets),
            jets_work: 3 * (blocks * self.qualities.len() + chain.links.len()) * (1 + market.demand().work()),
            objective,
            constraints,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Market;
    use crate::pace::at_once;
    use crate::solver::Pricing;

    #[test]
    fn with_one_class_it_finds_the_pooled_prices() {
        let market = Market::builder([1.0, 2.0, 4.0, 8.0]).class(0.5, [3, 1, 4, 6]).build().unwrap();
        let chain = Chain::new(&market, Objective::Published, &[0]);
        let pooled = Pricing::new(&market, Objective::Published).prices(&chain);
        let blocks = Blocks::new(&chain, (0..4).collect());
        let found = at_once(Program::new(&chain, &blocks, 0.0).solve(&[5.0; 4], &Pace::default())).unwrap();
        assert!(found.iter().zip(&pooled).all(|(found, pooled)| (found - pooled).abs() < 1e-6), "{found:?} {pooled:?}");
    }
}
