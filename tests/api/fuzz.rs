//! The fuzzers' checks, on the kept inputs and on seeded ones.

use std::fs;
use std::panic::catch_unwind;
use std::path::Path;

use crate::common::random::Random;
use crate::harness;

fn run(name: &str, target: fn(&[u8]), rounds: u64, most_bytes: u64) {
    let check = |input: &[u8]| {
        let outcome = catch_unwind(|| target(input));
        assert!(outcome.is_ok(), "{name}: b\"{}\"", input.escape_ascii());
    };
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/harness/inputs");
    let files = fs::read_dir(folder.join(name)).unwrap();
    let mut kept = Vec::from_iter(files.map(|file| fs::read(file.unwrap().path()).unwrap()));
    kept.sort();
    kept.iter().for_each(|input| check(input));

    let mut random = Random(90);
    for round in 0..rounds as usize {
        let len = random.within(0..=most_bytes);
        check(&random.bytes(len as usize));
        // Random bytes are seldom near valid text, so the kept inputs are also spliced.
        let [head, tail] = [round, round / kept.len()].map(|at| &kept[at % kept.len()]);
        let [end, start] = [head, tail].map(|it| random.within(0..=it.len() as u64) as usize);
        check(&[&head[..end], &tail[start..]].concat());
    }
}

#[test]
fn any_rule_text_is_read_as_meant_or_refused() {
    run("rule_text", harness::rule_text, 4000, 200);
}

#[test]
fn any_layer_text_is_read_as_an_interpreter_runs_it_or_refused() {
    run("layer_text", harness::layer_text, 3000, 300);
}

#[test]
fn any_number_is_read_as_meant_or_refused() {
    run("numbers", harness::numbers, 2000, 200);
}

#[test]
fn any_key_file_that_opens_is_whole() {
    run("key_text", harness::key_text, 1500, 120);
}

#[test]
fn any_table_is_read_as_meant_or_refused() {
    run("tables", harness::tables, 1500, 120);
}

#[test]
fn any_program_of_c_calls_matches_the_definitions() {
    run("c_calls", harness::c_calls, 400, 600);
}

/// A function that is declared there and never called is a warning, which the linter refuses.
#[test]
fn the_programs_can_call_every_exported_function() {
    let declared = include_str!("../harness/c_calls/abi.rs");
    let header = include_str!("../../include/revca.h");
    let words = header.split([' ', '*', '\n']);
    let names = words.filter_map(|word| Some(word.strip_prefix("revca_")?.split_once('(')?.0));
    let names = Vec::from_iter(names.filter(|name| !name.ends_with(')')));
    assert!(names.len() >= 42, "{names:?}");
    for name in names {
        assert!(declared.contains(&format!(" revca_{name}(")), "{name}");
    }
}
