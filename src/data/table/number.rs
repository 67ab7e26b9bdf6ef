//! One cell as a number, written with either decimal mark.

use crate::number;

/// What a cell means if the decimal mark is a point, and if it is a comma. At least one is there.
#[derive(Clone, Copy)]
pub struct Number {
    pub with_point: Option<f64>,
    pub with_comma: Option<f64>,
}

const CURRENCIES: [char; 6] = ['$', '€', '£', '¥', '₹', '₩'];
const SPACES: [char; 4] = [' ', '\u{A0}', '\u{2009}', '\u{202F}'];

/// The units that instruments write after a speed or a signal's strength, with their size in bits a second.
/// `kB/s` and the like may be bytes or bits, so they have none.
const UNITS: [(&str, Option<f64>); 15] = [
    ("kbit/s", Some(1e3)),
    ("mbit/s", Some(1e6)),
    ("gbit/s", Some(1e9)),
    ("kbps", Some(1e3)),
    ("mbps", Some(1e6)),
    ("gbps", Some(1e9)),
    ("kbit", Some(1e3)),
    ("mbit", Some(1e6)),
    ("bit/s", Some(1.0)),
    ("bps", Some(1.0)),
    ("kb/s", None),
    ("mb/s", None),
    ("gb/s", None),
    ("dbm", None),
    ("db", None),
];
/// What spreadsheets, pandas, R and people write for no value.
const NO_VALUE: [&str; 11] = ["", "na", "n/a", "#n/a", "nan", "null", "none", "-", "--", "–", "?"];

pub fn is_missing(cell: &str) -> bool {
    NO_VALUE.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// Whether the cell is a number, with or without a unit.
pub fn is_number(cell: &str) -> bool {
    Number::parse(split_unit(cell).0, false).is_some()
}

/// `-67 dBm` as `-67` and `dBm`. The unit is empty where there is none.
pub fn split_unit(cell: &str) -> (&str, &str) {
    let split = |(unit, _): &(&str, _)| {
        let (number, end) = cell.split_at_checked(cell.len().checked_sub(unit.len())?)?;
        end.eq_ignore_ascii_case(unit).then(|| (number.trim_end(), end))
    };
    let ends_in_letter = cell.ends_with(|last: char| last.is_ascii_alphabetic());
    UNITS.iter().filter(|_| ends_in_letter).find_map(split).unwrap_or((cell, ""))
}

/// What a number in one unit is multiplied by to be in the other.
pub fn conversion(from: &str, to: &str) -> Option<f64> {
    let size = |name: &str| UNITS.iter().find(|unit| unit.0.eq_ignore_ascii_case(name))?.1;
    if from.eq_ignore_ascii_case(to) { Some(1.0) } else { Some(size(from)? / size(to)?) }
}

impl Number {
    /// `in_percent` divides by 100 even where the cell has no percent sign.
    pub fn parse(cell: &str, in_percent: bool) -> Option<Self> {
        // Most cells are plain, and a million of them should not allocate.
        if !in_percent && is_plain(cell) {
            let value = number::parse(cell)?;
            let with_comma = (!cell.contains('.')).then_some(value);
            return Some(Self { with_point: Some(value), with_comma });
        }
        let cell: String = cell.chars().map(half_width).collect();
        let (negative, percent, unsigned) = undress(&cell);
        let (mantissa, exponent) = match unsigned.split_once(['e', 'E']) {
            Some((mantissa, exponent)) => (mantissa, exponent.replace('−', "-").parse().ok()?),
            None => (unsigned, 0_i32),
        };
        // Shifting the exponent, unlike dividing, makes 12.3% the same double as 0.123.
        let exponent = exponent.checked_sub(if percent || in_percent { 2 } else { 0 })?;
        let has_exponent = mantissa.len() < unsigned.len();
        let read = |mark, other_mark| {
            if has_exponent && mantissa.contains(other_mark) {
                return None;
            }
            let digits = plain_digits(mantissa, mark, other_mark)?;
            let value = number::parse(&format!("{digits}e{exponent}"))?;
            Some(if negative { 0.0 - value } else { value })
        };
        let number = Self { with_point: read('.', ','), with_comma: read(',', '.') };
        number.with_point.or(number.with_comma).map(|_| number)
    }
}

/// Digits with at most a point, which cannot be a thousands separator as in `1.234`.
fn is_plain(cell: &str) -> bool {
    let (whole, fraction) = cell.split_once('.').unwrap_or((cell, ""));
    all_digits(whole) && all_digits(fraction) && fraction.len() != 3
}

/// East Asian keyboards type digits and signs in full width.
pub fn half_width(character: char) -> char {
    match character {
        '！'..='～' => char::from((character as u32 - 0xFEE0) as u8),
        _ => character,
    }
}

fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Takes off what spreadsheets put around the digits: `(negative, percent, the rest)`.
fn undress(cell: &str) -> (bool, bool, &str) {
    let bare = |text| -> &str { str::trim_matches(text, |c| CURRENCIES.contains(&c) || SPACES.contains(&c)) };
    // `'12` and `="12"` are Excel's ways of keeping a number as text.
    let text = between(cell, "=\"", "\"");
    let text = text.map_or(cell.strip_prefix('\'').unwrap_or(cell), |text| text.trim_matches('"'));
    let text = bare(text);
    let negated =
        between(text, "(", ")").or_else(|| text.strip_prefix(['-', '−', '–'])).or_else(|| text.strip_suffix('-'));
    let text = bare(negated.or_else(|| text.strip_prefix('+')).unwrap_or(text));
    let percentage = text.strip_suffix('%').or_else(|| text.strip_prefix('%'));
    (negated.is_some(), percentage.is_some(), bare(percentage.unwrap_or(text)))
}

fn between<'a>(text: &'a str, open: &str, close: &str) -> Option<&'a str> {
    text.strip_prefix(open)?.strip_suffix(close)
}

/// The digits without thousands separators and with a point, if they are well formed.
fn plain_digits(text: &str, mark: char, other_mark: char) -> Option<String> {
    let (whole, fraction) = text.split_once(mark).unwrap_or((text, ""));
    let groups: Vec<&str> = match whole.chars().find(|c| !c.is_ascii_digit()) {
        None => vec![whole],
        Some(c) if c == other_mark || SPACES.contains(&c) || c == '\'' || c == '’' => whole.split(c).collect(),
        Some(_) => return None,
    };
    if let [first, middle @ .., last] = &groups[..] {
        let sized = |size| middle.iter().all(|group| group.len() == size);
        // Indian digits go in pairs above the thousands: 12,34,567.
        let grouped = (first.len() <= 3 && sized(3)) || (first.len() <= 2 && sized(2));
        if !grouped || last.len() != 3 || first.is_empty() || first.starts_with('0') {
            return None;
        }
    }
    let whole = groups.concat();
    (all_digits(&whole) && all_digits(fraction)).then(|| format!("{whole}.{fraction}"))
}
