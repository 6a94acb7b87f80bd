//! What becomes of the file that is written, and of one that was there.

use std::fs::{self, Permissions};
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
use std::path::Path;

use crate::folder::{BINARY, Folder, Run};
use crate::keys::DERIVE;

/// Turns each byte by one bit, so `0` into `` ` ``.
const STEP: &str = "step --cells 8 --code 'rotl(x, 1)'";

fn shell(folder: &Folder, script: &str) -> Run {
    folder.shell(Path::new(BINARY).parent().unwrap(), script)
}

fn mode(folder: &Folder, name: &str) -> u32 {
    fs::metadata(folder.path(name))
        .unwrap()
        .permissions()
        .mode()
        & 0o777
}

fn write_with_mode(folder: &Folder, name: &str, content: &str, mode: u32) {
    folder.write(name, content);
    fs::set_permissions(folder.path(name), Permissions::from_mode(mode)).unwrap();
}

#[test]
fn a_key_and_its_picture_are_for_their_owner_alone() {
    let folder = Folder::new();
    write_with_mode(&folder, "old", "", 0o666);
    let derive = format!("revca {DERIVE} --random --force --out");
    let draw = "revca layer --key new --seconds 0 --svg picture";
    let run = shell(
        &folder,
        &format!("umask 0 && {derive} new && {derive} old && {draw}"),
    )
    .done();
    assert_eq!(
        ["new", "old", "picture"].map(|name| mode(&folder, name)),
        [0o600; 3]
    );
    assert!(!run.text().contains("others can read"));
    let run = shell(
        &folder,
        "chmod 640 new && revca step --key new /dev/null /dev/null",
    )
    .done();
    assert!(run.text().contains("others can read new"));
}

#[test]
fn an_output_keeps_its_permissions_or_takes_those_of_the_input() {
    let folder = Folder::new();
    write_with_mode(&folder, "private", "0", 0o600);
    write_with_mode(&folder, "shared", "old", 0o664);
    write_with_mode(&folder, "locked", "old", 0o444);
    for output in ["new", "shared"] {
        folder.run(&format!("{STEP} private {output}")).done();
    }
    assert_eq!(
        (mode(&folder, "new"), mode(&folder, "shared")),
        (0o600, 0o664)
    );
    folder
        .run(&format!("{STEP} private locked"))
        .failed("read-only");
    assert_eq!(
        (folder.text("shared"), folder.text("locked")),
        ("`".into(), "old".into())
    );
}

#[test]
fn links_pipes_and_descriptors_are_written_through() {
    let folder = Folder::new();
    folder.write("in", "0");
    folder.write("file", "old");
    symlink("file", folder.path("link")).unwrap();
    folder.run(&format!("{STEP} in link")).done();
    assert!(folder.path("link").is_symlink() && folder.text("file") == "`");

    shell(&folder, &format!("revca -q {STEP} in /dev/stdout >>file")).done();
    assert_eq!(folder.text("file"), "``");

    let run = shell(
        &folder,
        &format!("mkfifo pipe; revca -q {STEP} in pipe & cat pipe"),
    );
    assert_eq!(run.text(), "`");
    assert!(
        fs::metadata(folder.path("pipe"))
            .unwrap()
            .file_type()
            .is_fifo()
    );
}

#[test]
fn a_failed_read_or_write_leaves_all_as_it_was() {
    let folder = Folder::new();
    folder.write("in", [1; 300_000]);
    folder.write("out", "old");
    folder
        .run(&format!("{STEP} missing out"))
        .failed("cannot read missing");
    folder.run(&format!("{STEP} . out")).failed("cannot read .");
    folder.run(&format!("{STEP} in .")).failed("cannot write .");
    folder
        .run(&format!("{STEP} in missing/out"))
        .failed("cannot write missing/out");
    for output in ["in", "out", "new"] {
        let run = shell(&folder, &format!("ulimit -f 64; revca {STEP} in {output}"));
        assert_eq!(run.status, Some(1));
        assert!(run.text().contains(&format!("cannot write {output}")));
    }
    assert_eq!(folder.names(), ["in", "out"]);
    assert!(folder.read("in") == [1; 300_000] && folder.text("out") == "old");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_a_failure() {
    for call in [
        "rule 111",
        "rule 111 --json",
        "scan 111",
        "completions bash",
        "--help",
        "help step",
        "--version",
    ] {
        let run = shell(&Folder::new(), &format!("revca {call} >/dev/full"));
        assert!(run.status == Some(1) && run.text().contains("cannot write standard output"));
    }
}

#[test]
fn redirection_does_not_get_past_the_care_of_an_input() {
    let folder = Folder::new();
    let content = "x^4 + x^3 + 1     ";
    folder.write("in", content);
    for (script, cause) in [
        (
            "revca step --cells 8 --code 'x << 4' - in < in",
            "would be lost",
        ),
        (
            "revca step --cells 8 --code 'rotl(x, 1)' in - >> in",
            "redirected",
        ),
        (
            "revca step --cells 8 --code 'rotl(x, 1)' - /dev/stdout < in >> in",
            "redirected",
        ),
        (
            "revca emit --cells 8 --rule - --out in < in",
            "was read as the rule",
        ),
        (
            &format!("revca {DERIVE} --seed-file - --force --out in < in"),
            "the seed",
        ),
    ] {
        let run = shell(&folder, script);
        assert!(
            run.status != Some(0) && run.text().contains(cause),
            "{script}: {}",
            run.text()
        );
        assert_eq!(folder.text("in"), content);
    }
}

#[test]
fn a_stream_that_is_closed_is_a_failure() {
    let folder = Folder::new();
    folder.write("in", "0");
    folder.write("out", "old");
    for (script, cause) in [
        (format!("revca {STEP} - out <&-"), "standard input"),
        (format!("revca {STEP} - out 0>/dev/null"), "standard input"),
        (format!("revca {STEP} /dev/stdin out <&-"), "/dev/stdin"),
        (format!("revca {STEP} in - >&-"), "standard output"),
        (format!("revca {STEP} in - 1<out"), "standard output"),
        (format!("revca {STEP} in /dev/stdout >&-"), "/dev/stdout"),
        ("revca rule 111 <&- >&-".into(), "standard output"),
        ("revca --help >&-".into(), "standard output"),
    ] {
        let run = shell(&folder, &script);
        assert!(
            run.status == Some(1) && run.text().contains(cause),
            "{script}: {run:?}"
        );
        assert_eq!(folder.text("out"), "old");
    }
    shell(&folder, &format!("revca {STEP} in out <&- >&- 2>&-")).done();
    assert_eq!(folder.text("out"), "`");
}

#[test]
fn a_run_that_cannot_print_replaces_nothing() {
    let folder = Folder::new();
    folder.write("out", "old");
    for call in [
        &format!("{DERIVE} --random --force --out"),
        "layer --hybrid 150 --json --svg",
        "scan 111 --json --svg",
    ] {
        let run = shell(&folder, &format!("revca {call} out >&-"));
        assert_eq!((run.status, folder.text("out")), (Some(1), "old".into()));
    }
    assert_eq!(folder.names(), ["out"]);
}

#[test]
fn a_link_to_a_descriptor_is_written_through() {
    let folder = Folder::new();
    folder.write("in", "0");
    folder.write("log", "old");
    for (link, target) in [("near", "/dev/stdout"), ("far", "near"), ("fds", "/dev/fd")] {
        symlink(target, folder.path(link)).unwrap();
    }
    for output in ["near", "far", "fds/1", "/dev/../dev/stdout"] {
        shell(&folder, &format!("revca -q {STEP} in {output} >>log")).done();
    }
    let run = shell(
        &folder,
        &format!("revca {DERIVE} --random --force --out far >>log"),
    );
    assert_eq!(
        (run.status, folder.text("log")),
        (Some(2), "old````".into())
    );
}

#[test]
#[cfg(target_os = "linux")]
fn a_file_that_is_replaced_keeps_its_attributes() {
    use std::os::unix::fs::{MetadataExt, chown};

    use rustix::fs::{XattrFlags, getxattr, setxattr};

    const ACL: &str = "system.posix_acl_access";
    // As Linux stores `user::rw-, user:1234:r--, group::---, mask::r--, other::---`.
    let entries = [
        (1, 6, u32::MAX),
        (2, 4, 1234),
        (4, 0, u32::MAX),
        (16, 4, u32::MAX),
        (32, 0, u32::MAX),
    ];
    let entries = entries.map(|(tag, rights, id)| [[tag, 0, rights, 0], id.to_le_bytes()].concat());
    let acl = [vec![2, 0, 0, 0], entries.concat()].concat();
    let folder = Folder::new();
    let set = |file, name, value| setxattr(folder.path(file), name, value, XattrFlags::empty());
    let get = |file, name| {
        let mut value = [0; 1024];
        getxattr(folder.path(file), name, &mut value)
            .ok()
            .map(|length| value[..length].to_vec())
    };
    // Root may give any group, and others one of their own.
    let groups = rustix::process::getgroups().unwrap();
    let group = match rustix::process::geteuid().is_root() {
        true => 4321,
        false => groups
            .last()
            .unwrap_or(&rustix::process::getegid())
            .as_raw(),
    };
    for file in ["plain", "shared", "key"] {
        folder.write(file, "0");
        chown(folder.path(file), None, Some(group)).unwrap();
        set(file, "user.origin", &[7; 600]).unwrap();
    }
    set("shared", ACL, &acl).unwrap();
    set("key", ACL, &acl).unwrap();
    set(".", "system.posix_acl_default", &acl).unwrap();

    folder.run(&format!("{STEP} plain plain")).done();
    folder.run(&format!("{STEP} shared shared")).done();
    folder
        .run(&format!("{DERIVE} --random --force --out key"))
        .done();
    for (file, acl) in [
        ("plain", None),
        ("shared", Some(acl.clone())),
        ("key", None),
    ] {
        assert_eq!(get(file, ACL), acl, "{file}");
        assert_eq!(get(file, "user.origin").unwrap(), [7; 600]);
        assert_eq!(folder.path(file).metadata().unwrap().gid(), group);
    }
    assert_eq!(mode(&folder, "key"), 0o600);
}

#[test]
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn the_file_is_synced_and_then_its_folder() {
    let folder = Folder::new();
    folder.write("watch.c", r#"
        #include <stdio.h>
        #include <sys/stat.h>
        #include <unistd.h>
        int fsync(int descriptor) {
            struct stat status;
            fstat(descriptor, &status);
            dprintf(2, "%s %s\n", S_ISDIR(status.st_mode) ? "folder" : "file", access("out", F_OK) ? "before" : "after");
            return 0;
        }"#);
    let script = format!(
        "cc -shared -fPIC watch.c -o watch.so && LD_PRELOAD=./watch.so revca -q {STEP} watch.c out"
    );
    assert_eq!(
        shell(&folder, &script).done().text(),
        "file before\nfolder after\n"
    );
}

#[test]
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn a_failed_allocation_leaves_no_draft() {
    let folder = Folder::new();
    // Large allocations fail once there is a draft.
    folder.write("fail.c", r#"
        #include <glob.h>
        #include <stddef.h>
        void *__libc_malloc(size_t);
        void *malloc(size_t size) {
            glob_t found;
            return size >= 1 << 17 && glob(".revca-*", 0, NULL, &found) == 0 ? NULL : __libc_malloc(size);
        }"#);
    let script = format!(
        "ulimit -c 0; cc -shared -fPIC fail.c -o fail.so && LD_PRELOAD=./fail.so revca {STEP} fail.c out"
    );
    assert!(shell(&folder, &script).text().contains("memory allocation"));
    assert_eq!(folder.names(), ["fail.c", "fail.so"]);
}
