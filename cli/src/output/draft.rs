//! A file that is written beside its place, and renamed once it is whole.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use super::access::{self, Readers};
use crate::{interrupt, terminal};

/// Its path is with [`interrupt::leftovers`], so a run has only one.
pub struct Draft {
    pub file: File,
    place: PathBuf,
    replace: bool,
}

impl Draft {
    pub fn new(path: &Path, readers: Readers, replace: bool) -> io::Result<Self> {
        // A link stays, and what it leads to is replaced.
        let place = match path.is_symlink() {
            true => path.canonicalize()?,
            false => std::path::absolute(path)?,
        };
        let folder = place.parent().ok_or(io::ErrorKind::IsADirectory)?;

        let mut leftovers = interrupt::leftovers();
        debug_assert!(leftovers.draft.is_none());
        let mut builder = tempfile::Builder::new();
        let draft = builder
            .prefix(".revca-")
            .make_in(folder, |path| access::create(path, readers, &place))?;
        let (file, path) = draft.into_parts();
        interrupt::remove_on_abort(&path);
        leftovers.draft = Some(path);
        drop(leftovers);
        for lost in access::inherit(&file, readers, &place) {
            terminal::warn(&format!("{} cannot keep {lost}", place.display()));
        }
        Ok(Self {
            file,
            place,
            replace,
        })
    }

    pub fn publish(self) -> io::Result<()> {
        self.file.sync_all()?;
        // Ctrl-C ends a whole pipeline, so it may be why the input ended.
        interrupt::stop_if_asked();
        let mut leftovers = interrupt::leftovers();
        let path = leftovers
            .draft
            .take()
            .expect("a draft has its path until it is dropped");
        match self.replace {
            true => path.persist(&self.place)?,
            false => path.persist_noclobber(&self.place)?,
        }
        // The file is in its place by now, so the job has not failed.
        if let Err(error) = sync_folder(&self.place) {
            let name = self.place.display();
            terminal::warn(&format!(
                "a crash may yet undo the writing of {name}: {error}"
            ));
        }
        Ok(())
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        interrupt::leftovers().draft = None;
    }
}

/// Until the folder is on the disk, a crash can undo the rename.
fn sync_folder(place: &Path) -> io::Result<()> {
    use io::ErrorKind::{InvalidInput, PermissionDenied, Unsupported};
    let folder = place.parent().expect("a draft was made in it");
    match File::open(folder).and_then(|folder| folder.sync_all()) {
        // Windows, some file systems and a folder that cannot be read offer no way.
        Err(error) if matches!(error.kind(), InvalidInput | PermissionDenied | Unsupported) => {
            Ok(())
        }
        outcome => outcome,
    }
}
