//! Splits LLVM IR, or C, into words, strings and single marks, and steps through them.

use std::str::FromStr;

use anyhow::{Context, Result, bail, ensure};

/// A word keeps its sigil, as in `%"a b"`, `@name` or `c"text"`.
pub fn split(mut text: &str) -> impl Iterator<Item = &str> {
    let in_word = |c: char| c.is_ascii_alphanumeric() || "_.$-+%@!#".contains(c);
    std::iter::from_fn(move || {
        text = text.trim_start();
        let first = text.chars().next()?;
        let mut end = text.find(|c| !in_word(c)).unwrap_or(text.len());
        if let Some(quoted) = text[end..].strip_prefix('"') {
            end = quoted.find('"').map_or(text.len(), |close| end + close + 2);
        }
        let token;
        (token, text) = text.split_at(end.max(first.len_utf8()));
        Some(token)
    })
}

/// The tokens that are still to be read.
#[derive(Clone, Copy)]
pub struct Cursor<'a>(pub &'a [&'a str]);

impl<'a> Cursor<'a> {
    /// The next token, which is empty at the end.
    pub fn peek(&self) -> &'a str {
        self.0.first().unwrap_or(&"")
    }

    pub fn take(&mut self) -> Result<&'a str> {
        self.0.split_off_first().copied().context("the line ends early")
    }

    pub fn eat(&mut self, token: &str) -> bool {
        self.peek() == token && self.take().is_ok()
    }

    pub fn eat_all(&mut self, tokens: &[&str]) {
        while tokens.iter().any(|token| self.eat(token)) {}
    }

    pub fn expect(&mut self, token: &str) -> Result<()> {
        ensure!(self.eat(token), "unknown construct `{}`, where `{token}` belongs", self.peek());
        Ok(())
    }

    pub fn expect_end(&self) -> Result<()> {
        ensure!(self.0.is_empty(), "unknown construct `{}`", self.0.join(" "));
        Ok(())
    }

    pub fn number<T: FromStr>(&mut self) -> Result<T> {
        let token = self.take()?;
        token.parse().ok().with_context(|| format!("`{token}` is no number"))
    }

    /// Reads a name, and gives it without its sigil.
    pub fn name(&mut self, sigil: char) -> Result<&'a str> {
        let token = self.take()?;
        token.strip_prefix(sigil).with_context(|| format!("unknown construct `{token}`"))
    }

    /// Skips what stands in parentheses, if one opens here.
    pub fn skip_parentheses(&mut self) -> Result<()> {
        if self.eat("(") {
            while !self.eat(")") {
                if self.peek() == "(" { self.skip_parentheses()? } else { _ = self.take()? }
            }
        }
        Ok(())
    }

    /// Reads items with commas between them, and then `close`.
    pub fn list<T>(
        &mut self,
        close: &str,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            if !items.is_empty() && !self.eat(",") {
                bail!("unknown construct `{}`", self.peek());
            }
            items.push(item(self)?);
        }
        Ok(items)
    }
}
