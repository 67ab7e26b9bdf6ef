//! The only way to make a [`Market`], which checks it.

use super::holes::HoleLog;
use super::range::{self, MAX_CLASSES, MAX_FORMULA_TYPES, MAX_OWNERS};
use super::{Demand, Market, assumptions, defaults};
use crate::pace::{Pace, at_once};
use crate::{Error, number};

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
            aliens: defaults::ALIENS,
            price_cap: defaults::PRICE_CAP,
            linus_price: None,
            period: defaults::PERIOD,
            demand: Demand::default(),
        }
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
        at_once(self.draft()?.checked(&Pace::default()))
    }

    /// Makes every check that is quick.
    pub(crate) fn draft(self) -> Result<DraftMarket, Error> {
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
        let draft = DraftMarket { work: assumptions::work(&market).max(1.0), market };
        if draft.work > QUICK_WORK {
            return Ok(draft);
        }
        Ok(DraftMarket { market: at_once(draft.checked(&Pace::default()))?, work: 0.0 })
    }
}

/// A check of a formula that takes more than this, some tens of milliseconds, is left to be done in slices.
const QUICK_WORK: f64 = 1e7;

/// A market whose demand may have yet to be checked.
pub(crate) struct DraftMarket {
    /// Good for its sizes and its owners, but for no payment.
    pub market: Market,
    /// What is left of the check.
    pub work: f64,
}

impl DraftMarket {
    pub async fn checked(self, pace: &Pace) -> Result<Market, Error> {
        let market = self.market;
        if self.work > 0.0 {
            assumptions::check(&market, pace).await?;
            market.check_price(market.linus_price)?;
            market.check_holes()?;
        }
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
