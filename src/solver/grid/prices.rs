//! The best rising prices, by dynamic programming on a grid and then on ever finer grids around the answer.

use crate::model::{GOLDEN_STEPS, Market, golden_peak};
use crate::pace::Pace;

/// The steps of the first grid. Two far-apart peaks closer in value than its error could be confused.
pub(in crate::solver) const STEPS: usize = 512;
/// Each zoom halves the step, which ends near 1e-10 of the price range.
pub(in crate::solver) const ZOOMS: i32 = 24;
/// At a kink an error in the price costs as much again in value, and not its square. So zooms go on to near rounding.
const KINK_ZOOMS: i32 = 38;

/// A zoom looks this many of its steps to each side.
const REACH: usize = 2;
const WINDOW: usize = 2 * REACH + 1;
/// A price that reaches its window's edge may have further to go, so a zoom is tried up to this often.
const TRIES: usize = 4;
/// [`PriceGrid::peak`] scans every so many steps, and then searches between the best one's neighbours.
const STRIDE: usize = 8;

/// `factor`·g(p) at the type `rank`. Every objective here is a sum of these.
#[derive(Clone, Copy, Debug)]
pub(in crate::solver) struct Term {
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

    #[inline(always)]
    pub fn sum(terms: &[Self], market: &Market, price: f64) -> f64 {
        let mut sum = 0.0;
        for term in terms {
            sum += term.factor * market.pays(market.qualities()[term.rank], price);
        }
        sum
    }
}

/// Prices from 0 to the cap, with every type's payment at each.
#[derive(Clone, Debug)]
pub(in crate::solver) struct PriceGrid {
    prices: Box<[f64]>,
    payments: Vec<f64>,
    payment_work: usize,
}

impl PriceGrid {
    pub async fn new(market: &Market, pace: &Pace) -> Self {
        Self::at(market, market.price_steps(STEPS), pace).await
    }

    /// With these prices for its steps.
    pub(super) async fn at(market: &Market, prices: Vec<f64>, pace: &Pace) -> Self {
        let payment_work = market.demand().work();
        let mut payments = Vec::with_capacity(market.qualities().len() * prices.len());
        for &quality in market.qualities() {
            payments.extend_from_slice(&market.pays_each(quality, &prices));
            pace.spend(STEPS * payment_work).await;
        }
        Self { prices: prices.into(), payments, payment_work }
    }

    /// The rising prices that maximise the sum of the curves, each at its own price.
    pub async fn best_prices(&self, market: &Market, curves: &[Vec<Term>], pace: &Pace) -> Vec<f64> {
        self.zoomed_prices(market, curves, ZOOMS, pace).await
    }

    /// The same, to the precision of so many zooms.
    pub async fn zoomed_prices(&self, market: &Market, curves: &[Vec<Term>], zooms: i32, pace: &Pace) -> Vec<f64> {
        let terms: usize = curves.iter().map(Vec::len).sum();
        let mut places = self.best_steps(curves);
        pace.spend(STEPS * curves.len()).await;
        for zoom in 1..=if zooms == ZOOMS && market.demand().has_kinks() { KINK_ZOOMS } else { zooms } {
            for _ in 0..TRIES {
                let at_edge = self.improve(market, curves, &mut places, libm::scalbn(1.0, -zoom));
                pace.spend(WINDOW * terms * (self.payment_work + 1)).await;
                if !at_edge {
                    break;
                }
            }
        }
        places.into_iter().map(|place| self.price_at(place)).collect()
    }

    /// The work of [`Self::best_prices`] on a curve of two terms, and of two searches with so many layers.
    pub fn cell_work(&self, layers: usize) -> usize {
        2 * (STEPS * (1 + layers) + ZOOMS as usize * WINDOW * (self.payment_work + 1))
    }

    /// The work of [`Self::peak`] on so many terms.
    pub fn peak_work(&self, terms: usize) -> usize {
        terms * (STEPS / STRIDE + GOLDEN_STEPS * (self.payment_work + 1))
    }

    /// The price that maximises one curve less `slope`·p.
    pub fn peak(&self, market: &Market, terms: &[Term], slope: f64) -> f64 {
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

    pub fn row(&self, rank: usize) -> &[f64; STEPS + 1] {
        &self.payments.as_chunks().0[rank]
    }

    /// The price at a place on the grid, which may lie between two steps.
    #[inline(always)]
    pub(super) fn price_at(&self, place: f64) -> f64 {
        let step = place as usize;
        match self.prices.get(step + 1) {
            Some(next) => self.prices[step] + (place - step as f64) * (next - self.prices[step]),
            None => self.prices[STEPS],
        }
    }

    /// Adds the curve's value at each step.
    pub(super) fn add_curve(&self, terms: &[Term], totals: &mut [f64; STEPS + 1]) {
        // Two at a time, since that is what most curves have.
        for pair in terms.chunks(2) {
            let (first, second) = (pair[0], pair.get(1).copied().unwrap_or(Term { factor: 0.0, ..pair[0] }));
            let (first_row, second_row) = (self.row(first.rank), self.row(second.rank));
            for step in 0..STEPS + 1 {
                totals[step] += first.factor * first_row[step] + second.factor * second_row[step];
            }
        }
    }

    fn best_steps(&self, curves: &[Vec<Term>]) -> Vec<f64> {
        // totals[s]: the best sum so far with the latest price at or below step s.
        let mut totals = [0.0; STEPS + 1];
        let mut taken = vec![[0_u16; STEPS + 1]; curves.len()];
        for (terms, taken) in curves.iter().zip(&mut taken) {
            self.add_curve(terms, &mut totals);
            let mut best = (0, f64::NEG_INFINITY);
            for step in 0..STEPS + 1 {
                if totals[step] >= best.1 {
                    best = (step as u16, totals[step]);
                }
                (taken[step], totals[step]) = best;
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
        // By position and option: the best option no higher, and the total with it.
        let mut bests = vec![[(REACH, 0.0); WINDOW]; curves.len()].into_boxed_slice();
        for (position, terms) in curves.iter().enumerate() {
            let here = Term::sum(terms, market, self.price_at(places[position]));
            let mut best = (REACH, f64::NEG_INFINITY);
            for option in 0..WINDOW {
                let place = places[position] + (option as f64 - REACH as f64) * step;
                let below = match position {
                    0 => Some(0.0),
                    _ => highest_option(places[position - 1], place, step).map(|below| bests[position - 1][below].1),
                };
                if let Some(below) = below
                    && place >= 0.0
                    && place <= STEPS as f64
                {
                    // Gains, not values, so that a small one is not lost in a large total.
                    let gain =
                        if option == REACH { 0.0 } else { Term::sum(terms, market, self.price_at(place)) - here };
                    // The smaller move wins a tie.
                    if gain + below > best.1 || (gain + below == best.1 && option <= REACH) {
                        best = (option, gain + below);
                    }
                }
                bests[position][option] = best;
            }
        }
        let (mut limit, mut at_edge) = (STEPS as f64, false);
        for (place, bests) in places.iter_mut().zip(&bests).rev() {
            let (option, _) = bests[highest_option(*place, limit, step).unwrap_or(0)];
            at_edge |= option.abs_diff(REACH) == REACH;
            *place += (option as f64 - REACH as f64) * step;
            limit = *place;
        }
        at_edge
    }
}

/// The highest option of the window around `place` that is no higher than `limit`.
#[inline(always)]
fn highest_option(place: f64, limit: f64, step: f64) -> Option<usize> {
    let room = limit - place + REACH as f64 * step;
    if room >= (WINDOW - 1) as f64 * step { Some(WINDOW - 1) } else { (room >= 0.0).then(|| (room / step) as usize) }
}
