//! Numbers as people type them.

use crate::model::range::Range;
use crate::number;
use crate::scenario::{Key, Kind};

/// The first of the ten digits of each script that has a keyboard of its own.
const ZEROS: [u32; 18] = [
    0x660, 0x6F0, 0x7C0, 0x966, 0x9E6, 0xA66, 0xAE6, 0xB66, 0xBE6, 0xC66, 0xCE6, 0xD66, 0xE50, 0xED0, 0xF20, 0x1040,
    0x17E0, 0x1810,
];
/// How far the full-width forms of East Asian keyboards stand from ASCII.
const FULL_WIDTH: u32 = 0xFEE0;

/// How the reader's browser writes a number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Marks {
    pub decimal: char,
    pub thousands: char,
}

impl Default for Marks {
    fn default() -> Self {
        Self { decimal: '.', thousands: ',' }
    }
}

#[derive(Debug, PartialEq)]
pub enum Typed {
    /// It may be out of range.
    Number(f64),
    /// What it may mean, for the reader to choose from.
    Doubtful(Vec<f64>),
    NoNumber,
}

/// The range of a key whose field takes one number.
pub fn range_of(key: Key) -> Option<Range> {
    match key.spec().kind {
        Kind::Number(range) => Some(range),
        Kind::PerClass(range) if key.spec().slider.is_some() => Some(range),
        _ => None,
    }
}

/// With ASCII in place of other keyboards' digits, signs and marks.
pub fn in_ascii(typed: &str) -> String {
    let plain = |letter: char| {
        let code = u32::from(letter);
        let digit = ZEROS.into_iter().find_map(|zero| char::from_digit(code.checked_sub(zero)?, 10));
        Some(match letter {
            '！'..='～' => char::from_u32(code - FULL_WIDTH)?,
            '。' | '｡' | '٫' => '.',
            '、' | '،' => ',',
            '−' | '–' | 'ー' => '-',
            '’' | '٬' => '\'',
            // The marks of direction that come with a number pasted from right-to-left text.
            '\u{61C}' | '\u{200E}' | '\u{200F}' => return None,
            _ if letter.is_whitespace() => ' ',
            _ => digit.unwrap_or(letter),
        })
    };
    typed.chars().filter_map(plain).collect()
}

impl Marks {
    pub fn read(self, typed: &str, range: Range) -> Typed {
        let text = in_ascii(typed);
        match ['.', ','].map(|decimal| with_decimal_mark(text.trim(), decimal)) {
            [Some(by_point), Some(by_comma)] if by_point != by_comma => match text.contains('.') {
                true => self.settle('.', by_point, by_comma, range),
                false => self.settle(',', by_comma, by_point, range),
            },
            [by_point, by_comma] => by_point.or(by_comma).map_or(Typed::NoNumber, Typed::Number),
        }
    }

    /// For one mark before three digits, which reads as `small` or as `large`.
    fn settle(self, mark: char, small: f64, large: f64, range: Range) -> Typed {
        let allowed: Vec<f64> = [large, small].into_iter().filter(|&value| range.contains(value)).collect();
        // The page writes 1.125 in every locale, and a reader may copy that.
        let may_be_copied = mark == '.' && small.fract() != 0.0;
        match allowed[..] {
            [] => Typed::Number(if mark == self.thousands { large } else { small }),
            [only] if only == small || mark != self.decimal => Typed::Number(only),
            [_, _] if mark == self.thousands && !may_be_copied => Typed::Number(large),
            [_, _] if mark == self.decimal && !range.whole => Typed::Number(small),
            _ => Typed::Doubtful(allowed),
        }
    }
}

/// For a field that cannot ask. A mark before three digits parts the thousands of a whole number; in any
/// other a point is a decimal point, and a comma is refused.
pub fn without_asking(typed: &str, is_whole: bool) -> Option<f64> {
    let text = in_ascii(typed);
    match ['.', ','].map(|decimal| with_decimal_mark(text.trim(), decimal)) {
        [Some(by_point), Some(by_comma)] if is_whole => Some(by_point.max(by_comma)),
        [Some(by_point), Some(by_comma)] if by_point != by_comma && text.contains(',') => None,
        [by_point, by_comma] => by_point.or(by_comma),
    }
}

/// Any other mark must part the digits in threes, or as in India in twos before the last three.
fn with_decimal_mark(text: &str, decimal: char) -> Option<f64> {
    let (whole, fraction) = text.split_at(text.find(decimal).unwrap_or(text.len()));
    let groups: Vec<&str> = whole.split(['.', ',', ' ', '\'']).collect();
    if let [first, middle @ .., last] = &groups[..] {
        let first = first.trim_start_matches(['-', '+']);
        let is_grouped = (1..=3).contains(&first.len())
            && !first.starts_with('0')
            && middle.iter().all(|group| (2..=3).contains(&group.len()))
            && last.len() == 3
            && last.bytes().all(|digit| digit.is_ascii_digit());
        is_grouped.then_some(())?;
    }
    number::parse(&(groups.concat() + &fraction.replacen(decimal, ".", 1)))
}
