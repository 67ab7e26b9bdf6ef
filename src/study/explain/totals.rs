//! Sums and differences that the views quote.

use crate::model::{Sum, TypeRow};
use crate::solver::{TIE, Trace};
use crate::study::Solved;

/// What all owners pay in fees, and what they gain, from their own rows.
pub fn fees_and_payoffs(solved: &Solved) -> (f64, f64) {
    let total = |each: fn(&TypeRow) -> f64| Sum::of(solved.rows().map(|row| f64::from(row.owners) * each(&row)));
    (total(|row| row.fee), total(|row| row.payoff))
}

/// How far the paper's algorithms end below exact pooling, or 0 where they tie.
pub fn shortfall(trace: &Trace) -> f64 {
    let shortfall = trace.pooled_value - trace.value;
    if shortfall > TIE * trace.pooled_value.abs() { shortfall } else { 0.0 }
}
