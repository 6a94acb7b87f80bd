//! Output that is whole or absent: a file is written as a draft beside its place, and then renamed.

mod access;
mod draft;

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use revca_text::key_file;

pub use access::Readers;
use draft::Draft;

use crate::failure::{Failure, Result, refuse};
use crate::input::text::start_of_file;
use crate::terminal;

/// As many as Linux follows.
const MAX_LINKS: usize = 40;

pub struct Output {
    name: PathBuf,
    sink: Sink,
}

enum Sink {
    Standard,
    /// A device or a pipe, which a rename would destroy.
    Stream(File),
    Draft(Draft),
}

impl Output {
    /// Opens `path`, or standard output for `-`. A file that is there is replaced, unless it is a key
    /// file or is `source`, from which the layer or the rule was read.
    pub fn create(path: &Path, readers: Readers, source: Option<&Path>) -> Result<Self> {
        let name = path.display();
        let failure = |error| Failure::writing(&name, &error);
        let sink = match fs::metadata(path) {
            _ if path == Path::new("-") => Sink::Standard,
            Ok(old) if is_stream(path, &old) => {
                Sink::Stream(File::options().append(true).open(path).map_err(failure)?)
            }
            Ok(_) if start_of_file(path).is_ok_and(|text| key_file::version(&text).is_some()) => {
                refuse!("{name} is a key file, and stays as it is; name another output")
            }
            Ok(_) if source.is_some_and(|source| is_same_file(source, path)) => {
                refuse!("{name} was read as the rule or layer, and stays; name another output")
            }
            Ok(old) if old.permissions().readonly() => {
                return Err(failure(io::Error::other("it is read-only")));
            }
            _ => Sink::Draft(Draft::new(path, readers, true).map_err(failure)?),
        };
        let name = path.to_owned();
        Ok(Self { name, sink })
    }

    /// Opens a file that its owner alone can read. One that is there stays, unless `replace`.
    pub fn create_key(path: &Path, replace: bool) -> Result<Self> {
        let name = path.display();
        if path == Path::new("-") || fs::metadata(path).is_ok_and(|old| is_stream(path, &old)) {
            refuse!("a key is written only to a regular file, which {name} is not");
        }
        if !replace && path.symlink_metadata().is_ok() {
            return Err(Failure::Job(format!(
                "{name} exists; name another file, or give --force to replace it"
            )));
        }
        let draft = Draft::new(path, Readers::Owner, replace);
        let sink = Sink::Draft(draft.map_err(|error| Failure::writing(name, &error))?);
        let name = path.to_owned();
        Ok(Self { name, sink })
    }

    /// Whether bytes reach their place as they are written, and not when the output is finished.
    pub fn is_stream(&self) -> bool {
        !matches!(self.sink, Sink::Draft(_))
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result {
        let outcome = match &mut self.sink {
            Sink::Standard => return terminal::print(bytes),
            Sink::Stream(file) => file.write_all(bytes),
            Sink::Draft(draft) => draft.file.write_all(bytes),
        };
        outcome.map_err(|error| Failure::writing(self.name.display(), &error))
    }

    /// Puts the file in its place. Dropping the output instead leaves no trace, so this comes after
    /// all else that can fail.
    pub fn finish(self) -> Result {
        let outcome = match self.sink {
            Sink::Standard | Sink::Stream(_) => Ok(()),
            Sink::Draft(draft) => draft.publish(),
        };
        outcome.map_err(|error| Failure::writing(self.name.display(), &error))
    }
}

/// The names of open descriptors count even if they lead to a regular file, which a shell has open.
fn is_stream(path: &Path, metadata: &Metadata) -> bool {
    let names_descriptor = |path: PathBuf| {
        let folder = path.parent().and_then(|folder| folder.canonicalize().ok());
        folder.is_some_and(|it| {
            it == Path::new("/dev/fd") || (it.starts_with("/proc") && it.ends_with("fd"))
        })
    };
    let follow = |link: &PathBuf| Some(link.parent()?.join(link.read_link().ok()?));
    let chain = std::iter::successors(std::path::absolute(path).ok(), follow);
    !metadata.is_file() || chain.take(MAX_LINKS).any(names_descriptor)
}

/// Whether the output is the regular file that the input reads. `-` is a standard stream.
#[cfg(unix)]
pub fn is_same_file(input: &Path, output: &Path) -> bool {
    use std::os::fd::{AsFd, BorrowedFd};
    use std::os::unix::fs::MetadataExt;

    let identity = |path: &Path, standard: BorrowedFd| {
        let metadata = match path == Path::new("-") {
            true => File::from(standard.try_clone_to_owned().ok()?).metadata(),
            false => fs::metadata(path),
        };
        let file = metadata.ok().filter(Metadata::is_file)?;
        Some((file.dev(), file.ino()))
    };
    let read = identity(input, io::stdin().as_fd());
    read.is_some() && read == identity(output, io::stdout().as_fd())
}

#[cfg(not(unix))]
pub fn is_same_file(input: &Path, output: &Path) -> bool {
    matches!((input.canonicalize(), output.canonicalize()), (Ok(a), Ok(b)) if a == b)
}
