//! Compensated summation. A plain sum of a million terms would err by more than [`ROUNDING`].

/// A difference of up to this share of the money involved is put down to rounding. It is about 4,500
/// roundings of one number: more than the sums here lose, and far less than any real gain.
pub(crate) const ROUNDING: f64 = 1e-12;

/// A running total that keeps what each addition rounds away (Knuth's two-sum).
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sum {
    total: f64,
    lost: f64,
}

impl Sum {
    #[inline(always)]
    pub fn add(&mut self, term: f64) {
        let total = self.total + term;
        let taken = total - self.total;
        self.lost += (self.total - (total - taken)) + (term - taken);
        self.total = total;
    }

    #[inline(always)]
    pub fn value(self) -> f64 {
        self.total + self.lost
    }

    pub fn of(terms: impl IntoIterator<Item = f64>) -> f64 {
        let mut sum = Self::default();
        terms.into_iter().for_each(|term| sum.add(term));
        sum.value()
    }
}

#[cfg(test)]
#[test]
fn small_terms_survive_large_ones() {
    assert_eq!(Sum::of([1e16, 1.0, 1.0, -1e16]), 2.0);
}
