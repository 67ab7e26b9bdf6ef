//! Drawn bars at another size.

use crate::Error;
use crate::scenario::{Key, Scenario, largest_remainder};

/// The `counts` of `drawn` for so many owners, shared among the classes by its `mix`, or else as they are drawn.
pub fn scaled(drawn: &Scenario, owners: f64) -> Result<Vec<Vec<u32>>, Error> {
    let classes = drawn.drawn_counts();
    let total = |counts: &Vec<u32>| counts.iter().copied().map(f64::from).sum::<f64>();
    let mut sizes = drawn.per_class(Key::Mix);
    if sizes.len() != classes.len() {
        sizes = classes.iter().map(total).collect();
    }
    if sizes.iter().all(|&size| size == 0.0) {
        if drawn.is_set(Key::Mix) {
            return Err(Error::value("mix", "0", "above 0 in at least one class"));
        }
        sizes.fill(1.0);
    }
    let of_class = |(counts, owners): (&Vec<u32>, u32)| {
        // A class that was drawn empty takes the shape of one that was not.
        let model = [counts].into_iter().chain(classes).find(|counts| total(counts) > 0.0);
        spread_like(model.unwrap_or(&vec![1; counts.len()]), owners)
    };
    Ok(classes.iter().zip(largest_remainder(owners as u32, 0, &sizes)).map(of_class).collect())
}

/// What is rounded is the running total, so that many small bars thin out evenly, and not from one end.
fn spread_like(model: &[u32], owners: u32) -> Vec<u32> {
    let total: f64 = model.iter().copied().map(f64::from).sum();
    let mut passed = 0.0;
    let mut given = 0;
    let share = |&count: &u32| {
        passed += f64::from(count);
        let due = (passed / total * f64::from(owners)).round() as u32;
        due - std::mem::replace(&mut given, due)
    };
    model.iter().map(share).collect()
}
