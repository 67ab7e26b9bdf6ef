//! Sums and differences that the views quote.

use crate::model::{Sum, TypeRow};
use crate::solver::TIE;
use crate::study::Solved;

/// What all owners pay in fees, and what they gain, from their own rows.
pub fn fees_and_payoffs(solved: &Solved) -> (f64, f64) {
    let total = |each: fn(&TypeRow) -> f64| Sum::of(solved.rows().map(|row| f64::from(row.owners) * each(&row)));
    (total(|row| row.fee), total(|row| row.payoff))
}

/// How far a value is below a rival's, or 0 where it is not, or they tie.
pub fn shortfall(value: f64, rival: f64) -> f64 {
    if rival - value > TIE * rival.abs() { rival - value } else { 0.0 }
}
