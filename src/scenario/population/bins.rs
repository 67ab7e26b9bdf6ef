//! From one measured value a row to the levels that types or classes take.

use crate::number::significant;

/// A column's distinct values, rising.
pub struct Levels {
    pub values: Vec<f64>,
    /// The owners at each value.
    owners: Vec<u64>,
    /// Each row's place among the values.
    pub of_row: Vec<u32>,
}

impl Levels {
    pub fn of(column: &[f64], owners: &[u32]) -> Self {
        // No value is negative, so their bits sort as they do.
        let mut order: Vec<(u64, u32)> = column.iter().map(|value| value.to_bits()).zip(0..).collect();
        order.sort_unstable();
        let mut levels = Self { values: Vec::new(), owners: Vec::new(), of_row: vec![0; column.len()] };
        for equal in order.chunk_by(|a, b| a.0 == b.0) {
            for &(_, row) in equal {
                levels.of_row[row as usize] = levels.values.len() as u32;
            }
            levels.values.push(f64::from_bits(equal[0].0));
            levels.owners.push(equal.iter().map(|&(_, row)| u64::from(owners[row as usize])).sum());
        }
        levels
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
            let mean = significant(weighted.sum::<f64>() / total as f64, 12);
            // Rounding must not carry a mean into its neighbour.
            values.push(mean.max(self.values[members.start]).min(self.values[members.end - 1]));
            owners.push(total);
        }
        for level in &mut self.of_row {
            *level = bin_of[*level as usize];
        }
        Self { values, owners, of_row: self.of_row }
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
