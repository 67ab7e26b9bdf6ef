//! Fees that follow the traffic: δ_i = δ°_i + α_i·(μ − μ°) − κ·(B − B°), where B = c̄·V.

use crate::model::{Item, Traffic};

/// A few dozen roundings.
const CANCELLED: f64 = 1e-14;

#[derive(Clone, Debug)]
pub struct Indexing {
    /// δ°_i and α_i, by rising price.
    pub items: Vec<(f64, f64)>,
    /// μ°.
    pub visitors: f64,
    /// B°.
    pub roaming: f64,
    /// κ.
    pub per_roaming: f64,
    /// c̄, in the market where the fees apply.
    pub mean_chance: f64,
}

impl Indexing {
    /// An item's fee at these values of μ and V.
    pub fn fee(&self, item: usize, visitors: f64, tour_cost: f64) -> f64 {
        let (planned, per_visitor) = self.items[item];
        let fee = planned + per_visitor * (visitors - self.visitors)
            - self.per_roaming * (self.mean_chance * tour_cost - self.roaming);
        // Where no money moves at all, the audit has no tolerance for what is left of terms that cancel.
        if fee.abs() <= CANCELLED * planned.abs() { 0.0 } else { fee }
    }

    pub fn apply(&self, menu: &mut [Item], traffic: &Traffic) {
        for (index, item) in menu.iter_mut().enumerate() {
            item.fee = self.fee(index, traffic.paying_visitors, traffic.tour_cost);
        }
    }
}
