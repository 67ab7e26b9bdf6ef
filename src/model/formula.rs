//! A typed demand formula, ready to evaluate. `scenario::formula` reads it from text.

use std::sync::Arc;

/// A demand in `p` (price), `q` (quality) and `T` (period). Make one with [`str::parse`].
#[derive(Clone, Debug, PartialEq)]
pub struct Formula(pub(crate) Arc<Node>);

#[derive(Debug, PartialEq)]
pub(crate) enum Node {
    Number(f64),
    Price,
    Quality,
    Period,
    Unary(Unary, Box<Node>),
    Binary(Binary, Box<Node>, Box<Node>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Unary {
    Negate,
    Exp,
    Log,
    Sqrt,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
}

impl Unary {
    #[inline(always)]
    fn of(self, value: f64) -> f64 {
        match self {
            Self::Negate => -value,
            Self::Exp => libm::exp(value),
            Self::Log => libm::log(value),
            Self::Sqrt => value.sqrt(),
        }
    }
}

impl Binary {
    #[inline(always)]
    fn of(self, left: f64, right: f64) -> f64 {
        match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
            Self::Power => power(left, right),
            Self::Min => left.min(right),
            Self::Max => left.max(right),
        }
    }
}

/// A logarithm and an exponential take a third of the time of `pow`, and err by about a rounding for each unit of
/// the result's logarithm. So `pow` is left the large results, and whole powers and roots, which can be exact.
fn power(base: f64, exponent: f64) -> f64 {
    const LARGEST_LOGARITHM: f64 = 8.0;
    if exponent.fract() != 0.0 && exponent.abs() != 0.5 {
        let logarithm = exponent * libm::log(base);
        if logarithm.abs() <= LARGEST_LOGARITHM {
            return libm::exp(logarithm);
        }
    }
    libm::pow(base, exponent)
}

impl Node {
    /// Uses software maths, so that every platform gets the same number.
    pub fn at(&self, price: f64, quality: f64, period: f64) -> f64 {
        match self {
            Self::Number(value) => *value,
            Self::Price => price,
            Self::Quality => quality,
            Self::Period => period,
            Self::Unary(operator, inner) => operator.of(inner.at(price, quality, period)),
            Self::Binary(operator, left, right) => {
                operator.of(left.at(price, quality, period), right.at(price, quality, period))
            }
        }
    }

    /// The same at many prices, for one walk of the tree.
    pub fn over(&self, prices: &[f64], quality: f64, period: f64) -> Box<[f64]> {
        match self {
            Self::Price => prices.into(),
            Self::Number(_) | Self::Quality | Self::Period => vec![self.at(0.0, quality, period); prices.len()].into(),
            Self::Unary(operator, inner) => {
                let mut values = inner.over(prices, quality, period);
                for at in 0..values.len() {
                    values[at] = operator.of(values[at]);
                }
                values
            }
            Self::Binary(operator, left, right) => {
                let (mut values, right) = (left.over(prices, quality, period), right.over(prices, quality, period));
                for at in 0..values.len().min(right.len()) {
                    values[at] = operator.of(values[at], right[at]);
                }
                values
            }
        }
    }

    /// Roughly how long [`Self::at`] takes, in the units of `Demand::work`.
    pub fn work(&self) -> usize {
        match self {
            Self::Number(_) | Self::Price | Self::Quality | Self::Period => 0,
            Self::Unary(_, inner) => 5 + inner.work(),
            Self::Binary(Binary::Power, left, right) => 10 + left.work() + right.work(),
            Self::Binary(_, left, right) => 1 + left.work() + right.work(),
        }
    }

    pub fn has_kinks(&self) -> bool {
        match self {
            Self::Number(_) | Self::Price | Self::Quality | Self::Period => false,
            Self::Unary(_, inner) => inner.has_kinks(),
            Self::Binary(Binary::Min | Binary::Max, ..) => true,
            Self::Binary(_, left, right) => left.has_kinks() || right.has_kinks(),
        }
    }

    pub fn uses_quality(&self) -> bool {
        match self {
            Self::Quality => true,
            Self::Number(_) | Self::Price | Self::Period => false,
            Self::Unary(_, inner) => inner.uses_quality(),
            Self::Binary(_, left, right) => left.uses_quality() || right.uses_quality(),
        }
    }
}
