//! A file's own words in a message.

/// A cell for a message: short, on one line, and with nothing that a terminal would act on.
pub fn quote(text: &str) -> String {
    format!("\"{}\"", shorten(text))
}

pub fn shorten(text: &str) -> String {
    const LONGEST: usize = 40;
    let shown = text.chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c });
    shown.chain(text.chars().nth(LONGEST).map(|_| '…')).collect()
}
