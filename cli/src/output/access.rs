//! Who may read a new file, and what it keeps of the one that it replaces.

use std::fs::Metadata;

pub use system::{create, inherit};

/// Who may read an output. Only Unix is told; elsewhere its folder decides.
#[derive(Clone, Copy)]
pub enum Readers<'a> {
    /// Those of the file that it replaces, or else whoever the umask allows.
    Usual,
    /// The same, but a new file is no more open than this one.
    Like(#[cfg_attr(not(unix), allow(dead_code))] &'a Metadata),
    Owner,
}

#[cfg(unix)]
mod system {
    use std::fs::File;
    use std::io;
    use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};
    use std::path::Path;

    use super::{Readers, attributes};

    /// Makes the draft for `place`. One that replaces a file is private until [`inherit`].
    pub fn create(draft: &Path, readers: Readers, place: &Path) -> io::Result<File> {
        let mode = match readers {
            Readers::Like(other) if !place.exists() => other.mode() & 0o666 | 0o600,
            Readers::Usual if !place.exists() => 0o666,
            _ => 0o600,
        };
        File::options()
            .write(true)
            .create_new(true)
            .mode(mode)
            .open(draft)
    }

    /// Gives `draft` what any file at `place` has beside its bytes. Returns what it could not.
    pub fn inherit(draft: &File, readers: Readers, place: &Path) -> Vec<String> {
        let Ok(old) = place.metadata() else {
            return Vec::new();
        };
        let has_group = fchown(draft, None, Some(old.gid())).is_ok()
            || draft.metadata().is_ok_and(|new| new.gid() == old.gid());
        // The old permissions would open the file to another group. And a secret is never given
        // to whoever put a file in its place.
        let keeps_readers = has_group && !matches!(readers, Readers::Owner);
        let mut lost = attributes::copy(place, draft, keeps_readers);
        if !has_group {
            lost.push("its group, so only you can read it".into());
        }
        if keeps_readers {
            // Only root may give a file away, and some file systems have no permissions.
            let _ = fchown(draft, Some(old.uid()), None);
            let _ = draft.set_permissions(old.permissions());
        }
        lost
    }
}

/// Extended attributes. On Linux a file's ACL is one.
#[cfg(any(target_os = "linux", target_os = "android", target_vendor = "apple"))]
mod attributes {
    use std::fs::File;
    use std::path::Path;

    use rustix::fs::{XattrFlags, fgetxattr, fremovexattr, fsetxattr, getxattr, listxattr};

    const ACLS: [&[u8]; 2] = [b"system.posix_acl_access", b"system.nfs4_acl"];

    /// These vouch for the old bytes.
    const OUTDATED: [&[u8]; 3] = [b"security.capability", b"security.evm", b"security.ima"];

    /// Returns those that could not be copied.
    pub fn copy(old: &Path, new: &File, with_acl: bool) -> Vec<String> {
        // It came from the folder.
        let _ = fremovexattr(new, ACLS[0]);
        let names = whole(|room| listxattr(old, room)).unwrap_or_default();
        let is_wanted = |name: &&[u8]| {
            !name.is_empty() && !OUTDATED.contains(name) && (with_acl || !ACLS.contains(name))
        };
        let is_copied = |name: &[u8]| {
            whole(|room| getxattr(old, name, room)).is_ok_and(|value| {
                fsetxattr(new, name, &value, XattrFlags::empty()).is_ok()
                    || whole(|room| fgetxattr(new, name, room)) == Ok(value)
            })
        };
        let wanted = names.split(|&byte| byte == 0).filter(is_wanted);
        let lost = wanted.filter(|name| !is_copied(name));
        Vec::from_iter(lost.map(|name| format!("its attribute {}", name.escape_ascii())))
    }

    /// With too little room a call fails, or on macOS fills what there is.
    fn whole(read: impl Fn(&mut [u8]) -> rustix::io::Result<usize>) -> rustix::io::Result<Vec<u8>> {
        let mut room = vec![0; 256];
        loop {
            match read(&mut room) {
                Ok(length) if length < room.len() => return Ok(room[..length].to_vec()),
                Ok(_) | Err(rustix::io::Errno::RANGE) => room.resize(2 * room.len(), 0),
                Err(error) => return Err(error),
            }
        }
    }
}

#[cfg(unix)]
#[cfg(not(any(target_os = "linux", target_os = "android", target_vendor = "apple")))]
mod attributes {
    pub fn copy(_: &std::path::Path, _: &std::fs::File, _: bool) -> Vec<String> {
        Vec::new()
    }
}

#[cfg(not(unix))]
mod system {
    use std::fs::File;
    use std::path::Path;

    pub fn create(draft: &Path, _: super::Readers, _: &Path) -> std::io::Result<File> {
        File::create_new(draft)
    }

    pub fn inherit(_: &File, _: super::Readers, _: &Path) -> Vec<String> {
        Vec::new()
    }
}
