//! The owners, the Aliens and the rules of pricing.

use super::holes::HoleLog;
use super::range::{self, MAX_CLASSES, MAX_FORMULA_TYPES, MAX_OWNERS};
use super::{Demand, assumptions};
use crate::{Error, number};

/// A checked market: qualities rise, classes are sorted by time at home, and the demand meets the
/// paper's assumptions. Make one with [`Market::builder`].
#[derive(Clone, Debug, PartialEq)]
pub struct Market {
    // Here and in the solver, hot arrays are boxed slices: built for size, indexing a Vec is a call.
    qualities: Box<[f64]>,
    homes: Box<[f64]>,
    /// N_kl, type by type and within a type class by class.
    counts: Box<[u32]>,
    owners: u64,
    aliens: u64,
    price_cap: f64,
    linus_price: f64,
    period: f64,
    demand: Demand,
    holes: HoleLog,
}

/// The owners who share a quality and a mobility class. Never empty.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cell {
    /// The type k, from 0.
    pub rank: usize,
    /// The class l, from 0.
    pub class: usize,
    /// The cell's place among all K·L, in (k, l) order.
    pub slot: usize,
    /// θ_k.
    pub quality: f64,
    /// N_kl.
    pub owners: u32,
}

#[derive(Clone)]
struct Cells<'a> {
    market: &'a Market,
    rank: usize,
    class: usize,
}

impl Iterator for Cells<'_> {
    type Item = Cell;

    #[inline(always)]
    fn next(&mut self) -> Option<Cell> {
        while self.rank < self.market.qualities.len() {
            let cell = self.market.cell(self.rank, self.class);
            self.class += 1;
            if self.class == self.market.homes.len() {
                (self.rank, self.class) = (self.rank + 1, 0);
            }
            if cell.owners > 0 {
                return Some(cell);
            }
        }
        None
    }
}

/// A market being described. What is not set takes the scenario's default.
#[derive(Clone, Debug)]
#[must_use]
pub struct MarketBuilder {
    qualities: Vec<f64>,
    classes: Vec<(f64, Vec<u32>)>,
    aliens: u64,
    price_cap: f64,
    linus_price: Option<f64>,
    period: f64,
    demand: Demand,
}

impl Market {
    /// Starts a market whose types have these rising qualities θ.
    pub fn builder(qualities: impl Into<Vec<f64>>) -> MarketBuilder {
        MarketBuilder {
            qualities: qualities.into(),
            classes: Vec::new(),
            aliens: 10,
            price_cap: 5.0,
            linus_price: None,
            period: 1.0,
            demand: Demand::default(),
        }
    }

    /// θ of each type, rising.
    pub fn qualities(&self) -> &[f64] {
        &self.qualities
    }

    /// η of each mobility class, rising.
    pub fn homes(&self) -> &[f64] {
        &self.homes
    }

    /// N.
    pub fn owners(&self) -> u64 {
        self.owners
    }

    /// N_A.
    pub fn aliens(&self) -> u64 {
        self.aliens
    }

    /// p_max.
    pub fn price_cap(&self) -> f64 {
        self.price_cap
    }

    /// p_0, what visitors pay at a Linus's access point.
    pub fn linus_price(&self) -> f64 {
        self.linus_price
    }

    /// g(p) = p·d(p): what one visitor pays at an access point of this quality. Where a demand
    /// formula is not a finite number, neither is this.
    pub fn payment(&self, quality: f64, price: f64) -> f64 {
        self.demand.payment(quality, price, self.period)
    }

    /// [`Self::payment`] for searches, which a NaN would derail. A hole in the demand is logged and
    /// counts as 0, so whoever reports a result must first call [`Self::check_holes`].
    #[inline(always)]
    pub(crate) fn pays(&self, quality: f64, price: f64) -> f64 {
        match self.demand {
            Demand::Hyperbolic => Demand::hyperbolic_payment(quality, price, self.period),
            _ => self.logged_payment(quality, price),
        }
    }

    #[inline(never)]
    fn logged_payment(&self, quality: f64, price: f64) -> f64 {
        let payment = self.payment(quality, price);
        if Demand::is_usable(payment) {
            return payment;
        }
        self.holes.note(self, quality, price);
        0.0
    }

    /// Refuses the market if any computation so far has met a hole in its demand.
    pub(crate) fn check_holes(&self) -> Result<(), Error> {
        self.holes.first().map_or(Ok(()), |(cell, price)| Err(assumptions::hole(self, &cell, price)))
    }

    /// Refuses prices at which the demand of some type with owners is not a finite number.
    pub(crate) fn check_prices(&self, prices: impl IntoIterator<Item = f64>) -> Result<(), Error> {
        if !matches!(self.demand, Demand::Formula(_)) {
            return Ok(());
        }
        prices.into_iter().try_for_each(|price| {
            let broken = self.cells().find(|cell| !Demand::is_usable(self.payment(cell.quality, price)));
            broken.map_or(Ok(()), |cell| Err(assumptions::hole(self, &cell, price)))
        })
    }

    /// A copy for work that outlives a borrow. A hole met in either is known to both.
    pub(crate) fn twin(&self) -> Self {
        Self { holes: self.holes.shared(), ..self.clone() }
    }

    pub(crate) fn period(&self) -> f64 {
        self.period
    }

    pub(crate) fn demand(&self) -> &Demand {
        &self.demand
    }

    /// N_kl by slot.
    pub(crate) fn counts(&self) -> &[u32] {
        &self.counts
    }

    /// The cells that have owners, in (k, l) order.
    pub(crate) fn cells(&self) -> impl Iterator<Item = Cell> + Clone + '_ {
        Cells { market: self, rank: 0, class: 0 }
    }

    #[inline(always)]
    pub(crate) fn cell(&self, rank: usize, class: usize) -> Cell {
        let slot = rank * self.homes.len() + class;
        Cell { rank, class, slot, quality: self.qualities[rank], owners: self.counts[slot] }
    }

    /// c_l = (1 − η_l)/N: the chance that an owner of the class visits a given access point.
    pub(crate) fn visit_chance(&self, class: usize) -> f64 {
        (1.0 - self.homes[class]) / self.owners as f64
    }

    /// μ = N_A/N + Σ c_l·N_B,l, from each class's whole number of Bills.
    pub(crate) fn paying_visitors(&self, bills: &[u64]) -> f64 {
        let away: f64 = self.homes.iter().zip(bills).map(|(home, &bills)| (1.0 - home) * bills as f64).sum();
        (self.aliens as f64 + away) / self.owners as f64
    }
}

impl MarketBuilder {
    /// Adds a mobility class that is at home with probability `home` (η), with its owners of each
    /// type. Classes may come in any order; equal ones merge.
    pub fn class(mut self, home: f64, counts: impl Into<Vec<u32>>) -> Self {
        self.classes.push((home, counts.into()));
        self
    }

    /// N_A, the users who own no access point.
    pub fn aliens(self, aliens: u64) -> Self {
        Self { aliens, ..self }
    }

    /// p_max.
    pub fn price_cap(self, price_cap: f64) -> Self {
        Self { price_cap, ..self }
    }

    /// p_0, at most the cap, which is its default.
    pub fn linus_price(self, price: f64) -> Self {
        Self { linus_price: Some(price), ..self }
    }

    /// T.
    pub fn period(self, period: f64) -> Self {
        Self { period, ..self }
    }

    /// d(p).
    pub fn demand(self, demand: Demand) -> Self {
        Self { demand, ..self }
    }

    /// Checks the description.
    pub fn build(self) -> Result<Market, Error> {
        check_qualities(&self.qualities, &self.demand)?;
        let owners = count_owners(&self.classes, self.qualities.len())?;
        range::ALIENS.check("aliens", self.aliens as f64)?;
        let price_cap = range::PRICE.check("pmax", self.price_cap)?;
        let linus_price = range::PRICE.check("p0", self.linus_price.unwrap_or(price_cap))?;
        if linus_price > price_cap {
            let cause = format!("p0={} must be at most pmax={}", number::exact(linus_price), number::exact(price_cap));
            return Err(Error::Conflict { key: "p0", other: "pmax", cause });
        }
        let (homes, counts) = merge_classes(self.classes)?;
        let market = Market {
            qualities: self.qualities.into(),
            homes: homes.into(),
            counts: counts.into(),
            owners,
            aliens: self.aliens,
            price_cap,
            linus_price,
            period: range::PERIOD.check("period", self.period)?,
            demand: self.demand,
            holes: HoleLog::default(),
        };
        assumptions::check(&market)?;
        market.check_prices([linus_price])?;
        market.check_holes()?;
        Ok(market)
    }
}

fn check_qualities(qualities: &[f64], demand: &Demand) -> Result<(), Error> {
    range::TYPES.check("types", qualities.len() as f64)?;
    if matches!(demand, Demand::Formula(_)) && qualities.len() > MAX_FORMULA_TYPES {
        let cause = format!("a demand formula takes at most {} types", number::grouped(MAX_FORMULA_TYPES as u64));
        return Err(Error::Limit { key: "types", cause });
    }
    range::QUALITY.check("quality", qualities[0])?;
    range::QUALITY.check("quality", qualities[qualities.len() - 1])?;
    match qualities.windows(2).find(|pair| pair[0] >= pair[1] || pair[1].is_nan()) {
        None => Ok(()),
        Some(pair) => {
            let pair = number::joined(pair.iter().copied().map(number::exact), ",");
            Err(Error::value("quality", &pair, "rising, with each type above the one before"))
        }
    }
}

fn count_owners(classes: &[(f64, Vec<u32>)], types: usize) -> Result<u64, Error> {
    let mut owners = 0;
    for (home, counts) in classes {
        range::SHARE.check("home", *home)?;
        if counts.len() != types {
            let cause = format!("a class has {} counts for {types} qualities", counts.len());
            return Err(Error::Conflict { key: "counts", other: "quality", cause });
        }
        owners += counts.iter().map(|&count| u64::from(count)).sum::<u64>();
    }
    match owners {
        1..=MAX_OWNERS => Ok(owners),
        _ => {
            let allowed = format!("from 1 to {} owners in all", number::grouped(MAX_OWNERS));
            Err(Error::value("counts", &format!("{owners} in all"), allowed))
        }
    }
}

fn merge_classes(mut classes: Vec<(f64, Vec<u32>)>) -> Result<(Vec<f64>, Vec<u32>), Error> {
    if classes.len() == 1 {
        let (home, counts) = classes.remove(0);
        return Ok((vec![home + 0.0], counts));
    }
    let mut homes: Vec<f64> = Vec::new();
    for (home, _) in &classes {
        if !homes.contains(home) {
            homes.insert(homes.partition_point(|lower| lower < home), home + 0.0);
        }
        if homes.len() > MAX_CLASSES {
            return Err(Error::Limit { key: "home", cause: format!("a market has at most {MAX_CLASSES} classes") });
        }
    }
    let mut merged = vec![0; homes.len() * classes[0].1.len()];
    for (home, counts) in &classes {
        let class = homes.partition_point(|lower| lower < home);
        for (rank, count) in counts.iter().enumerate() {
            merged[rank * homes.len() + class] += count;
        }
    }
    Ok((homes, merged))
}
