//! Layer text against a C compiler: a generated function that is accepted has C's value.

use std::path::Path;
use std::process::Command;

use revca::Layer;

#[expect(dead_code, reason = "other suites use the rest")]
mod common;
use common::random::Random;

const PROGRAMS_PER_WIDTH: usize = 500;

/// Round each number. C gets it hidden in a macro, so that the sanitizer sees every operation.
const MARKS: [&str; 2] = ["«", "»"];

const PRELUDE: &str = r#"
#include <setjmp.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#define HIDDEN(n) ((volatile __typeof__(n)){n})
static sigjmp_buf undefined;
static void trapped(int number) { siglongjmp(undefined, number); }
#define PRINTER(f, bits) static void print_##f(void) { \
    if (!sigsetjmp(undefined, 1)) { \
        for (int at = 0; at < bits; at++) printf("%llu ", (unsigned long long)f(1ull << at)); \
        printf("%llu", (unsigned long long)f(-1)); \
    } else printf("undefined"); \
    puts(""); }
static void catch_traps(void) { signal(SIGILL, trapped); signal(SIGTRAP, trapped); }
"#;

struct Writer {
    random: Random,
    bits: u64,
    words: Vec<String>,
    constants: Vec<String>,
}

impl Writer {
    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.random.within(0..=choices.len() as u64 - 1) as usize]
    }

    fn one_of(&mut self, names: Vec<String>) -> String {
        names[self.random.within(0..=names.len() as u64 - 1) as usize].clone()
    }

    fn word_type(&mut self) -> String {
        let basic = ["char", "short", "int", "long long"][self.bits.ilog2() as usize - 3];
        match self.random.within(0..=3) {
            0 => format!("unsigned {basic}"),
            _ => format!("uint{}_t", self.bits),
        }
    }

    fn number(&mut self, value: u64) -> String {
        let digits = match self.random.within(0..=1) {
            0 if value < 1 << 63 => value.to_string(),
            _ => format!("{value:#x}"),
        };
        // `UL` has the width that the cell count gives it, which this compiler may not.
        let suffix = self.pick(&["", "", "", "", "", "u", "ULL", "LL"]);
        [MARKS[0], &digits, suffix, MARKS[1]].concat()
    }

    fn count(&mut self) -> String {
        let count = self.random.within(0..=self.bits - 1);
        self.number(count)
    }

    fn constant(&mut self, depth: u32) -> String {
        let all = u64::MAX >> (64 - self.bits);
        if depth == 0 {
            let value = match self.random.within(0..=5) {
                0 if !self.constants.is_empty() => return self.one_of(self.constants.clone()),
                0 | 1 => self.random.within(0..=3),
                2 => all - self.random.within(0..=1),
                _ => self.random.within(0..=all >> 1) << self.random.within(0..=1),
            };
            return self.number(value);
        }
        let inner = self.constant(depth - 1);
        match self.random.within(0..=9) {
            0..=2 => format!("({}){inner}", self.word_type()),
            3 | 4 => format!("({}{inner})", self.pick(&["~", "~", "~", "-", "-", "!"])),
            5..=7 => format!("({inner} {} {})", self.pick(&["<<", ">>"]), self.count()),
            _ => {
                let sign = self.pick(&["+", "-", "*", "/", "%", "&", "|", "^"]);
                format!("({inner} {sign} {})", self.any_constant(depth - 1))
            }
        }
    }

    fn any_constant(&mut self, most_depth: u32) -> String {
        let depth = self.random.within(0..=most_depth.into());
        self.constant(depth as u32)
    }

    fn word(&mut self, depth: u32) -> String {
        if depth == 0 {
            return self.one_of(self.words.clone());
        }
        let inner = self.word(depth - 1);
        match self.random.within(0..=8) {
            0 => format!("({}){inner}", self.word_type()),
            1 | 2 => format!("({inner} ^ {})", self.word(depth - 1)),
            3..=5 => format!("({inner} & {})", self.any_constant(4)),
            _ => format!("({inner} {} {})", self.pick(&["<<", ">>"]), self.count()),
        }
    }

    fn function(&mut self, name: &str) -> String {
        (self.words, self.constants) = (vec!["x".into()], vec![]);
        let word_type = self.word_type();
        let mut text = format!("{word_type} {name}({word_type} x) {{ ");
        for at in 0..self.random.within(0..=3) {
            let name = format!("v{at}");
            match self.random.within(0..=2) {
                0 => text += &format!("x ^= {}; ", self.word(2)),
                1 => {
                    text += &format!("{word_type} {name} = {}; ", self.word(2));
                    self.words.push(name);
                }
                _ => {
                    text += &format!("const {word_type} {name} = {}; ", self.any_constant(2));
                    self.constants.push(name);
                }
            }
        }
        let depth = self.random.within(1..=3) as u32;
        text + &format!("return {}; }}", self.word(depth))
    }
}

/// The images of each lone 1 and of the row of ones, as [`PRELUDE`] prints them.
fn printed(layer: &Layer) -> String {
    let matrix = layer.to_matrix().unwrap();
    let number = |bytes: &[u8]| bytes.iter().rfold(0, |sum, &it| sum << 8 | u64::from(it));
    let mut images = Vec::from_iter(matrix.chunks(layer.block_size()).map(number));
    images.push(images.iter().fold(0, |sum, image| sum ^ image));
    Vec::from_iter(images.iter().map(u64::to_string)).join(" ")
}

fn output_of(source: &str, name: &str) -> String {
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let file = program.with_extension("c");
    std::fs::write(&file, source).unwrap();
    let compiler = std::env::var("CC").unwrap_or("cc".into());
    let mut words = compiler.split(' ');
    let mut compile = Command::new(words.next().unwrap());
    compile
        .args(words)
        .args(["-w", "-std=gnu11", "-fsanitize-undefined-trap-on-error"]);
    compile.arg("-fsanitize=shift,signed-integer-overflow,integer-divide-by-zero");
    assert!(
        compile
            .arg(&file)
            .arg("-o")
            .arg(&program)
            .status()
            .unwrap()
            .success()
    );
    let output = Command::new(program).output().unwrap();
    assert!(output.status.success());
    String::from_utf8(output.stdout).unwrap()
}

fn check_width(bits: u64) {
    let (random, words, constants) = (Random(bits), vec![], vec![]);
    let mut writer = Writer {
        random,
        bits,
        words,
        constants,
    };
    let (mut source, mut calls, mut accepted) = (PRELUDE.to_owned(), String::new(), vec![]);
    while accepted.len() < PROGRAMS_PER_WIDTH {
        let name = format!("f{}", accepted.len());
        let marked = writer.function(&name);
        let text = marked.replace(MARKS[0], "").replace(MARKS[1], "");
        if let Ok(layer) = Layer::parse(&text, bits) {
            source += &(marked.replace(MARKS[0], "HIDDEN(").replace(MARKS[1], ")") + "\n");
            source += &format!("PRINTER({name}, {bits})\n");
            calls += &format!("print_{name}();\n");
            accepted.push((text, layer));
        }
    }
    source += &format!("int main(void) {{ catch_traps();\n{calls} return 0; }}\n");
    let output = output_of(&source, &format!("layer_text_{bits}"));
    assert_eq!(output.lines().count(), accepted.len());

    let (mut agreed, mut doubted) = (0, 0);
    for ((text, layer), in_c) in accepted.iter().zip(output.lines()) {
        if in_c == printed(layer) {
            agreed += 1;
        } else if !in_c.ends_with("undefined") {
            // Only bits that C kept past a narrow word may differ, and then there is a doubt. An
            // unread variable would be the first doubt, so each is read.
            let reads = (0..3).filter(|at| text.contains(&format!("v{at} =")));
            let reads = String::from_iter(reads.map(|at| format!("v{at} & 0 ^ ")));
            let read = text.replace("return ", &format!("return x & 0 ^ {reads}"));
            let doubt = Layer::parse_strict(&read, bits).err();
            let is_doubt = doubt.is_some_and(|it| it.message().contains("mask"));
            assert!(bits < 64 && is_doubt, "{text}\nC gives {in_c}");
            doubted += 1;
        }
    }
    assert!(2 * agreed > PROGRAMS_PER_WIDTH, "{agreed}");
    assert!(doubted > 0 || bits >= 32);
}

#[test]
fn generated_functions_have_the_value_that_c_gives_them() {
    for bits in [8, 16, 32, 64] {
        check_width(bits);
    }
}
