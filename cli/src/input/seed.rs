//! A seed in a file.

use std::path::Path;

use revca::Zeroizing;

use super::file::Input;
use crate::failure::Result;

const MAX_BYTES: usize = 1 << 20;

pub struct Seed {
    pub bytes: Zeroizing<Vec<u8>>,
    /// Of its file.
    pub name: String,
}

impl Seed {
    pub fn read(path: &Path) -> Result<Self> {
        let mut input = Input::open(path)?;
        Ok(Self {
            bytes: input.read_all(MAX_BYTES)?,
            name: input.name,
        })
    }

    /// Warns if it is ASCII, in any encoding. The time shows only the answer.
    pub fn doubt(&self) -> Option<&'static str> {
        let after_mark = self.bytes.iter().skip(3);
        after_mark.fold(0, |all, byte| all | byte).is_ascii().then_some(
            "the seed looks like text. Its bytes were taken as they are, so another line end or \
             encoding gives another key, and a seed that can be guessed gives a key that can",
        )
    }
}
