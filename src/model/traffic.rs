//! Who visits whom under a contract, and what each choice would then pay an owner.

use super::{Cell, Contract, Item, Market, Sum};

/// The totals through which owners affect one another.
#[derive(Clone, Debug)]
pub struct Traffic {
    /// μ: the paying visitors at an access point.
    pub paying_visitors: f64,
    /// V: what one visit to every access point costs.
    pub tour_cost: f64,
    /// The part of V at Linus access points.
    pub(super) linus_tour_cost: f64,
    pub(super) classes: Box<[ClassTotals]>,
}

/// The Bills of one class.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct ClassTotals {
    /// c_l.
    pub visit_chance: f64,
    pub bills: u64,
    /// The part of V at their access points.
    pub tour_cost: f64,
    pub fees: f64,
    pub lowest_rank: Option<usize>,
}

/// One cell's payoff as a function of the item it might take, with Linus at 0:
///
/// - a Bill whose own price is p: ω_l·g(p′) − δ′ − c_l·(V − g(p));
/// - a Linus: μ·g(p′) − δ′ − c_l·V.
#[derive(Clone, Copy, Debug)]
pub struct Outlook<'a> {
    market: &'a Market,
    quality: f64,
    visitors: f64,
    roaming_cost: f64,
    own_payoff: f64,
}

impl Traffic {
    pub fn of(market: &Market, contract: &Contract) -> Self {
        let mut linus_tour_cost = Sum::default();
        let mut classes = Vec::with_capacity(market.homes().len());
        for class in 0..market.homes().len() {
            let mut totals = ClassTotals { visit_chance: market.visit_chance(class), ..ClassTotals::default() };
            let (mut tour_cost, mut fees) = (Sum::default(), Sum::default());
            for rank in 0..market.qualities().len() {
                let cell = market.cell(rank, class);
                if cell.owners == 0 {
                    continue;
                }
                let owners = f64::from(cell.owners);
                match contract.item_of(&cell) {
                    None => linus_tour_cost.add(owners * market.pays(cell.quality, market.linus_price())),
                    Some(item) => {
                        totals.bills += u64::from(cell.owners);
                        totals.lowest_rank.get_or_insert(cell.rank);
                        tour_cost.add(owners * market.pays(cell.quality, item.price));
                        fees.add(owners * item.fee);
                    }
                }
            }
            classes.push(ClassTotals { tour_cost: tour_cost.value(), fees: fees.value(), ..totals });
        }
        let bills: Vec<u64> = classes.iter().map(|class| class.bills).collect();
        Self {
            paying_visitors: market.paying_visitors(&bills),
            tour_cost: linus_tour_cost.value() + classes.iter().map(|class| class.tour_cost).sum::<f64>(),
            linus_tour_cost: linus_tour_cost.value(),
            classes: classes.into(),
        }
    }

    /// N_B.
    pub fn bills(&self) -> u64 {
        self.classes.iter().map(|class| class.bills).sum()
    }

    /// c_l(1): the lowest Bill's chance of visiting a given access point, or 0 where there is no Bill.
    pub fn first_chance(&self) -> f64 {
        let with_bills = self.classes.iter().filter(|class| class.lowest_rank.is_some());
        with_bills.min_by_key(|class| class.lowest_rank).map_or(0.0, |class| class.visit_chance)
    }

    /// r = N_B·c_l(1): the published profit exceeds cash by this times V.
    pub fn uncollected_rate(&self) -> f64 {
        self.bills() as f64 * self.first_chance()
    }

    /// Updates μ and V, and nothing else, for a whole cell changing its choice.
    pub(crate) fn shift(&mut self, market: &Market, cell: &Cell, from: Option<Item>, to: Option<Item>) {
        let payment =
            |item: Option<Item>| market.pays(cell.quality, item.map_or(market.linus_price(), |item| item.price));
        self.tour_cost += f64::from(cell.owners) * (payment(to) - payment(from));
        let members = |item: Option<Item>| item.map_or(0, |_| u64::from(cell.owners));
        let class = &mut self.classes[cell.class];
        class.bills = class.bills + members(to) - members(from);
        let bills: Vec<u64> = self.classes.iter().map(|class| class.bills).collect();
        self.paying_visitors = market.paying_visitors(&bills);
    }

    /// The options of a cell that now holds `own`.
    #[inline(always)]
    pub fn outlook<'a>(&self, market: &'a Market, cell: &Cell, own: Option<Item>) -> Outlook<'a> {
        let chance = self.classes[cell.class].visit_chance;
        let (visitors, roaming_cost, own_payoff) = match own {
            None => (self.paying_visitors, chance * self.tour_cost, 0.0),
            Some(item) => {
                let payment = market.pays(cell.quality, item.price);
                let (visitors, roaming_cost) = (self.paying_visitors - chance, chance * (self.tour_cost - payment));
                (visitors, roaming_cost, visitors * payment - item.fee - roaming_cost)
            }
        };
        Outlook { market, quality: cell.quality, visitors, roaming_cost, own_payoff }
    }
}

impl Outlook<'_> {
    #[inline(always)]
    pub fn own_payoff(&self) -> f64 {
        self.own_payoff
    }

    #[inline(always)]
    pub fn payoff_at(&self, item: Item) -> f64 {
        self.payoff_from(self.market.pays(self.quality, item.price), item.fee)
    }

    #[inline(always)]
    pub fn payoff_from(&self, payment: f64, fee: f64) -> f64 {
        self.visitors * payment - fee - self.roaming_cost
    }

    /// The index and payoff of the best of `items`; the later one in a tie.
    #[inline(always)]
    pub fn best_of(&self, items: &[Item]) -> Option<(usize, f64)> {
        let (mut best, mut highest) = (0, f64::NEG_INFINITY);
        for (index, item) in items.iter().enumerate() {
            let payoff = self.payoff_at(*item);
            if payoff >= highest {
                (best, highest) = (index, payoff);
            }
        }
        (!items.is_empty()).then_some((best, highest))
    }
}
