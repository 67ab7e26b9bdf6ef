//! Problem 4 at one candidate, as a smooth program in each Bill's price and fee.
//!
//! Money is measured in the largest takings, μ·g_K(p_max), and a price by its place from 0 to 1 on
//! a scale that is linear near 0 and logarithmic beyond the lowest quality.

use super::newton::{Form, Jet, Separable, maximise};
use crate::solver::chain::Chain;
use crate::solver::critical::top_linus;
use crate::solver::pace::Pace;
use crate::solver::settings::Objective;

/// The step of the central differences: near the cube root of a rounding, which gives the best slope.
const NUDGE: f64 = 1e-5;

pub(super) struct Program<'a> {
    chain: &'a Chain<'a>,
    /// The qualities whose payments the program needs. The curve after them is the place itself.
    qualities: Vec<f64>,
    top_payment: f64,
    price_unit: f64,
    price_span: f64,
    /// By how much a Linus must prefer to stay one.
    margin: f64,
    /// The only positions at which a new price may start, if the menu is to be short.
    blocks: Option<&'a [usize]>,
}

impl<'a> Program<'a> {
    pub fn new(chain: &'a Chain<'a>, margin: f64, blocks: Option<&'a [usize]>) -> Self {
        let market = chain.market;
        let mut qualities: Vec<f64> = chain.cells().map(|cell| cell.quality).collect();
        qualities.dedup();
        let top_payment = market.pays(qualities[qualities.len() - 1], market.price_cap());
        let price_unit = qualities[0].min(market.price_cap());
        let tops = chain.cuts.iter().enumerate().filter_map(|(class, &cut)| top_linus(market, class, cut));
        qualities.extend(tops.map(|linus| linus.quality));
        Self {
            chain,
            qualities,
            top_payment,
            price_unit,
            price_span: libm::log1p(market.price_cap() / price_unit),
            margin,
            blocks,
        }
    }

    /// The prices of a local optimum near `start`, or `None` if the search finds nothing feasible.
    pub async fn solve(&self, start: &[f64], pace: &Pace) -> Option<Vec<f64>> {
        if self.top_payment * self.chain.paying_visitors <= 0.0 {
            return None;
        }
        let (found, stop) = maximise(&self.formulate(), self.point_at(start), pace).await;
        let price = |position: usize| self.price_at(found[self.block_start(position)].clamp(0.0, 1.0));
        stop.is_feasible().then(|| (0..start.len()).map(price).collect())
    }

    /// The first position that must have the same price as this one.
    fn block_start(&self, position: usize) -> usize {
        self.blocks.map_or(position, |starts| starts[starts.partition_point(|&start| start <= position) - 1])
    }

    /// These prices and their highest fees, in the program's units.
    fn point_at(&self, start: &[f64]) -> Vec<f64> {
        let contract = super::exact_fees::contract(self.chain, start);
        let money_unit = self.top_payment * self.chain.paying_visitors;
        let places = start.iter().map(|price| libm::log1p(price / self.price_unit) / self.price_span);
        let fees = self.chain.cells().map(|cell| contract.item_of(&cell).map_or(0.0, |item| item.fee / money_unit));
        places.chain(fees).collect()
    }

    fn price_at(&self, place: f64) -> f64 {
        (self.price_unit * libm::expm1(place * self.price_span)).min(self.chain.market.price_cap())
    }

    fn curve(&self, quality: f64) -> usize {
        self.qualities.iter().position(|&known| known == quality).unwrap_or(0)
    }

    /// The payments at a place. Beyond 0 and 1 the demand may not exist, so they go on as parabolas.
    fn jets(&self, place: f64, jets: &mut [Jet]) {
        let centre = place.clamp(NUDGE, 1.0 - NUDGE);
        let prices = [centre - NUDGE, centre, centre + NUDGE].map(|place| self.price_at(place));
        let beyond = place - centre;
        for (jet, &quality) in jets.iter_mut().zip(&self.qualities) {
            let [below, here, above] = prices.map(|price| self.chain.market.pays(quality, price) / self.top_payment);
            let (slope, bend) = ((above - below) / (2.0 * NUDGE), (above - 2.0 * here + below) / (NUDGE * NUDGE));
            *jet = Jet { value: here + beyond * (slope + beyond * bend / 2.0), slope: slope + beyond * bend, bend };
        }
        jets[self.qualities.len()] = Jet { value: place, slope: 1.0, bend: 0.0 };
    }

    fn formulate(&self) -> Separable<impl Fn(f64, &mut [Jet])> {
        let (chain, market) = (self.chain, self.chain.market);
        let (cells, place, visitors) = (chain.links.len(), self.qualities.len(), chain.paying_visitors);
        let tour = |form: &mut Form, factor: f64| {
            form.constant += factor * chain.linus_tour_cost / self.top_payment;
            for (position, cell) in chain.cells().enumerate() {
                form.curves.push((position, self.curve(cell.quality), factor * f64::from(cell.owners)));
            }
        };
        // sign·(μ·g(p) − δ − c·V)
        let participation = |sign: f64, quality: f64, visit_chance: f64, position: usize| {
            let mut form = Form {
                constant: 0.0,
                curves: vec![(position, self.curve(quality), sign)],
                lines: vec![(position, -sign)],
            };
            tour(&mut form, -sign * visit_chance / visitors);
            form
        };

        let mut constraints = vec![
            Form { constant: 0.0, curves: vec![(0, place, 1.0)], lines: Vec::new() },
            Form { constant: 1.0, curves: vec![(cells - 1, place, -1.0)], lines: Vec::new() },
        ];
        for (own, link) in chain.links.iter().enumerate() {
            let no_lower = |own: usize, other: usize| Form {
                constant: 0.0,
                curves: vec![(own, place, 1.0), (other, place, -1.0)],
                lines: Vec::new(),
            };
            constraints.extend((own > 0).then(|| no_lower(own, own - 1)));
            constraints.extend((self.block_start(own) < own).then(|| no_lower(own - 1, own)));
            constraints.push(participation(1.0, link.cell.quality, link.visit_chance, own));
            let (curve, share) = (self.curve(link.cell.quality), chain.own_visitors(own) / visitors);
            constraints.extend((0..cells).filter(|&other| other != own).map(|other| Form {
                constant: 0.0,
                curves: vec![(own, curve, share), (other, curve, -share)],
                lines: vec![(own, -1.0), (other, 1.0)],
            }));
        }
        for linus in chain.cuts.iter().enumerate().filter_map(|(class, &cut)| top_linus(market, class, cut)) {
            for position in 0..cells {
                let form = participation(-1.0, linus.quality, market.visit_chance(linus.class), position);
                constraints.push(Form { constant: form.constant - self.margin, ..form });
            }
        }

        let shares = chain.cells().map(|cell| f64::from(cell.owners) / chain.bills as f64);
        let mut objective = Form { constant: 0.0, curves: Vec::new(), lines: shares.enumerate().collect() };
        if chain.objective == Objective::Published {
            tour(&mut objective, chain.links[0].visit_chance / visitors);
        }
        Separable {
            pairs: cells,
            curves: place + 1,
            jets: |at: f64, jets: &mut [Jet]| self.jets(at, jets),
            jets_work: 3 * place * (1 + market.demand().work()),
            objective,
            constraints,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Market;
    use crate::solver::Pricing;
    use crate::solver::pace::at_once;

    #[test]
    fn with_one_class_it_finds_the_pooled_prices() {
        let market = Market::builder([1.0, 2.0, 4.0, 8.0]).class(0.5, [3, 1, 4, 6]).build().unwrap();
        let chain = Chain::new(&market, Objective::Published, &[0]);
        let pooled = Pricing::new(&market, Objective::Published).prices(&chain);
        let found = at_once(Program::new(&chain, 0.0, None).solve(&[5.0; 4], &Pace::default())).unwrap();
        assert!(found.iter().zip(&pooled).all(|(found, pooled)| (found - pooled).abs() < 1e-6), "{found:?} {pooled:?}");
    }
}
