//! How long a visitor stays connected at a price.

use super::Formula;

/// Above any payment that the ranges allow under the built-in demands, yet far from overflowing a sum.
const MAX_PAYMENT: f64 = 1e60;

/// The demand d(p) at an access point of quality θ, over a period T.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Demand {
    /// T/(1 + p/θ), the paper's own.
    #[default]
    Hyperbolic,
    /// T·exp(−p/θ).
    Exponential,
    /// T·(1 − p/θ).
    Linear,
    /// Any other, as typed.
    Formula(Formula),
}

impl Demand {
    /// g(p) = p·d(p): what one visitor pays.
    pub(crate) fn payment(&self, quality: f64, price: f64, period: f64) -> f64 {
        match self {
            Self::Hyperbolic => Self::hyperbolic_payment(quality, price, period),
            // Nothing is paid at the price 0, even under a formula that divides by it.
            _ if price == 0.0 => 0.0,
            Self::Exponential => price * (period * libm::exp(-price / quality)),
            Self::Linear => price * (period * (1.0 - price / quality)),
            Self::Formula(formula) => price * formula.0.at(price, quality, period),
        }
    }

    /// For loops that know the demand, and so need not ask each time.
    #[inline(always)]
    pub(crate) fn hyperbolic_payment(quality: f64, price: f64, period: f64) -> f64 {
        period * price * quality / (quality + price)
    }

    /// Whether a payment is a number, and small enough that sums of money stay finite.
    pub(super) fn is_usable(payment: f64) -> bool {
        payment.abs() <= MAX_PAYMENT
    }

    /// Whether assumptions (b) and (c) are known at every price. A formula's are only checked on a grid.
    pub(crate) fn is_proved(&self) -> bool {
        !matches!(self, Self::Formula(_))
    }

    pub(crate) fn has_kinks(&self) -> bool {
        matches!(self, Self::Formula(formula) if formula.0.has_kinks())
    }

    /// Roughly how many payments under the paper's demand take as long as one under this.
    pub(crate) fn work(&self) -> usize {
        match self {
            Self::Hyperbolic => 1,
            Self::Linear => 2,
            Self::Exponential => 6,
            Self::Formula(formula) => 2 + formula.0.work(),
        }
    }
}
