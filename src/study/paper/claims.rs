//! The two kinds of claim that the paper makes of its figures, and the rules that judge them.

use crate::number;

/// Values this close, relatively, are equal.
const TIE: f64 = 1e-9;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Holds,
    Trend,
    Fails,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Self::Holds => "holds",
            Self::Trend => "holds as a trend",
            Self::Fails => "fails",
        }
    }
}

/// One checkable part of an observation.
#[derive(Clone, Debug, PartialEq)]
pub struct Claim {
    pub text: String,
    pub verdict: Verdict,
    /// What the data show, and where they go against the claim.
    pub evidence: String,
}

/// Points (x, y) of one line in a figure.
pub(super) type Curve = Vec<(f64, f64)>;

/// That a curve rises (`direction` 1) or falls (−1). It holds if the curve ends beyond its start
/// and no step goes back; as a trend if it ends beyond its start and more pairs of points are in
/// that order than against it.
pub(super) fn moves(text: String, axis: &str, curve: &[(f64, f64)], direction: f64) -> Claim {
    let order = |from: f64, to: f64| compare(direction * to, direction * from);
    let against: Vec<f64> =
        curve.windows(2).filter(|pair| order(pair[0].1, pair[1].1) < 0).map(|pair| pair[1].0).collect();
    let pairs: i32 = (0..curve.len())
        .flat_map(|later| curve[..later].iter().map(move |earlier| order(earlier.1, curve[later].1)))
        .sum();
    let [first, last] = [curve.first(), curve.last()].map(|end| end.map_or(0.0, |point| point.1));
    let verdict = match order(first, last) > 0 {
        true if against.is_empty() => Verdict::Holds,
        true if pairs > 0 => Verdict::Trend,
        _ => Verdict::Fails,
    };
    let steps = if against.is_empty() {
        "with no step back".to_owned()
    } else {
        format!("stepping the other way at {}", places(axis, &against))
    };
    Claim {
        text,
        verdict,
        evidence: format!("It goes from {} to {}, {steps}.", number::rounded(first, 3), number::rounded(last, 3)),
    }
}

/// That one curve lies highest. It holds if no other is ever above it and it is somewhere above
/// them all; as a trend if another is above it at no more than a quarter of the points, and it is highest at more.
pub(super) fn is_highest(text: String, axis: &str, curve: &Curve, others: &[Curve]) -> Claim {
    let standing = |&(x, y): &(f64, f64)| {
        others.iter().flatten().filter(|other| other.0 == x).map(|other| compare(y, other.1)).min().unwrap_or(0)
    };
    let below: Vec<f64> = curve.iter().filter(|point| standing(point) < 0).map(|point| point.0).collect();
    let above = curve.iter().filter(|point| standing(point) > 0).count();
    let verdict = match above > below.len() {
        true if below.is_empty() => Verdict::Holds,
        true if 4 * below.len() <= curve.len() => Verdict::Trend,
        _ => Verdict::Fails,
    };
    let beaten =
        if below.is_empty() { "is never beaten".to_owned() } else { format!("is beaten at {}", places(axis, &below)) };
    let tied = curve.len() - above - below.len();
    Claim {
        text,
        verdict,
        evidence: format!("Of {} points it is highest at {above}, tied at {tied}, and {beaten}.", curve.len()),
    }
}

fn compare(left: f64, right: f64) -> i32 {
    let tie = TIE * left.abs().max(right.abs());
    i32::from(left > right + tie) - i32::from(left < right - tie)
}

fn places(axis: &str, places: &[f64]) -> String {
    let text = |place: &f64| number::rounded(*place, 4);
    match places {
        [first, .., last] if places.len() > 6 => {
            format!("{} points from {axis} = {} to {}", places.len(), text(first), text(last))
        }
        _ => format!("{axis} = {}", number::joined(places.iter().map(text), ", ")),
    }
}

#[cfg(test)]
mod tests {
    use super::{Verdict::*, *};

    fn curve(values: &[f64]) -> Curve {
        values.iter().enumerate().map(|(x, &y)| (x as f64, y)).collect()
    }

    #[test]
    fn a_rise_can_hold_trend_or_fail() {
        let judge = |values: &[f64]| moves(String::new(), "x", &curve(values), 1.0);
        assert_eq!(judge(&[1.0, 1.0, 2.0]).verdict, Holds);
        assert_eq!(judge(&[1.0, 3.0, 2.0, 4.0]).verdict, Trend);
        assert!(judge(&[1.0, 3.0, 2.0, 4.0]).evidence.contains("at x = 2"));
        assert_eq!(judge(&[1.0, 1.0, 1.0]).verdict, Fails);
        assert_eq!(judge(&[3.0, 2.0, 1.0]).verdict, Fails);
    }

    #[test]
    fn being_highest_can_hold_trend_or_fail() {
        let judge = |values: &[f64]| is_highest(String::new(), "x", &curve(values), &[curve(&[2.0; 4])]).verdict;
        assert_eq!(judge(&[2.0, 3.0, 3.0, 3.0]), Holds);
        assert_eq!(judge(&[1.0, 3.0, 3.0, 3.0]), Trend);
        assert_eq!(judge(&[1.0, 1.0, 3.0, 3.0]), Fails);
        assert_eq!(judge(&[2.0; 4]), Fails);
    }
}
