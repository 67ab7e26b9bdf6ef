//! From the bytes of a file to its text.

use std::borrow::Cow;

/// A file's text, and the name of its encoding.
pub type Decoded<'a> = (Cow<'a, str>, String);

/// The code pages in which a table can read differently. Greek has θ and η, and in the East Asian
/// ones half of a character may be a `|`. The others differ only in how names are shown.
const CODE_PAGES: [&str; 6] = ["windows-1252", "windows-1253", "Shift_JIS", "GBK", "Big5", "EUC-KR"];

/// Nothing marks a code page, so of those that fit the bytes, the first with the best `fitness` is taken.
/// An error says why the file is not a text table.
pub fn decode<F: Ord>(bytes: &[u8], fitness: impl Fn(&str) -> F) -> Result<Decoded<'_>, &'static str> {
    let mut is_guess = false;
    let (text, encoding) = match bytes {
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            return Err("this is a workbook or an archive; save it as CSV");
        }
        [0x1F, 0x8B, ..] => return Err("this file is compressed; unpack it first"),
        [b'%', b'P', b'D', b'F', ..] => return Err(NOT_TEXT),
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err("this file is in UTF-32; save it as CSV in UTF-8");
        }
        // Without a mark, UTF-16 shows in the zero half of each Latin letter.
        [0xFF, 0xFE, ..] | [1..=255, 0, ..] | [_, _, 1..=255, 0, 1..=255, 0, ..] => {
            (transcode(bytes, "utf-16le").into(), "UTF-16")
        }
        [0xFE, 0xFF, ..] | [0, 1..=255, ..] | [_, _, 0, 1..=255, 0, 1..=255, ..] => {
            (transcode(bytes, "utf-16be").into(), "UTF-16")
        }
        [0xEF, 0xBB, 0xBF, rest @ ..] => (String::from_utf8_lossy(rest), "UTF-8"),
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => (text.into(), "UTF-8"),
            Err(_) => {
                is_guess = true;
                best_code_page(bytes, fitness)
            }
        },
    };
    if text.contains('\0') {
        return Err(NOT_TEXT);
    }
    let start = text.trim_start().as_bytes();
    let starts_with = |tag: &str| start.get(..tag.len()).is_some_and(|s| s.eq_ignore_ascii_case(tag.as_bytes()));
    if ["<?xml", "<html", "<!doctype", "<table"].into_iter().any(starts_with) {
        return Err("this is a workbook or a web page in markup; save it as CSV");
    }
    Ok((text, if is_guess { format!("a code page, taken to be {encoding}") } else { encoding.to_owned() }))
}

fn best_code_page<F: Ord>(bytes: &[u8], fitness: impl Fn(&str) -> F) -> (Cow<'static, str>, &'static str) {
    let mut best: Option<(F, String, &str)> = None;
    for label in likeliest_code_page(bytes).into_iter().chain(CODE_PAGES) {
        let text = transcode(bytes, label);
        if !text.contains(char::REPLACEMENT_CHARACTER) {
            let fit = fitness(&text);
            if best.as_ref().is_none_or(|best| fit > best.0) {
                best = Some((fit, text, label));
            }
        }
    }
    // The first of the list has a character for every byte.
    best.map_or((Cow::Borrowed(""), CODE_PAGES[0]), |(_, text, label)| (text.into(), label))
}

/// By the look of the words. The detector's tables are too large for the page.
#[cfg(feature = "cli")]
fn likeliest_code_page(bytes: &[u8]) -> Option<&'static str> {
    let mut detector = chardetng::EncodingDetector::new(chardetng::Iso2022JpDetection::Deny);
    detector.feed(&bytes[..bytes.len().min(1 << 20)], false);
    Some(detector.guess(None, chardetng::Utf8Detection::Deny).name())
}

#[cfg(not(feature = "cli"))]
fn likeliest_code_page(_: &[u8]) -> Option<&'static str> {
    None
}

const NOT_TEXT: &str = "this is not a text file; save it as CSV";

#[cfg(not(all(target_arch = "wasm32", feature = "web")))]
fn transcode(bytes: &[u8], label: &str) -> String {
    encoding_rs::Encoding::for_label(label.as_bytes())
        .map(|encoding| encoding.decode_with_bom_removal(bytes).0.into_owned())
        .unwrap_or_default()
}

/// The browser has the same tables as `encoding_rs`, at no cost in size.
#[cfg(all(target_arch = "wasm32", feature = "web"))]
fn transcode(bytes: &[u8], label: &str) -> String {
    web_sys::TextDecoder::new_with_label(label)
        .and_then(|decoder| decoder.decode_with_u8_array(bytes))
        .unwrap_or_default()
}
