//! A step of the tour as it is being written.

use crate::Error;
use crate::model::Audit;
use crate::number::typeset::figure;
use crate::scenario::Scenario;
use crate::study::Solved;
use crate::view::sheet::{Block, Cursor, Dial, Sheet, Stage};

pub struct Script {
    pub stage: Stage,
    cursor: Cursor,
}

impl Script {
    pub fn new(number: usize, cursor: Cursor) -> Self {
        Self { stage: Stage { number, ..Stage::default() }, cursor }
    }

    /// Whether the reader has guessed, or has gone ahead and moved a slider.
    pub fn has_begun(&self) -> bool {
        self.cursor.guess.is_some() || self.cursor.dials.iter().any(Option::is_some)
    }

    /// Adds a slider over (from, to, step), and gives its value. It moves from `before` to `after` on a guess.
    pub fn dial(&mut self, label: &str, (min, max, step): (f64, f64, f64), [before, after]: [f64; 2]) -> f64 {
        let resting = if self.cursor.guess.is_some() { after } else { before };
        let value = self.cursor.dials[self.stage.dials.len()].unwrap_or(resting).clamp(min, max);
        self.stage.dials.push(Dial { label: label.into(), min, max, step, value, shown: figure(value) });
        value
    }

    /// Gives the latest slider's value other words.
    pub fn show_dial_as(&mut self, shown: String) {
        if let Some(dial) = self.stage.dials.last_mut() {
            dial.shown = shown;
        }
    }

    pub fn open(&mut self, title: &str, setting: &[&str]) {
        (self.stage.title, self.stage.setting) = (title.into(), owned(setting));
    }

    pub fn ask(&mut self, question: &str, answers: &[&str], right: usize) {
        (self.stage.question, self.stage.answers, self.stage.right) = (question.into(), owned(answers), right);
    }

    pub fn explain(&mut self, reasons: &[&str]) {
        self.stage.reasons = owned(reasons);
    }

    pub fn show(self, blocks: Vec<Block>) -> Result<Sheet, Error> {
        Ok(Sheet { stage: Some(self.stage), ..blocks.into() })
    }
}

fn owned(texts: &[&str]) -> Vec<String> {
    texts.iter().map(|&text| text.into()).collect()
}

pub fn solve(query: &str) -> Result<Solved, Error> {
    Solved::of(&Scenario::parse(query)?)
}

pub fn audited(audit: &Audit) -> &'static str {
    if audit.passed { "Audit: ✓ no owner gains by switching." } else { "Audit: ✗ some owner gains by switching." }
}
