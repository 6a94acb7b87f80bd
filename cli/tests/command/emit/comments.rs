//! A user's text stays text in the comment.

use revca_emit::Language;

use super::cases::{ASCON, Case};
use super::choices::Choices;
use super::{c, verilog, vhdl};
use crate::common::random::Random;

const AWKWARD: [&str; 24] = [
    "*/",
    "/*",
    "*",
    "/",
    "//",
    "\\",
    "\\ \t",
    "?",
    "??/",
    "\n",
    "\r",
    "\0",
    "\x0b\x0c",
    "\x1a",
    "\x1b[2J",
    "\u{85}\u{2028}",
    "\u{202e}",
    "⊕",
    "\"",
    "`undefined_macro",
    "synthesis translate_off",
    "#error",
    "endmodule",
    "a line that is nearly long enough to be broken, so that what follows lies across the break",
];

fn described(description: &str) -> Case {
    let mut case = Case::of_code("x ^ x >> 3", 8);
    description.clone_into(&mut case.description);
    case
}

/// Every pair, after a line that ends just before, at and after the break, and longer runs.
fn awkward_cases() -> Vec<Case> {
    let mut random = Random(5);
    let pairs = AWKWARD.map(|first| AWKWARD.map(|second| format!("{first}{second}\n")).concat());
    let breaks = (88..94).map(|length| {
        let line = |sign| format!("{}{sign}x\n", "x".repeat(length));
        AWKWARD[..9].iter().map(line).collect()
    });
    let runs = (0..60).map(|_| (0..20).map(|_| random.one_of(&AWKWARD)).collect());
    let texts = pairs.into_iter().chain(breaks).chain(runs);
    texts.map(|text: String| described(&text)).collect()
}

fn quoted<'a>(source: &'a str, mark: &str) -> Vec<&'a str> {
    let lines = source.lines();
    lines.filter_map(|line| line.strip_prefix(mark)).collect()
}

#[test]
fn no_text_changes_the_rest_of_the_file() {
    for (language, mark) in [
        (Language::C, " * |"),
        (Language::Verilog, "// |"),
        (Language::Vhdl, "-- |"),
    ] {
        let plain = described("").source(language, "f");
        for case in awkward_cases() {
            let source = case.source(language, "f");
            let rest = source.lines().filter(|line| !line.starts_with(mark));
            assert!(rest.eq(plain.lines()), "{source}");
            for line in quoted(&source, mark) {
                assert!(line.bytes().all(|byte| matches!(byte, b' '..=b'~')));
                assert!(!line.trim_end().ends_with('\\'), "{line}");
                let signs = ["*/", "/*", "//", "??", "`"];
                assert!(!signs.iter().any(|sign| line.contains(sign)), "{line}");
            }
        }
    }
}

#[test]
fn a_c_compiler_agrees() {
    c::check(&awkward_cases(), "-trigraphs");
}

#[test]
#[ignore = "needs iverilog and ghdl; run make test-emit"]
fn compilers_of_hardware_agree() {
    verilog::check(&awkward_cases());
    vhdl::check(&awkward_cases());
}

#[test]
fn the_text_stays_readable() {
    for (text, expected) in [
        (ASCON, &[ASCON][..]),
        ("B ⊕ (B ⋘ 2)", &["B ^ (B <<< 2)"]),
        ("t = x /* a */\r\n\r\n\tt", &["t = x / * a * /", " t"]),
        ("C:\\m\u{e9}.txt", &["C:\\m<U+00E9>.txt"]),
    ] {
        let source = described(text).source(Language::C, "f");
        assert_eq!(quoted(&source, " * | "), expected);
    }
}

#[test]
fn a_long_text_is_cut_short_and_says_so() {
    let source = described(&"x ^= x << 1;".repeat(300_000)).source(Language::C, "f");
    assert_eq!(quoted(&source, " * | ").last(), Some(&"(and so on)"));
    assert!(source.len() < 5000);
    assert!(source.lines().all(|line| line.len() <= 100));
}
