//! From one measured value a row to the levels that types or classes take.

use super::Rescale;
use crate::number::{RELIABLE_DIGITS, rising, significant};

/// The digits of a value that is computed here. More would only lengthen a link.
const COMPUTED_DIGITS: usize = 12;

/// A column's distinct values, rising.
#[derive(Clone, Debug)]
pub struct Levels {
    pub values: Vec<f64>,
    /// The owners at each value.
    owners: Vec<u64>,
    /// Each row's place among the values.
    pub of_row: Vec<u32>,
}

/// Whether two measurements differ only by a spreadsheet's rounding, as 0.1 + 0.2 does from 0.3.
fn are_equal(lower: f64, upper: f64) -> bool {
    // Rounding to digits is slow, and few neighbours are near enough to need it.
    let are_near = upper - lower <= 1e-13 * lower.abs();
    lower == upper || (are_near && significant(lower, RELIABLE_DIGITS) == significant(upper, RELIABLE_DIGITS))
}

impl Levels {
    pub fn of(column: &[f64], owners: &[u32]) -> Self {
        let order = rising(column);
        let mut levels = Self { values: Vec::new(), owners: Vec::new(), of_row: vec![0; column.len()] };
        for equal in order.chunk_by(|a, b| are_equal(a.0, b.0)) {
            for &(_, row) in equal {
                levels.of_row[row as usize] = levels.values.len() as u32;
            }
            // A value with no near twin keeps every digit, so that a saved population reads back the same.
            let (first, last) = (equal[0].0, equal[equal.len() - 1].0);
            levels.values.push(if first == last { first } else { significant(first, RELIABLE_DIGITS) });
            levels.owners.push(equal.iter().map(|&(_, row)| u64::from(owners[row as usize])).sum());
        }
        levels
    }

    /// Maps the values linearly onto a range. A single value goes to its middle.
    pub fn rescaled(&self, Rescale { low, high }: Rescale, owners: &[u32]) -> Self {
        let (least, most) = (self.values[0], self.values[self.values.len() - 1]);
        let map = |&value: &f64| {
            let share = if most > least { (value - least) / (most - least) } else { 0.5 };
            significant((1.0 - share) * low + share * high, COMPUTED_DIGITS).clamp(low.min(high), low.max(high))
        };
        let mapped: Vec<f64> = self.values.iter().map(map).collect();
        Self::of(&self.of_row.iter().map(|&level| mapped[level as usize]).collect::<Vec<_>>(), owners)
    }

    /// Merges neighbours into at most `bins` levels with owners as nearly equal as can be without
    /// splitting a value. Each stands at the mean of its owners' values.
    pub fn into_quantiles(mut self, bins: usize) -> Self {
        if self.values.len() <= bins {
            return self;
        }
        let bin_of = self.assign(bins);
        let (mut values, mut owners) = (Vec::new(), Vec::new());
        let mut start = 0;
        for bin in bin_of.chunk_by(|a, b| a == b) {
            let members = start..start + bin.len();
            start = members.end;
            let total: u64 = self.owners[members.clone()].iter().sum();
            let weighted = members.clone().map(|level| self.values[level] * self.owners[level] as f64);
            let mean = significant(weighted.sum::<f64>() / total as f64, COMPUTED_DIGITS);
            // Rounding must not carry a mean into its neighbour.
            values.push(mean.max(self.values[members.start]).min(self.values[members.end - 1]));
            owners.push(total);
        }
        for level in &mut self.of_row {
            *level = bin_of[*level as usize];
        }
        Self { values, owners, of_row: self.of_row }
    }

    /// How many levels [`Self::into_quantiles`] leaves.
    pub fn count_in(&self, bins: usize) -> usize {
        if self.values.len() <= bins {
            return self.values.len();
        }
        self.owners.iter().filter(|&&owners| owners > 0).take(bins).count()
    }

    /// The bin of each level: where its middle owner falls, as far as that leaves no bin empty.
    fn assign(&self, bins: usize) -> Vec<u32> {
        let total: u64 = self.owners.iter().sum();
        let mut levels_left = self.owners.iter().filter(|&&owners| owners > 0).count() as u64;
        let bins = levels_left.min(bins as u64);
        let (mut below, mut bin) = (0, 0);
        let assign = |&owners: &u64| {
            if owners > 0 {
                let quantile = (2 * below + owners) * bins / (2 * total);
                if below > 0 && (quantile > bin || levels_left < bins - bin) {
                    bin += 1;
                }
                below += owners;
                levels_left -= 1;
            }
            bin as u32
        };
        self.owners.iter().map(assign).collect()
    }
}
