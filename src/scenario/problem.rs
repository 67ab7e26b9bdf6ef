//! From a scenario to the market and settings that it describes.

use super::Scenario;
use super::distribution::{largest_remainder, type_counts};
use super::keys::Key;
use super::value::{Value, write_list};
use crate::model::{Demand, DraftMarket, Market};
use crate::pace::{Pace, at_once};
use crate::solver::{Objective, Settings, limits};
use crate::{Error, number};

/// What [`solve`](crate::solve) needs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Problem {
    /// Who is there.
    pub market: Market,
    /// What to maximise, and how.
    pub settings: Settings,
}

impl Scenario {
    /// Checks the keys against one another and against the limits, and then builds the market.
    pub fn problem(&self) -> Result<Problem, Error> {
        let (draft, settings) = self.draft_problem()?;
        Ok(Problem { market: at_once(draft.checked(&Pace::default()))?, settings })
    }

    /// The same, less any check of the demand that would take long.
    pub(crate) fn draft_problem(&self) -> Result<(DraftMarket, Settings), Error> {
        let settings = self.settings()?;
        let draft = self.market_within(|types, classes, demand| limits::check(types, classes, demand, &settings))?;
        settings.check(&draft.market)?;
        Ok((draft, settings))
    }

    /// The market alone. With nothing to search, only the limits on its size apply.
    pub(crate) fn draft_market(&self) -> Result<DraftMarket, Error> {
        self.market_within(limits::check_size)
    }

    pub(crate) fn market(&self) -> Result<Market, Error> {
        at_once(self.draft_market()?.checked(&Pace::default()))
    }

    /// `check` sees the types, classes and demand before anything large is allocated.
    fn market_within(&self, check: impl Fn(usize, usize, &Demand) -> Result<(), Error>) -> Result<DraftMarket, Error> {
        let (homes, demand) = (self.per_class(Key::Home), self.demand()?);
        self.check_lengths()?;
        check(self.types(), sorted_classes(&homes).len(), &demand)?;

        let mut builder = Market::builder(self.qualities()?)
            .aliens(self.number(Key::Aliens) as u64)
            .price_cap(self.number(Key::Pmax))
            .linus_price(self.number(Key::P0))
            .period(self.number(Key::Period))
            .demand(demand);
        for (home, counts) in homes.into_iter().zip(self.counts()?) {
            builder = builder.class(home, counts);
        }
        builder.draft()
    }

    pub(crate) fn demand(&self) -> Result<Demand, Error> {
        Ok(match self.text(Key::Demand) {
            "hyperbolic" => Demand::Hyperbolic,
            "exponential" => Demand::Exponential,
            "linear" => Demand::Linear,
            formula => Demand::Formula(formula.parse()?),
        })
    }

    pub(crate) fn settings(&self) -> Result<Settings, Error> {
        Ok(Settings {
            objective: Objective::ALL[self.choice(Key::Objective, &Objective::NAMES)],
            method: self.method(),
            min_bill_share: self.number(Key::MinBills),
            critical: self.is_set(Key::Critical).then(|| self.sorted_critical()).transpose()?,
            tolerance: self.number(Key::Tolerance),
            items: self.is_set(Key::Items).then(|| self.number(Key::Items) as usize),
        })
    }

    fn choice(&self, key: Key, names: &[&str]) -> usize {
        names.iter().position(|&name| name == self.text(key)).expect("a choice is checked when it is read")
    }

    /// The classes as typed, gathered by time at home from the least, as the solver numbers them.
    pub(crate) fn sorted_classes(&self) -> Vec<Vec<usize>> {
        sorted_classes(&self.per_class(Key::Home))
    }

    /// The owners of each type, for each class of `home` as typed.
    pub(crate) fn counts(&self) -> Result<Vec<Vec<u32>>, Error> {
        if let Some(Value::Counts(counts)) = self.value(Key::Counts) {
            self.check_follows_home(Key::Counts, counts.len())?;
            return Ok(counts.clone());
        }
        let homes = self.per_class(Key::Home);
        let (mix, peaks, focuses) = (
            self.checked_per_class(Key::Mix)?,
            self.checked_per_class(Key::Peak)?,
            self.checked_per_class(Key::Focus)?,
        );
        // Classes that are alike in every way are one, so that typing one twice changes nothing.
        let mut kinds: Vec<(usize, f64)> = Vec::new();
        for class in sorted_classes(&homes).into_iter().flatten() {
            let traits = |class: usize| (homes[class], peaks[class], focuses[class]);
            match kinds.iter_mut().find(|(first, _)| traits(*first) == traits(class)) {
                Some((_, size)) => *size += mix[class],
                None => kinds.push((class, mix[class])),
            }
        }
        let largest = kinds.iter().map(|kind| kind.1).fold(0.0, f64::max);
        if largest == 0.0 {
            return Err(Error::value("mix", &write_list(&mix), "above 0 in at least one class"));
        }
        let sizes = largest_remainder(
            self.number(Key::Owners) as u32,
            0,
            &kinds.iter().map(|kind| kind.1 / largest).collect::<Vec<_>>(),
        );
        let of_class = |class: usize| {
            let owners = kinds.iter().position(|kind| kind.0 == class).map_or(0, |kind| sizes[kind]);
            type_counts(owners, self.types(), peaks[class], focuses[class])
        };
        Ok((0..homes.len()).map(of_class).collect())
    }

    /// A key's entry for each class, or an error if it does not follow `home`.
    pub(crate) fn checked_per_class(&self, key: Key) -> Result<Vec<f64>, Error> {
        let entries = self.per_class(key);
        if !entries.is_empty() {
            self.check_follows_home(key, entries.len())?;
        }
        Ok(entries)
    }

    fn check_follows_home(&self, key: Key, entries: usize) -> Result<(), Error> {
        if entries == self.class_count() {
            return Ok(());
        }
        let cause = format!(
            "home={} lists {} and {} lists {entries}; give one for each class",
            self.get(Key::Home),
            self.class_count(),
            key.name()
        );
        Err(Error::Conflict { key: key.name(), other: "home", cause })
    }

    /// Whether its lists agree in length, and its two prices in order. It builds nothing.
    pub(crate) fn fits_together(&self) -> bool {
        let lists = [Key::Mix, Key::Peak, Key::Focus, Key::Critical];
        lists.into_iter().all(|key| self.checked_per_class(key).is_ok())
            && self.check_lengths().is_ok()
            && self.number(Key::P0) <= self.number(Key::Pmax)
    }

    fn check_lengths(&self) -> Result<(), Error> {
        let lengths = [Key::Counts, Key::Quality].into_iter().filter_map(|key| Some((key, self.list_length(key)?)));
        let mut lengths = lengths.chain(self.is_set(Key::Types).then(|| (Key::Types, self.types())));
        let Some((other, expected)) = lengths.next() else { return Ok(()) };
        lengths.find(|(_, length)| *length != expected).map_or(Ok(()), |(key, length)| {
            let cause = format!("{} gives {length} types and {} gives {expected}", key.name(), other.name());
            Err(Error::Conflict { key: key.name(), other: other.name(), cause })
        })
    }

    fn qualities(&self) -> Result<Vec<f64>, Error> {
        let types = self.types();
        let (from, to) = match self.value(Key::Quality) {
            Some(Value::Numbers(qualities)) => return Ok(qualities.clone()),
            Some(&Value::Span(from, to)) => (from, to),
            _ => return Ok((1..=types as u32).map(f64::from).collect()),
        };
        let last = types as u32 - 1;
        let spread = (0..last).map(|rank| from + (to - from) * f64::from(rank) / f64::from(last));
        let qualities: Vec<f64> = spread.chain([if last == 0 { from } else { to }]).collect();
        if qualities.is_sorted_by(|lower, upper| lower < upper) {
            return Ok(qualities);
        }
        let cause = format!(
            "{} is too narrow for {} different qualities",
            self.get(Key::Quality),
            number::grouped(types as u64)
        );
        Err(Error::Conflict { key: "quality", other: "types", cause })
    }

    fn sorted_critical(&self) -> Result<Vec<usize>, Error> {
        let critical = self.checked_per_class(Key::Critical)?;
        let merged = |classes: Vec<usize>| match classes.iter().all(|&class| critical[class] == critical[classes[0]]) {
            true => Ok(critical[classes[0]] as usize),
            false => Err(Error::Conflict {
                key: "critical",
                other: "home",
                cause: "classes with the same home merge, so they need the same critical type".to_owned(),
            }),
        };
        self.sorted_classes().into_iter().map(merged).collect()
    }
}

/// The classes as typed, gathered by time at home from the least.
fn sorted_classes(homes: &[f64]) -> Vec<Vec<usize>> {
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for (class, &home) in homes.iter().enumerate() {
        let place = groups.partition_point(|group| homes[group[0]] < home);
        match groups.get_mut(place).filter(|group| homes[group[0]] == home) {
            Some(group) => group.push(class),
            None => groups.insert(place, vec![class]),
        }
    }
    groups
}
