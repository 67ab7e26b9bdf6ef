//! The paper's assumptions on demand, checked on the types that have owners, from 0 to the cap:
//! (b) a visitor's payment g rises with the price, and (c) it rises faster at a higher quality.

use super::{Cell, Demand, Formula, Market, range};
use crate::pace::Pace;
use crate::{Error, number};

/// A formula is checked at this many steps from 0 to the cap.
const GRID_STEPS: usize = 1024;
/// The most times that the check is repeated below a failure, before the largest cap is put at 0.
const MAX_NARROWINGS: usize = 16;
/// A fall smaller than this share of the payment is rounding.
const NOISE: f64 = 1e-13;
/// The digits of a cap that an error suggests.
const CAP_DIGITS: usize = 6;
/// A price this share below another is just under it: at most one in the last of those digits.
const JUST_UNDER: f64 = 1e-6;
/// The relative error in the place of a peak, which rounding blurs to about its own square root.
const PEAK_ERROR: f64 = 1e-7;
/// Halvings that narrow a range to less than a rounding of its width.
const BISECTIONS: usize = 60;

/// The lowest price at which something goes wrong.
struct Failure {
    price: f64,
    cause: String,
}

/// The work of [`check`], where nothing is wrong.
pub(super) fn work(market: &Market) -> f64 {
    match market.demand() {
        Demand::Formula(_) => (market.qualities().len() * GRID_STEPS) as f64 * market.demand().work() as f64,
        _ => 0.0,
    }
}

pub(super) async fn check(market: &Market, pace: &Pace) -> Result<(), Error> {
    let failure = match market.demand() {
        _ if market.price_cap() == 0.0 => None,
        Demand::Hyperbolic => None,
        // For both of these, (c) holds wherever (b) does, and the lowest type peaks first.
        Demand::Exponential => peak_of_lowest_type(market, 1.0),
        Demand::Linear => peak_of_lowest_type(market, 0.5),
        Demand::Formula(formula) => scan(market, formula, pace).await,
    };
    failure.map_or(Ok(()), |failure| Err(failure.into()))
}

impl From<Failure> for Error {
    fn from(Failure { price, cause }: Failure) -> Self {
        Self::Assumption { cause, largest_cap: if price < range::PRICE.min { 0.0 } else { price } }
    }
}

impl Market {
    /// Refuses the market if any computation so far has met a hole in its demand.
    pub(crate) fn check_holes(&self) -> Result<(), Error> {
        self.holes.first().map_or(Ok(()), |(cell, price)| Err(hole(self, &cell, price)))
    }

    /// Refuses a price at which the demand of some type with owners is not a finite number.
    pub(crate) fn check_price(&self, price: f64) -> Result<(), Error> {
        let is_formula = matches!(self.demand, Demand::Formula(_));
        let broken = self.cells().take_while(|_| is_formula).find(|cell| !is_defined(self, cell, price));
        broken.map_or(Ok(()), |cell| Err(hole(self, &cell, price)))
    }
}

/// The refusal of a demand that is not a finite number for this cell at this price.
fn hole(market: &Market, cell: &Cell, price: f64) -> Error {
    let cause = format!(
        "is not a finite number at the price {} for {}, so it breaks assumption (b)",
        number::exact(price),
        name(cell)
    );
    Failure { price: cap_below_hole(market, cell, 0.0, price), cause }.into()
}

fn is_defined(market: &Market, cell: &Cell, price: f64) -> bool {
    Demand::is_usable(market.payment(cell.quality, price))
}

/// A round price at the lower edge of the hole that holds `bad`.
fn cap_below_hole(market: &Market, cell: &Cell, good: f64, bad: f64) -> f64 {
    let edge = last_where(|price| is_defined(market, cell, price), good, bad);
    // The edge can round into the hole, as it does where that is a single round price.
    let cap = round_down(edge);
    if cap < bad && is_defined(market, cell, cap) { cap } else { round_down(edge * (1.0 - JUST_UNDER)) }
}

fn peak_of_lowest_type(market: &Market, peak_per_quality: f64) -> Option<Failure> {
    let lowest = market.cells().next()?;
    let price = peak_per_quality * lowest.quality;
    (market.price_cap() > price).then(|| Failure { price, cause: breaks_b(&lowest) })
}

async fn scan(market: &Market, formula: &Formula, pace: &Pace) -> Option<Failure> {
    let mut types: Vec<Cell> = market.cells().collect();
    types.dedup_by_key(|cell| cell.rank);
    if let [lower, upper, ..] = &types[..]
        && !formula.0.uses_quality()
    {
        return Some(Failure { price: 0.0, cause: format!("has no q, so it {}", breaks_c(lower, upper)) });
    }
    // A narrower range gets a finer grid, which can show an earlier failure.
    let mut failure = first_failure(market, &types, market.price_cap(), pace).await?;
    for _ in 0..MAX_NARROWINGS {
        if failure.price < range::PRICE.min {
            return Some(failure);
        }
        match first_failure(market, &types, failure.price, pace).await {
            Some(earlier) => failure = earlier,
            None => return Some(failure),
        }
    }
    Some(Failure { price: 0.0, ..failure })
}

async fn first_failure(market: &Market, types: &[Cell], cap: f64, pace: &Pace) -> Option<Failure> {
    let mut prices = market.price_steps_to(cap, GRID_STEPS);
    // A point just under the cap shows the slope there.
    prices.insert(GRID_STEPS, cap * (1.0 - JUST_UNDER));
    let mut first: Option<Failure> = None;
    let mut note = |price: Option<f64>, cause: &dyn Fn() -> String| {
        if let Some(price) = price.map(round_down)
            && first.as_ref().is_none_or(|known| price < known.price)
        {
            first = Some(Failure { price, cause: cause() });
        }
    };
    let mut below = Vec::new();
    for (index, cell) in types.iter().enumerate() {
        pace.spend(GRID_STEPS * market.demand().work()).await;
        let mut payments = market.payments(cell.quality, &prices).into_vec();
        let hole = payments.iter().position(|&payment| !Demand::is_usable(payment));
        let edge = hole.map(|step| cap_below_hole(market, cell, prices[step.max(1) - 1], prices[step]));
        note(edge, &|| {
            format!("is not a finite number at some prices for {}, so it breaks assumption (b)", name(cell))
        });
        payments.truncate(hole.unwrap_or(prices.len()));

        let payment = |price| market.pays(cell.quality, price);
        let flat = hole.is_none() && payment(cap) <= payments[1] * (1.0 + NOISE);
        note(first_fall(&prices, &payments, &[], payment, payment).or(flat.then_some(0.0)), &|| breaks_b(cell));
        if let Some(lower) = index.checked_sub(1).map(|below| &types[below]) {
            let lead = |price| payment(price) - market.pays(lower.quality, price);
            note(first_fall(&prices, &payments, &below, lead, payment), &|| breaks_c(lower, cell));
        }
        below = payments;
    }
    first
}

/// Where `curve` first turns down by more than the rounding in `size`. On the grid, these are `sizes`
/// less `base`, and `sizes`.
fn first_fall(
    prices: &[f64],
    sizes: &[f64],
    base: &[f64],
    curve: impl Fn(f64) -> f64,
    size: impl Fn(f64) -> f64,
) -> Option<f64> {
    let (mut top, mut highest) = (0, 0.0);
    for (step, own) in sizes.iter().enumerate().skip(1) {
        let value = own - base.get(step).unwrap_or(&0.0);
        if value >= highest {
            (top, highest) = (step, value);
        } else if value < highest - NOISE * own.abs() {
            let peak = golden_peak(&curve, prices[top.max(1) - 1], prices[top + 1]);
            return Some(if curve(peak) > NOISE * size(peak).abs() { peak } else { 0.0 });
        }
    }
    None
}

fn last_where(holds: impl Fn(f64) -> bool, mut good: f64, mut bad: f64) -> f64 {
    for _ in 0..BISECTIONS {
        let middle = (good + bad) / 2.0;
        *(if holds(middle) { &mut good } else { &mut bad }) = middle;
    }
    good
}

/// [`CAP_DIGITS`] digits, rounded down unless a round number lies within the search's own error.
fn round_down(price: f64) -> f64 {
    let nearest = number::significant(price, CAP_DIGITS);
    if nearest <= price * (1.0 + PEAK_ERROR) {
        return nearest;
    }
    number::significant(nearest - libm::exp10(libm::log10(price).floor() - (CAP_DIGITS - 1) as f64), CAP_DIGITS)
}

fn name(cell: &Cell) -> String {
    format!("type {} (quality {})", cell.rank + 1, number::exact(cell.quality))
}

fn breaks_b(cell: &Cell) -> String {
    format!("breaks assumption (b) for {}: a visitor's payment must rise with the price", name(cell))
}

fn breaks_c(lower: &Cell, upper: &Cell) -> String {
    format!(
        "breaks assumption (c) for {}: a higher price must bring it more than it brings {}",
        name(upper),
        name(lower)
    )
}

/// These narrow a range to 3e-8 of itself. Nearer a smooth peak than that, values differ only by rounding.
pub(crate) const GOLDEN_STEPS: usize = 36;

/// The peak of a curve that has one between `low` and `high`, by golden section.
pub(crate) fn golden_peak(curve: impl Fn(f64) -> f64, mut low: f64, mut high: f64) -> f64 {
    const SHRINK: f64 = 0.618_033_988_749_895;
    let probe = |price| (price, curve(price));
    let mut left = probe(high - SHRINK * (high - low));
    let mut right = probe(low + SHRINK * (high - low));
    for _ in 0..GOLDEN_STEPS {
        if left.1 > right.1 {
            (high, right) = (right.0, left);
            left = probe(high - SHRINK * (high - low));
        } else {
            (low, left) = (left.0, right);
            right = probe(low + SHRINK * (high - low));
        }
    }
    (low + high) / 2.0
}
