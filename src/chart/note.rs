//! The small print of a chart or a table.

use serde::{Deserialize, Serialize};

/// Says what is left out, and whatever else must travel with the data.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Note {
    pub text: String,
    /// What the text opens by saying was done to the data.
    reduction: Option<Reduction>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
enum Reduction {
    Thinned,
    Binned,
}

impl Note {
    pub fn plain(text: impl Into<String>) -> Self {
        Self { text: text.into(), reduction: None }
    }

    /// For a text that says that only some of the points are kept.
    pub fn thinned(text: impl Into<String>) -> Self {
        Self { text: text.into(), reduction: Some(Reduction::Thinned) }
    }

    /// For a text that says that neighbours are added up.
    pub fn binned(text: impl Into<String>) -> Self {
        Self { text: text.into(), reduction: Some(Reduction::Binned) }
    }

    pub fn add(&mut self, sentence: &str) {
        if !self.text.is_empty() {
            self.text.push(' ');
        }
        self.text += sentence;
    }

    /// Takes on the warning of a chart that is drawn behind, if it has nothing of its own to say.
    pub(super) fn inherit(&mut self, behind: &Self, name: &str) {
        if self.text.is_empty() && behind.reduction.is_some() {
            *self = Self::plain(format!("{name} only. {}", behind.text));
        }
    }

    /// The last line of a CSV file. It always opens with the same word, for programs to look for.
    pub(super) fn csv_remark(&self) -> String {
        match self.reduction {
            _ if self.text.is_empty() => String::new(),
            Some(Reduction::Thinned) => format!("# {}\n", self.text),
            Some(Reduction::Binned) | None => format!("# Thinned. {}\n", self.text),
        }
    }
}
