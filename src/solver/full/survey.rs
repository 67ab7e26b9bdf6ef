//! A ceiling for many candidates at once, from the multipliers of one.
//!
//! Give class l the multiplier λ_l = B_l − κ_l, where B_l is its Bills and κ_l is the same for all
//! candidates. A positive one prices the participation of its lowest Bill, and a negative one the
//! abstention of its top Linus. The first Bill takes what is left of N_B. With the S_i of
//! `relaxation.rs`, and Δ_i for the rise in payment of the Bill who is kept indifferent, its Lagrangian is
//!
//! ```text
//! μ·[(1 + τ)·V_L + τ·V_B + Σ λ_l·g_l(p) + Σ S_i·(1 − c/μ)·Δ_i],    τ = (r − Σ λ_l·c_l)/μ.
//! ```
//!
//! Each S_i depends only on the Bills from position i up. So candidates that agree from some type up
//! share the dynamic programme down to it, and the next in the list costs only a few cells more. Two
//! things remain that depend on the whole candidate. For c/μ it takes the worst of all candidates' μ.
//! The maximum is convex in τ, so it lies below the chord between two *knots*. Each curve is raised to
//! make up for the grid, as `grid/curve.rs` says.
//!
//! One candidate's multipliers thus cut off many, as in generalised Benders decomposition: Geoffrion,
//! Journal of Optimization Theory and Applications 10(4), 1972.

use super::field::Field;
use crate::model::range::MAX_CLASSES;
use crate::model::{Cell, Market};
use crate::number::{larger, smaller};
use crate::solver::critical::{Split, splits};
use crate::solver::grid::{Curve, Term};
use crate::solver::settings::Objective;
use crate::solver::task::Task;

const KNOTS: usize = 4;

/// A longer menu is so near one with no limit that the ceiling of that will do.
const MOST_LAYERS: usize = 5;

/// A ceiling is raised by this share of its parts, for rounding.
const SLACK: f64 = 1e-11;

/// One for each knot.
type Sums = [f64; KNOTS];

/// What is known of a market before any multipliers.
pub(super) struct Surveyor<'a> {
    task: &'a Task<'a>,
    splits: Box<[Box<[Split]>]>,
    /// By type.
    curves: Vec<Curve>,
}

/// A multiplier, and the type whose condition it prices.
#[derive(Clone, Copy, Default)]
struct Spike {
    weight: f64,
    rank: usize,
}

/// A candidate, with its multipliers.
struct Sketch {
    /// By class: the lowest Bill's rank, or K.
    lowest: [usize; MAX_CLASSES],
    spikes: [Spike; MAX_CLASSES],
    first: Spike,
    /// μ, τ and V_L.
    visitors: f64,
    blend: f64,
    linus_tour_cost: f64,
}

/// The programme from the top down to some type.
#[derive(Clone)]
struct Stage {
    /// The lowest Bill so far. His curve waits for the step to the next.
    last: Option<Cell>,
    terms: Vec<Term>,
    /// S at his position.
    weight: f64,
    /// By layer and step: the best sum over those above him, with his price at that step.
    totals: Box<[Sums]>,
}

struct Survey<'a> {
    market: &'a Market,
    curves: &'a [Curve],
    is_limited: bool,
    knots: Sums,
    /// The least and the most μ.
    visitors: [f64; 2],
    /// Room for one curve's values and sags.
    curve: Box<[[f64; 2]]>,
    /// The cells worked on since this was last taken.
    cells: usize,
}

impl<'a> Surveyor<'a> {
    pub fn new(task: &'a Task<'a>) -> Self {
        Self { task, splits: splits(task.market), curves: Vec::new() }
    }

    /// Lowers the ceilings of these candidates, whose numbers rise. With no κ, they fall to about pooling's values.
    pub async fn survey(&mut self, field: &mut Field, numbers: &[u32], kept: Option<&[f64]>, steps: usize) {
        let Task { market, settings, pace, .. } = *self.task;
        if self.curves.first().is_none_or(|curve| curve.values.len() != steps + 1) {
            let prices = market.price_steps(steps);
            self.curves = market
                .qualities()
                .iter()
                .map(|&quality| Curve::of(market.pays_each(quality, &prices), market.demand()))
                .collect();
            pace.spend(self.curves.len() * steps * market.demand().work()).await;
        }
        let (mut visitors, mut blends) = ([f64::INFINITY, 0.0], [f64::INFINITY, f64::NEG_INFINITY]);
        for &number in numbers {
            if let Some(sketch) = self.sketch(field.cuts(number), kept) {
                visitors = [smaller(visitors[0], sketch.visitors), larger(visitors[1], sketch.visitors)];
                blends = [smaller(blends[0], sketch.blend), larger(blends[1], sketch.blend)];
            }
            pace.spend(8 * self.splits.len()).await;
        }
        let layers = settings.items.filter(|&items| items <= MOST_LAYERS);
        let mut survey = Survey {
            market,
            curves: &self.curves,
            is_limited: layers.is_some(),
            knots: std::array::from_fn(|knot| blends[0] + (blends[1] - blends[0]) * knot as f64 / (KNOTS - 1) as f64),
            visitors,
            curve: vec![[0.0; 2]; steps + 1].into(),
            cells: 0,
        };
        let (types, classes) = (market.qualities().len(), self.splits.len());
        let totals = vec![[0.0; KNOTS]; layers.unwrap_or(1) * (steps + 1)].into();
        // By rank, and then one with no Bills and one to finish a candidate in.
        let mut stages = vec![Stage { last: None, terms: Vec::new(), weight: 0.0, totals }; types + 2];
        let (mut earlier, mut done_from) = ([types; MAX_CLASSES], types);
        for &number in numbers {
            let Some(sketch) = self.sketch(field.cuts(number), kept) else { continue };
            let differing = (0..classes).filter(|&class| earlier[class] != sketch.lowest[class]);
            let shared_from = differing.map(|class| earlier[class].max(sketch.lowest[class]) + 1);
            let from = shared_from.fold(done_from, usize::max).min(types);
            for rank in (sketch.first.rank..from).rev() {
                let (own, above) = stages.split_at_mut(rank + 1);
                own[rank].copy(&above[0]);
                survey.add_type(&mut own[rank], rank, &sketch);
            }
            (earlier, done_from) = (sketch.lowest, sketch.first.rank);
            let (done, spare) = stages.split_at_mut(types + 1);
            spare[0].copy(&done[done_from]);
            field.lower(number, survey.ceiling(&mut spare[0], &sketch));
            pace.spend(std::mem::take(&mut survey.cells) * steps * (3 + 2 * layers.unwrap_or(1))).await;
        }
    }

    /// `None` where the multipliers give no ceiling, or nobody pays.
    fn sketch(&self, cuts: &[u32], kept: Option<&[f64]>) -> Option<Sketch> {
        let Task { market, settings, .. } = *self.task;
        let types = market.qualities().len();
        let (mut lowest, mut spikes) = ([types; MAX_CLASSES], [Spike::default(); MAX_CLASSES]);
        let (mut first, mut first_chance) = (Spike { weight: 0.0, rank: types }, 0.0);
        let (mut visitors, mut bills, mut priced_travel) = (market.paying_visitors(&[]), 0.0, 0.0);
        let mut linus_tour_cost = 0.0;
        for (class, &cut) in cuts.iter().enumerate() {
            let (split, chance) = (&self.splits[class][cut as usize], market.visit_chance(class));
            let weight = kept.map_or(0.0, |kept| split.bills as f64 - kept[class]);
            if let Some(rank) = if weight > 0.0 { split.lowest_bill } else { split.top_linus } {
                spikes[class] = Spike { weight, rank };
            }
            lowest[class] = split.lowest_bill.unwrap_or(types);
            if lowest[class] < first.rank {
                (first.rank, first_chance) = (lowest[class], chance);
            }
            bills += split.bills as f64;
            first.weight += split.bills as f64 - spikes[class].weight;
            visitors += chance * split.bills as f64;
            priced_travel += chance * spikes[class].weight;
            linus_tour_cost += split.linus_tour_cost;
        }
        let uncollected = if settings.objective == Objective::Published { bills * first_chance } else { 0.0 };
        let blend = (uncollected - priced_travel - first.weight * first_chance) / visitors;
        (bills > 0.0 && visitors > 0.0 && first.weight >= -SLACK * bills / 10.0).then_some(Sketch {
            lowest,
            spikes,
            first,
            visitors,
            blend,
            linus_tour_cost,
        })
    }
}

impl Stage {
    fn copy(&mut self, other: &Self) {
        (self.last, self.weight) = (other.last, other.weight);
        self.terms.clone_from(&other.terms);
        self.totals.copy_from_slice(&other.totals);
    }

    fn price(&mut self, Spike { weight, rank }: Spike) {
        Term::add(&mut self.terms, rank, weight);
        self.weight -= weight;
    }

    /// Prices each top Linus from this rank up who is below the lowest Bill so far.
    fn price_linuses(&mut self, from: usize, below: usize, sketch: &Sketch) {
        let is_due = |spike: &&Spike| spike.weight < 0.0 && (from..below).contains(&spike.rank);
        sketch.spikes.iter().filter(is_due).for_each(|&spike| self.price(spike));
    }
}

impl Survey<'_> {
    fn add_type(&mut self, stage: &mut Stage, rank: usize, sketch: &Sketch) {
        for class in (0..self.market.homes().len()).rev() {
            let cell = self.market.cell(rank, class);
            if cell.owners == 0 || rank < sketch.lowest[class] {
                continue;
            }
            if let Some(above) = stage.last {
                let (indifferent, visitors) =
                    if stage.weight >= 0.0 { (above, self.visitors[1]) } else { (cell, self.visitors[0]) };
                let factor = stage.weight * larger(1.0 - self.market.visit_chance(indifferent.class) / visitors, 0.0);
                Term::add(&mut stage.terms, indifferent.rank, factor);
                self.add_curve(stage, &above);
                self.allow_dearer(&mut stage.totals);
                stage.terms.clear();
                stage.terms.push(Term { rank: indifferent.rank, factor: -factor });
            }
            // A Linus is most tempted by the item of the best Bill who is no better than he is.
            stage.price_linuses(rank, stage.last.map_or(usize::MAX, |above| above.rank), sketch);
            stage.last = Some(cell);
            stage.weight += f64::from(cell.owners);
            if sketch.spikes[class].weight > 0.0 && rank == sketch.lowest[class] {
                stage.price(sketch.spikes[class]);
            }
        }
    }

    fn add_curve(&mut self, stage: &mut Stage, cell: &Cell) {
        self.cells += 1;
        let (sum, steps) = (&mut self.curve[..], self.curves[0].values.len());
        sum.fill([0.0; 2]);
        for term in &stage.terms {
            let Curve { values, sags } = &self.curves[term.rank];
            let (values, sags) = (&values[..sum.len()], &sags[..sum.len()]);
            for step in 0..sum.len() {
                sum[step][0] += term.factor * values[step];
                sum[step][1] += term.factor * sags[step];
            }
        }
        let (own, shares) = (&self.curves[cell.rank], self.knots.map(|knot| knot * f64::from(cell.owners)));
        for totals in stage.totals.chunks_mut(steps) {
            for step in 0..steps {
                let ([value, sag], own_value, own_sag) = (sum[step], own.values[step], own.sags[step]);
                for knot in 0..KNOTS {
                    totals[step][knot] += value + shares[knot] * own_value + larger(sag + shares[knot] * own_sag, 0.0);
                }
            }
        }
    }

    /// Lets the Bill above have a dearer price than the next. Under a limit, that takes one more layer.
    fn allow_dearer(&self, totals: &mut [Sums]) {
        let steps = self.curve.len();
        for layer in (usize::from(self.is_limited)..totals.len() / steps).rev() {
            let (own, mut dearer) = (layer * steps, [f64::NEG_INFINITY; KNOTS]);
            let source = if self.is_limited { own - steps } else { own };
            for step in (0..steps).rev() {
                for knot in 0..KNOTS {
                    dearer[knot] = larger(dearer[knot], totals[source + step][knot]);
                    totals[own + step][knot] = larger(dearer[knot], totals[own + step][knot]);
                }
            }
        }
    }

    /// Finishes a stage that has all of the candidate's Bills.
    fn ceiling(&mut self, stage: &mut Stage, sketch: &Sketch) -> f64 {
        let Some(first) = stage.last else { return f64::INFINITY };
        stage.price_linuses(0, first.rank, sketch);
        stage.price(sketch.first);
        self.add_curve(stage, &first);
        let (knots, blend) = (&self.knots, sketch.blend);
        let upper = knots.partition_point(|&knot| knot < blend).clamp(1, KNOTS - 1);
        let (mut below, mut above) = (f64::NEG_INFINITY, f64::NEG_INFINITY);
        for sums in &stage.totals[stage.totals.len() - self.curve.len()..] {
            (below, above) = (larger(below, sums[upper - 1]), larger(above, sums[upper]));
        }
        let width = knots[upper] - knots[upper - 1];
        let along = if width > 0.0 { (blend - knots[upper - 1]) / width } else { 0.0 };
        let (at_linuses, at_bills) = ((1.0 + blend) * sketch.linus_tour_cost, below + along * (above - below));
        sketch.visitors * (at_linuses + at_bills + SLACK * (at_linuses.abs() + below.abs() + above.abs()))
    }
}

#[cfg(all(test, feature = "cli"))]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::pace::{Pace, at_once};
    use crate::solver::grid::STEPS;
    use crate::tests::support::{markets, seeded};
    use crate::{Scenario, Settings, Status, solve};

    proptest! {
        #![proptest_config(seeded(60))]

        /// The answer alone would show a low ceiling only where it struck the winner.
        #[test]
        fn no_contract_is_above_its_ceiling_whatever_the_multipliers(
            query in markets(2..=5, 2..=3),
            keys in prop::sample::select(vec!["", "items=1", "items=2", "objective=cash", "pmax=1e9", "demand=T*min(1,q/p)&items=1"]),
            shares in prop::option::weighted(0.8, prop::collection::vec(-0.3..0.3_f64, 2)),
        ) {
            let problem = Scenario::parse(&format!("{query}&{keys}&method=full")).unwrap().problem().unwrap();
            let (market, pace) = (&problem.market, Pace::default());
            let kept = shares.map(|shares| {
                let mut kept: Vec<f64> = shares[..market.homes().len() - 1].iter().map(|share| share * market.owners() as f64).collect();
                kept.push(-kept.iter().sum::<f64>());
                kept
            });
            let task = Task::new(market, &problem.settings, &pace);
            let mut field = Field::of(&task);
            let numbers = field.above(f64::NEG_INFINITY);
            at_once(Surveyor::new(&task).survey(&mut field, &numbers, kept.as_deref(), market.fewest_steps().min(STEPS)));
            prop_assert!(kept.is_some() || numbers.iter().any(|&number| field.ceiling(number).is_finite()));
            for number in numbers {
                let critical = Some(field.cuts(number).iter().map(|&cut| cut as usize + 1).collect());
                let found = solve(market, &Settings { critical, ..problem.settings.clone() }).unwrap();
                let (value, ceiling) = (problem.settings.objective.of(found.profit), field.ceiling(number));
                let slack = 1e-10 * found.ledger.bill_takings;
                prop_assert!(found.status == Status::Infeasible || value <= ceiling + slack, "{value} above {ceiling} at {:?}", found.critical);
            }
        }
    }
}
