//! The Algorithm view's controls.

use super::Extras;
use super::stepper::stepper;
use crate::chart::views::{Sheet, preset_of};
use crate::ui::page::Page;
use crate::ui::state::Action;
use crate::ui::widgets::button;

pub fn extras(page: &Page, sheet: &Sheet) -> Extras {
    let mut strip = vec![stepper(page, sheet, "step")];
    if page.lesson.allows_other_markets() && preset_of(page.scenario).is_none_or(|preset| preset.name != "humps") {
        strip.push(button("", "Try a market that needs pooling", None, page.on(Action::Open("preset=humps".into()))));
    }
    Extras { strip, ..Extras::default() }
}
