//! The method of multipliers with Newton steps, for a program whose objective and constraints are
//! sums of functions of one variable each.
//!
//! Pooled Bills make many constraints active and dependent at once, which this method does not
//! mind, and separability gives the exact Hessian for the price of a gradient. A general
//! SQP library would use neither fact, and the page has no room for one.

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
    /// Fills in every curve at one x.
    pub jets: F,
    pub objective: Form,
    pub constraints: Vec<Form>,
}

/// Constraints are met to this.
const FEASIBLE: f64 = 1e-13;
/// A point that still breaks one by this much at the end is given up.
const HOPELESS: f64 = 1e-7;
const MAX_PENALTY: f64 = 1e9;

/// A point, with what the program makes of it.
struct State {
    point: Vec<f64>,
    jets: Vec<Jet>,
    slacks: Vec<f64>,
    /// The augmented Lagrangian, to be minimised.
    merit: f64,
}

struct Solver<'a, F> {
    program: &'a Separable<F>,
    multipliers: Vec<f64>,
    penalty: f64,
}

/// A local maximum near `start`, or `None` if no feasible point is found.
pub(super) fn maximise<F: Fn(f64, &mut [Jet])>(program: &Separable<F>, start: Vec<f64>) -> Option<Vec<f64>> {
    let mut solver = Solver { program, multipliers: vec![0.0; program.constraints.len()], penalty: 300.0 };
    let (mut point, mut residual) = (start, f64::INFINITY);
    for _ in 0..40 {
        let state = solver.descend(point);
        let earlier = std::mem::replace(&mut residual, 0.0);
        for (multiplier, slack) in solver.multipliers.iter_mut().zip(&state.slacks) {
            residual = residual.max(slack.min(*multiplier / solver.penalty).abs());
            *multiplier = (*multiplier - solver.penalty * slack).max(0.0);
        }
        point = state.point;
        if residual <= FEASIBLE || (residual > 0.9 * earlier && solver.penalty >= MAX_PENALTY) {
            break;
        }
        if residual > 0.1 * earlier {
            solver.penalty = MAX_PENALTY.min(solver.penalty * 10.0);
        }
    }
    (residual <= HOPELESS && point.iter().all(|part| part.is_finite())).then_some(point)
}

impl<F: Fn(f64, &mut [Jet])> Solver<'_, F> {
    fn state(&self, point: Vec<f64>) -> State {
        let program = self.program;
        let mut jets = vec![Jet::default(); program.pairs * program.curves];
        jets.chunks_mut(program.curves).zip(&point).for_each(|(jets, &x)| (program.jets)(x, jets));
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

    /// Minimises the augmented Lagrangian at the present multipliers.
    fn descend(&self, start: Vec<f64>) -> State {
        let mut state = self.state(start);
        for _ in 0..100 {
            let (gradient, hessian) = self.derivatives(&state);
            let Some(step) = newton_step(&hessian, &gradient) else { break };
            let decrease: f64 = step.iter().zip(&gradient).map(|(step, slope)| -step * slope).sum();
            // Nothing lies further off than 1.
            let longest = 1.0 / step.iter().fold(1.0, |longest, part| part.abs().max(longest));
            let accepted = (0..40).map(|halvings| libm::scalbn(longest, -halvings)).find_map(|length| {
                let trial =
                    self.state(state.point.iter().zip(&step).map(|(part, step)| part + length * step).collect());
                // The last steps gain less than the merit's rounding, yet are needed for feasibility.
                (trial.merit <= state.merit - 1e-4 * length * decrease + 1e-15).then_some(trial)
            });
            let Some(next) = accepted else { break };
            state = next;
            if decrease <= 1e-15 {
                break;
            }
        }
        state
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
    let lower = (-9..12).find_map(|power| cholesky(hessian, size, libm::exp10(f64::from(power))))?;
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

fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(left, right)| left * right).sum()
}
