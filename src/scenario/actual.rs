//! The key `actual`: the market that a launch meets, as changes to the one that was planned for.

use super::distribution::largest_remainder;
use super::keys::{Entry, Key};
use super::{Scenario, link};
use crate::Error;
use crate::model::Market;
use crate::number::{counted, joined};

/// What may turn out otherwise. The operator sets the rest, or it defines the types.
const CHANGEABLE: [Key; 7] = [Key::Aliens, Key::Owners, Key::Home, Key::Mix, Key::Peak, Key::Focus, Key::Counts];

pub struct Actual {
    pub market: Market,
    /// For each of its classes, the planned one that it is. A change in `home` can reorder them.
    pub planned_classes: Vec<usize>,
    pub notice: Option<String>,
}

fn misfit(cause: String) -> Error {
    Error::Conflict { key: "actual", other: "the plan", cause }
}

fn misfit_by(error: Error) -> Error {
    misfit(if let Error::Conflict { cause, .. } = error { cause } else { error.to_string() })
}

impl Scenario {
    /// The scenario with `actual` laid over it.
    pub(crate) fn as_it_turns_out(&self) -> Result<Self, Error> {
        let text = self.text(Key::Actual);
        let mut changes = link::pairs(text);
        // As in any scenario, counts take the place of the keys beside them.
        let counts: Vec<_> = changes.extract_if(.., |pair| pair.name == Key::Counts.name()).collect();
        let mut changed = self.clone();
        for pair in changes.iter().chain(&counts).filter(|pair| pair.name != "v") {
            let next = changed.with(&pair.name, &pair.value).map_err(misfit_by)?;
            match Entry::named(&pair.name).map(|entry| entry.key) {
                Some(Key::Owners) if changed.is_set(Key::Counts) => {
                    changed = changed.scaled_to(next.number(Key::Owners))?
                }
                Some(key) if CHANGEABLE.contains(&key) => changed = next,
                Some(key) if next.get(key) == self.get(key) => {}
                _ => {
                    let keys = joined(CHANGEABLE.map(Key::name), ", ");
                    return Err(Error::value("actual", text, format!("changes to {keys}, and not to {}", pair.name)));
                }
            }
        }
        Ok(changed)
    }

    /// With so many owners, in the proportions of its `counts`.
    fn scaled_to(&self, owners: f64) -> Result<Self, Error> {
        let weights: Vec<f64> = self.counts()?.into_iter().flatten().map(f64::from).collect();
        let scaled = largest_remainder(owners as u32, 0, &weights);
        Ok(self.with_counts(scaled.chunks(self.types()).map(<[u32]>::to_vec).collect()))
    }

    /// The market that a launch meets.
    pub(crate) fn actual(&self) -> Result<Actual, Error> {
        let changed = self.as_it_turns_out()?;
        if changed.types() != self.types() {
            let [found, planned] = [&changed, self].map(|own| counted(own.types() as u64, "type", "types"));
            return Err(misfit(format!("its counts are for {found}, and the plan is for {planned}")));
        }
        let (before, after) = (self.sorted_classes(), changed.sorted_classes());
        let planned_classes: Option<Vec<usize>> =
            after.iter().map(|group| before.iter().position(|planned| planned == group)).collect();
        let Some(planned_classes) = planned_classes.filter(|_| after.len() == before.len()) else {
            let (found, planned) = (counted(after.len() as u64, "class", "classes"), before.len());
            let cause = "the same ones must be listed, and those with the same home count as one";
            return Err(misfit(format!("it has {found}, and the plan has {planned}; {cause}")));
        };
        let market = changed.market().map_err(misfit_by)?;
        let notice = (self.is_set(Key::Counts) && !changed.is_set(Key::Counts))
            .then(|| "In the actual market, owners are spread by peak and focus, not as counted.".to_owned());
        Ok(Actual { market, planned_classes, notice })
    }

    /// With each change in the actual market moved to another entry, or left out.
    pub(super) fn with_actual_moved(&self, moved: &dyn Fn(Entry) -> Option<Entry>) -> Self {
        let mut query = String::new();
        for pair in link::pairs(self.text(Key::Actual)) {
            let is_list = pair.value.contains(',');
            let entry = Entry::named(&pair.name).and_then(|entry| if is_list { Some(entry) } else { moved(entry) });
            entry.inspect(|entry| link::write_pair(&mut query, &entry.to_string(), &pair.value));
        }
        self.with(Key::Actual.name(), query.trim_start_matches('&')).unwrap_or_else(|_| self.clone())
    }

    /// With one key, or one class's entry, changed in the actual market.
    pub(crate) fn with_actual(&self, entry: Entry, text: &str) -> Result<Self, Error> {
        let name = entry.to_string();
        let mut query = String::new();
        for pair in link::pairs(self.text(Key::Actual)).iter().filter(|pair| pair.name != name) {
            link::write_pair(&mut query, &pair.name, &pair.value);
        }
        link::write_pair(&mut query, &name, text);
        self.with(Key::Actual.name(), &query[1..])
    }
}
