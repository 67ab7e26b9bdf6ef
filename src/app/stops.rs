//! Where a slider stops.

use crate::scenario::Key;

/// The round numbers of each power of ten, at which a count's slider stops.
const DECADE: [u8; 26] =
    [10, 11, 12, 13, 14, 15, 16, 18, 20, 22, 24, 26, 28, 30, 32, 35, 38, 40, 45, 50, 55, 60, 65, 70, 80, 90];

/// 0 to 9, and then the same round numbers in each power of ten: close to a log scale.
pub fn round_count(position: u32) -> f64 {
    let Some(beyond) = position.checked_sub(10) else { return position.into() };
    let (power, nth) = (beyond / DECADE.len() as u32, beyond as usize % DECADE.len());
    f64::from(DECADE[nth]) * f64::from(10_u32.saturating_pow(power))
}

/// The position of the first such number that is no less than `count`.
pub fn position_of(count: f64) -> u32 {
    (0..).take_while(|&at| round_count(at) < count).count() as u32
}

/// Whether a key's slider shows `held`, which may lie between two stops or beyond the last, at this stop.
pub fn stands_for(key: Key, stop: f64, held: f64) -> bool {
    let Some(slider) = key.spec().slider else { return false };
    // These two stretch to fit their values.
    let shown = if matches!(key, Key::P0 | Key::Mix) { held } else { held.min(slider.max) };
    stop == held
        || if slider.log { stop == round_count(position_of(shown)) } else { (stop - shown).abs() < slider.step / 2.0 }
}
