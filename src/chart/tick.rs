//! The labels along an axis.

use crate::number::typeset::{fixed, magnitude, scientific, ten_to};

/// The label of a tick on an axis whose ticks are `step` apart and reach `largest`.
pub fn tick(value: f64, step: f64, largest: f64) -> String {
    let last_digit = magnitude(step);
    if value == 0.0 {
        return "0".into();
    }
    if !(1e-3..1e12).contains(&largest) {
        return scientific(value, last_digit);
    }
    let (power, suffix) = match last_digit {
        8.. if largest >= 1e9 => (9, "bn"),
        5.. if largest >= 1e6 => (6, "M"),
        3.. if largest >= 1e4 => (3, "k"),
        _ => (0, ""),
    };
    fixed(value / ten_to(power), (power - last_digit).max(0) as usize) + suffix
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_have_just_the_digits_that_tell_them_apart() {
        assert_eq!(tick(0.30000000000000004, 0.1, 0.5), "0.3");
        assert_eq!(tick(12_000.0, 2000.0, 14_000.0), "12k");
        assert_eq!(tick(11_800.0, 200.0, 12_200.0), "11,800");
        assert_eq!(tick(1.5e6, 5e5, 2e6), "1.5M");
        assert_eq!(tick(4e-10, 2e-10, 1e-9), "4e-10");
    }
}
