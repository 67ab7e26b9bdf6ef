//! The method of multipliers with Newton steps, for a program whose objective and constraints are
//! sums of functions of one variable each.
//!
//! Pooled Bills make many constraints active and dependent at once, which this method does not
//! mind, and separability gives the exact Hessian for the price of a gradient. A general
//! SQP library would use neither fact.
//!
//! Nocedal and Wright, Numerical Optimization, 2nd edition, 2006: chapter 17 for the augmented
//! Lagrangian, and chapter 3 for backtracking and for shifting the Hessian.
//!
//! The tolerances are absolute. They suppose that variables and values are of about size 1.

use std::ops::Range;

use super::planes::dot;
use crate::pace::Pace;

/// A function's value and its first two derivatives.
#[derive(Clone, Copy, Default)]
pub(super) struct Jet {
    pub value: f64,
    pub slope: f64,
    pub bend: f64,
}

/// `constant` + Σ factor·curve(x_i) + Σ factor·y_i.
pub(super) struct Form {
    pub constant: f64,
    /// (i, curve, factor)
    pub curves: Vec<(usize, usize, f64)>,
    /// (i, factor)
    pub lines: Vec<(usize, f64)>,
}

/// Maximise `objective` over the point (x_1…x_n, y_1…y_n), with every constraint at least 0.
pub(super) struct Separable<F> {
    /// n.
    pub pairs: usize,
    pub curves: usize,
    /// Fills in every curve of one x_i, given i and its value.
    pub jets: F,
    /// The work of that for all of them.
    pub jets_work: usize,
    pub objective: Form,
    pub constraints: Vec<Form>,
}

/// The residual at which it has converged: a tenth of the audit's tolerance.
const FEASIBLE: f64 = 1e-13;
/// A point with a larger residual than this at the end is given up. Below it, exact fees may yet mend it.
const HOPELESS: f64 = 1e-7;
/// The most updates of the multipliers. Each should gain a digit.
const MAX_ROUNDS: usize = 40;
/// Stiff enough to keep the first round near the feasible set.
const FIRST_PENALTY: f64 = 300.0;
/// Beyond this, the penalty leaves too few digits of the objective's curvature in the Hessian.
const MAX_PENALTY: f64 = 1e9;
const PENALTY_GROWTH: f64 = 10.0;
/// A round that leaves more than this share of the residual raises the penalty.
const SLOW: f64 = 0.1;
/// One that leaves more than this share, at the highest penalty, ends the search.
const STALLED: f64 = 0.9;
/// The most Newton steps in a round.
const MAX_STEPS: usize = 100;
/// The most halvings of a step, which leave 1e-12 of it.
const MAX_HALVINGS: i32 = 40;
/// Armijo's condition: a step must gain this share of what its slope promises.
const SUFFICIENT_GAIN: f64 = 1e-4;
/// The rounding in the merit. The last steps gain less than this, yet are needed for feasibility.
const MERIT_NOISE: f64 = 1e-15;
/// The powers of ten that are tried for τ: from one that only mends a singular Hessian to one above any penalty.
const SHIFTS: Range<i32> = -9..12;

/// Why the method stopped. The residual is the most by which a constraint is broken, or is slack
/// though its multiplier is positive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Stop {
    /// The residual is within [`FEASIBLE`].
    Converged,
    /// The highest penalty no longer lowers it.
    Stalled { residual: f64 },
    /// It reached [`MAX_ROUNDS`].
    Capped { residual: f64 },
    /// The point is not finite.
    Diverged,
}

impl Stop {
    /// Whether the point is near enough to feasible to be worth an audit.
    pub fn is_feasible(self) -> bool {
        match self {
            Self::Converged => true,
            Self::Stalled { residual } | Self::Capped { residual } => residual <= HOPELESS,
            Self::Diverged => false,
        }
    }
}

/// A point, with what the program makes of it.
struct State {
    point: Vec<f64>,
    jets: Vec<Jet>,
    slacks: Vec<f64>,
    /// The augmented Lagrangian, to be minimised.
    merit: f64,
}

struct Lagrangian<'a, F> {
    program: &'a Separable<F>,
    multipliers: Vec<f64>,
    penalty: f64,
    pace: &'a Pace,
    /// The work of [`Self::state`].
    state_work: usize,
}

/// Climbs from `start` towards a local maximum.
pub(super) async fn maximise<F: Fn(usize, f64, &mut [Jet])>(
    program: &Separable<F>,
    start: Vec<f64>,
    pace: &Pace,
) -> (Vec<f64>, Stop) {
    let terms: usize = program.constraints.iter().map(|form| form.curves.len() + form.lines.len()).sum();
    let mut lagrangian = Lagrangian {
        program,
        multipliers: vec![0.0; program.constraints.len()],
        penalty: FIRST_PENALTY,
        pace,
        state_work: program.jets_work + terms,
    };
    let (mut point, mut residual) = (start, f64::INFINITY);
    for _ in 0..MAX_ROUNDS {
        let state = lagrangian.descend(point).await;
        let earlier = std::mem::replace(&mut residual, lagrangian.update_multipliers(&state.slacks));
        point = state.point;
        if !point.iter().all(|part| part.is_finite()) {
            return (point, Stop::Diverged);
        } else if residual <= FEASIBLE {
            return (point, Stop::Converged);
        } else if residual > STALLED * earlier && lagrangian.penalty >= MAX_PENALTY {
            return (point, Stop::Stalled { residual });
        } else if residual > SLOW * earlier {
            lagrangian.penalty = MAX_PENALTY.min(lagrangian.penalty * PENALTY_GROWTH);
        }
    }
    (point, Stop::Capped { residual })
}

impl<F: Fn(usize, f64, &mut [Jet])> Lagrangian<'_, F> {
    fn state(&self, point: Vec<f64>) -> State {
        let program = self.program;
        let mut jets = vec![Jet::default(); program.pairs * program.curves];
        jets.chunks_mut(program.curves).enumerate().for_each(|(at, jets)| (program.jets)(at, point[at], jets));
        let value = |form: &Form| {
            let curves: f64 =
                form.curves.iter().map(|&(at, curve, factor)| factor * jets[at * program.curves + curve].value).sum();
            form.constant
                + curves
                + form.lines.iter().map(|&(at, factor)| factor * point[program.pairs + at]).sum::<f64>()
        };
        let slacks: Vec<f64> = program.constraints.iter().map(value).collect();
        let penalties = slacks.iter().zip(&self.multipliers).map(|(slack, multiplier)| {
            let slack = slack.min(multiplier / self.penalty);
            slack * (self.penalty * slack / 2.0 - multiplier)
        });
        State { merit: penalties.sum::<f64>() - value(&program.objective), point, jets, slacks }
    }

    /// Returns the residual.
    fn update_multipliers(&mut self, slacks: &[f64]) -> f64 {
        let mut residual: f64 = 0.0;
        for (multiplier, slack) in self.multipliers.iter_mut().zip(slacks) {
            residual = residual.max(slack.min(*multiplier / self.penalty).abs());
            *multiplier = (*multiplier - self.penalty * slack).max(0.0);
        }
        residual
    }

    /// Lowers the merit at the present multipliers, as far as it can.
    async fn descend(&self, start: Vec<f64>) -> State {
        let mut state = self.state(start);
        for _ in 0..MAX_STEPS {
            let (gradient, hessian) = self.derivatives(&state);
            self.pace.spend(self.state_work + gradient.len().pow(3) / 2).await;
            let Some(step) = newton_step(&hessian, &gradient) else { break };
            let decrease: f64 = step.iter().zip(&gradient).map(|(step, slope)| -step * slope).sum();
            let Some(next) = self.backtrack(&state, &step, decrease).await else { break };
            state = next;
            if decrease <= MERIT_NOISE {
                break;
            }
        }
        state
    }

    /// Halves the step until it gains enough of the `decrease` that its slope promises.
    async fn backtrack(&self, from: &State, step: &[f64], decrease: f64) -> Option<State> {
        // Nothing lies further off than 1.
        let longest = 1.0 / step.iter().fold(1.0, |longest, part| part.abs().max(longest));
        for halvings in 0..MAX_HALVINGS {
            self.pace.spend(self.state_work).await;
            let length = libm::scalbn(longest, -halvings);
            let trial = self.state(from.point.iter().zip(step).map(|(part, step)| part + length * step).collect());
            if trial.merit <= from.merit - SUFFICIENT_GAIN * length * decrease + MERIT_NOISE {
                return Some(trial);
            }
        }
        None
    }

    /// The gradient, and the Hessian row by row.
    fn derivatives(&self, state: &State) -> (Vec<f64>, Vec<f64>) {
        let (program, size) = (self.program, state.point.len());
        let (mut gradient, mut hessian) = (vec![0.0; size], vec![0.0; size * size]);
        let mut slopes = Vec::new();
        let mut add = |form: &Form, weight: f64, penalty: f64| {
            slopes.clear();
            for &(at, curve, factor) in &form.curves {
                let jet = state.jets[at * program.curves + curve];
                hessian[at * size + at] -= weight * factor * jet.bend;
                slopes.push((at, factor * jet.slope));
            }
            slopes.extend(form.lines.iter().map(|&(at, factor)| (program.pairs + at, factor)));
            for &(row, slope) in &slopes {
                gradient[row] -= weight * slope;
                slopes.iter().for_each(|&(column, other)| hessian[row * size + column] += penalty * slope * other);
            }
        };
        add(&program.objective, 1.0, 0.0);
        for ((form, slack), multiplier) in program.constraints.iter().zip(&state.slacks).zip(&self.multipliers) {
            let weight = multiplier - self.penalty * slack;
            if weight >= 0.0 {
                add(form, weight, self.penalty);
            }
        }
        (gradient, hessian)
    }
}

/// Solves (H + τ·I)·step = −gradient by Cholesky, with τ just large enough for a descent.
fn newton_step(hessian: &[f64], gradient: &[f64]) -> Option<Vec<f64>> {
    let size = gradient.len();
    let lower = SHIFTS.into_iter().find_map(|power| cholesky(hessian, size, libm::exp10(f64::from(power))))?;
    let mut step: Vec<f64> = gradient.iter().map(|slope| -slope).collect();
    for row in 0..size {
        step[row] = (step[row] - dot(&lower[row * size..][..row], &step)) / lower[row * size + row];
    }
    for row in (0..size).rev() {
        step[row] /= lower[row * size + row];
        for above in 0..row {
            step[above] -= lower[row * size + above] * step[row];
        }
    }
    Some(step)
}

fn cholesky(matrix: &[f64], size: usize, shift: f64) -> Option<Vec<f64>> {
    let mut lower = vec![0.0; size * size];
    for row in 0..size {
        for column in 0..=row {
            let rest = matrix[row * size + column] - dot(&lower[row * size..][..column], &lower[column * size..]);
            lower[row * size + column] = match column < row {
                true => rest / lower[column * size + column],
                false if rest + shift > 0.0 => (rest + shift).sqrt(),
                false => return None,
            };
        }
    }
    Some(lower)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pace::at_once;

    /// Maximises x + y under `bound` − x² − y ≥ 0 and y ≥ 0, each stated twice.
    fn under_a_parabola(bound: f64) -> (Vec<f64>, Stop) {
        let below = || Form { constant: bound, curves: vec![(0, 1, -1.0)], lines: vec![(0, -1.0)] };
        let above = || Form { constant: 0.0, curves: Vec::new(), lines: vec![(0, 1.0)] };
        let program = Separable {
            pairs: 1,
            curves: 2,
            jets: |_, x: f64, jets: &mut [Jet]| {
                jets[0] = Jet { value: x, slope: 1.0, bend: 0.0 };
                jets[1] = Jet { value: x * x, slope: 2.0 * x, bend: 2.0 };
            },
            jets_work: 1,
            objective: Form { constant: 0.0, curves: vec![(0, 0, 1.0)], lines: vec![(0, 1.0)] },
            constraints: vec![below(), below(), above(), above()],
        };
        at_once(maximise(&program, vec![0.0, 0.0], &Pace::default()))
    }

    #[test]
    fn finds_a_maximum_under_dependent_constraints() {
        for (bound, x, y) in [(1.0, 0.5, 0.75), (0.04, 0.2, 0.0)] {
            let (point, stop) = under_a_parabola(bound);
            assert_eq!(stop, Stop::Converged);
            assert!((point[0] - x).abs() < 1e-9 && (point[1] - y).abs() < 1e-9, "{point:?}");
        }
    }

    #[test]
    fn stalls_where_nothing_is_feasible() {
        let (_, stop) = under_a_parabola(-1.0);
        assert!(matches!(stop, Stop::Stalled { .. }) && !stop.is_feasible(), "{stop:?}");
    }

    #[test]
    fn a_step_descends_though_the_hessian_is_indefinite() {
        let step = newton_step(&[1.0, 0.0, 0.0, -2.0], &[1.0, 1.0]).unwrap();
        assert!(step.iter().all(|&part| part < 0.0), "{step:?}");
    }
}
