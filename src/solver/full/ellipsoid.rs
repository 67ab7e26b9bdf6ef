//! The ellipsoid method with deep cuts, for a convex function of a few variables that need not be
//! smooth. The ellipsoid is {centre + B·u : |u| ≤ 1}; updating B rather than B·Bᵀ keeps it one.
//!
//! Bland, Goldfarb and Todd, "The Ellipsoid Method: A Survey", Operations Research 29(6), 1981.

/// Multipliers are shares of N_B, and seldom exceed a few.
const RADIUS: f64 = 16.0;
/// The cap on cuts, over n². The mean width falls by a factor e in about 2·n², so this allows for e^50.
const PATIENCE: usize = 100;

/// What is learnt at a point.
pub(super) enum Cut {
    /// It breaks a linear constraint by this much, and going along `normal` breaks it further.
    Outside {
        by: f64,
        normal: Vec<f64>,
    },
    Inside {
        value: f64,
        subgradient: Vec<f64>,
    },
}

/// Why the method stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stop {
    /// It found a value at or below the target.
    ReachedTarget,
    /// Nothing in the ellipsoid is lower than the least value by more than the accuracy.
    Converged,
    /// What is left of the ellipsoid breaks a constraint.
    Exhausted,
    /// A subgradient was not finite.
    Overflowed,
    /// It reached the cap on cuts.
    Capped,
}

/// A minimisation from the origin. The caller probes each [`Self::centre`], and gives [`Self::cut`] the result.
pub(super) struct Ellipsoid {
    target: f64,
    accuracy: f64,
    centre: Vec<f64>,
    /// B, row by row.
    axes: Vec<Vec<f64>>,
    cuts_left: usize,
    /// The least value found.
    pub least: f64,
    /// Where it was found.
    pub best: Vec<f64>,
}

impl Ellipsoid {
    pub fn new(dimensions: usize, target: f64, accuracy: f64) -> Self {
        // The update divides by n² − 1, so one variable gets an idle companion.
        let size = dimensions.max(2);
        Self {
            target,
            accuracy,
            centre: vec![0.0; size],
            axes: (0..size).map(|row| (0..size).map(|column| RADIUS * f64::from(row == column)).collect()).collect(),
            cuts_left: PATIENCE * size * size,
            least: f64::INFINITY,
            best: vec![0.0; dimensions],
        }
    }

    pub fn centre(&self) -> &[f64] {
        &self.centre[..self.best.len()]
    }

    /// Discards the part that `cut` rules out, unless it is time to stop.
    pub fn cut(&mut self, cut: Cut) -> Option<Stop> {
        let (excess, gradient, least_room, cramped) = match cut {
            Cut::Outside { by, normal } => (by, normal, 0.0, Stop::Exhausted),
            Cut::Inside { value, subgradient } => {
                if value < self.least {
                    (self.least, self.best) = (value, self.centre().to_vec());
                }
                (value - self.least, subgradient, self.accuracy, Stop::Converged)
            }
        };
        let along_axis = |column: usize| self.axes.iter().zip(&gradient).map(|(row, slope)| row[column] * slope).sum();
        let mut direction: Vec<f64> = (0..self.centre.len()).map(along_axis).collect();
        // The most that the function can fall within the ellipsoid.
        let reach = direction.iter().map(|part| part * part).sum::<f64>().sqrt();
        if self.least <= self.target {
            return Some(Stop::ReachedTarget);
        } else if !reach.is_finite() {
            return Some(Stop::Overflowed);
        } else if reach - excess <= least_room {
            return Some(cramped);
        }
        direction.iter_mut().for_each(|part| *part /= reach);
        self.shrink(&direction, excess / reach);
        self.cuts_left -= 1;
        (self.cuts_left == 0).then_some(Stop::Capped)
    }

    /// Becomes the smallest ellipsoid that holds {centre + B·u : |u| ≤ 1, direction·u ≤ −depth}.
    fn shrink(&mut self, direction: &[f64], depth: f64) {
        let n = self.centre.len() as f64;
        let advance = (1.0 + n * depth) / (n + 1.0);
        let across = n * ((1.0 - depth * depth) / (n * n - 1.0)).sqrt();
        let along = n * (1.0 - depth) / (n + 1.0);
        for (row, coordinate) in self.axes.iter_mut().zip(&mut self.centre) {
            let shift: f64 = row.iter().zip(direction).map(|(entry, part)| entry * part).sum();
            *coordinate -= advance * shift;
            row.iter_mut()
                .zip(direction)
                .for_each(|(entry, part)| *entry = across * *entry + (along - across) * shift * part);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn minimise(target: f64, probe: impl Fn(&[f64]) -> Cut) -> (Stop, Ellipsoid) {
        let mut ellipsoid = Ellipsoid::new(2, target, 1e-9);
        loop {
            if let Some(stop) = ellipsoid.cut(probe(ellipsoid.centre())) {
                return (stop, ellipsoid);
            }
        }
    }

    /// |x − 2| + |y + 1| under y ≥ 0 is least, at 1, in (2, 0).
    fn kinked(point: &[f64]) -> Cut {
        match point {
            [_, y] if *y < 0.0 => Cut::Outside { by: -y, normal: vec![0.0, -1.0] },
            _ => Cut::Inside {
                value: (point[0] - 2.0).abs() + point[1] + 1.0,
                subgradient: vec![(point[0] - 2.0).signum(), 1.0],
            },
        }
    }

    #[test]
    fn finds_a_kinked_minimum_on_a_boundary() {
        let (stop, Ellipsoid { least, best, .. }) = minimise(f64::NEG_INFINITY, kinked);
        assert!((least - 1.0).abs() < 1e-8 && (best[0] - 2.0).abs() < 1e-8, "{least} at {best:?}");
        assert!(matches!(stop, Stop::Converged | Stop::Exhausted), "{stop:?}");
    }

    #[test]
    fn says_why_it_stops() {
        let bowl = |at: &[f64]| Cut::Inside {
            value: (at[0] - 1.0).powi(2) + at[1].powi(2),
            subgradient: vec![2.0 * (at[0] - 1.0), 2.0 * at[1]],
        };
        assert_eq!(minimise(-1.0, bowl).0, Stop::Converged);
        let (stop, ellipsoid) = minimise(1.5, kinked);
        assert!(stop == Stop::ReachedTarget && ellipsoid.least <= 1.5);
        let out_of_reach = |at: &[f64]| Cut::Outside { by: 2.0 * RADIUS - at[0], normal: vec![-1.0, 0.0] };
        assert_eq!(minimise(0.0, out_of_reach).0, Stop::Exhausted);
        let sheer = |_: &[f64]| Cut::Inside { value: 1.0, subgradient: vec![f64::INFINITY, 0.0] };
        assert_eq!(minimise(0.0, sheer).0, Stop::Overflowed);
    }
}
