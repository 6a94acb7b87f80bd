//! `revca derive`, and the key file.

use crate::folder::Folder;

/// Written by Python, with `tools/make_vectors.py` and hashlib. Every release must open it, so
/// neither it nor the three constants after it may change.
pub const VERSION_1: &str = include_str!("version-1.key");
const SEED: &str = "not a secret: a seed for the tests";
pub const PLAIN: &[u8] = b"hundred cells";
pub const MIXED: &[u8] = b"\x6b\x0e\x50\x48\x0d\x9d\xf6\x76\xa9\xf6\x17\xc9\x78";

pub const DERIVE: &str = "derive --left 20 --right 27 --boundary periodic --cells 100";

#[test]
fn a_key_file_of_version_1_keeps_its_meaning() {
    let folder = Folder::new();
    folder.write("key", VERSION_1);
    assert_eq!(folder.feed("step --key key - -", PLAIN).done().bytes, MIXED);
    assert_eq!(
        folder
            .feed("step --key key --inverse - -", MIXED)
            .done()
            .bytes,
        PLAIN
    );
}

#[test]
fn derive_writes_the_documented_format_and_prints_no_secret() {
    let folder = Folder::new();
    folder.write("seed", SEED);
    for flags in ["--out key", "--out key --force --json"] {
        let run = folder
            .run(&format!("{DERIVE} --seed-file seed {flags}"))
            .done();
        let run = run.says("not encryption").says("looks like text");
        assert!(folder.text("key").lines().eq(VERSION_1.lines()));
        let printed = run.text() + &run.errors;
        assert!(
            !printed.contains("214eb9") && !printed.contains("989629") && !printed.contains(SEED)
        );
    }
}

#[test]
fn random_keys_differ_and_can_be_undone() {
    let folder = Folder::new();
    for name in ["first", "second"] {
        folder
            .run(&format!("{DERIVE} --random --out {name}"))
            .done();
        let mixed = folder
            .feed(&format!("step --key {name} - -"), PLAIN)
            .done()
            .bytes;
        assert_eq!(
            folder
                .feed(&format!("step --key {name} --inverse - -"), &mixed)
                .bytes,
            PLAIN
        );
    }
    assert_ne!(folder.read("first"), folder.read("second"));
}

#[test]
fn nothing_overwrites_a_key_or_a_seed_unasked() {
    let folder = Folder::new();
    let in_utf16: Vec<u8> = format!("\u{feff}{VERSION_1}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    folder.write("seed", SEED);
    let fenced = format!("```a-long-name-for-a-language\n{VERSION_1}```\n");
    let after_blank_lines = " \n".repeat(5000) + VERSION_1;
    let damaged = [VERSION_1.as_bytes(), b"\xff\0"].concat();
    for key in [
        VERSION_1.as_bytes(),
        &in_utf16,
        b"revca key 2\n",
        fenced.as_bytes(),
        after_blank_lines.as_bytes(),
        &damaged,
    ] {
        folder.write("key", key);
        folder
            .run(&format!("{DERIVE} --random --out key"))
            .failed("--force");
        for call in [
            "step --hybrid 150 seed key",
            "layer --hybrid 150 --svg key",
            "scan 111 --svg key",
            "emit --hybrid 150 --out key",
        ] {
            folder.run(call).refused("is a key file");
        }
        assert_eq!(folder.read("key"), key);
    }
    folder
        .run(&format!("{DERIVE} --seed-file seed --out ./seed --force"))
        .refused("the seed");
    folder.write("rule", "111");
    folder
        .run("step --rule @rule --cells 8 seed ./rule")
        .refused("was read as the rule");
    assert_eq!(
        (folder.text("seed"), folder.text("rule")),
        (SEED.into(), "111".into())
    );
}

#[test]
fn a_failed_derivation_leaves_the_old_key() {
    let folder = Folder::new();
    folder.write("key", VERSION_1);
    folder
        .feed(
            &format!("{DERIVE} --seed-file - --out key --force"),
            b"short",
        )
        .refused("16");
    // Neither 101 nor 111 is reversible on 5 cells.
    folder
        .run("derive --random --left 1 --right 1 --cells 5 --out key --force")
        .failed("error");
    folder
        .run(&format!("{DERIVE} --random --out -"))
        .refused("regular file");
    assert_eq!(
        (folder.names(), folder.text("key")),
        (vec!["key".into()], VERSION_1.into())
    );
}

#[test]
fn a_key_file_is_not_taken_for_rule_text() {
    let folder = Folder::new();
    folder.write("key", VERSION_1);
    folder.run("rule @key").refused("is a key file");
    folder
        .feed("rule -", VERSION_1.as_bytes())
        .refused("is a key file");
}

#[test]
fn a_note_about_keys_is_no_key_file() {
    let folder = Folder::new();
    for note in ["revca keynote, on Monday", "the revca key is elsewhere"] {
        folder.write("note", note);
        folder.run("layer --key note").refused("not a key file");
        folder.run("emit --hybrid 150 --out note").done();
    }
}

#[test]
fn a_shape_with_few_rules_is_soon_exhausted() {
    let call = "derive --random --left 1 --right 1 --cells 1024 --long-cycles --out key";
    Folder::new().run(call).failed("whatever the seed");
}

#[test]
fn no_flag_takes_a_seed() {
    let run = Folder::new().run(&format!("{DERIVE} --seed=0123456789abcdef --out key"));
    assert!(!run.refused("--seed-file").errors.contains("0123"));
}

#[test]
fn any_changed_or_lost_character_of_a_key_file_is_caught_and_not_quoted() {
    let folder = Folder::new();
    let marks = VERSION_1
        .char_indices()
        .filter(|(_, c)| c.is_ascii_graphic());
    for (at, character) in marks {
        let (before, after) = (&VERSION_1[..at], &VERSION_1[at + 1..]);
        let other = if character == '3' { '2' } else { '3' };
        for damaged in [format!("{before}{other}{after}"), format!("{before}\u{a0}")] {
            let run = folder
                .feed("layer --key -", damaged.as_bytes())
                .refused("standard input");
            assert!(!run.errors.contains("4eb9") && !run.errors.contains("9698"));
        }
    }
    folder
        .feed("layer --key -", VERSION_1.repeat(2).as_bytes())
        .refused("damaged");
    let later = VERSION_1.replace("key 1", "key 2");
    folder
        .feed("layer --key -", later.as_bytes())
        .refused("version 2");
}

#[test]
fn showing_a_key_comes_with_a_warning() {
    let run = Folder::new().feed("layer --key - --seconds 0", VERSION_1.as_bytes());
    assert_eq!(
        run.done().says("tells much about the key").line("cells"),
        "100"
    );
    let run = Folder::new().feed("emit --key -", VERSION_1.as_bytes());
    run.done().says("holds the key");
}
