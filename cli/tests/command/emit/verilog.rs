//! The Verilog compiles without a warning, and a simulation of it gives the library's answers.

use revca_emit::Language;

use super::cases::{self, Case, hex};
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
        for (input, output) in case.trials(TRIALS) {
            let [input, output] = [input, output].map(|mut block| {
                *block.last_mut().unwrap() &= 0xff >> (cells.wrapping_neg() % 8);
                let digits = hex(block.into_iter().rev());
                digits[digits.len() - cells.div_ceil(4)..].to_owned()
            });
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
    check(&cases::of_every_kind(12));
}
