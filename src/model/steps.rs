//! The prices at which a demand is checked and searched.

use super::Market;
use crate::number::spread;

/// Past a range of e to this power, geometric steps are too far apart to tell near qualities from one another.
const WIDEST_EVEN: f64 = 8.0;

/// Over a wider range, this share of the steps stays geometric, and the rest gather round a sample of the qualities.
const EVEN_SHARE: f64 = 0.3;
const SAMPLE: usize = 9;

/// More strides of Newton's method than the widest range of prices has powers of e.
const MOST_STRIDES: usize = 100;

impl Market {
    /// `steps + 1` prices from 0 to the cap.
    pub(crate) fn price_steps(&self, steps: usize) -> Vec<f64> {
        self.price_steps_to(self.price_cap, steps)
    }

    /// The fewest steps at which no peak of a sum of payments is much narrower than a step. A formula's may be any width.
    pub(crate) fn fewest_steps(&self) -> usize {
        const FOR_EACH_POWER: f64 = 2.0;
        match self.price_scale(self.price_cap).1 {
            _ if !self.demand.is_proved() => usize::MAX,
            span if span <= WIDEST_EVEN => (FOR_EACH_POWER * WIDEST_EVEN) as usize,
            span => (FOR_EACH_POWER * span / EVEN_SHARE) as usize,
        }
    }

    /// The least price that brings all that the cap does. By assumption (c), the best type is the last to reach that.
    pub(crate) fn useful_cap(&self) -> f64 {
        const NOISE: f64 = 1e-15;
        const HALVINGS: usize = 120;
        let Some(top) = self.cells().last().filter(|_| self.demand.has_kinks()) else { return self.price_cap };
        let all = (1.0 - NOISE) * self.pays(top.quality, self.price_cap);
        let (mut short, mut enough) = (0.0, self.price_cap);
        for _ in 0..HALVINGS {
            let middle = (short + enough) / 2.0;
            *(if self.pays(top.quality, middle) >= all { &mut enough } else { &mut short }) = middle;
        }
        enough
    }

    /// The price below which steps are even, and the logarithm of the range above it.
    fn price_scale(&self, cap: f64) -> (f64, f64) {
        let lowest = self.cells().next().map_or(1.0, |cell| cell.quality);
        let unit = lowest.min(cap).max(f64::MIN_POSITIVE) / 8.0;
        (unit, libm::log1p(cap / unit))
    }

    /// They are evenly spaced near 0 and geometrically once past the lowest quality, so that they suit
    /// qualities of any scale. Their spacing changes smoothly, which second differences rely on.
    pub(super) fn price_steps_to(&self, cap: f64, steps: usize) -> Vec<f64> {
        let (unit, span) = self.price_scale(cap);
        let price = |place: f64| unit * libm::expm1(span * place);
        let even = (0..steps).map(|step| step as f64 / steps as f64);
        if span <= WIDEST_EVEN {
            return even.map(price).chain([cap]).collect();
        }
        let qualities: Vec<f64> = self.cells().map(|cell| cell.quality).collect();
        let sample: Vec<f64> = spread(qualities.len(), SAMPLE).into_iter().map(|at| qualities[at]).collect();
        // The share of the steps below a place, and its slope.
        let share_below = |place: f64| {
            let (price, mut share, mut slope) = (price(place), 0.0, 0.0);
            for &quality in &sample {
                let weight = (1.0 - EVEN_SHARE) / sample.len() as f64 * (cap + quality) / cap / (price + quality);
                share += weight * price;
                slope += weight * quality / (price + quality) * span * (price + unit);
            }
            (share + EVEN_SHARE * place, slope + EVEN_SHARE)
        };
        let mut place = 0.0;
        let next = |wanted: f64| {
            // Newton's method from the step before. A stride of at most 1 in the logarithm keeps it from overshooting.
            for _ in 0..MOST_STRIDES {
                let (share, slope) = share_below(place);
                let stride = (wanted - share) / slope;
                place += stride.clamp(-1.0 / span, 1.0 / span);
                if stride.abs() < 1e-9 {
                    break;
                }
            }
            price(place)
        };
        even.map(next).chain([cap]).collect()
    }
}

#[cfg(test)]
#[test]
fn steps_rise_from_0_to_the_cap_at_every_scale() {
    for qualities in [[1.0, 2.0, 3.0], [1e-30, 1.0, 1e30], [1e-30, 2e-30, 3e-30], [0.3, 10.6, 10.9]] {
        for (cap, steps) in [(1e-15, 16), (5.0, 512), (1e15, 300), (1e15, 8192)] {
            let market = Market::builder(qualities).class(0.5, [1, 1, 1]).price_cap(cap).build().unwrap();
            let prices = market.price_steps(steps);
            assert_eq!((prices[0], prices[steps], prices.len()), (0.0, cap, steps + 1));
            assert!(prices.is_sorted_by(|lower, higher| lower < higher), "{qualities:?} {cap} {steps}");
        }
    }
}
