//! The small print of a chart or a table.

use serde::{Deserialize, Serialize};

/// Says what is left out, and whatever else must travel with the data.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Note {
    pub text: String,
    /// The first thing that was done to the data.
    reduction: Option<Reduction>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
enum Reduction {
    Thinned,
    Binned,
    /// Some of it is left out altogether.
    Cut,
}

impl Note {
    /// For a text that says what is left out.
    pub fn cut(text: impl Into<String>) -> Self {
        Self { text: text.into(), reduction: Some(Reduction::Cut) }
    }

    /// Only some of the points are kept. `how` goes on from the word "Thinned".
    pub fn thinned(how: &str) -> Self {
        Self { text: format!("Thinned{how}"), reduction: Some(Reduction::Thinned) }
    }

    /// For a text that says that neighbours are added up.
    pub fn binned(text: impl Into<String>) -> Self {
        Self { text: text.into(), reduction: Some(Reduction::Binned) }
    }

    /// Adds a sentence that says what else is left out.
    pub fn add_cut(&mut self, sentence: &str) {
        self.reduction.get_or_insert(Reduction::Cut);
        self.add(sentence);
    }

    pub fn add(&mut self, sentence: &str) {
        if !self.text.is_empty() {
            self.text.push(' ');
        }
        self.text += sentence;
    }

    /// Takes on the warning of a chart that is drawn behind, if it has nothing of its own to say.
    pub(super) fn inherit(&mut self, behind: &Self, name: &str) {
        if self.text.is_empty() && matches!(behind.reduction, Some(Reduction::Thinned | Reduction::Binned)) {
            *self = Self::cut(format!("{name} only. {}", behind.text));
        }
    }

    /// The last line of a CSV file. Where data is missing it opens with the same word, for programs to look for.
    pub(super) fn csv_remark(&self) -> String {
        // A spreadsheet splits the remark into cells, and would run one that starts like a formula.
        let mut text = String::new();
        for letter in self.text.chars().map(|letter| if letter.is_control() { ' ' } else { letter }) {
            text.extend((text.ends_with([',', ';']) && "=+-@\"".contains(letter)).then_some('\''));
            text.push(letter);
        }
        match self.reduction {
            _ if text.is_empty() => text,
            Some(Reduction::Thinned) | None => format!("# {text}\n"),
            Some(Reduction::Binned | Reduction::Cut) => format!("# Thinned. {text}\n"),
        }
    }
}

#[cfg(test)]
#[test]
fn only_a_remark_on_missing_data_says_thinned() {
    let mut note = Note::default();
    note.add("It is optimal.");
    assert_eq!(note.csv_remark(), "# It is optimal.\n");
    note.add_cut("Type 9 is left out.");
    assert_eq!(note.csv_remark(), "# Thinned. It is optimal. Type 9 is left out.\n");
}

#[cfg(test)]
#[test]
fn no_cell_of_a_remark_is_a_formula() {
    let mut note = Note::default();
    note.add("demand=min(1,-p+q);=2\n@3, -4");
    assert_eq!(note.csv_remark(), "# demand=min(1,'-p+q);'=2 @3, -4\n");
}
