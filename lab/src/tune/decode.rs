//! From bytes to text with plain line ends.

use anyhow::{bail, ensure};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label(label.as_bytes())
        .ok_or("it must be a name such as utf-8, windows-1251 or shift_jis")
}

/// UTF-16 with no byte-order mark shows in the zero high bytes of its line ends and digits.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let [even, odd] =
        [0, 1].map(|start| bytes.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count());
    (even.abs_diff(odd) > bytes.len() / 8).then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}

fn line_of(text: &str, at: usize) -> usize {
    text[..at].matches('\n').count() + 1
}

pub fn decode(
    bytes: &[u8],
    chosen: Option<&'static Encoding>,
    notes: &mut Vec<String>,
) -> anyhow::Result<String> {
    ensure!(
        !bytes.starts_with(b"PK\x03\x04"),
        "this is a workbook or a zip file; save the sheet as CSV"
    );
    ensure!(
        !bytes.starts_with(b"\xff\xfe\0\0") && !bytes.starts_with(b"\0\0\xfe\xff"),
        "this is UTF-32; save it as UTF-8"
    );
    let known = Encoding::for_bom(bytes)
        .map(|(encoding, _)| encoding)
        .or(chosen)
        .or_else(|| unmarked_utf16(bytes));
    let encoding =
        known.unwrap_or(if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 });
    let (text, malformed) = encoding.decode_with_bom_removal(bytes);
    // Files that were joined have a mark at each seam, and DOS ended a file with Control-Z.
    let text = text
        .trim_end_matches('\x1a')
        .replace("\r\n", "\n")
        .replace('\r', "\n")
        .replace('\u{feff}', "");

    if let Some(at) = text.find('\0') {
        bail!("line {} holds a zero byte, so this is not a text file", line_of(&text, at));
    }
    if let Some(at) = text.find('\u{fffd}').filter(|_| malformed) {
        bail!(
            "line {} is not valid {}; name the right encoding with --encoding",
            line_of(&text, at),
            encoding.name()
        );
    }
    if let Some(at) = text
        .find(|character: char| !character.is_ascii())
        .filter(|_| known.is_none() && encoding != UTF_8)
    {
        let line = line_of(&text, at);
        notes.push(format!("The file is not UTF-8 (see line {line}), so it is read as windows-1252; --encoding names another code page."));
    }
    Ok(text)
}
