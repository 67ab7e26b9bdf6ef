//! The values that each quantity may take. They keep every product in the model finite.

use crate::{Error, number};

/// The most owners in a market.
pub const MAX_OWNERS: u64 = 2_000_000_000;
/// The most types in a market.
pub const MAX_TYPES: usize = 2_000_000;
/// The most mobility classes in a market.
pub const MAX_CLASSES: usize = 12;
/// The most types where prices have no closed form, as under a typed formula or for cash.
pub const MAX_FORMULA_TYPES: usize = 10_000;

/// A closed interval of allowed values.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    pub min: f64,
    pub max: f64,
    pub whole: bool,
    /// Zero is allowed too, though it lies below `min`.
    pub or_zero: bool,
}

pub const OWNERS: Range = Range::whole(1.0, MAX_OWNERS as f64);
pub const COUNT: Range = Range::whole(0.0, MAX_OWNERS as f64);
pub const ALIENS: Range = Range::whole(0.0, 1e12);
pub const TYPES: Range = Range::whole(1.0, MAX_TYPES as f64);
pub const ITEMS: Range = Range::whole(1.0, MAX_OWNERS as f64);
pub const MARGIN: Range = Range::real(0.0, 0.5);
pub const QUALITY: Range = Range::real(1e-30, 1e30);
pub const SHARE: Range = Range::real(0.0, 1.0);
pub const PRICE: Range = Range { or_zero: true, ..Range::real(1e-15, 1e15) };
pub const FEE: Range = Range::real(-1e60, 1e60);
pub const PERIOD: Range = Range::real(1e-15, 1e15);
pub const TOLERANCE: Range = Range::real(1e-15, 1.0);

impl Range {
    pub const fn real(min: f64, max: f64) -> Self {
        Self { min, max, whole: false, or_zero: false }
    }

    pub const fn whole(min: f64, max: f64) -> Self {
        Self { whole: true, ..Self::real(min, max) }
    }

    pub fn contains(&self, value: f64) -> bool {
        let inside = (self.min..=self.max).contains(&value) || (self.or_zero && value == 0.0);
        inside && (!self.whole || value.fract() == 0.0)
    }

    /// Completes "… must be".
    pub fn describe(&self) -> String {
        if self.whole {
            let [min, max] = [self.min, self.max].map(|end| number::grouped(end as u64));
            return format!("a whole number from {min} to {max}");
        }
        let [min, max] =
            [self.min, self.max].map(|end| if end.abs() < 1e6 { number::exact(end) } else { format!("{end:e}") });
        format!("{}a number from {min} to {max}", if self.or_zero { "0 or " } else { "" })
    }

    pub fn check(&self, key: &'static str, value: f64) -> Result<f64, Error> {
        if self.contains(value) {
            // Adding zero turns −0 into 0.
            Ok(value + 0.0)
        } else {
            Err(Error::value(key, &number::exact(value), self.describe()))
        }
    }
}
