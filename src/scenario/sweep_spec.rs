//! What to sweep: `KEY:FROM:TO:STEPS`.

use std::fmt;
use std::str::FromStr;

use super::allowed::{one_of, read_number};
use super::keys::{Entry, Key, Kind};
use crate::model::range::Range;
use crate::{Error, number};

/// The most steps in a sweep.
pub const MAX_SWEEP_STEPS: usize = 100_000;

/// Evenly spaced values of one numeric key, both ends included. Make one with [`str::parse`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SweepSpec {
    pub(crate) entry: Entry,
    pub(crate) from: f64,
    pub(crate) to: f64,
    pub(crate) steps: usize,
}

impl Key {
    /// The range of a key that can be swept.
    pub fn sweep_range(self) -> Option<Range> {
        match self.spec().kind {
            Kind::Number(range) | Kind::PerClass(range) if self != Self::Classes && self.spec().group.is_model() => {
                Some(range)
            }
            _ => None,
        }
    }
}

impl SweepSpec {
    /// The swept key, such as `aliens` or `home.1`.
    pub fn name(&self) -> String {
        self.entry.to_string()
    }

    /// The value at a step, from 0.
    pub(crate) fn value(&self, step: usize) -> f64 {
        let value = match step {
            0 => self.from,
            _ if step + 1 == self.steps => self.to,
            _ => {
                let value = self.from + (self.to - self.from) * step as f64 / (self.steps - 1) as f64;
                // 0.5 + 0.29·7/29 should be the 0.57 that someone would type.
                number::significant(value, number::RELIABLE_DIGITS)
                    .clamp(self.from.min(self.to), self.from.max(self.to))
            }
        };
        if self.entry.key.sweep_range().is_some_and(|range| range.whole) { value.round() } else { value }
    }
}

impl FromStr for SweepSpec {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let refuse = |allowed: String| Error::value("sweep", text, allowed);
        let [name, from, to, steps] = text.split(':').collect::<Vec<_>>()[..] else {
            return Err(refuse("KEY:FROM:TO:STEPS, such as aliens:0:400:21".to_owned()));
        };
        let swept = Entry::named(name.trim()).and_then(|entry| Some((entry, entry.key.sweep_range()?)));
        let (entry, range) = swept.ok_or_else(|| {
            let names: Vec<&str> =
                Key::ALL.iter().filter(|key| key.sweep_range().is_some()).map(|key| key.name()).collect();
            let meant = Key::of_symbol(name.trim()).filter(|key| key.sweep_range().is_some());
            let hint = meant.map(|key| format!("; the paper's {} is {}", key.spec().symbol, key.name()));
            refuse(format!("over a numeric key, {}{}", one_of(&names), hint.unwrap_or_default()))
        })?;
        let [from, to] = [from, to].map(|end| read_number(entry.key.name(), end, Range { whole: false, ..range }));
        let allowed_steps = Range::whole(1.0, MAX_SWEEP_STEPS as f64);
        let steps = read_number("sweep", steps, allowed_steps)
            .map_err(|_| refuse(format!("given STEPS as {}", allowed_steps.describe())))?;
        let spec = Self { entry, from: from?, to: to?, steps: steps as usize };
        if spec.steps == 1 && spec.from != spec.to {
            return Err(refuse("given 2 or more STEPS, to include both ends".to_owned()));
        }
        Ok(spec)
    }
}

impl fmt::Display for SweepSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}:{}", self.name(), number::exact(self.from), number::exact(self.to), self.steps)
    }
}
