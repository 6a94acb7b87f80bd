//! The VHDL compiles without a warning, and a simulation of it gives the library's answers.

use revca_emit::Language;

use super::cases::{self, Case};
use crate::folder::Folder;

const TRIALS: usize = 16;

/// Simulates all the entities at once.
pub fn check(cases: &[Case]) {
    let [mut entities, mut signals, mut instances, mut steps] = <[String; 4]>::default();
    for (number, case) in cases.iter().enumerate() {
        let (cells, name) = (case.cells(), format!("t{number}"));
        entities += &case.source(Language::Vhdl, &name);
        signals += &format!(
            "signal x{number}, y{number} : std_logic_vector({} downto 0);\n",
            cells - 1
        );
        instances += &format!("i{number} : entity work.{name} port map (x{number}, y{number});\n");
        for [input, output] in case.trials_in_hex(TRIALS) {
            steps += &format!(
                "x{number} <= {cells}x\"{input}\"; wait for 1 ns;\n\
                 assert y{number} = {cells}x\"{output}\" report \"{name} is wrong\" severity failure;\n"
            );
        }
    }
    let folder = Folder::new();
    folder.write("layers.vhd", entities);
    folder.write(
        "bench.vhd",
        format!(
            "library ieee; use ieee.std_logic_1164.all; entity bench is end;\n\
             architecture all_layers of bench is\n{signals}begin\n{instances}\
             process begin\n{steps}report \"all are right\"; wait; end process; end;\n"
        ),
    );
    folder.tool("ghdl -s --std=93 -Wunused -Werror layers.vhd");
    let printed = folder.tool("ghdl -c --std=08 layers.vhd bench.vhd -r bench");
    assert!(printed.ends_with("all are right\n"), "{printed}");
}

#[test]
#[ignore = "needs ghdl; run make test-emit"]
fn layers_of_every_kind_give_the_librarys_answers_in_simulation() {
    check(&cases::for_circuits(13));
}
