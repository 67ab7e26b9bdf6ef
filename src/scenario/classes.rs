//! Adding and removing a mobility class, with every key that has an entry for it or names it.

use super::keys::{Entry, Key, Kind};
use super::value::Value;
use super::{Scenario, SweepSpec};
use crate::model::range::MAX_CLASSES;

impl Scenario {
    /// With one more class: like the last, but for its time at home. Counted owners stay as many,
    /// so it gets half of the last class's.
    pub(crate) fn with_class_added(&self) -> Self {
        let classes = self.class_count();
        if classes == MAX_CLASSES {
            return self.edited();
        }
        let mut homes = self.per_class(Key::Home);
        let last = (homes[classes - 1] * 100.0).round() as u32;
        let unused = (1..20)
            .map(|step| f64::from((last + step * 10 + step / 10 * 5) % 100) / 100.0)
            .find(|home| !homes.contains(home));
        homes.push(unused.unwrap_or(1.0));
        let mut changed = self.resized(&|entries| entries.extend(entries.last().copied()), &halve_last);
        changed.give_numbers(Key::Home, homes);
        changed.renumbered(&|entry| match entry {
            Entry { key: Key::Home | Key::Mix, class: None } if classes == 1 => Some(Entry { class: Some(0), ..entry }),
            _ => Some(entry),
        })
    }

    /// Without one class of `home` as typed, from 0. The last class stays. Counted owners join a neighbour.
    pub(crate) fn without_class(&self, gone: usize) -> Self {
        let classes = self.class_count();
        if gone >= classes || classes == 1 {
            return self.edited();
        }
        let mut changed = self.resized(&|entries| _ = entries.remove(gone), &|counts| {
            let owners = counts.remove(gone);
            counts[gone.saturating_sub(1)]
                .iter_mut()
                .zip(owners)
                .for_each(|(own, more)| *own = own.saturating_add(more));
        });
        if changed.per_class(Key::Mix).iter().all(|&size| size == 0.0) {
            changed.clear(Key::Mix);
        }
        changed.renumbered(&|entry| match entry.class {
            None => Some(entry),
            Some(class) if class == gone || (classes == 2 && entry.key == Key::Mix) => None,
            Some(class) => Some(Entry { class: (classes > 2).then_some(class - usize::from(class > gone)), ..entry }),
        })
    }

    /// Applies a change to every list that has an entry for each class.
    fn resized(&self, change_entries: &dyn Fn(&mut Vec<f64>), change_counts: &dyn Fn(&mut Vec<Vec<u32>>)) -> Self {
        let classes = self.class_count();
        let mut changed = self.edited();
        for &key in Key::ALL.iter().filter(|key| matches!(key.spec().kind, Kind::PerClass(_) | Kind::Counts)) {
            let is_shared = classes == 1 && matches!(key, Key::Peak | Key::Focus);
            let mut value = self.value(key).cloned();
            match &mut value {
                Some(Value::Numbers(entries)) if entries.len() == classes && !is_shared => change_entries(entries),
                Some(Value::Counts(counts)) if counts.len() == classes => change_counts(counts),
                _ => {}
            }
            changed.put(key, value);
        }
        changed
    }

    /// The sweep and the actual market follow their classes, and go with one that has gone.
    fn renumbered(mut self, moved: &dyn Fn(Entry) -> Option<Entry>) -> Self {
        if self.is_set(Key::Sweep) {
            let spec = self.sweep_spec();
            self.put(Key::Sweep, moved(spec.entry).map(|entry| Value::Text(SweepSpec { entry, ..spec }.to_string())));
        }
        self.with_actual_moved(moved)
    }
}

/// What is halved is the running total, so that types of one owner each go to both classes in turn.
fn halve_last(counts: &mut Vec<Vec<u32>>) {
    let mut odd = 0;
    let take_half = |owners: &mut u32| {
        let half = (*owners + odd) / 2;
        odd = (*owners + odd) % 2;
        *owners -= half;
        half
    };
    let added = counts.last_mut().map(|last| last.iter_mut().map(take_half).collect());
    counts.extend(added);
}
