//! Writing without harming an input, and without dying of a reader that has gone.

use std::fmt::Display;
use std::io::{self, Write};

use anyhow::ensure;
use same_file::Handle;

/// Fails if `output` is the very file that `input` is, by whatever name or redirection.
pub fn keep_apart(
    input: &io::Result<Handle>,
    output: io::Result<Handle>,
    refusal: impl Display,
) -> anyhow::Result<()> {
    let is_file = |handle: &Handle| handle.as_file().metadata().is_ok_and(|about| about.is_file());
    let same =
        matches!((input, &output), (Ok(input), Ok(output)) if input == output && is_file(input));
    ensure!(!same, "{refusal}");
    Ok(())
}

/// A reader such as `head` that has seen enough is no failure.
pub fn print(bytes: &[u8]) -> io::Result<()> {
    match io::stdout().write_all(bytes) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome,
    }
}

/// Says something on standard error, if anyone is listening.
pub fn remark(text: impl Display) {
    _ = writeln!(io::stderr(), "{text}");
}
