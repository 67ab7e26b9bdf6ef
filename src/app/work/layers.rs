//! A scenario over the values that its controls have overridden, so that each comes back.

use super::bars;
use crate::Error;
use crate::scenario::{Entry, Key, Scenario};

/// What spreads owners over the types when no bars do.
const SPREAD: [Key; 2] = [Key::Peak, Key::Focus];

#[derive(Clone, Default)]
pub struct Layers {
    /// What is solved and shared.
    pub top: Scenario,
    /// A `p0` above the cap, a list of qualities for another number of types, and the keys that bars or a list replace.
    pub covered: Scenario,
    /// `counts` as they were drawn, typed or imported, once they have been scaled or set aside; and the `mix` asked of them.
    pub drawn: Scenario,
}

impl Layers {
    pub fn of(top: Scenario) -> Self {
        Self { top, ..Self::default() }
    }

    /// What the controls show, which under bars is more than is solved.
    pub fn on_the_controls(&self) -> Scenario {
        let mut shown = self.top.clone();
        if self.top.is_set(Key::Counts) {
            shown.copy(&SPREAD, &self.covered);
            shown.copy(&[Key::Mix], &self.drawn);
        }
        shown
    }

    /// The price at a Linus, where the cap holds it down.
    pub fn capped_price(&self) -> Option<f64> {
        self.covered.is_set(Key::P0).then(|| self.covered.number(Key::P0))
    }

    pub fn has_bars_aside(&self) -> bool {
        self.drawn.is_set(Key::Counts) && !self.top.is_set(Key::Counts)
    }

    /// Changes a key as its control does.
    pub fn set(&mut self, entry: Entry, text: &str) -> Result<(), Error> {
        let name = &entry.to_string();
        let has_bars = self.top.is_set(Key::Counts);
        match entry.key {
            Key::Pmax => {
                if self.covered.is_set(Key::P0) {
                    self.top.copy(&[Key::P0], &self.covered);
                }
                self.covered.copy(&[Key::P0], &self.top);
                self.top = self.top.with(name, text)?;
            }
            Key::Owners | Key::Mix if has_bars => {
                let asked = self.spread_instead()?.with(name, text)?;
                if entry.key == Key::Mix {
                    self.drawn.copy(&[Key::Mix], &asked);
                }
                self.keep_drawing();
                self.top = self.top.with_counts(bars::scaled(&self.drawn, asked.number(Key::Owners))?);
            }
            Key::Peak | Key::Focus | Key::Types => self.respread(entry, text)?,
            Key::Counts if text.trim().is_empty() && has_bars => self.give_up_bars()?,
            Key::Counts if text.trim().is_empty() => {}
            Key::Counts => self.take_bars(self.top.with(name, text)?),
            Key::Quality => {
                self.cover_types();
                self.top = self.top.with(name, text)?;
                self.uncover_types();
            }
            _ => self.top = self.top.with(name, text)?,
        }
        // Her own word on a key outdates what was kept of it.
        if matches!(entry.key, Key::P0 | Key::Owners | Key::Mix | Key::Types | Key::Quality) {
            self.covered.clear(entry.key);
        }
        if self.top.is_set(Key::P0) {
            self.covered.clear(Key::P0);
        }
        self.welcome_bars_back();
        Ok(())
    }

    /// Takes a scenario whose `counts` are new.
    pub fn take_bars(&mut self, counted: Scenario) {
        if !self.top.is_set(Key::Counts) {
            self.cover_types();
            self.covered.copy(&SPREAD, &self.top);
            self.covered.give_numbers(Key::Owners, vec![self.top.number(Key::Owners)]);
            self.covered.give_numbers(Key::Mix, self.top.per_class(Key::Mix));
        }
        if counted.class_count() != self.top.class_count() {
            for key in [Key::Peak, Key::Focus, Key::Mix] {
                if key == Key::Mix || self.covered.has_several_entries(key) {
                    self.covered.clear(key);
                }
            }
        }
        if counted.given(Key::Quality) != self.top.given(Key::Quality) {
            self.covered.clear(Key::Quality);
        }
        self.drawn = Scenario::default();
        self.top = counted;
    }

    /// Puts Types, Peak and Focus where they stood under the bars, which then come back.
    pub fn bring_back_bars(&mut self) -> Result<(), Error> {
        self.top.copy(&SPREAD, &self.covered);
        let types = self.drawn.types();
        if types != self.top.types() {
            self.set(Key::Types.into(), &types.to_string())?;
        }
        self.welcome_bars_back();
        Ok(())
    }

    pub fn add_class(&mut self) {
        self.change_classes(&Scenario::with_class_added, &|sizes| {
            let half = sizes.pop().unwrap_or_default() / 2.0;
            sizes.extend([half, half]);
        });
    }

    pub fn remove_class(&mut self, class: usize) {
        if class < self.top.class_count() && self.top.class_count() > 1 {
            self.change_classes(&|scenario| scenario.without_class(class), &|sizes| {
                let size = sizes.remove(class);
                sizes[class.saturating_sub(1)] += size;
            });
        }
    }

    fn change_classes(&mut self, change: &dyn Fn(&Scenario) -> Scenario, change_sizes: &dyn Fn(&mut Vec<f64>)) {
        let mut sizes = self.drawn.is_set(Key::Mix).then(|| self.drawn.per_class(Key::Mix));
        sizes.iter_mut().filter(|sizes| sizes.len() == self.top.class_count()).for_each(change_sizes);
        for layer in [&mut self.covered, &mut self.drawn] {
            layer.copy(&[Key::Home], &self.top);
            *layer = change(layer);
            layer.clear(Key::Home);
        }
        sizes.into_iter().for_each(|sizes| self.drawn.give_numbers(Key::Mix, sizes));
        self.top = change(&self.top);
        if self.top.is_set(Key::Counts)
            && self.drawn.is_set(Key::Counts)
            && let Ok(counts) = bars::scaled(&self.drawn, self.top.number(Key::Owners))
        {
            self.top = self.top.with_counts(counts);
        }
        self.welcome_bars_back();
    }

    /// A market of the same size that Peak and Focus spread.
    fn spread_instead(&self) -> Result<Scenario, Error> {
        if !self.top.is_set(Key::Counts) {
            return Ok(self.top.clone());
        }
        let mut spread = self.top.with(Key::Counts.name(), "")?;
        spread.copy(&SPREAD, &self.covered);
        if self.drawn.is_set(Key::Mix) {
            spread.copy(&[Key::Mix], &self.drawn);
        }
        Ok(spread)
    }

    fn keep_drawing(&mut self) {
        if !self.drawn.is_set(Key::Counts) {
            self.drawn.copy(&[Key::Counts], &self.top);
        }
    }

    fn respread(&mut self, entry: Entry, text: &str) -> Result<(), Error> {
        let mut spread = self.spread_instead()?;
        self.keep_drawing();
        if entry.key == Key::Types && spread.list_length(Key::Quality).is_some() {
            self.covered.copy(&[Key::Quality], &spread);
        }
        spread = spread.with(&entry.to_string(), text)?;
        if self.covered.list_length(Key::Quality) == Some(spread.types()) {
            spread.copy(&[Key::Quality], &self.covered);
            self.covered.clear(Key::Quality);
        }
        self.top = spread;
        Ok(())
    }

    fn give_up_bars(&mut self) -> Result<(), Error> {
        self.top = self.spread_instead()?;
        for key in [Key::Owners, Key::Mix].into_iter().filter(|&key| self.covered.is_set(key)) {
            self.top.copy(&[key], &self.covered);
        }
        self.drawn = Scenario::default();
        self.uncover_types();
        Ok(())
    }

    fn cover_types(&mut self) {
        if self.top.implied_length().is_none() {
            self.covered.give_numbers(Key::Types, vec![self.top.types() as f64]);
        }
    }

    fn uncover_types(&mut self) {
        if self.top.implied_length().is_none() && self.covered.is_set(Key::Types) {
            self.top.copy(&[Key::Types], &self.covered);
            self.covered.clear(Key::Types);
        }
    }

    /// Bars that were set aside return when Types, Peak and Focus do.
    fn welcome_bars_back(&mut self) {
        if !self.has_bars_aside() || self.drawn.types() != self.top.types() {
            return;
        }
        let mut then = self.top.clone();
        then.copy(&SPREAD, &self.covered);
        if SPREAD.into_iter().any(|key| then.per_class(key) != self.top.per_class(key)) {
            return;
        }
        let owners = self.top.number(Key::Owners);
        let mut resized = self.drawn.clone();
        resized.give_numbers(Key::Mix, self.top.per_class(Key::Mix));
        let Ok(counts) = bars::scaled(&resized, owners) else { return };
        if bars::scaled(&self.drawn, owners).as_ref() != Ok(&counts) {
            self.drawn = resized;
        }
        self.covered.copy(&SPREAD, &self.top);
        self.top = self.top.with_counts(counts);
    }
}
