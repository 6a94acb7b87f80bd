//! The Verilog compiles without a warning, a simulation of it gives the library's answers, and Yosys
//! finds in it what its comment says.

use revca_emit::Language;

use super::cases::{self, Case};
use crate::folder::Folder;

const TRIALS: usize = 16;

/// Simulates all the modules at once.
pub fn check(cases: &[Case]) {
    let (mut modules, mut instances) = (String::new(), String::new());
    let (mut steps, mut answers) = (String::new(), Vec::new());
    for (number, case) in cases.iter().enumerate() {
        let (cells, [x, y]) = (
            case.cells(),
            ["x", "y"].map(|port| format!("{port}{number}")),
        );
        modules += &case.source(Language::Verilog, &format!("layer{number}"));
        instances += &format!("reg [{0}:0] {x}; wire [{0}:0] {y};\n", cells - 1);
        instances += &format!("layer{number} instance{number}(.x({x}), .y({y}));\n");
        for [input, output] in case.trials_in_hex(TRIALS) {
            steps += &format!("{x} = {cells}'h{input}; #1 $display(\"%h\", {y});\n");
            answers.push((case, output));
        }
    }
    let bench = format!("module bench;\n{instances}initial begin\n{steps}end\nendmodule\n");
    let folder = Folder::new();
    folder.write("layers.v", &(modules + &bench));
    folder.tool("iverilog -g2001 -Wall -o bench layers.v");
    let printed = folder.tool("vvp -n bench");
    assert_eq!(printed.lines().count(), answers.len());
    for (line, (case, answer)) in printed.lines().zip(answers) {
        let source = || case.source(Language::Verilog, "layer");
        assert_eq!(line, answer, "from\n{:.4000}", source());
    }
}

#[test]
#[ignore = "needs iverilog; run make test-emit"]
fn layers_of_every_kind_give_the_librarys_answers_in_simulation() {
    check(&cases::for_circuits(12));
}

/// A circuit of XOR gates alone is linear, so its images of each lone 1 prove it.
#[test]
#[ignore = "needs yosys; run make test-emit"]
fn yosys_finds_the_stated_gates_and_depth_and_the_matrix() {
    let folder = Folder::new();
    for case in cases::published().iter().filter(|case| case.cells() <= 64) {
        let (cells, source) = (case.cells(), case.source(Language::Verilog, "layer"));
        folder.write("layer.v", &source);
        let evaluate = |cell| format!("eval -set x {cells}'h{:x} -show y\n", 1_u64 << cell);
        let script = "read_verilog layer.v\ntechmap\nstat\nltp\n".to_owned();
        folder.write(
            "script.ys",
            (0..cells)
                .map(evaluate)
                .fold(script, |all, line| all + &line),
        );
        let log = folder.tool("yosys -s script.ys");
        let figure = |label: &str| {
            let digits = log.split_once(label).unwrap().1.trim_start();
            digits.split(|c: char| !c.is_ascii_digit()).next().unwrap()
        };
        let (gates, depth) = (figure("Number of cells:"), figure("(length="));
        assert_eq!(figure("     $_XOR_ "), gates);
        assert!(
            source.contains(&format!(
                "// {gates} XOR gates of two inputs, at depth {depth}."
            )),
            "{log}"
        );

        let layer = match case.inverse {
            true => case.layer.inverse().unwrap().to_matrix(),
            false => case.layer.to_matrix(),
        };
        let word = |block: &[u8]| {
            block
                .iter()
                .rfold(0, |word, &byte| word << 8 | u64::from(byte))
        };
        let images = Vec::from_iter(layer.unwrap().chunks(cells.div_ceil(8)).map(word));
        let found = log
            .lines()
            .filter_map(|line| line.strip_prefix("Eval result: \\y = "));
        // It prints 32 bits in decimal if the top one is 0.
        let found = found.map(|text| match text.trim_end_matches('.').split_once('\'') {
            Some((_, bits)) => u64::from_str_radix(bits, 2).unwrap(),
            None => text.trim_end_matches('.').parse().unwrap(),
        });
        assert_eq!(Vec::from_iter(found), images);
    }
}
