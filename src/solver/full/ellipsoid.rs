//! The ellipsoid method with deep cuts, for a convex function of a few variables that need not be
//! smooth. The ellipsoid is {centre + B·u : |u| ≤ 1}; updating B rather than B·Bᵀ keeps it one.

/// Multipliers are shares of N_B, and seldom exceed a few.
const RADIUS: f64 = 16.0;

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

/// The least value found, and where, starting from the origin. Stops at or below `target`, or
/// within `accuracy` of the minimum.
pub(super) fn minimise(
    dimensions: usize,
    target: f64,
    accuracy: f64,
    probe: &mut dyn FnMut(&[f64]) -> Cut,
) -> (f64, Vec<f64>) {
    // The update divides by n² − 1, so one variable gets an idle companion.
    let size = dimensions.max(2);
    let n = size as f64;
    let mut centre = vec![0.0; size];
    let mut axes: Vec<Vec<f64>> =
        (0..size).map(|row| (0..size).map(|column| RADIUS * f64::from(row == column)).collect()).collect();
    let (mut least, mut at) = (f64::INFINITY, vec![0.0; dimensions]);
    for _ in 0..100 * size * size {
        let (excess, gradient, inside) = match probe(&centre[..dimensions]) {
            Cut::Outside { by, normal } => (by, normal, false),
            Cut::Inside { value, subgradient } => {
                if value < least {
                    (least, at) = (value, centre[..dimensions].to_vec());
                }
                (value - least, subgradient, true)
            }
        };
        let mut direction: Vec<f64> =
            (0..size).map(|column| axes.iter().zip(&gradient).map(|(row, slope)| row[column] * slope).sum()).collect();
        // The most that the function can fall within the ellipsoid.
        let reach = direction.iter().map(|part| part * part).sum::<f64>().sqrt();
        if least <= target || !reach.is_finite() || reach - excess <= if inside { accuracy } else { 0.0 } {
            break;
        }
        direction.iter_mut().for_each(|part| *part /= reach);
        let depth = excess / reach;
        let advance = (1.0 + n * depth) / (n + 1.0);
        let across = n * ((1.0 - depth * depth) / (n * n - 1.0)).sqrt();
        let along = n * (1.0 - depth) / (n + 1.0);
        for (row, coordinate) in axes.iter_mut().zip(&mut centre) {
            let shift: f64 = row.iter().zip(&direction).map(|(entry, part)| entry * part).sum();
            *coordinate -= advance * shift;
            row.iter_mut()
                .zip(&direction)
                .for_each(|(entry, part)| *entry = across * *entry + (along - across) * shift * part);
        }
    }
    (least, at)
}

#[cfg(test)]
#[test]
fn finds_a_kinked_minimum_on_a_boundary() {
    // |x − 2| + |y + 1| under y ≥ 0 is least, at 1, in (2, 0).
    let (least, at) = minimise(2, f64::NEG_INFINITY, 1e-9, &mut |point| match point {
        [_, y] if *y < 0.0 => Cut::Outside { by: -y, normal: vec![0.0, -1.0] },
        _ => Cut::Inside {
            value: (point[0] - 2.0).abs() + point[1] + 1.0,
            subgradient: vec![(point[0] - 2.0).signum(), 1.0],
        },
    });
    assert!((least - 1.0).abs() < 1e-8 && (at[0] - 2.0).abs() < 1e-8, "{least} at {at:?}");
}
