//! The best way to cut a chain into at most n blocks, each on one price, for the paper's demand.
//!
//! A block from i up to j is worth A_i·g_i − A_j·g_j at its own peak (`block.rs`), so a partition
//! is a path whose edges are blocks. Its prices must rise: where two neighbours' peaks do not, the
//! best that they can do is to share one price, which is another path. So edges are taken from the
//! dearest down, and each extends only the paths that dearer edges have made.
//!
//! That is exact, and takes O(n) for each pair of rungs. A longer chain is searched on a sample of
//! its rungs, and then on ever closer ones around the answer.

use super::block::Block;
use crate::number::spread;
use crate::pace::Pace;
use crate::solver::chain::TIE;

/// The most work of an exact search: 200 rungs with any number of items, and about 700 with five.
const EXACT_WORK: usize = 5_000_000;
/// The work of making and sorting an edge, where extending a path by it is 1.
const EDGE_WORK: usize = 16;
/// A sample has so many rungs spread over the chain, and as many where the unlimited menu changes price.
const SAMPLE: usize = 100;
/// A closer look has about twice this many rungs in all,
const CLOSER: usize = 60;
/// but at least this many to each side of a block's start, so that it halves the spacing.
const LEAST_REACH: usize = 4;
/// With more items than this, an even choice among the unlimited menu's blocks loses next to nothing.
const MOST_SAMPLED_ITEMS: usize = 40;

/// A place in the chain at which a block may start.
#[derive(Clone, Copy)]
pub(in crate::solver) struct Rung {
    pub quality: f64,
    /// A_i, per unit of [`Opening::scale`].
    pub weight: f64,
    /// The chain itself may start here.
    pub opening: Option<Opening>,
}

/// What differs for the lowest Bill. With one class, every critical type is an opening of the same rungs.
#[derive(Clone, Copy)]
pub(in crate::solver) struct Opening {
    /// A_1.
    pub weight: f64,
    /// What multiplies the weights above.
    pub scale: f64,
    /// The part of the objective that no price changes, per unit of period.
    pub base: f64,
}

pub(in crate::solver) struct Partition {
    /// Each block's first rung and price.
    pub blocks: Vec<(usize, f64)>,
    /// The objective, per unit of period.
    pub value: f64,
    /// Every partition was weighed.
    pub exact: bool,
}

impl Partition {
    /// A price for each of so many rungs, from the first block up.
    pub fn prices(&self, rungs: usize) -> impl Iterator<Item = f64> {
        let ends = self.blocks.iter().skip(1).map(|block| block.0).chain([rungs]);
        self.blocks.iter().zip(ends).flat_map(|(&(start, price), end)| std::iter::repeat_n(price, end - start))
    }
}

/// The rungs of a chain, of which the first has an opening.
pub(in crate::solver) struct Ladder<'a> {
    pub rungs: &'a [Rung],
    pub cap: f64,
    pub items: usize,
}

/// A block between two of the rungs under search.
struct Edge {
    price: f64,
    value: f64,
    from: u32,
    to: u32,
    opens: bool,
}

/// The best blocks so far from some rung up: their value, and the [`Trail`] of the starts above that rung.
type Path = (f64, u32);

/// Lists that share their tails, as (rung, rest). The first is the empty list.
type Trail = Vec<(u32, u32)>;

/// About the work of [`Ladder::best`] on so many rungs and openings.
pub(in crate::solver) fn work(rungs: usize, openings: usize, items: usize) -> usize {
    let pairs = match items {
        1 => 0,
        2 => rungs.saturating_mul(openings.min(rungs / 2)),
        _ => rungs.saturating_mul(rungs) / 2,
    };
    pairs.saturating_mul(EDGE_WORK + items.min(rungs))
}

impl Ladder<'_> {
    /// `unlimited` has the rungs at which blocks start when there is no limit. In a tie, the highest opening wins.
    pub async fn best(&self, unlimited: &[usize], pace: &Pace) -> Partition {
        let (count, openings) = (self.rungs.len(), self.rungs.iter().filter(|rung| rung.opening.is_some()).count());
        if work(count, openings, self.items) <= EXACT_WORK {
            return self.priced(&self.best_among(&(0..count).collect::<Vec<_>>(), pace).await, true);
        }
        let evenly = |most: usize| spread(unlimited.len(), most).into_iter().map(|place| unlimited[place]);
        if self.items > MOST_SAMPLED_ITEMS && !unlimited.is_empty() {
            return self.priced(&evenly(self.items).collect::<Vec<_>>(), false);
        }
        let mut starts = self.best_among(&in_order(evenly(SAMPLE).chain(spread(count, SAMPLE))), pace).await;
        let (reach, mut spacing) = (LEAST_REACH.max(CLOSER / self.items), count.div_ceil(SAMPLE));
        while spacing > 1 {
            spacing = (2 * spacing / reach).max(1);
            let around = |&start: &usize| {
                (0..=2 * reach).filter_map(move |step| (start + step * spacing).checked_sub(reach * spacing))
            };
            let near = in_order(starts.iter().flat_map(around).filter(|&rung| rung < count));
            starts = self.best_among(&near, pace).await;
        }
        self.priced(&starts, false)
    }

    /// The block from one rung up to another, or to the top.
    fn block(&self, from: usize, to: Option<usize>, opening: Option<Opening>) -> Block {
        let Rung { quality, weight, .. } = self.rungs[from];
        let (weight, scale) = opening.map_or((weight, 1.0), |opening| (opening.weight, opening.scale));
        let (next_quality, next_weight) =
            to.map_or((quality, 0.0), |to| (self.rungs[to].quality, scale * self.rungs[to].weight));
        Block { quality, next_quality, drop: weight - next_weight, next_weight }
    }

    fn priced(&self, starts: &[usize], exact: bool) -> Partition {
        let opening = self.rungs[starts[0]].opening;
        let (mut value, scale) = opening.map_or((0.0, 1.0), |opening| (opening.base, opening.scale));
        let (mut blocks, mut price) = (Vec::new(), 0.0);
        for (index, &start) in starts.iter().enumerate() {
            let block = self.block(start, starts.get(index + 1).copied(), opening.filter(|_| index == 0));
            price = block.peak(self.cap).max(price);
            value += block.value(price) * if index == 0 { 1.0 } else { scale };
            blocks.push((start, price));
        }
        Partition { blocks, value, exact }
    }

    /// Those whose peak lies strictly between 0 and the cap, from the dearest. Any other only wastes an item.
    async fn edges(&self, among: &[usize], pace: &Pace) -> Vec<Edge> {
        let mut edges = Vec::new();
        for (from, &rung) in among.iter().enumerate().filter(|_| self.items > 1) {
            let openings = self.rungs[rung].opening.map(Some).into_iter().chain((self.items > 2).then_some(None));
            for opening in openings {
                for (to, &above) in among.iter().enumerate().skip(from + 1) {
                    let block = self.block(rung, Some(above), opening);
                    let (price, opens) = (block.peak(self.cap), opening.is_some());
                    if 0.0 < price && price < self.cap {
                        edges.push(Edge { price, value: block.value(price), from: from as u32, to: to as u32, opens });
                    }
                }
                pace.spend((among.len() - from) * EDGE_WORK).await;
            }
        }
        edges.sort_unstable_by(|a, b| b.price.total_cmp(&a.price));
        edges
    }

    /// The starts of the best blocks, with each start one of these rising rungs.
    async fn best_among(&self, among: &[usize], pace: &Pace) -> Vec<usize> {
        let layers = self.items.min(among.len()) - 1;
        let at_cap = |rung: usize, opening| (self.block(rung, None, opening).value(self.cap), 0);
        // By rung, and by the most blocks allowed, less one.
        let mut paths: Box<[Path]> =
            among.iter().flat_map(|&rung| std::iter::repeat_n(at_cap(rung, None), layers)).collect();
        let mut opened: Box<[Path]> = among.iter().map(|&rung| at_cap(rung, self.rungs[rung].opening)).collect();
        let mut trail: Trail = vec![(0, 0)];
        for batch in self.edges(among, pace).await.chunks(1024) {
            for edge in batch {
                let (from, to) = (edge.from as usize, edge.to as usize);
                let mut extend = |path: &mut Path, scale: f64, (value, rest): Path| {
                    if edge.value + scale * value > path.0 {
                        *path = (edge.value + scale * value, trail.len() as u32);
                        trail.push((edge.to, rest));
                    }
                };
                match self.rungs[among[from]].opening.filter(|_| edge.opens) {
                    Some(opening) => extend(&mut opened[from], opening.scale, paths[(to + 1) * layers - 1]),
                    None => (1..layers).for_each(|layer| {
                        let above = paths[to * layers + layer - 1];
                        extend(&mut paths[from * layers + layer], 1.0, above);
                    }),
                }
            }
            pace.spend(batch.len() * layers).await;
        }

        let total =
            |place: usize| self.rungs[among[place]].opening.map_or(-1.0, |opening| opening.base + opened[place].0);
        let best = (0..among.len()).map(total).fold(0.0, f64::max);
        let first = (0..among.len()).rfind(|&place| total(place) >= best * (1.0 - TIE)).unwrap_or(0);
        let (mut starts, mut next) = (vec![among[first]], opened[first].1);
        while next > 0 {
            let (place, rest) = trail[next as usize];
            starts.push(among[place as usize]);
            next = rest;
        }
        starts
    }
}

/// Rising, and each once.
pub(in crate::solver) fn in_order(places: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut sorted = Vec::new();
    for place in places {
        if let Err(at) = sorted.binary_search(&place) {
            sorted.insert(at, place);
        }
    }
    sorted
}
