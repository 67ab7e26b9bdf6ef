//! Rising prices for any separable objective, by dynamic programming on a grid and then on ever
//! finer grids around the answer. It needs no promise of a single peak.

use crate::model::{Market, golden_peak, price_steps};

const STEPS: usize = 512;
/// Each zoom halves the step, which ends near 1e-10 of the price range.
const ZOOMS: i32 = 24;
/// A zoom looks this many of its steps to each side.
const REACH: usize = 2;
const WINDOW: usize = 2 * REACH + 1;

/// `factor`·g(p) at the type `rank`. Every objective here is a sum of these.
#[derive(Clone, Copy, Debug)]
pub(super) struct Term {
    pub rank: usize,
    pub factor: f64,
}

impl Term {
    pub fn add(terms: &mut Vec<Self>, rank: usize, factor: f64) {
        match terms.iter_mut().rfind(|term| term.rank == rank) {
            Some(term) => term.factor += factor,
            None => terms.push(Self { rank, factor }),
        }
    }

    #[inline]
    pub fn sum(terms: &[Self], market: &Market, price: f64) -> f64 {
        terms.iter().map(|term| term.factor * market.payment(market.qualities()[term.rank], price)).sum()
    }
}

/// Prices from 0 to the cap, with every type's payment at each.
#[derive(Clone, Debug)]
pub(super) struct PriceGrid {
    prices: Vec<f64>,
    payments: Vec<f64>,
}

impl PriceGrid {
    pub fn new(market: &Market) -> Self {
        let lowest = market.cells().next().map_or(1.0, |cell| cell.quality);
        let prices = price_steps(lowest, market.price_cap(), STEPS);
        let payments = market
            .qualities()
            .iter()
            .flat_map(|&quality| prices.iter().map(move |&price| market.payment(quality, price)))
            .collect();
        Self { prices, payments }
    }

    /// The rising prices that maximise the sum of the curves, each at its own price.
    pub fn best_prices(&self, market: &Market, curves: &[Vec<Term>]) -> Vec<f64> {
        let mut places = self.best_steps(curves);
        for zoom in 1..=ZOOMS {
            // A price that reaches its window's edge may have further to go.
            for _ in 0..4 {
                if !self.improve(market, curves, &mut places, libm::scalbn(1.0, -zoom)) {
                    break;
                }
            }
        }
        places.into_iter().map(|place| self.price_at(place)).collect()
    }

    /// The price that maximises one curve less `slope`·p.
    pub fn peak(&self, market: &Market, terms: &[Term], slope: f64) -> f64 {
        const STRIDE: usize = 8;
        let on_grid = |step: usize| {
            terms.iter().map(|term| term.factor * self.row(term.rank)[step]).sum::<f64>() - slope * self.prices[step]
        };
        let steps = (0..=STEPS).step_by(STRIDE).map(|step| (step, on_grid(step)));
        let (step, value) = steps.fold((0, f64::NEG_INFINITY), |best, next| if next.1 >= best.1 { next } else { best });
        let curve = |price| Term::sum(terms, market, price) - slope * price;
        let polished =
            golden_peak(curve, self.prices[step.saturating_sub(STRIDE)], self.prices[STEPS.min(step + STRIDE)]);
        if curve(polished) > value { polished } else { self.prices[step] }
    }

    fn row(&self, rank: usize) -> &[f64] {
        &self.payments[rank * (STEPS + 1)..][..STEPS + 1]
    }

    /// The price at a place on the grid, which may lie between two steps.
    fn price_at(&self, place: f64) -> f64 {
        let step = place as usize;
        match self.prices.get(step + 1) {
            Some(next) => self.prices[step] + (place - step as f64) * (next - self.prices[step]),
            None => self.prices[STEPS],
        }
    }

    fn best_steps(&self, curves: &[Vec<Term>]) -> Vec<f64> {
        // totals[s]: the best sum so far with the latest price at or below step s.
        let mut totals = [0.0; STEPS + 1];
        let mut taken = vec![[0_u16; STEPS + 1]; curves.len()];
        for (terms, taken) in curves.iter().zip(&mut taken) {
            for term in terms {
                totals.iter_mut().zip(self.row(term.rank)).for_each(|(total, payment)| *total += term.factor * payment);
            }
            let mut best = (0, f64::NEG_INFINITY);
            for (step, (total, taken)) in totals.iter_mut().zip(taken).enumerate() {
                if *total >= best.1 {
                    best = (step as u16, *total);
                }
                (*taken, *total) = best;
            }
        }
        let mut step = STEPS;
        let mut places = vec![0.0; curves.len()];
        for (place, taken) in places.iter_mut().zip(&taken).rev() {
            step = usize::from(taken[step]);
            *place = step as f64;
        }
        places
    }

    /// The same programme with each price free within a window. All places are multiples of
    /// `step`, so prices can pool or part exactly. Returns whether any reached its window's edge.
    fn improve(&self, market: &Market, curves: &[Vec<Term>], places: &mut [f64], step: f64) -> bool {
        let shifted = |place: f64, option: usize| place + (option as f64 - REACH as f64) * step;
        let mut totals = vec![[f64::NEG_INFINITY; WINDOW]; curves.len()];
        // The best option at a position among those at or below `limit`; staying put wins a tie.
        let best_below = |totals: &[f64; WINDOW], place: f64, limit: f64| {
            let options = [REACH, REACH - 1, REACH + 1, 0, WINDOW - 1]
                .into_iter()
                .filter(|&option| shifted(place, option) <= limit);
            options.fold((REACH, f64::NEG_INFINITY), |best, option| {
                if totals[option] > best.1 { (option, totals[option]) } else { best }
            })
        };
        for (position, terms) in curves.iter().enumerate() {
            let here = Term::sum(terms, market, self.price_at(places[position]));
            for option in 0..WINDOW {
                let place = shifted(places[position], option);
                if (0.0..=STEPS as f64).contains(&place) {
                    // Gains, not values, so that a small one is not lost in a large total.
                    let gain =
                        if option == REACH { 0.0 } else { Term::sum(terms, market, self.price_at(place)) - here };
                    let below =
                        position.checked_sub(1).map_or(0.0, |below| best_below(&totals[below], places[below], place).1);
                    totals[position][option] = gain + below;
                }
            }
        }
        let (mut limit, mut at_edge) = (STEPS as f64, false);
        for (place, totals) in places.iter_mut().zip(&totals).rev() {
            let (option, _) = best_below(totals, *place, limit);
            at_edge |= option.abs_diff(REACH) == REACH;
            *place = shifted(*place, option);
            limit = *place;
        }
        at_edge
    }
}
