//! Text from an argument, a file or standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use revca::Zeroizing;
use revca::limits::MAX_TEXT_BYTES;

use super::encoding::{decode, decode_start};
use super::file::Input;
use crate::failure::{About, Result, refuse};

/// The library's limit, for text that takes twice the room as UTF-16, with a byte-order mark.
pub const MAX_FILE_BYTES: usize = 2 * MAX_TEXT_BYTES as usize + 2;
/// Room for the largest matrix with a comma and a space after each entry, in UTF-16.
pub const MAX_TABLE_BYTES: usize = 128 << 20;

pub struct Text {
    pub content: Zeroizing<String>,
    /// What messages call it.
    pub name: String,
    /// Of a regular file, or `-`.
    pub path: Option<PathBuf>,
    /// If not, it may be secret.
    pub is_argument: bool,
}

impl Text {
    /// The argument itself, the file of `@FILE`, or standard input for `-`.
    pub fn from_argument(argument: &str, name: &str) -> Result<Self> {
        Self::from_long_argument(argument, name, MAX_FILE_BYTES)
    }

    pub fn from_long_argument(argument: &str, name: &str, limit: usize) -> Result<Self> {
        match argument.strip_prefix('@') {
            Some(path) => Self::from_file(path.as_ref(), limit),
            None if argument == "-" => Self::from_file(argument.as_ref(), limit),
            None => Ok(Self {
                content: argument.to_owned().into(),
                name: name.into(),
                path: None,
                is_argument: true,
            }),
        }
    }

    pub fn from_file(path: &Path, limit: usize) -> Result<Self> {
        let mut input = Input::open(path)?;
        let mut content = decode(&input.read_all(limit)?).about(&input.name)?;
        remove_fence(&mut content);
        if content.trim().is_empty() {
            refuse!("{} is empty", input.name);
        }
        Ok(Self {
            content,
            name: input.name,
            path: (input.metadata.is_some() || path == Path::new("-")).then(|| path.to_owned()),
            is_argument: false,
        })
    }
}

/// As much of a file as [`Text::from_file`] would read, up to any bytes that are no text.
pub fn start_of_file(path: &Path) -> io::Result<Zeroizing<String>> {
    let mut file = File::open(path)?;
    let mut bytes = Zeroizing::new(vec![
        0;
        file.metadata()?.len().min(MAX_FILE_BYTES as u64)
            as usize
    ]);
    file.read_exact(&mut bytes)?;
    Ok(decode_start(&bytes).0)
}

/// Empties the two lines of a Markdown fence round the whole text, so that line numbers still hold.
pub fn remove_fence(text: &mut String) {
    let (start, end) = (text.len() - text.trim_start().len(), text.trim_end().len());
    let fenced = text
        .get(start..end)
        .and_then(|text| text.strip_suffix("\n```"));
    if let Some(length) = fenced
        .filter(|text| text.starts_with("```"))
        .and_then(|text| text.find('\n'))
    {
        text.truncate(end - "```".len());
        text.replace_range(start..start + length, "");
    }
}
