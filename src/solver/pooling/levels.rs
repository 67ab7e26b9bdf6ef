//! Bounds on V and on rents that hold whether or not the Bills of a type pool.
//!
//! By `bracket.rs`, the first position whose price is above p is the i with the largest A_i·g′_i(p).
//! Within a class A_i is ω_l·s_i, so its best position at p does not depend on μ. That is kept for a
//! few fixed prices, the *levels*, as the chain grows. A candidate's own μ then picks among the
//! classes, which gives i(p) exactly at each level. Between two levels it lies between theirs.

use crate::model::{Market, Sum};
use crate::number::larger;

/// The bounds are about one part in this apart.
const LEVELS: usize = 64;

/// Classes whose best positions are this close may be in either order, for rounding.
const NEAR: f64 = 1e-9;

/// A class's largest s_i·g′_i at a level, and the depth of the tier that has it.
type Best = (f64, usize);

pub(super) struct Levels<'a> {
    market: &'a Market,
    /// By rank and level: g′ but for a common factor, and the rise in g up to the next level.
    slopes: Box<[[f64; LEVELS + 1]]>,
    rises: Box<[[f64; LEVELS]]>,
    /// By depth: the tier's rank, and its Bills with all those above.
    tiers: Box<[(usize, f64)]>,
    /// By depth, class and level.
    bests: Box<[[Best; LEVELS + 1]]>,
    /// By depth and level: the rise in V up to the next level, were all Bills down to there dearer.
    tours: Box<[[f64; LEVELS]]>,
    /// The tiers down to this depth are those of the walk.
    pub depth: usize,
}

/// The depths between which i(p) lies at each level, for one candidate.
pub(super) struct Reading<'a> {
    levels: &'a Levels<'a>,
    deepest: [usize; LEVELS + 1],
    shallowest: [usize; LEVELS + 1],
}

impl<'a> Levels<'a> {
    pub fn new(market: &'a Market) -> Self {
        let (prices, qualities) = (market.price_steps(LEVELS), market.qualities());
        let slopes = |&quality: &f64| std::array::from_fn(|level| (quality / (quality + prices[level])).powi(2));
        let rises = |&quality: &f64| {
            std::array::from_fn(|level| market.pays(quality, prices[level + 1]) - market.pays(quality, prices[level]))
        };
        Self {
            market,
            slopes: qualities.iter().map(slopes).collect(),
            rises: qualities.iter().map(rises).collect(),
            tiers: vec![(0, 0.0); qualities.len() + 1].into(),
            bests: vec![[(0.0, 0); LEVELS + 1]; (qualities.len() + 1) * market.homes().len()].into(),
            tours: vec![[0.0; LEVELS]; qualities.len() + 1].into(),
            depth: 0,
        }
    }

    /// Adds the tier of this type's owners in `first_class` and later.
    pub fn push(&mut self, rank: usize, first_class: usize) {
        let (classes, above) = (self.market.homes().len(), self.tiers[self.depth].1);
        self.depth += 1;
        let (depth, mut bills) = (self.depth, above);
        self.bests.copy_within((depth - 1) * classes..depth * classes, depth * classes);
        for class in (first_class..classes).rev() {
            let owners = self.market.cell(rank, class).owners;
            bills += f64::from(owners);
            for (best, slope) in self.bests[depth * classes + class].iter_mut().zip(&self.slopes[rank]) {
                if owners > 0 && bills * slope > best.0 {
                    *best = (bills * slope, depth);
                }
            }
        }
        self.tiers[depth] = (rank, bills);
        for level in 0..LEVELS {
            self.tours[depth][level] = self.tours[depth - 1][level] + (bills - above) * self.rises[rank][level];
        }
    }

    /// For the candidate that ends at this depth, and has this μ.
    pub fn read(&self, visitors: f64, chances: &[f64]) -> Reading<'_> {
        let (rank, bills) = self.tiers[self.depth];
        let bests = &self.bests[self.depth * chances.len()..][..chances.len()];
        let mut reading = Reading { levels: self, deepest: [0; LEVELS + 1], shallowest: [0; LEVELS + 1] };
        for level in 0..=LEVELS {
            // The first Bill has μ in place of ω.
            let (mut highest, mut depths) = (visitors * bills * self.slopes[rank][level], (self.depth, self.depth));
            for (bests, chance) in bests.iter().zip(chances) {
                let (value, depth) = ((visitors - chance) * bests[level].0, bests[level].1);
                if value > highest * (1.0 + NEAR) {
                    depths = (depth, depth);
                } else if value >= highest * (1.0 - NEAR) && depth > 0 {
                    depths = (depths.0.max(depth), depths.1.min(depth));
                }
                highest = larger(highest, value);
            }
            (reading.deepest[level], reading.shallowest[level]) = depths;
        }
        reading
    }
}

impl Reading<'_> {
    /// The least and the most of the Bills' part of V. Some of the Bills in the tier of i(p) may be cheaper than p.
    pub fn tour_cost(&self) -> [f64; 2] {
        let tours = &self.levels.tours;
        let (mut least, mut most) = (0.0, 0.0);
        for level in 0..LEVELS {
            least += tours[self.shallowest[level + 1] - 1][level];
            most += tours[self.deepest[level]][level];
        }
        [least, most]
    }

    /// The most that R can be, for a type no lower than the first Bill's.
    pub fn most_rent(&self, rank: usize) -> f64 {
        self.rent(rank, &self.deepest[..LEVELS])
    }

    pub fn least_rent(&self, rank: usize) -> f64 {
        let Levels { rises, tiers, depth, .. } = self.levels;
        let first = tiers[*depth].0;
        if rank >= first {
            return self.rent(rank, &self.shallowest[1..]);
        }
        let below_first_price = (0..LEVELS).filter(|&level| self.deepest[level] == *depth);
        Sum::of(below_first_price.map(|level| rises[rank][level] - rises[first][level]))
    }

    /// R, were i(p) in the tier at these depths from each level to the next.
    fn rent(&self, rank: usize, depths: &[usize]) -> f64 {
        let Levels { rises, tiers, .. } = self.levels;
        let mut rent = 0.0;
        for level in 0..LEVELS {
            rent += larger(rises[rank][level] - rises[tiers[depths[level]].0][level], 0.0);
        }
        rent
    }
}
