//! `--call`: generators and ciphers in their usual form, each against a published figure, and code that goes wrong.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::process::Command;
use std::time::Duration;

use num_bigint::BigUint;
use rustix::process::{Pid, Signal, kill_process, test_kill_process};
use serde_json::{Value, json};

use crate::folder::{Folder, Run, run};

fn report(line: &str) -> Value {
    Folder::with_sources().json(line)
}

fn mersenne(exponent: u32) -> BigUint {
    (BigUint::from(1u8) << exponent) - 1u8
}

#[test]
fn xoshiro256_has_its_published_jumps() {
    for (by, words) in [
        (
            "2^128",
            [
                "0x180ec6d33cfd0aba",
                "0xd5a61266f0c9392c",
                "0xa9582618e03fc9aa",
                "0x39abdc4529b1661c",
            ],
        ),
        (
            "2^192",
            [
                "0x76e15d3efefdcbbf",
                "0xc5004e441c522fb3",
                "0x77710069854ee241",
                "0x39109bb02acbe635",
            ],
        ),
    ] {
        let jump = report(&format!(
            "jump --source xoshiro256.c --state s --call next() --by {by}"
        ));
        assert_eq!(jump["words"], json!(words));
    }
}

#[test]
fn xorshift128plus_has_its_published_jump_beside_its_own_main() {
    let jump = report(
        "jump --source xorshift128plus.c --state 'struct generator g' --call next(&g) --by 2^64",
    );
    assert_eq!(jump["jump"], "0x121fd2155c472f968a5cd789635d2dff");
}

#[test]
fn lfsr113_has_the_product_of_its_four_periods() {
    let layer = report(
        "layer --source lfsr113.c --state z1 --state z2 --state z3 --state z4 --call lfsr113()",
    );
    let period: BigUint = [31, 29, 28, 25].map(mersenne).iter().product();
    assert_eq!(
        (&layer["longest_cycle"], &layer["kernel_dimension"]),
        (&json!(period.to_string()), &json!(128 - 113))
    );
}

#[test]
fn tinymt_has_its_published_polynomial_however_its_parameters_are_given() {
    let terms = (2..128)
        .rev()
        .filter(|k| 0xd852_4022_ed8d_ff4a_8dcc_50c7_98fa_ba43u128 >> k & 1 == 1);
    let polynomial = String::from_iter(terms.map(|k| format!("x^{k}+"))) + "x+1";
    for state in [
        "--state generator --cells 128 --call next_state(&generator)",
        "--state generator.status --call next_state(&generator)",
        "--state 'tinymt32 t = {{0}, 0x8f7011ee, 0xfc78ff1f};' --cells 128 --call next_state(&t)",
    ] {
        let layer = report(&format!("layer --source tinymt32.c {state}"));
        assert_eq!(
            layer["minimal_factors"][1]["polynomial"], polynomial,
            "{state}"
        );
    }
}

#[test]
fn a_galois_lfsr_with_a_branch_has_its_full_period() {
    let layer = report("layer --source galois_lfsr.c --state 'uint16_t x' --call 'x = step(x)'");
    assert_eq!(layer["shortest_cycle"], "65535");
}

/// Each cell is the sum of `terms`.
fn check_theta(flags: &str, cells: u32, terms: u32) {
    let layer = report(&format!("layer --seconds inf --source {flags}"));
    let figures = [
        &layer["ones"],
        &layer["branch_number"]["at_least"],
        &layer["reversible"],
    ];
    assert_eq!(figures, [&json!(cells * terms), &json!(4), &json!(true)]);
}

#[test]
fn the_thetas_of_keccak_and_xoodoo_have_branch_number_4() {
    check_theta(
        "keccak.c --state 'uint64_t A[25]' --call theta(A)",
        1600,
        11,
    );
    check_theta(
        "xoodoo.c --state 'uint32_t a[3][4]' --call theta(a)",
        384,
        7,
    );
}

/// `make test-call-cpp` runs it.
#[test]
fn needs_cpp_and_takes_templates_and_namespaces() {
    let folder = Folder::new();
    folder.write(
        "gray.cpp",
        "#include <array>\nnamespace code { template <class Pair> void gray(Pair &pair) { pair[0] ^= pair[1]; } }\nint main() {}",
    );
    let call =
        "step --source gray.cpp --state 'std::array<uint8_t, 2> pair' --call code::gray(pair) - -";
    assert_eq!(folder.feed(call, &[1, 2]).done().bytes, [3, 2]);
}

/// Its specification lists the inputs of each output, and numbers bit `j` of word `i` as `4 j + i`.
#[test]
fn serpents_transformation_has_its_published_table() {
    let place = |bit: u32| 1u128 << (bit % 4 * 32 + bit / 4);
    let table: [&[u32]; 3] = [
        &[16, 52, 56, 70, 83, 94, 105],
        &[72, 114, 125],
        &[2, 9, 15, 30, 76, 84, 126],
    ];
    let call = "step --source serpent.c --state 'uint32_t X[4]' --call 'LT(X[0], X[1], X[2], X[3])' --transpose - -";
    let inputs = Folder::with_sources().feed(
        call,
        [0, 1, 2].map(|bit| place(bit).to_le_bytes()).as_flattened(),
    );
    let wanted = table.map(|bits| {
        bits.iter()
            .map(|&bit| place(bit))
            .sum::<u128>()
            .to_le_bytes()
    });
    assert_eq!(inputs.done().bytes, wanted.as_flattened());
}

/// The column is the first of FIPS 197's appendix B.
#[test]
fn mix_columns_has_branch_number_5_and_serves_every_subcommand() {
    let (folder, layer) = (
        Folder::with_sources(),
        "--source mix_columns.c --state 'uint8_t c[4]' --call mix_column(c)",
    );
    assert_eq!(
        folder.json(&format!("layer {layer} --word 8"))["branch_number"]["at_least"],
        5
    );
    assert_eq!(
        folder
            .feed(&format!("step {layer} - -"), &[0xd4, 0xbf, 0x5d, 0x30])
            .bytes,
        [0x04, 0x66, 0x81, 0xe5]
    );
    assert_eq!(
        folder.json(&format!("solve {layer} --image 0xe5816604"))["row"],
        "0x305dbfd4"
    );
    folder
        .run(&format!("emit {layer} --inverse --name undo --out undo.h"))
        .done();
    let both = "layer --source mix_columns.c --state 'uint32_t x' --call 'mix_column((uint8_t *)&x); x = undo(x)'";
    folder.write(
        "mix_columns.c",
        folder.text("mix_columns.c") + "#include \"undo.h\"",
    );
    assert_eq!(folder.json(both)["fixed_dimension"], 32);
    folder
        .run(&format!("emit {layer} --out mix_columns.c"))
        .refused("mix_columns.c");
}

#[test]
fn code_with_no_file_has_rotations_at_the_width_of_their_word() {
    let call = "step --state 'uint8_t a' --state 'uint16_t b' --cells 20 --call 'a = rotl(a, 9); b = rotr(b, 1)' - -";
    assert_eq!(
        Folder::new().feed(call, &[0x81, 0x03, 0x01]).done().bytes,
        [0x03, 0x81, 0x00]
    );
    run("layer --state 'uint8_t a' --call 'a = rotl(a ^ a >> 1, 3)'").refused("cast it");
}

#[test]
fn a_file_is_taken_as_its_author_saved_it() {
    let gray = "void gray(void) { x ^= x >> 1; }";
    let utf16 = format!("\u{feff}uint8_t x;\r\n{gray}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for (source, state) in [
        (utf16, "x"),
        ([b"/* \xa9 1997 */ unsigned char x;", gray.as_bytes()].concat(), "x"),
        (format!("```c\nunsigned char x = 7;\n{gray}\n```").into(), "uint8_t x"),
        (format!("typedef unsigned long long uint64_t; typedef char uint32_t; unsigned char x; inline {gray}").into(), "x"),
        (format!("#include \"beside.h\"\n{gray} int missing(void); int main() {{ return missing(); }} // \\").into(), "x"),
        (b"#include <stdio.h>\nunsigned char x; void gray(void) { puts(\"y\"); x ^= x >> (getchar() < 0); }".into(), "x"),
    ] {
        let folder = Folder::new();
        fs::create_dir(folder.path("-it")).unwrap();
        folder.write("-it/beside.h", "static unsigned char x;");
        folder.write("-it/$(touch no);\".c", &source);
        let call = format!("step '--source=-it/$(touch no);\".c' --state '{state}' --call gray() - -");
        assert_eq!(folder.feed(&call, &[1, 2, 4]).done().bytes, [1, 3, 6], "{}", source.escape_ascii());
        assert_eq!(folder.names(), ["-it"]);
    }
}

#[test]
fn a_constant_is_dropped_with_a_warning_or_refused() {
    let layer = "--state 'uint8_t x' --call 'x = ~x ^ x >> 1'";
    assert_eq!(
        run(&format!("layer {layer}"))
            .done()
            .says("adds the constant 0xff")
            .line("longest cycle"),
        "8"
    );
    assert_eq!(
        run(&format!("jump {layer} --by 8"))
            .done()
            .says("linear part")
            .line("jump"),
        "0x1"
    );
    for call in ["emit", "step - -", "solve --image 1"] {
        run(&format!("{call} {layer}")).refused("adds the constant 0xff");
    }
    run("emit --state 'uint8_t x' --call 'uint8_t y = x; y ^= 1'")
        .done()
        .says("changes no cell");
    run("emit --state 'uint8_t x' --state 'size_t at' --cells 8 --call 'x ^= x >> ++at'")
        .done()
        .says("bits above the --cells");
}

/// A folder that is `TMPDIR` too. Each process of the code adds its number to the file `numbers`.
struct Watched(Folder);

impl Watched {
    fn new() -> Self {
        let folder = Folder::new();
        let numbers = folder.path("numbers");
        let source = format!(
            "#include <assert.h>\n#include <stdio.h>\n#include <stdlib.h>\n#include <unistd.h>\n\
             uint32_t x;\n\
             void note(void) {{ FILE *f = fopen({numbers:?}, \"a\"); fprintf(f, \"%d\\n\", getpid()); fclose(f); }}\n\
             void hang(void) {{ fork(); note(); for (;;) sleep(1); }}"
        );
        folder.write("code.c", source);
        folder.write("numbers", "");
        Self(folder)
    }

    fn command(&self, flags: &str) -> Command {
        let mut command = self.0.command(&format!("layer --source code.c {flags}"));
        command.env("TMPDIR", self.0.path(""));
        command
    }

    fn run(&self, command: &mut Command) -> Run {
        let run = Run::of(command, b"");
        self.assert_tidy();
        run
    }

    fn assert_tidy(&self) {
        assert!(
            self.0
                .names()
                .iter()
                .all(|name| ["code.c", "numbers", "slow cc"].contains(&name.as_str())),
            "{:?}",
            self.0.names()
        );
        for number in self.0.text("numbers").lines() {
            // An orphan that has died may wait long for its new parent.
            let is_zombie = || {
                fs::read_to_string(format!("/proc/{number}/stat"))
                    .is_ok_and(|stat| stat.contains(") Z"))
            };
            let is_gone = || {
                test_kill_process(Pid::from_raw(number.parse().unwrap()).unwrap()).is_err()
                    || is_zombie()
            };
            wait_for(is_gone);
        }
    }
}

#[track_caller]
fn wait_for(condition: impl Fn() -> bool) {
    let pause = |_| std::thread::sleep(Duration::from_millis(10));
    assert!((0..1500).map(pause).any(|()| condition()));
}

#[test]
fn wrong_code_gets_its_cause_and_leaves_nothing() {
    let watched = Watched::new();
    for (flags, cause) in [
        ("--state x --call 'x ^='", "does not compile: --call:"),
        ("--state y --call 'x = 0'", "does not compile: --state:"),
        ("--state x --call 'x = missing(x)'", "missing"),
        ("--state x --call 'return x ^ x << 1'", "return"),
        ("--state x --call 'x ^ x << 1'", "does not compile"),
        ("--state x --call 'note(); x += x << 9'", "not linear"),
        (
            "--state x --call 'static int calls; x ^= calls++'",
            "state beyond its cells",
        ),
        ("--state x --state x --call ;", "overlap"),
        ("--state x --cells 33 --call ;", "has 32 bits"),
        (
            "--state 'char big[513]' --call ;",
            "--cells takes the lowest",
        ),
        (
            "--state 'char big[65537]' --cells 8 --call ;",
            "limit of 65536",
        ),
        ("--state 'int a, b' --call ;", "one variable"),
        ("--state 'int a = 1 << 2, b = 2' --call ;", "one variable"),
        ("--state x --call 'x ^= x << 32'", "shift count"),
        ("--state x --call 'uint32_t t; x ^= t'", "uninitialized"),
        ("--state 'int *p' --call ;", "pointer"),
        ("--call ;", "--state"),
        ("--code x --cells 8", "goes with --call"),
    ] {
        watched.run(&mut watched.command(flags)).refused(cause);
    }
    for (code, cause) in [
        (
            "note(); if (x == 4) *(volatile int *)0 = 1",
            "crashed on the row 0x4",
        ),
        ("assert(x != 0)", "x != 0"),
        ("exit(3)", "ended its program on the row 0x0"),
    ] {
        watched
            .run(&mut watched.command(&format!("--state x --call '{code}'")))
            .failed(cause);
    }
    let missing = watched.run(
        watched
            .command("--state x --call ;")
            .env("CC", "no-such-cc; touch no"),
    );
    missing.failed("cannot run the compiler no-such-cc;");
    assert_eq!(
        watched
            .run(
                watched
                    .command("--state x --call 'x = STEP'")
                    .env("CFLAGS", "-O1 -DSTEP=x>>1")
            )
            .line("1s in the matrix"),
        "31"
    );
    run("layer --cells 8 --code 'for (;;) x[0] = 1'").refused("--call");
}

#[test]
fn a_hang_ends_with_all_that_it_started() {
    let watched = Watched::new();
    watched
        .run(&mut watched.command("--state x --call 'if (x) hang()'"))
        .failed("hangs on the row 0x1");
    assert_eq!(watched.0.text("numbers").lines().count(), 2);
}

#[test]
fn ctrl_c_leaves_nothing_of_the_compiler_or_the_code() {
    for compiler in [None, Some("./slow cc")] {
        let watched = Watched::new();
        // Not written by this process: a thread that forks meanwhile would hold it open for writing.
        watched.0.tool("printf '#!/bin/sh\\n: >$TMPDIR/part; sleep 99 & echo $$ >>numbers; echo $! >>numbers; wait' >'slow cc'");
        fs::set_permissions(watched.0.path("slow cc"), fs::Permissions::from_mode(0o700)).unwrap();
        let mut command = watched.command("--state x --call hang()");
        let mut child = command.envs(compiler.map(|it| ("CC", it))).spawn().unwrap();
        wait_for(|| watched.0.text("numbers").lines().count() == 2);
        kill_process(Pid::from_child(&child), Signal::INT).unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(Signal::INT.as_raw()));
        watched.assert_tidy();
    }
}
