//! The HTML that a lecturer pastes into a course page, and the name of a lesson file.

use crate::scenario::{Key, Scenario};

pub fn iframe(link: &str, lesson: &Scenario) -> String {
    let title = lesson.get(Key::Title);
    format!(
        r#"<iframe src="{}" title="{}" width="100%" height="900" style="border: 0" allow="clipboard-write"></iframe>"#,
        escape(link),
        escape(if title.is_empty() { "Wi-Fi Contracts" } else { &title }),
    )
}

pub fn element(script_url: &str, lesson: &Scenario) -> String {
    format!(
        "<script src=\"{}\"></script>\n<wifi-contracts scenario=\"{}\"></wifi-contracts>",
        escape(script_url),
        escape(&lesson.to_tail()),
    )
}

/// The title's words, where it has any that every file system takes.
pub fn file_name(lesson: &Scenario) -> String {
    let title = lesson.get(Key::Title).to_ascii_lowercase();
    let words = title.split(|c: char| c.is_ascii() && !c.is_ascii_alphanumeric());
    let stem: String = crate::number::joined(words.filter(|word| !word.is_empty()), "-").chars().take(60).collect();
    format!("{}.html", if stem.is_empty() { "wifi-contracts-lesson" } else { &stem })
}

fn escape(text: &str) -> String {
    [('&', "&amp;"), ('"', "&quot;"), ('<', "&lt;"), ('>', "&gt;")]
        .into_iter()
        .fold(text.to_owned(), |text, (character, entity)| text.replace(character, entity))
}
