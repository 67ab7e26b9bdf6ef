//! One type's payment at each step of a grid, with what the grid may miss of it.
//!
//! Rounding a block's price to the nearest step keeps the order of prices. It loses at most the *sag* of the block's
//! curve there, which is minus its second difference: an eighth of that at a smooth peak, and all of it at a kink.
//! So a programme whose curves are each raised by their own sag gives a ceiling.

use crate::model::Demand;
use crate::number::larger;

/// Twice what a smooth peak needs. Only a formula can have a kink.
const SMOOTH_SHARE: f64 = 0.25;

pub(in crate::solver) struct Curve {
    pub values: Box<[f64]>,
    pub sags: Box<[f64]>,
}

impl Curve {
    pub fn of(values: Box<[f64]>, demand: &Demand) -> Self {
        let (mut sags, last) = (values.clone(), values.len() - 1);
        let share = if demand.is_proved() { SMOOTH_SHARE } else { 1.0 };
        for step in 1..last {
            sags[step] = share * (2.0 * values[step] - values[step - 1] - values[step + 1]);
        }
        (sags[0], sags[last]) = (sags[1], sags[last - 1]);
        Self { values, sags }
    }

    /// The two curves' weighted sum, raised by its sag.
    pub fn combined(&self, other: &Self, [own, others]: [f64; 2]) -> Box<[f64]> {
        let mut sum = self.values.clone();
        let (sags, other_values, other_sags) =
            (&self.sags[..sum.len()], &other.values[..sum.len()], &other.sags[..sum.len()]);
        for step in 0..sum.len() {
            let sag = own * sags[step] + others * other_sags[step];
            sum[step] = own * sum[step] + others * other_values[step] + larger(sag, 0.0);
        }
        sum
    }
}
