//! Numbers as a reader wants them: few digits, grouped thousands and a real minus sign.

/// A value to about four significant digits, and to the cent from 10 up.
pub fn figure(value: f64) -> String {
    let size = value.abs();
    if size == 0.0 {
        "0".into()
    } else if !(1e-4..1e13).contains(&size) {
        scientific(value, magnitude(value) - 2)
    } else if value.fract() == 0.0 || size >= 1e6 {
        fixed(value, 0)
    } else if size >= 10.0 {
        trimmed(fixed(value, 2))
    } else {
        trimmed(fixed(value, (2 - magnitude(value)).max(3) as usize))
    }
}

/// A value to the decimals of its column, unless those would hide it.
pub fn aligned(value: f64, decimals: usize) -> String {
    let shows = value == 0.0 || (ten_to(-(decimals as i32))..1e13).contains(&value.abs());
    if shows { fixed(value, decimals) } else { figure(value) }
}

/// A sum of money: to the cent, unless that would hide it.
pub fn money(value: f64) -> String {
    if value == 0.0 || (0.1..1e6).contains(&value.abs()) { fixed(value, 2) } else { figure(value) }
}

/// A change in a sum of money, with its sign.
pub fn signed(value: f64) -> String {
    format!("{}{}", if value > 0.0 { "+" } else { "" }, money(value))
}

pub fn count(value: u64) -> String {
    fixed(value as f64, 0)
}

/// A count with its noun: "1 owner", "2 owners".
pub fn counted(value: u64, noun: &str) -> String {
    format!("{} {noun}{}", count(value), if value == 1 { "" } else { "s" })
}

/// To a tenth of a percent, or as many more digits as keep some from reading as none or all.
pub fn percent(share: f64) -> String {
    let nearest_end = share.min(1.0 - share);
    let decimals = if nearest_end > 0.0 { (-2 - magnitude(nearest_end)).clamp(1, 12) } else { 1 };
    format!("{}%", trimmed(fixed(100.0 * share, decimals as usize)))
}

/// Each class's time at home, with no two alike. `homes` must rise.
pub fn times_at_home(homes: &[f64]) -> Vec<String> {
    crate::study::words::times_at_home(homes, 1)
}

/// The label of a tick on an axis whose ticks are `step` apart and reach `largest`.
pub fn tick(value: f64, step: f64, largest: f64) -> String {
    let last_digit = magnitude(step);
    if value == 0.0 {
        return "0".into();
    }
    if !(1e-3..1e12).contains(&largest) {
        return scientific(value, last_digit);
    }
    let (power, suffix) = match last_digit {
        8.. if largest >= 1e9 => (9, "bn"),
        5.. if largest >= 1e6 => (6, "M"),
        3.. if largest >= 1e4 => (3, "k"),
        _ => (0, ""),
    };
    fixed(value / ten_to(power), (power - last_digit).max(0) as usize) + suffix
}

/// The power of ten of the leading digit.
pub(super) fn magnitude(value: f64) -> i32 {
    (libm::log10(value.abs()) + 1e-12).floor() as i32
}

pub(super) fn ten_to(power: i32) -> f64 {
    libm::pow(10.0, f64::from(power))
}

fn scientific(value: f64, last_digit: i32) -> String {
    let power = magnitude(value).max(-300);
    let mantissa = fixed(value / ten_to(power), (power - last_digit).max(0) as usize);
    format!("{}e{power}", trimmed(mantissa))
}

fn fixed(value: f64, decimals: usize) -> String {
    let digits = format!("{:.decimals$}", value.abs());
    let whole = digits.find('.').unwrap_or(digits.len());
    let negative = value < 0.0 && digits.bytes().any(|digit| digit > b'0');
    let mut text = String::from(if negative { "−" } else { "" });
    for (index, digit) in digits.chars().enumerate() {
        if 0 < index && index < whole && (whole - index) % 3 == 0 {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

fn trimmed(text: String) -> String {
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').into() } else { text }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_are_short_at_every_size() {
        let shown = [0.0, 5.0, -0.04373, 1.88776, 257.237, 12013.747, 2.5e-9, -3.21e15].map(figure);
        assert_eq!(shown, ["0", "5", "−0.0437", "1.888", "257.24", "12,013.75", "2.5e-9", "−3.21e15"]);
    }

    #[test]
    fn only_none_and_all_read_as_0_and_100_percent() {
        let shown = [0.0, 0.0004, 0.001, 1.0 / 3.0, 0.99996, 1.0].map(percent);
        assert_eq!(shown, ["0%", "0.04%", "0.1%", "33.3%", "99.996%", "100%"]);
    }

    #[test]
    fn ticks_have_just_the_digits_that_tell_them_apart() {
        assert_eq!(tick(0.30000000000000004, 0.1, 0.5), "0.3");
        assert_eq!(tick(12_000.0, 2000.0, 14_000.0), "12k");
        assert_eq!(tick(11_800.0, 200.0, 12_200.0), "11,800");
        assert_eq!(tick(1.5e6, 5e5, 2e6), "1.5M");
        assert_eq!(tick(4e-10, 2e-10, 1e-9), "4e-10");
    }
}
