//! The text in plain characters, and errors at a place in it.

use alloc::string::String;
use core::fmt;

use revca_base::error::{Error, ErrorKind, Result, reserved};

use crate::scanner::Scanner;

/// About the most that a message quotes.
const QUOTED_BYTES: usize = 24;

pub(super) struct Source<'a> {
    start: Scanner<'a>,
    plain: String,
}

impl<'a> Source<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Result<Self> {
        let start = Scanner::new(bytes)?;
        let mut plain = String::new();
        reserved(plain.try_reserve_exact(bytes.len()))?;
        // No character is longer in its plain form.
        let mut scanner = start;
        plain.extend(core::iter::from_fn(|| scanner.next_in_code()));
        Ok(Self { start, plain })
    }

    pub(super) fn text(&self) -> &str {
        &self.plain
    }

    /// `error`, placed at `part`, which is a slice of [`Source::text`].
    pub(super) fn locate(&self, part: &str, error: Error) -> Error {
        if error.kind() == ErrorKind::Memory {
            return error;
        }
        let offset = part.as_ptr().addr() - self.plain.as_ptr().addr();
        let mut place = self.start;
        for _ in self.plain[..offset].chars() {
            place.next_in_code();
        }
        place.error(error.kind(), error.message())
    }
}

/// Shows a piece of the text, cut short so that the message keeps room for the mend.
pub(super) struct Quoted<'a>(pub(super) &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut starts = self.0.char_indices().map(|(start, _)| start);
        match starts.find(|&start| start >= QUOTED_BYTES) {
            Some(end) => write!(formatter, "`{}...`", &self.0[..end]),
            None => write!(formatter, "`{}`", self.0),
        }
    }
}
