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

impl Node {
    /// Uses software maths, so that every platform gets the same number.
    pub fn at(&self, price: f64, quality: f64, period: f64) -> f64 {
        match self {
            Self::Number(value) => *value,
            Self::Price => price,
            Self::Quality => quality,
            Self::Period => period,
            Self::Unary(operator, inner) => {
                let value = inner.at(price, quality, period);
                match operator {
                    Unary::Negate => -value,
                    Unary::Exp => libm::exp(value),
                    Unary::Log => libm::log(value),
                    Unary::Sqrt => value.sqrt(),
                }
            }
            Self::Binary(operator, left, right) => {
                let (left, right) = (left.at(price, quality, period), right.at(price, quality, period));
                match operator {
                    Binary::Add => left + right,
                    Binary::Subtract => left - right,
                    Binary::Multiply => left * right,
                    Binary::Divide => left / right,
                    Binary::Power => libm::pow(left, right),
                    Binary::Min => left.min(right),
                    Binary::Max => left.max(right),
                }
            }
        }
    }

    /// Roughly how long [`Self::at`] takes, in the units of `Demand::work`.
    pub fn work(&self) -> usize {
        match self {
            Self::Number(_) | Self::Price | Self::Quality | Self::Period => 1,
            Self::Unary(_, inner) => 5 + inner.work(),
            Self::Binary(Binary::Power, left, right) => 25 + left.work() + right.work(),
            Self::Binary(_, left, right) => 1 + left.work() + right.work(),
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
