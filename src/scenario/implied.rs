//! What a scenario implies for the page: its preset, its pins and its sweep.

use super::{Entry, Key, PRESETS, Preset, Scenario, SweepSpec, pins};

/// No preset has more types, so a larger market need not be written out to be compared.
const MOST_PRESET_TYPES: usize = 20;
const STEPS: usize = 41;

impl Scenario {
    /// The preset that has this market, if there is one.
    pub(crate) fn preset(&self) -> Option<&'static Preset> {
        let query = (self.types() <= MOST_PRESET_TYPES).then(|| self.model_query())?;
        PRESETS.iter().find(|preset| Self::parse_model(preset.query).is_ok_and(|preset| preset.model_query() == query))
    }

    /// Those that `vs` names.
    pub(crate) fn pinned(&self) -> Vec<Self> {
        let query = |pin: &&str| if pin.contains('=') { (*pin).to_owned() } else { format!("preset={pin}") };
        // The key was checked when it was read.
        self.pins().iter().map(query).filter_map(|query| Self::parse_model(&query).ok()).collect()
    }

    /// The same as they are written: each a preset's name or a query.
    pub(crate) fn pins(&self) -> Vec<&str> {
        let mut listed = if self.is_set(Key::Vs) { pins::split(self.text(Key::Vs)) } else { Vec::new() };
        listed.truncate(pins::MOST_PINS);
        listed
    }

    /// Its own sweep, or else one of Aliens.
    pub(crate) fn sweep_spec(&self) -> SweepSpec {
        self.get(Key::Sweep).parse().unwrap_or_else(|_| self.default_sweep(Key::Aliens.into()))
    }

    /// A sweep over the interesting part of a key's range.
    pub(crate) fn default_sweep(&self, entry: Entry) -> SweepSpec {
        let key = entry.key;
        let (from, to) = match key {
            Key::Aliens => (0.0, 2.0 * self.number(Key::Owners).max(20.0)),
            Key::Owners => (25.0, 1025.0),
            Key::Types => (1.0, 41.0),
            Key::Critical => (1.0, self.types() as f64 + 1.0),
            Key::P0 => (0.0, self.number(Key::Pmax)),
            Key::Pmax => {
                (if self.is_set(Key::P0) { self.number(Key::P0) } else { 0.0 }, 2.0 * self.number(Key::Pmax).max(1.0))
            }
            Key::Items => (1.0, 10.0),
            Key::Period => (0.25, 10.25),
            Key::Tolerance => (0.001, 0.101),
            _ => key.spec().slider.map_or((0.0, 1.0), |slider| (slider.min, slider.max)),
        };
        let steps = if matches!(key, Key::Critical | Key::Items) { STEPS.min(to as usize) } else { STEPS };
        SweepSpec { entry, from, to, steps }
    }
}
