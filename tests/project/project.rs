//! Holds the project's files to one another: the header and the manual.

mod header;
mod manual;

use std::fs;
use std::path::{Path, PathBuf};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .ancestors()
        .nth(2)
        .unwrap()
}

/// The file itself, or every file below the folder but hidden ones and build output.
fn files(path: &Path) -> Vec<PathBuf> {
    let Ok(entries) = fs::read_dir(path) else {
        return vec![path.to_owned()];
    };
    let names = entries.map(|entry| entry.unwrap().file_name());
    let kept = names.filter(|name| name != "target" && !name.to_string_lossy().starts_with('.'));
    kept.flat_map(|name| files(&path.join(name))).collect()
}
