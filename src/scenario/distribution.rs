//! Shares owners out among types and classes. A link must give the same counts everywhere, so this
//! uses software maths and rounds remainders before comparing them.

use crate::model::Sum;

/// Owners of each type. Type k of K has the weight (2k − 1)^(focus·peak)·(2K − 2k + 1)^(focus·(1 − peak)).
/// Where there are enough owners, each type gets one first.
pub(super) fn type_counts(owners: u32, types: usize, peak: f64, focus: f64) -> Vec<u32> {
    let each = u32::from(owners as usize >= types);
    let rest = owners - each * types as u32;
    if rest == 0 {
        return vec![each; types];
    }
    let (rising, falling) = (focus * peak, focus * (1.0 - peak));
    let odd = |rank: usize| f64::from(2 * rank as u32 + 1);
    let weights: Vec<f64> = if focus == 0.0 {
        vec![1.0; types]
    } else if (rising, falling) == (1.0, 1.0) {
        (0..types).map(|rank| odd(rank) * odd(types - 1 - rank)).collect()
    } else {
        // Scaled by 2K, no weight exceeds 1, and the largest is above 2^−100.
        let mut weights: Box<[f64]> = (0..types).map(|rank| libm::log(odd(rank) / (2 * types) as f64)).collect();
        for low in 0..types.div_ceil(2) {
            let (below, above) = (weights[low], weights[types - 1 - low]);
            weights[low] = libm::exp(rising * below + falling * above);
            weights[types - 1 - low] = libm::exp(rising * above + falling * below);
        }
        weights.into()
    };
    largest_remainder(rest, each, &weights)
}

/// Gives each part its `base` and its share of `total`, with ties to the earlier part.
pub fn largest_remainder(total: u32, base: u32, weights: &[f64]) -> Vec<u32> {
    let mut total_weight = Sum::default();
    for &weight in weights {
        total_weight.add(weight);
    }
    let per_weight = f64::from(total) / total_weight.value();
    // Boxed, as the page would index a Vec by a call: up to 15% of solving a million types.
    let mut shares = vec![0; weights.len()].into_boxed_slice();
    let mut remainders = vec![0_u32; weights.len()].into_boxed_slice();
    let mut given = 0;
    for (part, weight) in weights.iter().enumerate() {
        let quota = weight * per_weight;
        let whole = quota as u32;
        (shares[part], remainders[part]) = (base + whole, ((quota - f64::from(whole)) * 1e9 + 0.5) as u32);
        given += whole;
    }
    let (threshold, mut ties) = largest(&remainders, total - given);
    for (part, &remainder) in remainders.iter().enumerate() {
        let tied = u32::from(remainder == threshold && ties > 0);
        ties -= tied;
        shares[part] += u32::from(remainder > threshold) + tied;
    }
    shares.into()
}

/// The least of the `count` largest values, and how many of them equal it. The values are below
/// 2^30, so three passes of ten bits each find it with no sorting.
fn largest(values: &[u32], mut count: u32) -> (u32, u32) {
    let mut prefix = 0;
    for shift in [20, 10, 0] {
        let mut tally = [0_u32; 1024];
        for value in values.iter().filter(|&value| value >> (shift + 10) == prefix) {
            tally[(value >> shift) as usize % 1024] += 1;
        }
        let mut digit = 1023;
        while digit > 0 && tally[digit] < count {
            count -= tally[digit];
            digit -= 1;
        }
        prefix = prefix << 10 | digit as u32;
    }
    (prefix, count)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The rule as the documentation states it.
    fn by_sorting(owners: u32, types: usize, peak: f64, focus: f64) -> Vec<u32> {
        let weight = |k: usize| {
            ((2 * k - 1) as f64).powf(focus * peak) * ((2 * types - 2 * k + 1) as f64).powf(focus * (1.0 - peak))
        };
        let each = u32::from(owners as usize >= types);
        let total: f64 = (1..=types).map(weight).sum();
        let quotas: Vec<f64> =
            (1..=types).map(|k| f64::from(owners - each * types as u32) * weight(k) / total).collect();
        let mut counts: Vec<u32> = quotas.iter().map(|quota| each + *quota as u32).collect();
        let mut order: Vec<usize> = (0..types).collect();
        order.sort_by_key(|&rank| -(quotas[rank].fract() * 1e9).round() as i64);
        let left = owners - counts.iter().sum::<u32>();
        order[..left as usize].iter().for_each(|&rank| counts[rank] += 1);
        counts
    }

    #[test]
    fn agrees_with_the_stated_rule() {
        for (owners, types) in [(1, 1), (1, 20), (7, 20), (20, 20), (21, 20), (200, 20), (4001, 33), (5000, 999)] {
            for (peak, focus) in [(0.5, 2.0), (0.5, 0.0), (0.1, 2.0), (0.5, 7.0), (1.0, 30.0), (0.0, 0.5)] {
                assert_eq!(
                    type_counts(owners, types, peak, focus),
                    by_sorting(owners, types, peak, focus),
                    "{owners} {types} {peak} {focus}"
                );
            }
        }
    }

    #[test]
    fn the_sharpest_focus_loses_no_owner() {
        assert_eq!(type_counts(2_000_000_000, 100_000, 0.0, 100.0).iter().sum::<u32>(), 2_000_000_000);
    }
}
