//! The scenarios that the `vs` key pins, and how the current one differs from them.

use std::rc::Rc;

use super::names::sum;
use crate::Error;
use crate::number::joined;
use crate::number::typeset::figure;
use crate::scenario::{Key, Scenario};
use crate::study::{Dossier, Solved};

/// A value that is longer than this is not quoted.
const LONGEST_QUOTE: usize = 30;

pub struct Pin {
    /// The title of the preset that has its market, if there is one.
    title: Option<&'static str>,
    pub scenario: Scenario,
}

/// A pin with its solution.
pub type Pinned = (Rc<Pin>, Rc<Dossier>);

pub fn pins(scenario: &Scenario) -> Vec<Rc<Pin>> {
    scenario.pinned().into_iter().map(|scenario| Rc::new(Pin { title: short_name(&scenario), scenario })).collect()
}

/// "Case II", for that preset's market.
pub(super) fn short_name(scenario: &Scenario) -> Option<&'static str> {
    scenario.preset().map(|preset| preset.title)
}

impl Pin {
    pub fn name(&self) -> &'static str {
        self.title.unwrap_or("Pinned")
    }

    pub fn left_out(&self, error: &Error) -> String {
        format!(" {} is not drawn: {error}.", self.name())
    }

    /// What was changed since the pin, and what came of it.
    pub(super) fn differences(&self, pinned: &Solved, scenario: &Scenario, solved: &Solved) -> String {
        let name = self.title.unwrap_or("the pinned scenario");
        let mut changes = Vec::new();
        for &key in Key::ALL.iter().filter(|key| key.spec().group.is_model()) {
            let (before, now) = (self.scenario.get(key), scenario.get(key));
            let label = key.spec().label;
            match [&before, &now].map(|value| (1..=LONGEST_QUOTE).contains(&value.len())) {
                _ if before == now || !(self.scenario.is_set(key) || scenario.is_set(key)) => {}
                [true, true] => changes.push(format!("{label} {before} → {now}")),
                _ => changes.push(format!("{label} changed")),
            }
        }
        if changes.is_empty() {
            return format!("This is the same as {name}. Move a slider to compare.");
        }
        let (before, now) = (&pinned.solution, &solved.solution);
        let bills = match now.bills as f64 - before.bills as f64 {
            0.0 => "as many".into(),
            more => format!("{} {}", figure(more.abs()), if more > 0.0 { "more" } else { "fewer" }),
        };
        format!(
            "Against {name}{}: {}. That gives {bills} Bills, {} on the paper’s score and {} in cash.",
            if before.audit.passed { "" } else { ", which fails the audit" },
            joined(changes, "; "),
            signed(now.profit.published - before.profit.published),
            signed(now.profit.cash - before.profit.cash),
        )
    }
}

/// A change in a sum of money, with its sign.
fn signed(change: f64) -> String {
    format!("{}{}", if change > 0.0 { "+" } else { "" }, sum(change))
}
