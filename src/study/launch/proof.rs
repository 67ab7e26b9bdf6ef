//! The proof that a plan is the only equilibrium in which each cell's owners choose alike.
//!
//! Each cell has a set of choices that it might hold in an equilibrium. Were it on one of them, the
//! others' sets would keep μ and V within a box. What it gains by an alternative is linear in both,
//! so one that gains at all four corners gains throughout, and that choice is struck out. Smaller
//! sets make smaller boxes. If only the plan is left, and it passes the audit, it is proved.

use super::answer::Proof;
use crate::model::{self, Cell, Contract, Market, Traffic};
use crate::pace::Pace;
use crate::study::play::Indexing;

/// The most alternatives that are weighed: about a second's work.
const MOST_WORK: usize = 200_000_000;
/// A gain counts from this share of the largest sums of money: a thousand times the audit's tolerance
/// for them, so that a choice that is struck out could pass no audit.
const CLEAR_GAIN: f64 = 1e-9;

/// A choice: 0 is Linus, and the items follow.
type Pick = usize;

/// The least and the most of μ, and of V.
#[derive(Clone, Copy, Default)]
struct Bounds {
    visitors: [f64; 2],
    tour_cost: [f64; 2],
}

impl Bounds {
    fn plus(self, sign: f64, other: Self) -> Self {
        let add = |own: [f64; 2], other: [f64; 2]| [own[0] + sign * other[0], own[1] + sign * other[1]];
        Self { visitors: add(self.visitors, other.visitors), tour_cost: add(self.tour_cost, other.tour_cost) }
    }
}

/// One cell, with what a visitor pays it under each choice.
struct Suspect {
    cell: Cell,
    chance: f64,
    payments: Vec<f64>,
    planned: Pick,
    possible: Vec<Pick>,
}

impl Suspect {
    /// Its part of μ and V, were these its choices.
    fn part(&self, choices: &[Pick]) -> Bounds {
        let owners = f64::from(self.cell.owners);
        let span = |part: &dyn Fn(Pick) -> f64| {
            let widen = |[least, most]: [f64; 2], part: f64| [least.min(part), most.max(part)];
            choices.iter().map(|&choice| owners * part(choice)).fold([f64::INFINITY, f64::NEG_INFINITY], widen)
        };
        Bounds {
            visitors: span(&|choice| if choice == 0 { 0.0 } else { self.chance }),
            tour_cost: span(&|choice| self.payments[choice]),
        }
    }

    /// The least that it gains by leaving `own` for `other`, within the box.
    fn least_gain(&self, own: Pick, other: Pick, within: &Bounds, fees: &Indexing) -> f64 {
        // A Bill does not visit himself, so he sees the traffic less his own part of it.
        let (own_visit, own_payment) = if own == 0 { (0.0, 0.0) } else { (self.chance, self.payments[own]) };
        let payoff = |choice: Pick, visitors: f64, tour_cost: f64| match choice {
            0 => 0.0,
            _ => {
                (visitors - own_visit) * self.payments[choice]
                    - fees.fee(choice - 1, visitors, tour_cost)
                    - self.chance * (tour_cost - own_payment)
            }
        };
        let mut least = f64::INFINITY;
        for visitors in within.visitors {
            for tour_cost in within.tour_cost {
                least = least.min(payoff(other, visitors, tour_cost) - payoff(own, visitors, tour_cost));
            }
        }
        least
    }
}

pub(super) async fn attempt(market: &Market, plan: &Contract, fees: &Indexing, pace: &Pace) -> Proof {
    if !is_equilibrium(market, plan, fees) {
        return Proof::NotProved;
    }
    let mut suspects = Vec::new();
    for cell in market.cells() {
        let prices = [market.linus_price()].into_iter().chain(plan.menu.iter().map(|item| item.price));
        suspects.push(Suspect {
            cell,
            chance: market.visit_chance(cell.class),
            payments: prices.map(|price| market.pays(cell.quality, price)).collect(),
            planned: plan.choices[cell.slot].index().map_or(0, |item| item + 1),
            possible: (0..=plan.menu.len()).collect(),
        });
        pace.spend((plan.menu.len() + 1) * market.demand().work()).await;
    }
    let aliens = Bounds { visitors: [market.paying_visitors(&[]); 2], ..Bounds::default() };
    let whole = |suspects: &[Suspect]| suspects.iter().fold(aliens, |sum, who| sum.plus(1.0, who.part(&who.possible)));
    let clear_gain = CLEAR_GAIN * largest_sum(market, &suspects, &whole(&suspects), fees);

    let mut work = 0;
    loop {
        let (mut all, mut has_struck) = (whole(&suspects), false);
        for who in suspects.iter_mut().filter(|who| who.possible.len() > 1) {
            let (others, mut weighed) = (all.plus(-1.0, who.part(&who.possible)), 0);
            let mut survives = |&own: &Pick| {
                let within = others.plus(1.0, who.part(&[own]));
                // The planned choice is by far the likeliest to beat another.
                let mut alternatives = [who.planned].into_iter().chain(0..who.payments.len()).inspect(|_| weighed += 1);
                own == who.planned || !alternatives.any(|other| who.least_gain(own, other, &within, fees) > clear_gain)
            };
            let left: Vec<Pick> = who.possible.iter().filter(|own| survives(own)).copied().collect();
            has_struck |= left.len() < who.possible.len();
            (all, who.possible) = (others.plus(1.0, who.part(&left)), left);
            work += weighed;
            if work > MOST_WORK {
                return Proof::LeftOut;
            }
            pace.spend(4 * weighed).await;
        }
        if suspects.iter().all(|who| who.possible.len() == 1) {
            return Proof::Proved;
        } else if !has_struck {
            return Proof::NotProved;
        }
        work += suspects.len();
    }
}

fn is_equilibrium(market: &Market, plan: &Contract, fees: &Indexing) -> bool {
    let mut plan = plan.clone();
    let traffic = Traffic::of(market, &plan);
    fees.apply(&mut plan.menu, &traffic);
    model::audit(market, &plan).passed
}

/// No takings, roaming bill or fee is larger, whatever owners choose.
fn largest_sum(market: &Market, suspects: &[Suspect], all: &Bounds, fees: &Indexing) -> f64 {
    let top_payment = suspects.last().map_or(0.0, |top| market.pays(top.cell.quality, market.price_cap()));
    let mut largest = (all.visitors[1] * top_payment).max(market.visit_chance(0) * all.tour_cost[1]);
    for item in 0..fees.items.len() {
        for (visitors, tour_cost) in [(all.visitors[1], all.tour_cost[0]), (all.visitors[0], all.tour_cost[1])] {
            largest = largest.max(fees.fee(item, visitors, tour_cost).abs());
        }
    }
    largest
}
