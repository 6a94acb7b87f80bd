//! A name that is accepted makes a file that compiles.

use std::collections::BTreeSet;

use revca_emit::{Language, check_name};

use super::c::WARNINGS;
use super::cases::{self, ASCON, Case};
use crate::common::random::Random;
use crate::folder::Folder;

const ALL: [Language; 4] = [
    Language::C,
    Language::BitslicedC,
    Language::Verilog,
    Language::Vhdl,
];

fn identifiers(code: &str) -> BTreeSet<&str> {
    let words = code.split(|c: char| !c.is_ascii_alphanumeric() && c != '_' && c != '\'');
    let is_identifier = |word: &&str| word.starts_with(|c: char| !c.is_ascii_digit());
    words.filter(is_identifier).collect()
}

#[test]
fn ordinary_names_are_accepted() {
    for name in "f t1 undo mix L sigma0 Ascon_inverse_2 integer_mix INT roll".split(' ') {
        assert!(
            ALL.iter()
                .all(|&language| check_name(name, language).is_ok()),
            "{name}"
        );
    }
    check_name("wire", Language::C).unwrap();
    check_name("round", Language::Verilog).unwrap();
}

#[test]
fn a_refusal_names_the_cause() {
    let refused = |language, names: &str, cause| {
        for name in names.split(',') {
            let message = check_name(name, language).unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
            assert!(!message.contains(char::is_control), "{message:?}");
        }
    };
    for language in ALL {
        refused(
            language,
            ",1st,a b,a-b,f(),a$,é,a\n,\x1b[2J",
            "not an identifier",
        );
        refused(language, &"a".repeat(1025), "longer than 1024");
    }
    refused(Language::C, "int,inline,class,xor,bool,typeof", "keyword");
    refused(
        Language::C,
        "_Bool,a__b,uint8_t,SIZE_MAX,UINT64_C",
        "reserved",
    );
    refused(Language::C, "main,round,roundf,erf,memset,linux", "meaning");
    refused(Language::Verilog, "module,xor,table,logic,uwire", "keyword");
    refused(Language::Vhdl, "entity,Signal,XOR,rol", "keyword");
    refused(Language::Vhdl, "_a,a_,a__b", "does not allow");
}

#[test]
fn every_word_of_the_code_is_refused() {
    let mut random = Random(10);
    let many_shifts = Vec::from_iter((1..20).map(|count| format!("x << {}", count * count)));
    let cases = [
        Case::of_code(ASCON, 64).inverted(),
        Case::of_code(ASCON, 40),
        Case::of_code(ASCON, 128).inverted(),
        Case::of_code(&many_shifts.join(" ^ "), 401),
        cases::dense(&mut random, 65),
    ];
    for (case, language) in cases.iter().flat_map(|case| ALL.map(|to| (case, to))) {
        let source = case.source(language, "NAME");
        let is_code = |line: &&str| !line.trim_start().starts_with(['/', '*', '#', '-']);
        let code = Vec::from_iter(source.lines().filter(is_code)).join("\n");
        for word in identifiers(&code) {
            let is_safe = match word.strip_prefix('t').map(str::parse::<u32>) {
                // The gates take other names.
                Some(Ok(number)) => {
                    number > 0 || identifiers(&case.source(language, word)).contains("g0")
                }
                _ => {
                    word.starts_with("NAME")
                        || word == "zero"
                        || check_name(word, language).is_err()
                }
            };
            assert!(is_safe, "{word} in {source:.2000}");
        }
    }
}

#[test]
fn whatever_this_compilers_stdint_defines_is_refused_or_harmless() {
    let folder = Folder::new();
    folder.write("header.c", "#include <stdint.h>\n");
    let defined = folder.tool("${CC:-cc} -E -dM header.c && ${CC:-cc} -E -P header.c");
    let names = identifiers(&defined);
    assert!(names.contains("uint32_t") && names.contains("INT8_MAX"));
    let accepted = names.into_iter().chain(["undo"]);
    let accepted =
        accepted.filter(|name| !name.contains('\'') && check_name(name, Language::C).is_ok());
    let case = Case::of_code("x ^ x >> 3", 8);
    let with_zero = cases::dense(&mut Random(11), 65).source(Language::C, "zero");
    assert!(check_name("zero", Language::C).is_ok() && with_zero.contains("zero - "));
    let sources = accepted.map(|name| case.source(Language::C, name));
    let sources = String::from_iter(sources.chain([with_zero]));
    folder.write("routines.h", &sources);
    folder.write("user.c", "#include \"routines.h\"\n");
    folder.tool(&format!("${{CC:-cc}} {WARNINGS} -fsyntax-only user.c"));
}
