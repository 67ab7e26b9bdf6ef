//! A small linear program whose origin is feasible, by the simplex method on a dense table.
//!
//! Chvátal, Linear Programming, 1983, chapters 2 and 5. The rows here become almost parallel, and
//! a library's tolerances would take them for one.

/// A smaller entry is rounding, and no pivot. The entries are of about size 1.
const LEAST_PIVOT: f64 = 1e-11;
/// A smaller gain for each unit of a variable is rounding.
const LEAST_GAIN: f64 = 1e-15;
/// The cap on pivots, for each row and column. It ends a cycle, at a feasible point.
const PATIENCE: usize = 8;

pub(super) struct Vertex {
    pub point: Vec<f64>,
    /// Each row's multiplier.
    pub shadow_prices: Vec<f64>,
    /// The entries that were worked on.
    pub work: usize,
}

/// Maximises the first of `size` variables, none negative. Each row of `table` is `size` factors and
/// then a limit on their sum, which is not negative.
pub(super) fn maximise_first(mut table: Vec<f64>, size: usize) -> Vertex {
    let (width, rows) = (size + 1, table.len() / (size + 1));
    table.extend((0..width).map(|column| -f64::from(column == 0)));
    // The variable of each column, and then of each row. A row's slack counts on from the variables.
    let mut labels: Vec<usize> = (0..size + rows).collect();
    let mut work = table.len();
    for _ in 0..PATIENCE * (size + rows) {
        let costs = &table[rows * width..][..size];
        let column = (0..size).fold(0, |best, next| if costs[next] < costs[best] { next } else { best });
        let (mut leaving, mut least_room) = (None, f64::INFINITY);
        for (index, row) in table.chunks(width).take(rows).enumerate() {
            if row[column] > LEAST_PIVOT && row[size] < least_room * row[column] {
                (leaving, least_room) = (Some(index), row[size].max(0.0) / row[column]);
            }
        }
        let Some(row) = leaving.filter(|_| costs[column] < -LEAST_GAIN) else { break };
        pivot(&mut table, width, row, column);
        labels.swap(column, size + row);
        work += table.len();
    }
    let mut values = vec![0.0; size + rows];
    (0..rows).for_each(|row| values[labels[size + row]] = table[row * width + size].max(0.0));
    let mut costs = vec![0.0; size + rows];
    (0..size).for_each(|column| costs[labels[column]] = table[rows * width + column].max(0.0));
    values.truncate(size);
    Vertex { point: values, shadow_prices: costs.split_off(size), work }
}

/// Exchanges the variables of a row and a column.
fn pivot(table: &mut [f64], width: usize, row: usize, column: usize) {
    let entry = std::mem::replace(&mut table[row * width + column], 1.0);
    let solved: Box<[f64]> = table[row * width..][..width].iter().map(|part| part / entry).collect();
    for other in table.chunks_mut(width) {
        let factor = std::mem::take(&mut other[column]);
        for at in 0..width {
            other[at] -= factor * solved[at];
        }
    }
    table[row * width..][..width].copy_from_slice(&solved);
}

#[cfg(test)]
#[test]
fn finds_the_vertex_and_its_shadow_prices() {
    // v ≤ 2x, v ≤ 3 − x and x ≤ 5 meet at (2, 1), where the first two bind in the ratio 1 to 2.
    let Vertex { point, shadow_prices, .. } = maximise_first(vec![1.0, -2.0, 0.0, 1.0, 1.0, 3.0, 0.0, 1.0, 5.0], 2);
    for (found, expected) in point.iter().chain(&shadow_prices).zip([2.0, 1.0, 1.0 / 3.0, 2.0 / 3.0, 0.0]) {
        assert!((found - expected).abs() < 1e-15, "{point:?} {shadow_prices:?}");
    }
}
