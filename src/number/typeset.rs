//! Numbers as a reader wants them: few digits, grouped thousands and a real minus sign.

/// A value whole from a million up, to the cent from 10, to three decimals below that, and to three digits below 0.01.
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
        trimmed(fixed(value, if size >= 0.01 { 3 } else { (2 - magnitude(value)) as usize }))
    }
}

/// A value to the decimals of its column, unless those would hide it.
pub fn aligned(value: f64, decimals: usize) -> String {
    let shows = value == 0.0 || (0.01..1e13).contains(&value.abs());
    if shows { fixed(value, if value.abs() >= 10.0 { decimals.min(2) } else { decimals }) } else { figure(value) }
}

/// To a tenth of a percent, or as many more digits as keep some from reading as none or all.
pub fn percent(share: f64) -> String {
    let nearest_end = share.min(1.0 - share);
    let decimals = if nearest_end > 0.0 { (-2 - magnitude(nearest_end)).clamp(1, 12) } else { 1 };
    format!("{}%", trimmed(fixed(100.0 * share, decimals as usize)))
}

/// The power of ten of the leading digit.
pub fn magnitude(value: f64) -> i32 {
    (libm::log10(value.abs()) + 1e-12).floor() as i32
}

pub fn ten_to(power: i32) -> f64 {
    libm::pow(10.0, f64::from(power))
}

/// With its last digit at that power of ten.
pub fn scientific(value: f64, last_digit: i32) -> String {
    let power = magnitude(value).max(-300);
    let mantissa = fixed(value / ten_to(power), (power - last_digit).max(0) as usize);
    match trimmed(mantissa) {
        rounded_up if rounded_up.trim_start_matches('−') == "10" => {
            format!("{}e{}", fixed(value.signum(), 0), power + 1)
        }
        mantissa => format!("{mantissa}e{power}"),
    }
}

pub fn fixed(value: f64, decimals: usize) -> String {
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
        assert_eq!(shown, ["0", "5", "−0.044", "1.888", "257.24", "12,013.75", "2.5e-9", "−3.21e15"]);
        assert_eq!([9.999e-6, -9.999e13].map(figure), ["1e-5", "−1e14"]);
    }

    #[test]
    fn only_none_and_all_read_as_0_and_100_percent() {
        let shown = [0.0, 0.0004, 0.001, 1.0 / 3.0, 0.99996, 1.0].map(percent);
        assert_eq!(shown, ["0%", "0.04%", "0.1%", "33.3%", "99.996%", "100%"]);
    }
}
