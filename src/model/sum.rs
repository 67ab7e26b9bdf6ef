//! Compensated summation. The audit's tolerance is 1e-12, which a plain sum of a million terms misses.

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
