//! From bytes to text with plain line ends.

use std::io::Read;

use anyhow::{bail, ensure};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::guess::Guesses;

/// The longest line that is read, in bytes.
const LONGEST_LINE: usize = 1 << 20;

/// Reads to the end, but stops at once in a line that is too long.
pub fn read_lines(mut input: impl Read) -> anyhow::Result<Vec<u8>> {
    let (mut bytes, mut line_start) = (Vec::new(), 0);
    loop {
        let start = bytes.len();
        if input.by_ref().take(1 << 16).read_to_end(&mut bytes)? == 0 {
            return Ok(bytes);
        }
        let is_end = |&byte: &u8| byte == b'\n' || byte == b'\r';
        let line_end = bytes[start..].iter().position(is_end).map_or(bytes.len(), |at| start + at);
        ensure!(
            line_end - line_start <= LONGEST_LINE,
            "line {} is longer than the limit of 1 MiB",
            bytes[..line_start].iter().filter(|&&byte| byte == b'\n').count() + 1
        );
        line_start =
            bytes[start..].iter().rposition(is_end).map_or(line_start, |at| start + at + 1);
    }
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
    guesses: &mut Guesses,
) -> anyhow::Result<String> {
    ensure!(
        !bytes.starts_with(b"PK\x03\x04"),
        "this is a workbook or a zip file; save the sheet as CSV"
    );
    ensure!(
        !bytes.starts_with(b"\xff\xfe\0\0") && !bytes.starts_with(b"\0\0\xfe\xff"),
        "this is UTF-32; save it as UTF-8"
    );
    let known = Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or(chosen);
    let encoding = known
        .or_else(|| unmarked_utf16(bytes))
        .unwrap_or(if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 });
    if chosen.is_some_and(|chosen| chosen != encoding) {
        guesses.unused(
            "--encoding",
            format_args!("the file's byte-order mark says {}", encoding.name()),
        );
    }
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
    if known.is_none() && encoding != UTF_8 {
        let at =
            text.find(|character: char| !character.is_ascii()).filter(|_| encoding == WINDOWS_1252);
        let guess = format!("is not UTF-8, so the file is read as {}", encoding.name());
        guesses.state(line_of(&text, at.unwrap_or(0)), guess, "--encoding names another");
    }
    Ok(text)
}
