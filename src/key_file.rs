//! The key file, which `revca derive` writes.

use alloc::string::String;

use revca_text::key_file;
use zeroize::Zeroizing;

use crate::{Boundary, Result, Rule};

/// What a key file holds: all that a step needs. The manual's page on the command defines the format.
///
/// ```
/// use revca::{Boundary, KeyFile};
///
/// let text = KeyFile::new("11001".parse()?, Boundary::Periodic, 64).to_text()?;
/// let key = KeyFile::parse(&*text)?;
/// key.rule.inverse(key.boundary, key.cells, 1)?;
/// assert!(KeyFile::parse(text.replace("cells 64", "cells 65")).is_err());
/// # Ok::<(), revca::Error>(())
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct KeyFile {
    /// The secret.
    pub rule: Rule,
    /// What lies past the ends of a row.
    pub boundary: Boundary,
    /// The cells in a row.
    pub cells: u64,
}

impl KeyFile {
    /// It does not ask whether the rule is reversible there.
    pub fn new(rule: Rule, boundary: Boundary, cells: u64) -> Self {
        Self {
            rule,
            boundary,
            cells,
        }
    }

    /// Reads a key file in ASCII or UTF-8, with any line ends. Variable time, but no copy of the text is
    /// left, and no message quotes it.
    ///
    /// # Errors
    /// `Syntax` for other text, a damaged file or one of a later version; `Limit`; `Memory`.
    pub fn parse(text: impl AsRef<[u8]>) -> Result<Self> {
        let key = key_file::parse(text.as_ref())?;
        let boundary = Boundary::opened(key.boundary);
        Ok(Self::new(Rule(key.rule), boundary, key.cells))
    }

    /// The key file, wiped on drop. Variable time.
    ///
    /// # Errors
    /// `Memory`.
    pub fn to_text(&self) -> Result<Zeroizing<String>> {
        key_file::to_text(&self.rule.0, self.boundary.closed(), self.cells)
    }
}
