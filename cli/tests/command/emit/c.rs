//! The C compiles without a warning, and gives the library's answers.

use revca_emit::Language;

use super::cases::{self, Case, hex};
use crate::common::random::Random;
use crate::folder::Folder;

pub const WARNINGS: &str =
    "-Wall -Wextra -pedantic -Wconversion -Wsign-conversion -Wshadow -Werror";
const TRIALS: usize = 32;

/// Builds all the routines into one program, and returns its folder.
pub fn check(cases: &[Case], flags: &str) -> Folder {
    let (mut code, mut adapters, mut routines) = (String::new(), String::new(), String::new());
    let (mut questions, mut answers) = (String::new(), Vec::new());
    for (number, case) in cases.iter().enumerate() {
        let (name, cells) = (format!("routine{number}"), case.cells());
        let source = case.source(case.c, &name);
        assert_no_branch_or_look_up_on_cells(&source);
        code += &source;
        if case.c == Language::BitslicedC {
            adapters += &format!(" ADAPT_BITSLICED({name}, {cells})");
            routines += &format!(" {name}_on_a_block,");
        } else if matches!(cells, 8 | 16 | 32 | 64) {
            adapters += &format!(" ADAPT({name}, uint{cells}_t)");
            routines += &format!(" {name}_on_a_block,");
        } else {
            routines += &format!(" {name},");
        }
        for (input, output) in case.trials(TRIALS) {
            questions += &format!("{number} {} {}\n", input.len(), hex(input));
            answers.push(hex(output));
        }
    }
    let folder = Folder::new();
    let lists = format!("#define ADAPTERS{adapters}\n#define ROUTINES{routines}\n");
    folder.write("routines.h", &(code + &lists));
    folder.write("driver.c", include_str!("driver.c"));
    folder.write("questions", &questions);
    folder.tool(&format!(
        "${{CC:-cc}} -std=c99 {WARNINGS} {flags} driver.c -o driver"
    ));
    let printed = folder.tool("./driver <questions");
    assert_eq!(printed.lines().count(), answers.len());
    for (index, (line, answer)) in printed.lines().zip(answers).enumerate() {
        let source = || cases[index / TRIALS].source(cases[index / TRIALS].c, "routine");
        assert_eq!(line, answer, "from\n{:.4000}", source());
    }
    folder
}

/// The only branches are loops to a constant, and no index reads anything that holds cells.
fn assert_no_branch_or_look_up_on_cells(source: &str) {
    fn words(text: &str) -> impl Iterator<Item = &str> {
        text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
    }
    let (_, code) = source.split_once("*/").unwrap();
    let is_branch = |word| matches!(word, "if" | "while" | "switch" | "goto");
    assert!(!words(code).any(is_branch), "{source}");
    assert!(!["?", "&&", "||"].iter().any(|sign| code.contains(sign)));
    let between = |open, close| {
        let starts = code.split(open).skip(1);
        starts.map(move |rest| rest.split([close, '[']).next().unwrap())
    };
    for word in between("for (", ')')
        .chain(between("[", ']'))
        .flat_map(words)
    {
        let is_public = matches!(word, "int" | "i" | "k" | "n" | "counts");
        assert!(
            is_public || word.bytes().all(|c| c.is_ascii_digit()),
            "{word} in {source}"
        );
    }
}

#[test]
fn published_layers_give_the_librarys_answers() {
    check(&cases::published(), "-O2");
}

fn bitsliced(sizes: &[usize]) -> Vec<Case> {
    let cases = cases::of_sizes(&mut Random(14), sizes).into_iter();
    cases
        .filter(|case| case.cells() <= 32)
        .map(Case::bitsliced)
        .collect()
}

#[test]
fn bitsliced_layers_give_the_librarys_answers_on_any_word() {
    let cases = bitsliced(&[1, 7]);
    let vector = "-include vector.h -Droutine0_WORD=uint8_t -Droutine1_WORD=vector";
    let folder = check(&cases, "");
    folder.write(
        "vector.h",
        "typedef unsigned vector __attribute__((vector_size(16)));",
    );
    folder.write("user.c", "#include \"routines.h\"\n");
    folder.tool(&format!(
        "${{CC:-cc}} {WARNINGS} {vector} -fsyntax-only user.c"
    ));
}

#[test]
#[ignore = "needs the sanitizers and a C++ compiler; run make test-emit"]
fn layers_of_every_kind_give_the_librarys_answers_under_the_sanitizers() {
    let sanitizers = "-fsanitize=address,undefined -fno-sanitize-recover=all";
    let mut cases = cases::of_every_kind(3);
    cases.push(cases::dense(&mut Random(1), 4096));
    cases.extend(bitsliced(&[1, 7]));
    let folder = check(&cases, sanitizers);
    // Without the sanitizers, which hide some warnings.
    let quiet = format!("{WARNINGS} -fsyntax-only driver.c");
    folder.tool(&format!("${{CC:-cc}} -std=c99 {quiet}"));
    folder.tool(&format!("${{CXX:-c++}} -x c++ -std=c++11 {quiet}"));
}

#[test]
#[ignore = "needs valgrind, gcc and clang; run make test-emit"]
fn no_compiler_makes_a_branch_or_an_address_of_a_cell() {
    let (mut random, mut cases) = (Random(2), cases::published());
    // One size for each form of routine.
    for cells in [8, 16, 24, 32, 63, 64, 200] {
        cases.extend(cases::KINDS.map(|kind| kind(&mut random, cells)));
        cases.extend([1, 3, 12].map(|columns| cases::with_columns(&mut random, cells, columns)));
    }
    cases.extend([3, 12].map(|columns| cases::with_columns(&mut random, 512, columns)));
    cases.push(cases::dense(&mut random, 24).bitsliced());
    let folder = check(&cases, "");
    folder.tool("awk '!seen[$1]++' questions >few");
    let clang = std::env::var("CLANG").unwrap_or("clang".into());
    let run = |compiler: &str, flags: &str| {
        folder.tool(&format!(
            "{compiler} -std=c99 {WARNINGS} -DTAINT {flags} driver.c -o driver && \
             valgrind --quiet --log-fd=3 ./driver <few 3>&1 >/dev/null"
        ))
    };
    assert!(run("gcc", "-DPLANT_LEAK").contains("uninitialised"));
    for compiler in ["gcc", &clang] {
        for level in ["-O0", "-Og", "-O1", "-O2", "-O3", "-Os", "-Oz"] {
            let report = run(compiler, level);
            assert!(report.is_empty(), "{compiler} {level}:\n{report:.2000}");
        }
    }
}
