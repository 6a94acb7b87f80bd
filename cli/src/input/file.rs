//! A file to read, or standard input for `-`.

use std::fs::{File, Metadata};
use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use revca::Zeroizing;

use crate::failure::{Failure, Result, refuse};
use crate::streams;

pub struct Input {
    pub name: String,
    /// Only of a regular file.
    pub metadata: Option<Metadata>,
    pub reader: Box<dyn Read>,
}

impl Input {
    pub fn open(path: &Path) -> Result<Self> {
        static STANDARD_IS_TAKEN: AtomicBool = AtomicBool::new(false);
        if path == Path::new("-") {
            if STANDARD_IS_TAKEN.swap(true, Ordering::Relaxed) {
                refuse!("standard input can give only one thing; put the other in a file");
            }
            let name = "standard input".to_owned();
            let reader = streams::input().map_err(|error| Failure::reading(&name, &error))?;
            return Ok(Self {
                name,
                metadata: None,
                reader: Box::new(reader),
            });
        }
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| Failure::reading(&name, &error))?;
        Ok(Self {
            name,
            metadata: file.metadata().ok().filter(Metadata::is_file),
            reader: Box::new(file),
        })
    }

    /// All of it, in memory that is wiped. It stops at the limit, so that endless input is refused.
    pub fn read_all(&mut self, limit: usize) -> Result<Zeroizing<Vec<u8>>> {
        let stated = self.metadata.as_ref().map_or(0, Metadata::len);
        let mut wanted = usize::try_from(stated).unwrap_or(usize::MAX);
        let (mut bytes, mut length) = (Zeroizing::new(Vec::new()), 0);
        while wanted <= limit {
            if length == bytes.len() {
                // By hand, because a vector that grows leaves copies behind.
                let size = (wanted + 1).max(2 * length).max(1 << 14).min(limit + 1);
                let mut larger = Zeroizing::new(vec![0; size]);
                larger[..length].copy_from_slice(&bytes);
                bytes = larger;
            }
            match self.reader.read(&mut bytes[length..]) {
                Ok(0) => {
                    bytes.truncate(length);
                    return Ok(bytes);
                }
                Ok(count) => length += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(Failure::reading(&self.name, &error)),
            }
            wanted = length;
        }
        refuse!(
            "{} is past the limit of {limit} bytes; is it the right file?",
            self.name
        )
    }
}
