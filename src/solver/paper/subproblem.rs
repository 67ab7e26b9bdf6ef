//! One Bill's part of the Lagrangian: maximise f_i(p) − slope·p from 0 to the cap. It can have two
//! local maxima, so a search for one peak will not do.

use crate::model::Market;
use crate::solver::chain::Chain;
use crate::solver::grid::{PriceGrid, Term};
use crate::solver::pooling::Pricing;

/// Newton's method doubles the digits at each step, so after a step this small, relatively, about 14 are right.
const LAST_STEP: f64 = 1e-7;
/// Enough for halving alone to cross the whole range of prices, from 1e15 to 1e-45.
const MAX_STEPS: usize = 200;
/// The work of a few of those steps, which is what a start from the last peak needs.
const NEWTON_WORK: usize = 20;

pub(super) struct Subproblem<'a> {
    market: &'a Market,
    terms: Vec<Term>,
    shape: Shape<'a>,
}

enum Shape<'a> {
    /// For the paper's demand, f is concave up to `turn` and convex beyond it.
    Known {
        turn: f64,
        last_peak: f64,
    },
    Unknown(&'a PriceGrid),
}

impl<'a> Subproblem<'a> {
    pub fn new(chain: &Chain<'a>, pricing: &'a Pricing, position: usize) -> Self {
        let (market, terms) = (chain.market, chain.terms(position..position + 1));
        let shape = match &pricing.grid {
            Some(grid) => Shape::Unknown(grid),
            None => Shape::Known { turn: inflection(market, &terms), last_peak: 0.0 },
        };
        Self { market, terms, shape }
    }

    /// The work of [`Self::solve`].
    pub fn work(pricing: &Pricing) -> usize {
        pricing.grid.as_ref().map_or(NEWTON_WORK, |grid| grid.peak_work(2))
    }

    pub fn solve(&mut self, slope: f64) -> f64 {
        let (market, terms) = (self.market, &self.terms[..]);
        match &mut self.shape {
            Shape::Unknown(grid) => grid.peak(market, terms, slope),
            Shape::Known { turn, last_peak } => {
                *last_peak = concave_peak(market, terms, slope, *turn, *last_peak);
                let value = |price| Term::sum(terms, market, price) - slope * price;
                if value(market.price_cap()) > value(*last_peak) { market.price_cap() } else { *last_peak }
            }
        }
    }
}

/// Where f″ = 0: (θ_j + p)/(θ_i + p) = ∛(A_j·θ_j²/(A_i·θ_i²)), kept within 0 and the cap.
fn inflection(market: &Market, terms: &[Term]) -> f64 {
    let [own, next] = terms else { return market.price_cap() };
    let [low, high] = [own, next].map(|term| market.qualities()[term.rank]);
    let (own, next) = (libm::cbrt(own.factor * low * low), libm::cbrt(-next.factor * high * high));
    if next <= own {
        market.price_cap()
    } else {
        ((high * own - low * next) / (next - own)).clamp(0.0, market.price_cap())
    }
}

/// The maximum from 0 to `turn`, by Newton's method from `price`, kept inside a bracket.
fn concave_peak(market: &Market, terms: &[Term], slope: f64, turn: f64, mut price: f64) -> f64 {
    let derivatives = |price: f64| {
        terms.iter().fold((-slope, 0.0), |(first, second), term| {
            let quality = market.qualities()[term.rank];
            let reciprocal = 1.0 / (quality + price);
            let marginal = market.period() * term.factor * (quality * reciprocal) * (quality * reciprocal);
            (first + marginal, second - 2.0 * marginal * reciprocal)
        })
    };
    if derivatives(turn).0 >= 0.0 {
        return turn;
    }
    if derivatives(0.0).0 <= 0.0 {
        return 0.0;
    }
    let (mut low, mut high) = (0.0, turn);
    for _ in 0..MAX_STEPS {
        let (first, second) = derivatives(price);
        *(if first > 0.0 { &mut low } else { &mut high }) = price;
        let newton = price - first / second;
        if (newton - price).abs() <= LAST_STEP * price {
            return newton.clamp(low, high);
        }
        price = if low < newton && newton < high { newton } else { (low + high) / 2.0 };
    }
    price
}
