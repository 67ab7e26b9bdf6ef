//! What a lecturer passes on: a link, the HTML for a course page, and the name of a lesson file.

use crate::number::grouped;
use crate::scenario::{Key, Scenario, Shown, View};

pub const PRODUCT: &str = "Wi-Fi Contracts";

/// Servers and mail programs cut or refuse longer links.
const LONGEST_LINK: usize = 8000;

const NO_PAGE: &str = "This site has no page of Wi-Fi Contracts for a link to open. The lesson file holds all of \
    it, and opens in any browser.";
const NO_SCRIPT: &str = "This site has no copy of the script for other pages to use. The lesson file holds all of \
    it, and opens in any browser.";

/// Where the page and its script can be had, if anywhere.
#[derive(Clone, PartialEq)]
pub struct Addresses {
    pub page: Option<String>,
    pub script: Option<String>,
}

/// The link to a lesson, or why there is none.
pub fn link(lesson: &Scenario, addresses: &Addresses) -> Result<String, String> {
    let link = lesson.to_link(addresses.page.as_ref().ok_or(NO_PAGE)?);
    if link.len() <= LONGEST_LINK {
        return Ok(link);
    }
    Err(format!(
        "This link is too long to share: it has {} characters, and servers and mail programs may cut \
         it after {}. The lesson file holds all of it, and opens in any browser.",
        grouped(link.len() as u64),
        grouped(LONGEST_LINK as u64),
    ))
}

pub fn is_file(address: &str) -> bool {
    address.starts_with("file:")
}

pub fn iframe(link: &str, lesson: &Scenario) -> String {
    let (title, height) = (lesson.get(Key::Title), height_for(lesson));
    // Only so does a frame from another site learn which page it is in, to keep each page's work apart.
    let policy = if lesson.remembers() { r#" referrerpolicy="no-referrer-when-downgrade""# } else { "" };
    format!(
        r#"<iframe src="{}" title="{}" width="100%" height="{height}" style="border: 0" allow="clipboard-write"{policy}></iframe>"#,
        escape(link),
        escape(if title.is_empty() { PRODUCT } else { &title }),
    )
}

/// The pixels that a lesson needs in a column of about 700, where controls and charts stand two abreast.
fn height_for(lesson: &Scenario) -> usize {
    const EXPLORER: usize = 900;
    const ANSWER: usize = 140;
    const LINE_OF_WORDS: usize = 50;
    const CONTROL_ROW: usize = 60;
    const CHART_ROW: usize = 420;
    let only = lesson.only();
    let charts = only.iter().filter(|shown| matches!(shown, Shown::Exhibit(..))).count();
    let words = [Key::Title, Key::Note].into_iter().filter(|&key| lesson.is_set(key)).count();
    match only.len() {
        0 => EXPLORER,
        _ if only.iter().any(|shown| shown.view() == Some(View::Tour)) => EXPLORER,
        all => {
            ANSWER + LINE_OF_WORDS * words + CONTROL_ROW * (all - charts).div_ceil(2) + CHART_ROW * charts.div_ceil(2)
        }
    }
}

pub fn element(lesson: &Scenario, addresses: &Addresses) -> Result<String, String> {
    Ok(format!(
        "<script src=\"{}\"></script>\n<wifi-contracts scenario=\"{}\"></wifi-contracts>",
        escape(addresses.script.as_ref().ok_or(NO_SCRIPT)?),
        escape(&lesson.to_tail()),
    ))
}

/// The title's words, where it has any that every file system takes.
pub fn file_stem(lesson: &Scenario) -> String {
    let title = lesson.get(Key::Title).to_ascii_lowercase();
    let words = title.split(|c: char| c.is_ascii() && !c.is_ascii_alphanumeric());
    let stem: String = crate::number::joined(words.filter(|word| !word.is_empty()), "-").chars().take(60).collect();
    if stem.is_empty() { "wifi-contracts-lesson".to_owned() } else { stem }
}

fn escape(text: &str) -> String {
    [('&', "&amp;"), ('"', "&quot;"), ('<', "&lt;"), ('>', "&gt;")]
        .into_iter()
        .fold(text.to_owned(), |text, (character, entity)| text.replace(character, entity))
}
