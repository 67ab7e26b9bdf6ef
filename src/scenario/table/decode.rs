//! From the bytes of a file to its text.

use std::borrow::Cow;

/// The text and the name of its encoding, or why the file is not a text table.
pub fn decode(bytes: &[u8]) -> Result<(Cow<'_, str>, &'static str), &'static str> {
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
            // Windows code pages agree on digits, separators and the no-break space, so which
            // one it is can only change how the name of an ignored column is shown.
            Err(_) => (transcode(bytes, "windows-1252").into(), "a Windows code page"),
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
    Ok((text, encoding))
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
