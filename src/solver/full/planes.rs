//! The cutting-plane method, for a convex function of a few variables that need not be smooth.
//!
//! Each probe gives a plane that lies below the function, and the next probe goes where the highest
//! plane is least. The variables are not negative, obey `signs`·point ≤ 1, and stay in a box that
//! grows when it is reached. Kelley, "The Cutting-Plane Method for Solving Convex Programs",
//! Journal of the SIAM 8(4), 1960.

use super::simplex::{Vertex, maximise_first};

/// The box first reaches this far beyond twice the start. Multipliers are shares of N_B, and mostly small.
const FIRST_ROOM: f64 = 0.125;
const GROWTH: f64 = 4.0;
/// Beyond this, the rounding in a multiplier's product would keep a gap open anyway.
const MOST_ROOM: f64 = 1e5;
/// The cap on probes, for each variable.
const PATIENCE: usize = 40;

/// Why the method stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stop {
    /// No point is lower than the least value by more than the accuracy.
    Converged,
    /// A value or a slope was not finite.
    Overflowed,
    /// It reached the cap on probes.
    Capped,
}

/// A minimisation. The caller probes each [`Self::point`], and gives [`Self::cut`] the result.
pub(super) struct Planes {
    accuracy: f64,
    signs: Vec<f64>,
    /// The far corner of the box.
    room: Vec<f64>,
    /// Each plane's height at the origin, and its slopes.
    planes: Vec<(f64, Vec<f64>)>,
    pub point: Vec<f64>,
    /// The least value found.
    least: f64,
    /// The probe that found it, from 0.
    pub best: usize,
    /// For each probe, its share in the mixture of planes that is level at the lowest point.
    pub mixture: Vec<f64>,
    /// The work done since this was last taken.
    pub work: usize,
}

impl Planes {
    pub fn new(signs: Vec<f64>, start: Vec<f64>, accuracy: f64) -> Self {
        let point = within(&signs, start);
        Self {
            accuracy,
            signs,
            room: point.iter().map(|part| 2.0 * part + FIRST_ROOM).collect(),
            planes: Vec::new(),
            least: f64::INFINITY,
            best: 0,
            point,
            mixture: Vec::new(),
            work: 0,
        }
    }

    /// Takes the value and a subgradient at the point, and moves on unless it is time to stop.
    pub fn cut(&mut self, value: f64, slopes: Vec<f64>) -> Option<Stop> {
        let height = value - dot(&slopes, &self.point);
        if !height.is_finite() {
            return Some(Stop::Overflowed);
        }
        if value < self.least {
            (self.least, self.best) = (value, self.planes.len());
            self.widen();
        }
        self.planes.push((height, slopes));
        loop {
            self.descend();
            if self.least - self.highest_plane(&self.point) > self.accuracy {
                return (self.planes.len() > PATIENCE * self.signs.len()).then_some(Stop::Capped);
            } else if !self.widen() {
                return Some(Stop::Converged);
            }
        }
    }

    /// Moves out each wall that the point has all but reached. Returns whether any moved.
    fn widen(&mut self) -> bool {
        let reached = |(room, part): &(&mut f64, &f64)| **part >= 0.99 * **room && **room < MOST_ROOM;
        self.room.iter_mut().zip(&self.point).filter(reached).map(|(room, _)| *room *= GROWTH).count() > 0
    }

    fn highest_plane(&self, point: &[f64]) -> f64 {
        self.planes.iter().map(|(height, slopes)| height + dot(slopes, point)).fold(f64::NEG_INFINITY, f64::max)
    }

    /// Goes to where the highest plane is least. The program's first variable is the fall from the origin.
    fn descend(&mut self) {
        let (size, top) = (self.signs.len(), self.highest_plane(&[]));
        let mut table = Vec::new();
        let mut row = |fall: f64, factors: &[f64], limit: f64| {
            [&[fall], factors, &[limit]].into_iter().for_each(|part| table.extend_from_slice(part));
        };
        self.planes.iter().for_each(|(height, slopes)| row(1.0, slopes, top - height));
        row(0.0, &self.signs, 1.0);
        for (axis, &room) in self.room.iter().enumerate() {
            row(0.0, &(0..size).map(|other| f64::from(other == axis)).collect::<Vec<_>>(), room);
        }
        let Vertex { mut point, mut shadow_prices, work } = maximise_first(table, 1 + size);
        shadow_prices.truncate(self.planes.len());
        (self.point, self.mixture) = (within(&self.signs, point.split_off(1)), shadow_prices);
        self.work += work;
    }
}

/// The point, drawn towards the origin if it breaks `signs`·point ≤ 1.
fn within(signs: &[f64], mut point: Vec<f64>) -> Vec<f64> {
    let excess = dot(signs, &point).max(1.0);
    point.iter_mut().for_each(|part| *part /= excess);
    point
}

pub(super) fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(left, right)| left * right).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Under x − y ≤ 1.
    fn minimise(accuracy: f64, probe: impl Fn(f64, f64) -> (f64, Vec<f64>)) -> (Stop, Planes) {
        let mut planes = Planes::new(vec![1.0, -1.0], vec![0.0, 0.0], accuracy);
        loop {
            let (value, slopes) = probe(planes.point[0], planes.point[1]);
            if let Some(stop) = planes.cut(value, slopes) {
                return (stop, planes);
            }
        }
    }

    /// 2·|x − 20| + y is least, at 19, in (20, 19).
    fn kinked(x: f64, y: f64) -> (f64, Vec<f64>) {
        (2.0 * (x - 20.0).abs() + y, vec![2.0 * (x - 20.0).signum(), 1.0])
    }

    fn bowl(x: f64, y: f64) -> (f64, Vec<f64>) {
        ((x - 0.3).powi(2) + (y - 0.7).powi(2), vec![2.0 * (x - 0.3), 2.0 * (y - 0.7)])
    }

    #[test]
    fn finds_a_kinked_minimum_on_a_boundary_far_outside_its_first_box() {
        let (stop, Planes { least, mixture, .. }) = minimise(1e-12, kinked);
        assert!(stop == Stop::Converged && (least - 19.0).abs() < 1e-9, "{least}");
        assert!((mixture.iter().sum::<f64>() - 1.0).abs() < 1e-12, "{mixture:?}");
    }

    #[test]
    fn says_why_it_stops() {
        let (stop, planes) = minimise(1e-12, bowl);
        assert!(stop == Stop::Converged && planes.least < 1e-12);
        assert_eq!(minimise(-1.0, bowl).0, Stop::Capped);
        assert_eq!(minimise(1e-12, |_, _| (1.0, vec![f64::INFINITY, 0.0])).0, Stop::Overflowed);
    }
}
