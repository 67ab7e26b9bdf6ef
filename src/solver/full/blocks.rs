//! A chain cut into blocks, each of which takes one item.

use std::ops::Range;

use crate::solver::chain::Chain;

pub(super) struct Blocks {
    /// Where each block starts, and then where the last ends.
    edges: Vec<usize>,
    /// The position and block of each class's lowest and highest Bill in each block, by rising position.
    /// By assumption (c), those between two of them keep to their item if both do.
    pub witnesses: Vec<(usize, usize)>,
}

impl Blocks {
    pub fn new(chain: &Chain, mut starts: Vec<usize>) -> Self {
        starts.push(chain.links.len());
        let mut witnesses = Vec::new();
        for (block, edges) in starts.windows(2).enumerate() {
            let links = &chain.links[edges[0]..edges[1]];
            let mut ends = vec![[usize::MAX, 0]; chain.cuts.len()];
            for (at, link) in links.iter().enumerate() {
                ends[link.cell.class] = [ends[link.cell.class][0].min(at), at];
            }
            let is_witness = |&at: &usize| ends[links[at].cell.class].contains(&at);
            witnesses.extend((0..links.len()).filter(is_witness).map(|at| (edges[0] + at, block)));
        }
        Self { edges: starts, witnesses }
    }

    /// At most `most` blocks, within each of which these rising prices differ little.
    pub fn following(chain: &Chain, prices: &[f64], most: usize) -> Self {
        let payment = |position: usize| chain.market.pays(chain.links[0].cell.quality, prices[position]);
        let band = (payment(prices.len() - 1) - payment(0)) / (most - 1) as f64;
        let (mut starts, mut foot) = (vec![0], payment(0));
        for position in 1..prices.len() {
            if payment(position) > foot + band && starts.len() < most {
                starts.push(position);
                foot = payment(position);
            }
        }
        Self::new(chain, starts)
    }

    pub fn count(&self) -> usize {
        self.edges.len() - 1
    }

    pub fn range(&self, block: usize) -> Range<usize> {
        self.edges[block]..self.edges[block + 1]
    }

    pub fn ranges(&self) -> impl Iterator<Item = Range<usize>> {
        (0..self.count()).map(|block| self.range(block))
    }

    /// Each block's price, at each of its positions.
    pub fn spread(&self, prices: impl Iterator<Item = f64>) -> Vec<f64> {
        let mut all = Vec::new();
        self.ranges().zip(prices).for_each(|(block, price)| all.resize(block.end, price));
        all
    }
}
