//! Sifts the candidates of a market with several classes, in about O(L) each.
//!
//! The walk goes down from the top type, choosing at each which classes are still Bills, so that
//! candidates share the blocks above. A candidate is dropped only if it is *doomed*, or sure to fail
//! the audit, and its *ceiling* is below the *floor*, so that it cannot set the bound either. The
//! rest are listed with their ceilings, and the race prices as few as it can.
//!
//! The symbols are those of docs/model.md, and facts 1 to 3, D_j and R are those of `bracket.rs`.
//! Position i of the chain has the class l(i), and c_1 is the largest c_l.
//!
//! # Ceiling and floor
//!
//! With V_L for the Linus part of V, and Δ_i = g_i(p_i) − g_i(p_(i−1)) ≥ 0, a candidate is worth
//! W = μ·V_L + max Σ A_i·Δ_i. Let F = max Σ s_i·Δ_i, which does not depend on μ, and which the
//! bracket `level` holds. As (μ − c_1)·s_i ≤ A_i ≤ μ·s_i,
//!
//! ```text
//! μ·(V_L + F) − c_1·F  ≤  W  ≤  μ·(V_L + F).
//! ```
//!
//! The right side is its ceiling. The floor is the highest left side so far.
//!
//! # Bounds on the prices
//!
//! The true weights depend on μ, which grows as the walk adds Bills. These bounds hold for any
//! later μ, so candidates can share them.
//!
//! - Two neighbours of one type have A_i > A_(i+1) when μ > c_l(i) + (c_l(i) − c_l(i+1))·s_(i+1)/N_i,
//!   where N_i is the owners in cell i. `pooled_above` is the largest right side. Above it, by
//!   fact 1, each type is one tier. Below it, these bounds are not used.
//! - Neighbouring tiers t and t + 1, each with the c and s of its first cell, have
//!   A_t/A_(t+1) = r·s_t/s_(t+1), where r = (μ − c_t)/(μ − c_(t+1)). As μ grows, r moves towards 1,
//!   so it ends between 1 and its value when tier t was added. `low` gives each pair the lesser of
//!   the two, and `high` the greater: their weights are s_t times a *tilt*, the product of those
//!   factors from t up.
//! - The first Bill has μ for ω, which raises A_1/A_2. `high` adds that, and `low` need not.
//!
//! By facts 2 and 3, V and every R(θ) then lie between their values in `low` and `high`.
//!
//! With few owners in a cell, types may not pool, and empty cells drive the two apart. A long chain
//! that these bounds do not doom gets those of `levels.rs`, which are dearer but never loose.
//!
//! # Doom
//!
//! The fees of `fees.rs` are δ_j = μ·D_j − c_l(1)·V − E_j, where E_j = Σ_(1 < i ≤ j) c_l(i)·Δ_i. By
//! (c), 0 ≤ E_j ≤ c_1·g_K(p_max). A Linus of quality θ and class l who takes item j, like a Bill
//! who holds it, gets μ·g_θ(p_j) − δ_j − c_l·V, which is
//!
//! ```text
//! μ·(g_θ(p_j) − D_j) + E_j − (c_l − c_l(1))·V.
//! ```
//!
//! The audit therefore fails if, in some class, either of these holds at the worst ends of the brackets:
//!
//! ```text
//! its lowest Bill would leave:   μ·R(θ) + c_1·g_K(p_max) < (c_l − c_l(1))·V
//! its top Linus would join:      μ·R(θ) > (c_l − c_l(1))·V
//! ```

use super::bracket::{Bracket, Tier};
use super::levels::Levels;
use crate::model::Market;
use crate::model::range::MAX_CLASSES;
use crate::number::{larger, smaller};
use crate::solver::critical::{Split, count_candidates, splits};
use crate::solver::race::Race;
use crate::solver::task::Task;

/// Doom must hold by this share of μ·g_K(p_max) + c_1·V. That is a million times the audit's tolerance,
/// and dwarfs the rounding in the brackets.
const MARGIN: f64 = 1e-6;
/// Where ω is below this share of μ, too few digits of μ − c are left for r, and nothing is called doomed.
const LEAST_OWN_SHARE: f64 = 1e-3;
/// An r below 1 is lowered by this share, which is more than its rounding. It can cancel s_t/s_(t+1)
/// exactly, and under a cap far below θ rounding alone would then put a price at 0 or at the cap.
const TILT_SLACK: f64 = 1e-9;
/// A ceiling is raised by this share, to cover a tie and the rounding in its running sums.
const CEILING_SLACK: f64 = 1e-11;

/// A chain of fewer types is as quick to price as to read off the levels.
const FEWEST_LEVELLED_TIERS: usize = if cfg!(test) { 2 } else { 16 };

/// About the work of judging a candidate by the brackets, and by the levels, for each class.
const JUDGING_WORK: usize = 40;
const LEVELS_WORK: usize = 120;

/// The chain so far.
#[derive(Clone, Copy)]
struct Path {
    depth: usize,
    bills: u64,
    /// μ.
    visitors: f64,
    /// c_l of the lowest Bill.
    first_chance: f64,
    /// The products of the r below 1, and of those above.
    low_tilt: f64,
    high_tilt: f64,
    /// Above this μ, the Bills of each type are sure to pool, as the brackets suppose.
    pooled_above: f64,
}

/// A tier of the chain, and how far the search for the next below it has come.
#[derive(Clone, Copy)]
struct Frame {
    path: Path,
    /// Its type, and the first class that it makes Bills.
    tier: (usize, usize),
    /// The cuts with this tier.
    cuts: [usize; MAX_CLASSES],
    /// The next tier is of a type below `above`, and starts with the class `open` or a later one.
    above: usize,
    open: usize,
}

struct Walk<'a> {
    market: &'a Market,
    min_bills: u64,
    chances: Box<[f64]>,
    splits: Box<[Box<[Split]>]>,
    top_payment: f64,
    /// By depth.
    frames: Box<[Frame]>,
    tiers: Box<[Tier]>,
    /// The chain with the weights s_t.
    level: Bracket,
    /// Only an empty cell lets a tier start with an earlier class than the one above, and so r < 1.
    /// Without any, this would equal `level`.
    low: Option<Bracket>,
    high: Bracket,
    levels: Option<Levels<'a>>,
    /// Some candidate is worth at least this.
    floor: f64,
    race: Race,
    /// The work since this was last taken.
    work: usize,
}

/// The candidates worth pricing.
pub(super) async fn shortlist(task: &Task<'_>) -> Race {
    let Task { market, settings, pace, .. } = *task;
    let (types, classes) = (market.qualities().len(), market.homes().len());
    let (top_quality, visitors) = (market.qualities()[types - 1], market.paying_visitors(&[]));
    let path =
        Path { depth: 0, bills: 0, visitors, first_chance: 0.0, low_tilt: 1.0, high_tilt: 1.0, pooled_above: 0.0 };
    let top = Frame { path, tier: (types, 0), cuts: [types; MAX_CLASSES], above: types, open: 0 };
    let mut walk = Walk {
        market,
        min_bills: settings.min_bills(market),
        chances: (0..classes).map(|class| market.visit_chance(class)).collect(),
        splits: splits(market),
        top_payment: market.pays(top_quality, market.price_cap()),
        frames: vec![top; types + 1].into(),
        tiers: vec![Tier { quality: top_quality, ..Tier::default() }; types + 1].into(),
        level: Bracket::new(market, false),
        low: market.counts().contains(&0).then(|| Bracket::new(market, false)),
        high: Bracket::new(market, true),
        levels: None,
        floor: 0.0,
        race: Race::new(classes),
        work: 0,
    };
    if walk.min_bills == 0 {
        walk.enter(0, visitors * walk.linus_tour_cost(0), false);
    }
    let (mut depth, mut judged, all) = (0, 0.0, count_candidates(market));
    while let Some(reached) = walk.advance(depth) {
        (depth, judged) = (reached, judged + 1.0);
        if walk.work >= 10_000 {
            task.revise(|| (all - judged) * (1.5 * (JUDGING_WORK * classes) as f64));
            pace.spend(std::mem::take(&mut walk.work)).await;
        }
    }
    walk.race
}

impl Walk<'_> {
    /// Judges the next candidate, which has one tier more than this chain or than its top part. Returns its depth.
    fn advance(&mut self, depth: usize) -> Option<usize> {
        let classes = self.chances.len();
        for depth in (0..=depth).rev() {
            let frame = &mut self.frames[depth];
            while frame.above > 0 && frame.open < classes {
                let (rank, open) = (frame.above - 1, frame.open);
                let Some(class) = (open..classes).find(|&class| self.market.cell(rank, class).owners > 0) else {
                    frame.above = rank;
                    continue;
                };
                // After this, the cell is Linus, and so is everyone no better who travels no less.
                frame.open = class + 1;
                self.add_tier(depth, rank, class, open);
                self.judge(depth + 1);
                return Some(depth + 1);
            }
        }
        None
    }

    /// Makes Bills of the type's owners in `first_class` and later.
    fn add_tier(&mut self, under: usize, rank: usize, first_class: usize, open: usize) {
        let Frame { path, mut cuts, .. } = self.frames[under];
        let mut longer = Path { depth: under + 1, ..path };
        for class in (first_class..self.chances.len()).rev() {
            let (owners, chance) = (self.market.cell(rank, class).owners, self.chances[class]);
            if owners == 0 {
                continue;
            }
            if longer.bills > path.bills {
                // Neighbours of one type pool where A_i > A_(i+1).
                let needed = chance + (chance - longer.first_chance) * longer.bills as f64 / f64::from(owners);
                longer.pooled_above = larger(longer.pooled_above, needed);
            }
            longer.bills += u64::from(owners);
            longer.visitors += chance * f64::from(owners);
            longer.first_chance = chance;
            cuts[class] = rank;
        }
        let (own, above) = (longer.visitors - longer.first_chance, longer.visitors - path.first_chance);
        if smaller(own, above) <= LEAST_OWN_SHARE * longer.visitors && path.depth > 0 {
            longer.pooled_above = f64::INFINITY;
        } else if own < above && path.depth > 0 {
            longer.low_tilt *= own / above * (1.0 - TILT_SLACK);
        } else if own > above && path.depth > 0 {
            longer.high_tilt *= own / above;
        }
        let (quality, owners) = (self.market.qualities()[rank], (longer.bills - path.bills) as f64);
        let capped_tour_cost =
            self.tiers[path.depth].capped_tour_cost + owners * self.level.payment(quality, self.market.price_cap());
        self.tiers[longer.depth] = Tier { quality, bills: longer.bills as f64, capped_tour_cost };
        self.frames[longer.depth] = Frame { path: longer, tier: (rank, first_class), cuts, above: rank, open };
        self.levels.iter_mut().for_each(|levels| levels.depth = levels.depth.min(under));
    }

    fn judge(&mut self, depth: usize) {
        let path = &{ self.frames[depth].path };
        self.work += JUDGING_WORK * self.chances.len();
        let bills = path.bills as f64;
        self.level.push(&self.tiers, path.depth, bills, path.depth);
        if let Some(low) = &mut self.low {
            low.push(&self.tiers, path.depth, bills * path.low_tilt, path.depth);
        }
        self.high.push(&self.tiers, path.depth, bills * path.high_tilt, path.depth);
        if path.bills < self.min_bills {
            return;
        }
        let (linus_tour_cost, level) = (self.linus_tour_cost(depth), self.level.at(path.depth));
        let ceiling = path.visitors * (linus_tour_cost + level.value);
        self.floor = larger(self.floor, ceiling - self.chances[0] * level.value);
        let has_digits = path.visitors - path.first_chance > LEAST_OWN_SHARE * path.visitors;
        let doomed = has_digits
            && (self.is_doomed_by_brackets(path, linus_tour_cost) || self.is_doomed_by_levels(path, linus_tour_cost));
        self.enter(depth, ceiling, doomed);
    }

    fn enter(&mut self, depth: usize, ceiling: f64, doomed: bool) {
        let (Frame { path, cuts, .. }, ceiling) = (&self.frames[depth], ceiling * (1.0 + CEILING_SLACK));
        if !doomed || ceiling >= self.floor {
            self.race.list(&cuts[..self.chances.len()], path.bills, ceiling, doomed);
        }
    }

    fn linus_tour_cost(&self, depth: usize) -> f64 {
        self.splits.iter().zip(&self.frames[depth].cuts).map(|(splits, &cut)| splits[cut].linus_tour_cost).sum()
    }

    fn is_doomed_by_brackets(&mut self, path: &Path, linus_tour_cost: f64) -> bool {
        if path.visitors <= path.pooled_above * (1.0 + MARGIN) {
            return false;
        }
        // The first Bill has μ in place of ω.
        let own_visitors = path.visitors - path.first_chance;
        let (high, weight) = (path.depth + 1, path.bills as f64 * path.high_tilt * path.visitors / own_visitors);
        self.high.push(&self.tiers, path.depth, weight, high);
        let (low, qualities) = (self.low.as_ref().unwrap_or(&self.level), self.market.qualities());
        let tour_cost = [low.at(path.depth), self.high.at(high)].map(|foot| linus_tour_cost + foot.tour_cost);
        let most_rent = |rank: usize| self.high.rent_at(&self.tiers, high, qualities[rank]);
        // Below the first Bill the rent is negative, and dearer prices lower it.
        let least_rent = |rank: usize| match rank < self.frames[path.depth].tier.0 {
            true => most_rent(rank),
            false => low.rent_at(&self.tiers, path.depth, qualities[rank]),
        };
        self.is_doomed(path, tour_cost, least_rent, most_rent)
    }

    fn is_doomed_by_levels(&mut self, path: &Path, linus_tour_cost: f64) -> bool {
        if path.depth < FEWEST_LEVELLED_TIERS {
            return false;
        }
        let levels = self.levels.get_or_insert_with(|| Levels::new(self.market));
        self.work += LEVELS_WORK * self.chances.len() * (1 + path.depth - levels.depth);
        for frame in &self.frames[levels.depth + 1..=path.depth] {
            levels.push(frame.tier.0, frame.tier.1);
        }
        self.levels.as_ref().map(|levels| levels.read(path.visitors, &self.chances)).is_some_and(|reading| {
            let tour_cost = reading.tour_cost().map(|at_bills| linus_tour_cost + at_bills);
            self.is_doomed(path, tour_cost, |rank| reading.least_rent(rank), |rank| reading.most_rent(rank))
        })
    }

    /// Whether the candidate is sure to fail the audit, given bounds on V and on each type's R.
    #[inline(always)]
    fn is_doomed(
        &self,
        path: &Path,
        [least_tour, most_tour]: [f64; 2],
        least_rent: impl Fn(usize) -> f64,
        most_rent: impl Fn(usize) -> f64,
    ) -> bool {
        let margin = MARGIN * (path.visitors * self.top_payment + self.chances[0] * most_tour);
        for class in 0..self.chances.len() {
            let split = &self.splits[class][self.frames[path.depth].cuts[class]];
            let extra_travel = self.chances[class] - path.first_chance;
            if extra_travel > 0.0
                && let Some(lowest_bill) = split.lowest_bill
                && path.visitors * most_rent(lowest_bill) + self.chances[0] * self.top_payment
                    < extra_travel * least_tour - margin
            {
                return true;
            }
            if extra_travel != 0.0
                && let Some(top_linus) = split.top_linus
                && path.visitors * least_rent(top_linus)
                    > larger(extra_travel * least_tour, extra_travel * most_tour) + margin
            {
                return true;
            }
        }
        false
    }
}

#[cfg(all(test, feature = "cli"))]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::model::audit;
    use crate::pace::{Pace, at_once};
    use crate::solver::{Chain, Objective, Pricing, Settings, chain_contract, for_each_candidate};
    use crate::tests::support::seeded;

    /// Small round numbers, which make exact ties, at caps from far below the qualities to far above.
    fn markets() -> impl Strategy<Value = Market> {
        let class = (0..=10_u8, prop::collection::vec(prop::sample::select(vec![0, 0, 1, 1, 2, 3, 40]), 5));
        let cap = prop::sample::select(vec![1e-15, 0.1, 5.0, 1e6]);
        let scale = prop::sample::select(vec![1.0, 1e6]);
        (prop::collection::vec(class, 2..=4), 0..20_u64, cap, scale).prop_filter_map(
            "no owners",
            |(classes, aliens, cap, scale)| {
                let builder = Market::builder([1.0, 2.0, 3.0, 5.0, 9.0].map(|quality| quality * scale))
                    .aliens(aliens)
                    .price_cap(cap);
                classes
                    .into_iter()
                    .fold(builder, |builder, (home, counts)| builder.class(f64::from(home) / 10.0, counts))
                    .build()
                    .ok()
            },
        )
    }

    proptest! {
        #![proptest_config(seeded(300))]

        /// The answer alone would show a wrong doom only where it struck the winner.
        #[test]
        fn every_candidate_that_passes_is_listed_below_its_ceiling(market in markets()) {
            let chain = |cuts: &[usize]| Chain::new(&market, Objective::Published, cuts);
            let (mut race, mut hopeful) = (at_once(shortlist(&Task::new(&market, &Settings::default(), &Pace::default()))), Vec::new());
            while let Some(entry) = race.next() {
                if !entry.doomed {
                    hopeful.push((chain(race.cuts(&entry)).cells().collect::<Vec<_>>(), entry.ceiling));
                }
            }
            let pricing = Pricing::new(&market, Objective::Published);
            for_each_candidate(&market, &Settings::default(), &mut |cuts, _| {
                let chain = chain(cuts);
                let prices = pricing.prices(&chain);
                let value = chain.value(&prices);
                if audit(&market, &chain_contract(&market, cuts, prices)).passed {
                    let ceiling = hopeful.iter().find(|(cells, _)| chain.cells().eq(cells.iter().copied())).map(|found| found.1);
                    assert!(ceiling >= Some(value), "{cuts:?} is worth {value}, against {ceiling:?}");
                }
            });
        }
    }
}
