//! `--mds`.

use crate::folder::{Folder, checkout};

fn unhex(text: &str) -> Vec<u8> {
    let byte = |at| u8::from_str_radix(&text[at..at + 2], 16).unwrap();
    (0..text.len()).step_by(2).map(byte).collect()
}

#[test]
fn a_seed_gives_the_matrix_of_the_published_vectors() {
    let vectors = std::fs::read_to_string(checkout().join("tests/vectors/mixers.txt")).unwrap();
    let (folder, mut count) = (Folder::new(), 0);
    for line in vectors.lines().filter_map(|line| line.strip_prefix("mds ")) {
        let fields = Vec::from_iter(line.split(' '));
        let call = format!("step --mds {} --seed-file seed - -", fields[..3].join(","));
        folder.write("seed", unhex(fields[4]));
        let run = folder.feed(&call, &unhex(fields[5]));
        if line.starts_with("16 16 16") {
            run.refused("4096 bytes");
        } else {
            assert_eq!(run.done().bytes, unhex(fields[6]), "{call}");
            count += 1;
        }
    }
    assert!(count > 10);
}

#[test]
fn layer_finds_the_stated_branch_number_and_emit_warns_of_the_key() {
    let folder = Folder::new();
    folder.write("seed", "not a secret: a seed for the tests");
    for (sides, stated) in [("4", 5), ("3x2", 5), ("2,2,2", 6)] {
        let call = format!("layer --mds {sides} --seed-file seed --word 8 --seconds inf");
        let run = folder.run(&call).done().says("looks like text");
        assert_eq!(
            run.line("branch number").split(',').next(),
            Some(&*stated.to_string())
        );
        assert!(
            run.text()
                .contains(&format!("(branch number {stated} in bytes"))
        );
    }
    let emitted = folder
        .run("emit --mds 4 --seed-file seed --language c --name mix")
        .done();
    assert!(
        emitted
            .says("holds the key")
            .text()
            .contains("uint32_t mix(uint32_t x)")
    );
}

#[test]
fn wrong_sides_and_seeds_are_refused_and_the_seed_is_kept() {
    let folder = Folder::new();
    folder.write("seed", [200; 16]);
    folder.write("short", [200; 15]);
    for (flags, cause) in [
        ("--mds 16", "--seed-file"),
        ("--mds 16 --seed-file short", "15 bytes"),
        ("--mds 1,4 --seed-file seed", "at least 2"),
        ("--mds 129 --seed-file seed", "128"),
        ("--mds 2,2,2,2 --seed-file seed", "three sides"),
        ("--mds 4 --seed-file seed --cells 4", "has 32"),
        ("--mds 4 --seed-file seed --boundary periodic", "--boundary"),
        ("--hybrid 90,150 --seed-file seed", "--seed-file"),
        ("--mds 2 --seed-file seed --svg seed", "seed"),
    ] {
        folder.run(&format!("layer {flags}")).refused(cause);
    }
    assert_eq!(folder.read("seed"), [200; 16]);
}
