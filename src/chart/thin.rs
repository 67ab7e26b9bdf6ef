//! Cuts long lists down to what a chart can show.

use crate::number::spread;

/// The most points that a line keeps.
pub const MOST_POINTS: usize = 160;
/// The most bars in a chart.
pub const MOST_BARS: usize = 60;

/// At most [`MOST_POINTS`] evenly spread points, with both ends.
pub fn thinned(points: &[(f64, f64)]) -> Vec<(f64, f64)> {
    spread(points.len(), MOST_POINTS).into_iter().map(|index| points[index]).collect()
}

/// Equal runs of the positions 1, 2, 3…, each of which is drawn as one bar.
#[derive(Clone, Copy)]
pub struct Bins {
    positions: usize,
    pub width: usize,
}

impl Bins {
    pub fn new(positions: usize) -> Self {
        Self { positions, width: positions.div_ceil(MOST_BARS).max(1) }
    }

    /// A bar of no height at the middle of each bin.
    pub fn bars(self) -> Vec<(f64, f64)> {
        let middle = |bin| (bin * self.width) as f64 + (self.width as f64 + 1.0) / 2.0;
        (0..self.positions.div_ceil(self.width)).map(|bin| (middle(bin), 0.0)).collect()
    }

    /// The bin of a position.
    pub fn of(self, position: usize) -> usize {
        (position - 1) / self.width
    }

    /// The first and last position of a bin.
    pub fn range(self, bin: usize) -> (usize, usize) {
        (bin * self.width + 1, ((bin + 1) * self.width).min(self.positions))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thinning_keeps_both_ends_and_leaves_short_lists_alone() {
        let line: Vec<_> = (0..10_000).map(|x| (f64::from(x), 0.0)).collect();
        let kept = thinned(&line);
        assert_eq!((kept.len(), kept[0], kept[MOST_POINTS - 1]), (MOST_POINTS, line[0], line[9999]));
        assert_eq!(thinned(&line[..3]), line[..3]);
    }

    #[test]
    fn every_position_falls_in_the_bin_that_names_it() {
        for positions in [1, 60, 61, 10_000] {
            let bins = Bins::new(positions);
            assert!(bins.bars().len() <= MOST_BARS);
            for k in 1..=positions {
                let (first, last) = bins.range(bins.of(k));
                assert!((first..=last).contains(&k) && bins.of(k) < bins.bars().len());
            }
        }
    }
}
