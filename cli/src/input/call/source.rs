//! The file that a call needs.

use std::path::{Path, PathBuf};

use crate::failure::{About, Result};
use crate::input::encoding::decode;
use crate::input::file::Input;
use crate::input::text::{MAX_FILE_BYTES, remove_fence};

pub struct Source {
    pub bytes: Vec<u8>,
    pub name: String,
    /// Where its own includes lie.
    pub folder: PathBuf,
    pub is_cpp: bool,
}

impl Source {
    pub fn read(path: &Path) -> Result<Self> {
        let mut input = Input::open(path)?;
        let saved = input.read_all(MAX_FILE_BYTES)?;
        let bytes = match decode(&saved) {
            Ok(mut text) => {
                remove_fence(&mut text);
                text.as_bytes().to_vec()
            }
            // Old comments are often in Latin-1, which a compiler takes.
            Err(_) if !saved.contains(&0) => saved.to_vec(),
            Err(failure) => return Err(failure).about(&input.name),
        };
        let extensions = ["C", "c++", "cc", "cpp", "cxx", "hh", "hpp", "hxx"];
        Ok(Self {
            bytes,
            name: input.name,
            // A name that starts with a dash must not pass for a flag.
            folder: Path::new(".").join(path.parent().unwrap_or(path)),
            is_cpp: path
                .extension()
                .is_some_and(|its| extensions.iter().any(|&known| its == known)),
        })
    }
}
