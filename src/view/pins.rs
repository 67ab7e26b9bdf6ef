//! The scenarios that the `vs` key pins, and how the current one differs from them.

use std::rc::Rc;

use super::names::sum;
use crate::Error;
use crate::number::joined;
use crate::number::typeset::figure;
use crate::scenario::{Key, MOST_PINS, Scenario};
use crate::study::{Dossier, Solved};

/// A value that is longer than this is not quoted.
const LONGEST_QUOTE: usize = 30;
const NUMBERED: [&str; MOST_PINS] =
    ["Pin 1", "Pin 2", "Pin 3", "Pin 4", "Pin 5", "Pin 6", "Pin 7", "Pin 8", "Pin 9", "Pin 10", "Pin 11"];

pub struct Pin {
    /// The title of the preset that has its market, if there is one.
    title: Option<&'static str>,
    /// Its place from 1, where others have no title either.
    number: Option<usize>,
    pub scenario: Scenario,
}

/// A pin with its solution.
pub type Pinned = (Rc<Pin>, Rc<Dossier>);

pub fn pins(scenario: &Scenario) -> Vec<Rc<Pin>> {
    let pin = |scenario: Scenario| Pin { title: short_name(&scenario), number: None, scenario };
    let mut pins: Vec<Pin> = scenario.pinned().into_iter().map(pin).collect();
    let mut untitled: Vec<&mut Pin> = pins.iter_mut().filter(|pin| pin.title.is_none()).collect();
    if untitled.len() > 1 {
        untitled.iter_mut().zip(1..).for_each(|(pin, number)| pin.number = Some(number));
    }
    pins.into_iter().map(Rc::new).collect()
}

/// "Case II", for that preset's market.
pub(super) fn short_name(scenario: &Scenario) -> Option<&'static str> {
    scenario.preset().map(|preset| preset.title)
}

impl Pin {
    pub fn name(&self) -> &'static str {
        self.title.unwrap_or(self.number.map_or("Pinned", |number| NUMBERED[number - 1]))
    }

    pub fn left_out(&self, error: &Error) -> String {
        format!(" {} is not drawn: {error}.", self.name())
    }

    /// What was changed since the pin, and what came of it.
    pub(super) fn differences(&self, pinned: &Solved, scenario: &Scenario, solved: &Solved) -> String {
        let name = if self.title.is_none() && self.number.is_none() { "the pinned scenario" } else { self.name() };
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
