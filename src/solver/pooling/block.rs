//! The closed form for the paper's demand. A pooled block i..j−1 telescopes to
//! A_i·g_i(p) − A_j·g_j(p), which has one peak.

use crate::number::smaller;

#[derive(Clone, Copy, Debug)]
pub(super) struct Block {
    /// θ_i.
    pub quality: f64,
    /// θ_j, or anything finite at the top of the chain.
    pub next_quality: f64,
    /// A_i − A_j.
    pub drop: f64,
    /// A_j.
    pub next_weight: f64,
}

impl Block {
    /// With e = √(A_i/A_j) − 1, the peak is θ_i·θ_j·e/(θ_j − θ_i − e·θ_i), kept within 0 and the cap.
    #[inline(always)]
    pub fn peak(&self, cap: f64) -> f64 {
        if self.next_weight == 0.0 {
            return cap;
        }
        if self.drop <= 0.0 {
            return 0.0;
        }
        // e = drop/divisor keeps the digits that √(A_i/A_j) − 1 would lose.
        let divisor = self.next_weight + (self.next_weight * (self.next_weight + self.drop)).sqrt();
        let numerator = self.quality * self.next_quality * self.drop;
        let denominator = (self.next_quality - self.quality) * divisor - self.drop * self.quality;
        if numerator >= cap * denominator { cap } else { smaller(numerator / denominator, cap) }
    }

    /// The block's objective per unit of period, arranged so that no large terms cancel.
    #[inline(always)]
    pub fn value(&self, price: f64) -> f64 {
        let gained = self.drop * self.quality * (self.next_quality + price);
        let rent = self.next_weight * price * (self.next_quality - self.quality);
        price * (gained - rent) / ((self.quality + price) * (self.next_quality + price))
    }
}
