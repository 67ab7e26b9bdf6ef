//! Numbers as text, and thinning a list to a size that can be shown.

pub mod typeset;

/// The significant digits that survive a spreadsheet's arithmetic.
pub const RELIABLE_DIGITS: usize = 15;

/// The finite number that `text` is, in the form `-1.5e3`. `str::parse` would also take `inf` and `NaN`.
pub fn parse(text: &str) -> Option<f64> {
    text.parse().ok().filter(|value: &f64| value.is_finite())
}

/// The shortest text that reads back as the same number.
pub fn exact(value: f64) -> String {
    if value == 0.0 {
        "0".to_owned()
    } else if (1e-5..1e16).contains(&value.abs()) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}

/// `value` to `digits` significant digits, for people to read. Whole digits are never dropped.
pub fn rounded(value: f64, digits: usize) -> String {
    if value.abs() < 1e15 && value.abs() >= libm::exp10(digits as f64) {
        return format!("{value:.0}");
    }
    exact(significant(value, digits))
}

/// The number nearest `value` that has `digits` significant decimal digits.
pub fn significant(value: f64, digits: usize) -> f64 {
    let decimals = digits.saturating_sub(1);
    parse(&format!("{value:.decimals$e}")).unwrap_or(value)
}

/// Where a sum of money stands, which decides how it is written.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// In the command's columns, which other programs read: `-1234.50`.
    Plain,
    /// In a sentence that the command may print: `1,234.50`, still in ASCII.
    Prose,
    /// On the page and in charts: `−1,234.50`, and whole from a million up.
    Typeset,
}

/// A sum of money: to the cent, or to a few significant digits where cents would hide it.
pub fn money(value: f64, style: Style) -> String {
    match style {
        Style::Typeset if value == 0.0 || (0.1..1e6).contains(&value.abs()) => typeset::fixed(value, 2),
        Style::Typeset => typeset::figure(value),
        Style::Prose if (1e3..1e15).contains(&value.abs()) => {
            let (sign, cents) = (if value < 0.0 { "-" } else { "" }, (value.abs() * 100.0).round() as u64);
            format!("{sign}{}.{:02}", grouped(cents / 100), cents % 100)
        }
        Style::Plain | Style::Prose if (1.0..1e15).contains(&value.abs()) => format!("{value:.2}"),
        Style::Plain | Style::Prose => rounded(value, 3),
    }
}

/// A count with its noun: "1 class", "2 classes".
pub fn counted(count: u64, one: &str, many: &str) -> String {
    format!("{} {}", grouped(count), if count == 1 { one } else { many })
}

/// A whole number with its thousands marked: `1,000,000`.
pub fn grouped(value: u64) -> String {
    match value {
        0..1000 => value.to_string(),
        _ => format!("{},{:03}", grouped(value / 1000), value % 1000),
    }
}

/// The items with `separator` between them.
pub fn joined<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    let mut text = String::new();
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            text.push_str(separator);
        }
        text.push_str(&item.to_string());
    }
    text
}

/// `f64::max` for numbers that are never NaN. In WebAssembly that one is a call, which makes a search of
/// a million types or of six classes 10 to 20% slower.
#[inline(always)]
pub fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// `f64::min`, likewise.
#[inline(always)]
pub fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// The values from the least, each with its place among them as they came.
pub fn rising(values: &[f64]) -> Vec<(f64, u32)> {
    let mut order: Vec<(f64, u32)> = values.iter().copied().zip(0..).collect();
    order.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    order
}

/// Up to `most` evenly spread indices below `length`, with both ends.
pub fn spread(length: usize, most: usize) -> Vec<usize> {
    if length <= most {
        return (0..length).collect();
    }
    (0..most as u64).map(|step| (step * (length as u64 - 1) / (most as u64 - 1)) as usize).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_well() {
        assert_eq!([exact(1e-9), exact(-0.0), exact(2.5), exact(1e30)], ["1e-9", "0", "2.5", "1e30"]);
        assert_eq!([rounded(1234567.8, 4), rounded(0.123456, 3)], ["1234568", "0.123"]);
        assert_eq!([money(257.237, Style::Plain), money(-0.001234, Style::Plain)], ["257.24", "-0.00123"]);
        assert_eq!(grouped(1_002_003), "1,002,003");
        assert_eq!([12_464.604, -1234.5].map(|sum| money(sum, Style::Prose)), ["12,464.60", "-1,234.50"]);
        assert_eq!([money(-1234.5, Style::Typeset), money(0.5, Style::Typeset)], ["−1,234.50", "0.50"]);
    }
}
