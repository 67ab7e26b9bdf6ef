//! Sifts the critical types of one class where there is no closed form, so that few are priced.
//!
//! With the lowest Bill at position m, ρ = c·s_m for cash and 0 otherwise, the objective is
//!
//! ```text
//! (μ − ρ)·V_L + c·s_m·g_m(p_m) + Σ_(i ≥ m) [ω·(s_i·g_i(p_i) − s_(i+1)·g_(i+1)(p_i)) − ρ·N_i·g_i(p_i)].
//! ```
//!
//! Up to its scale ω + ρ, the sum depends on m only through the *blend* t = ρ/(ω + ρ). So one pass
//! of dynamic programming from the top, at one t, finds its maximum for every m. A maximum of
//! linear functions is convex, so a candidate's own lies below the chord between two such *knots*.
//!
//! A pass knows only the prices of its grid, so each curve is raised as `grid/curve.rs` says.

use super::pricing::{Pricing, block_starts};
use crate::model::{Cell, Sum};
use crate::number::larger;
use crate::solver::chain::{Chain, TIE};
use crate::solver::grid::{self, Curve};
use crate::solver::race::Race;
use crate::solver::settings::Objective;
use crate::solver::task::Task;

/// The steps of each pass's grid. A later pass is made only if it is less work than pricing what is left.
const STEPS: [usize; 4] = [grid::STEPS, grid::STEPS, 2048, 8192];
/// The knots that are spread over the candidates still in the running.
const KNOTS: usize = 4;
/// A longer menu is so near one with no limit that the ceiling of that will do.
pub(in crate::solver) const MOST_LAYERS: usize = 12;

struct Candidate {
    /// Its lowest Bill's place among the cells, which is past the last for all-Linus.
    position: usize,
    bills: u64,
    linus_tour_cost: f64,
    ceiling: f64,
    is_priced: bool,
}

struct Sieve<'a> {
    task: &'a Task<'a>,
    pricing: &'a Pricing,
    cells: Vec<Cell>,
    /// From the lowest critical type up.
    candidates: Vec<Candidate>,
    /// The best value so far.
    floor: f64,
    /// The items of the menu that has it.
    items: usize,
}

/// Every candidate, each with a ceiling.
pub(super) async fn shortlist(task: &Task<'_>, pricing: &Pricing) -> Race {
    let (mut sieve, layers) = (Sieve::new(task, pricing), task.settings.items.filter(|&items| items <= MOST_LAYERS));
    let pass_work = |sieve: &Sieve, steps: usize| {
        steps * (sieve.payment_work(steps) + sieve.knots().len() * (1 + layers.unwrap_or(1)))
    };
    for (index, steps) in STEPS.into_iter().enumerate() {
        if sieve.running().count() * pricing.cell_work() <= pass_work(&sieve, steps) {
            break;
        }
        // The first two passes leave about one candidate in 200, which decides whether a third is made.
        let likely = |&&later: &&usize| {
            later == steps || sieve.cells.len() / 200 * pricing.cell_work() > pass_work(&sieve, later)
        };
        let later = STEPS[..3].iter().skip(index + 1).filter(likely);
        let later: usize = later.map(|&steps| pass_work(&sieve, steps) + pricing.cell_work()).sum();
        sieve.expect(later + pass_work(&sieve, steps) + 2 * pricing.cell_work());
        sieve.pass(steps, &sieve.knots(), layers).await;
        sieve.price_the_highest().await;
    }
    // The race audits each that leads, which for a long menu is dearer than pricing the winner twice.
    while task.settings.items.is_none() && sieve.running().next().is_some() {
        sieve.expect((sieve.running().count() + 1) * pricing.cell_work());
        sieve.price_the_highest().await;
    }
    let mut race = Race::new(1);
    for candidate in &sieve.candidates {
        race.list(&[sieve.cut(candidate)], candidate.bills, candidate.ceiling, false);
    }
    race
}

impl<'a> Sieve<'a> {
    fn new(task: &'a Task<'a>, pricing: &'a Pricing) -> Self {
        let Task { market, settings, .. } = *task;
        let cells: Vec<Cell> = market.cells().collect();
        let tour = |cell: &Cell, price| f64::from(cell.owners) * market.pays(cell.quality, price);
        let ceiling = settings.objective.ceiling(market);
        let (mut candidates, mut bills, mut below) = (Vec::new(), market.owners(), Sum::default());
        for position in 0..=cells.len() {
            if bills >= settings.min_bills(market) {
                candidates.push(Candidate {
                    position,
                    bills,
                    linus_tour_cost: below.value(),
                    ceiling,
                    is_priced: false,
                });
            }
            if let Some(cell) = cells.get(position) {
                bills -= u64::from(cell.owners);
                below.add(tour(cell, market.linus_price()));
            }
        }
        Self { task, pricing, cells, candidates, floor: f64::NEG_INFINITY, items: 0 }
    }

    /// Says that so much work is left for each Bill's cell, and then the audit.
    fn expect(&self, cell_work: usize) {
        let (demand, cells) = (self.task.market.demand(), self.cells.len());
        let bills = cells - self.running().next().map_or(cells, |candidate| candidate.position);
        let audit = if demand.is_proved() { 0 } else { self.items * demand.work() };
        self.task.expect(bills as f64 * cell_work as f64 + cells as f64 * audit as f64);
    }

    /// The work of a payment in a pass, which on the pricing's own grid is known already.
    fn payment_work(&self, steps: usize) -> usize {
        if steps == grid::STEPS { 1 } else { self.task.market.demand().work() }
    }

    fn cut(&self, candidate: &Candidate) -> usize {
        self.cells.get(candidate.position).map_or(self.task.market.qualities().len(), |cell| cell.rank)
    }

    /// Those that have not been priced, and could beat the best that has.
    fn running(&self) -> impl Iterator<Item = &Candidate> {
        self.candidates.iter().filter(|candidate| !candidate.is_priced && candidate.ceiling > self.floor)
    }

    /// ω + ρ, and t.
    fn blend(&self, bills: u64) -> (f64, f64) {
        let Task { market, settings, .. } = *self.task;
        let uncollected =
            if settings.objective == Objective::Cash { market.visit_chance(0) * bills as f64 } else { 0.0 };
        let scale = market.paying_visitors(&[bills.saturating_sub(1)]) + uncollected;
        (scale, if scale > 0.0 { uncollected / scale } else { 0.0 })
    }

    /// Rising blends, from the least of a running candidate with Bills to the greatest.
    fn knots(&self) -> Vec<f64> {
        let blends =
            self.running().filter(|candidate| candidate.bills > 0).map(|candidate| self.blend(candidate.bills).1);
        let (least, most) = blends.fold((1.0, 0.0), |(least, most), blend| (blend.min(least), blend.max(most)));
        let mut knots: Vec<f64> =
            (0..KNOTS).map(|knot| least + (most - least) * knot as f64 / (KNOTS - 1) as f64).collect();
        knots.dedup();
        knots
    }

    /// Prices the running candidate with the highest ceiling.
    async fn price_the_highest(&mut self) {
        let Task { market, settings, pace, .. } = *self.task;
        let Some(highest) = self.running().max_by(|a, b| a.ceiling.total_cmp(&b.ceiling)) else { return };
        let (position, chain) = (highest.position, Chain::new(market, settings.objective, &[self.cut(highest)]));
        let prices = self.pricing.paced_prices(&chain, pace).await;
        let score = chain.score(&prices);
        if score.value > self.floor {
            (self.floor, self.items) = (score.value, block_starts(&prices).len());
        }
        self.candidates[position].is_priced = true;
        // A short menu may not be the best there is, and then its value is no ceiling.
        if settings.items.is_none() {
            self.candidates[position].ceiling = score.value + TIE * score.scale;
        }
    }

    /// Lowers the running candidates' ceilings, with a layer for each item that a menu may have.
    async fn pass(&mut self, steps: usize, knots: &[f64], layers: Option<usize>) {
        let Task { market, pace, .. } = *self.task;
        let prices = market.price_steps(steps);
        let lowest = self.running().next().map_or(self.cells.len(), |candidate| candidate.position);
        // By knot, layer and step: the best sum from the latest cell up, with that cell's price at that step.
        let depth = layers.unwrap_or(1);
        let mut totals = vec![0.0; knots.len() * depth * prices.len()].into_boxed_slice();
        let (mut above, mut owners_above) = (Curve::of(vec![0.0; prices.len()].into(), market.demand()), 0.0);
        for position in (lowest..self.cells.len()).rev() {
            let cell = self.cells[position];
            let known = self.pricing.grid.as_ref().filter(|_| steps == grid::STEPS);
            let payments =
                known.map_or_else(|| market.pays_each(cell.quality, &prices), |grid| grid.row(cell.rank)[..].into());
            let (own, owners) = (Curve::of(payments, market.demand()), f64::from(cell.owners));
            for (blend, totals) in knots.iter().zip(totals.chunks_mut(depth * prices.len())) {
                let factors = [(1.0 - blend) * (owners_above + owners) - blend * owners, (blend - 1.0) * owners_above];
                extend(totals, &own.combined(&above, factors), layers.is_some());
            }
            if self
                .candidates
                .get(position)
                .is_some_and(|candidate| !candidate.is_priced && candidate.ceiling > self.floor)
            {
                let ceiling = self.ceiling(&self.candidates[position], &own, knots, &totals);
                self.candidates[position].ceiling = self.candidates[position].ceiling.min(ceiling);
            }
            (above, owners_above) = (own, owners_above + owners);
            pace.spend(steps * (self.payment_work(steps) + knots.len() * (1 + depth))).await;
        }
    }

    fn ceiling(&self, candidate: &Candidate, own: &Curve, knots: &[f64], totals: &[f64]) -> f64 {
        let (market, (scale, blend)) = (self.task.market, self.blend(candidate.bills));
        let lift = own.combined(own, [market.visit_chance(0) * candidate.bills as f64, 0.0]);
        let at_knot = |knot: usize| {
            let (sums, mut best) = (&totals[..(knot + 1) * totals.len() / knots.len()], f64::NEG_INFINITY);
            for (sum, lift) in sums[sums.len() - lift.len()..].iter().zip(&lift) {
                best = larger(best, scale * sum + lift);
            }
            best
        };
        let upper = knots.partition_point(|&knot| knot < blend).min(knots.len() - 1);
        let mut from_bills = at_knot(upper);
        if upper > 0 {
            from_bills +=
                (at_knot(upper - 1) - from_bills) * (knots[upper] - blend) / (knots[upper] - knots[upper - 1]);
        }
        let visitors = market.paying_visitors(&[candidate.bills]);
        let rounding =
            (TIE + self.cells.len() as f64 * f64::EPSILON) * (visitors * candidate.linus_tour_cost + from_bills.abs());
        (visitors - scale * blend) * candidate.linus_tour_cost + from_bills + rounding
    }
}

/// Puts a cell under those in `totals`. Under a limit, a dearer price above it takes one more layer.
fn extend(totals: &mut [f64], curve: &[f64], is_limited: bool) {
    let steps = curve.len();
    for layer in (0..totals.len() / steps).rev() {
        let (own, mut dearer) = (layer * steps, f64::NEG_INFINITY);
        let source = if is_limited { own.checked_sub(steps) } else { Some(own) };
        for step in (0..steps).rev() {
            if let Some(source) = source {
                dearer = larger(dearer, totals[source + step]);
            }
            totals[own + step] = larger(dearer, totals[own + step]) + curve[step];
        }
    }
}

#[cfg(all(test, feature = "cli"))]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::select;

    use super::*;
    use crate::Scenario;
    use crate::number::joined;
    use crate::pace::{Pace, at_once};
    use crate::solver::{solve, solve_plainly};
    use crate::tests::support::seeded;

    /// Rough counts, a demand with a kink, and markets in which nobody travels or no Alien comes.
    fn queries() -> impl Strategy<Value = String> {
        let counts = prop::collection::vec(select(vec![0, 1, 1, 2, 5, 40]), 15..40);
        let grid = select(vec![
            "objective=cash&p0=0.5&pmax=30",
            "objective=cash&p0=0&minbills=0.4",
            "demand=exponential&pmax=1",
            "demand=T*min(0.9,q/(q%2Bp))&pmax=8",
            "demand=T/(1%2Bsqrt(p/q))&objective=cash&p0=1",
        ]);
        (counts, grid, select(vec![0, 3, 200, 5000]), select(vec![0.0, 0.5, 1.0]), select(vec!["", "1", "3"])).prop_map(
            |(counts, grid, aliens, home, items)| {
                format!("counts=1,{}&{grid}&aliens={aliens}&home={home}&items={items}", joined(counts, ","))
            },
        )
    }

    proptest! {
        #![proptest_config(seeded(120))]

        /// The answer alone would show a low ceiling only where it struck the winner.
        #[test]
        fn no_candidate_is_above_its_ceiling_and_the_answer_is_the_plain_one(query in queries()) {
            let problem = Scenario::parse(&query).unwrap().problem().unwrap();
            let (market, settings, pace) = (&problem.market, &problem.settings, Pace::default());
            let task = Task::new(market, settings, &pace);
            let pricing = at_once(Pricing::of(&task));
            let mut sieve = Sieve::new(&task, &pricing);
            let knots = sieve.knots();
            at_once(sieve.pass(STEPS[0], &knots, settings.items));
            for candidate in &sieve.candidates {
                let chain = Chain::new(market, settings.objective, &[sieve.cut(candidate)]);
                let score = chain.score(&pricing.prices(&chain));
                prop_assert!(score.value <= candidate.ceiling + TIE * score.scale, "{} at {}", score.value, candidate.position);
            }
            let [fast, plain] = [solve, solve_plainly].map(|solve| solve(market, settings).unwrap());
            let [value, best] = [&fast, &plain].map(|solution| settings.objective.of(solution.profit));
            prop_assert!((value - best).abs() <= 1e-10 * plain.profit.published.abs().max(1.0), "{value} {best}");
            prop_assert_eq!((fast.critical, fast.status), (plain.critical, plain.status));
        }
    }
}
