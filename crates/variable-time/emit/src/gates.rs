//! Prints a circuit, one gate to a line: as Verilog-2001, as VHDL-93, or as bitsliced C99.

use super::circuit::{Circuit, Signal};
use super::comment::{Comment, counted};
use super::lines::wrapped;

/// The names that each declares or uses inside itself, beside those of its signals.
pub const VERILOG_NAMES: &str = "x y";
pub const VHDL_NAMES: &str = "x y gates ieee std work std_logic std_logic_1164 std_logic_vector";

const PORTS: &str = "Cell i is bit i of x and of y.";

/// Names the gates of a circuit by their numbers.
struct Wires<'a> {
    circuit: &'a Circuit,
    prefix: char,
    input: fn(Signal) -> String,
}

impl<'a> Wires<'a> {
    /// No gate hides the `routine`.
    fn new(circuit: &'a Circuit, routine: &str, input: fn(Signal) -> String) -> Self {
        let number = routine.strip_prefix(['t', 'T']);
        let prefix = if number.is_some_and(|it| it.parse::<Signal>().is_ok()) {
            'g'
        } else {
            't'
        };
        Self {
            circuit,
            prefix,
            input,
        }
    }

    fn name(&self, signal: Signal) -> String {
        match (signal as usize).checked_sub(self.circuit.cells()) {
            Some(gate) => format!("{}{gate}", self.prefix),
            None => (self.input)(signal),
        }
    }

    /// The name of each, and those of its operands.
    fn gates(&self) -> impl Iterator<Item = [String; 3]> {
        let gates = (self.circuit.cells() as Signal..).zip(self.circuit.gates());
        gates.map(|(gate, &[a, b])| [gate, a, b].map(|signal| self.name(signal)))
    }

    /// Each cell, and its value.
    fn outputs(&self, zero: &str) -> impl Iterator<Item = (usize, String)> {
        let value =
            move |output: &Option<Signal>| output.map_or(zero.into(), |signal| self.name(signal));
        self.circuit.outputs().iter().map(value).enumerate()
    }
}

pub fn verilog(circuit: &Circuit, name: &str, comment: &Comment) -> String {
    let wires = Wires::new(circuit, name, |cell| format!("x[{cell}]"));
    let top = circuit.cells() - 1;
    let mut text = comment.in_lines("//", &[PORTS.into()]);
    text += &format!("module {name}(input [{top}:0] x, output [{top}:0] y);\n");
    text.extend(
        wires
            .gates()
            .map(|[sum, a, b]| format!("    wire {sum} = {a} ^ {b};\n")),
    );
    text.extend(
        wires
            .outputs("1'b0")
            .map(|(cell, value)| format!("    assign y[{cell}] = {value};\n")),
    );
    text + "endmodule\n"
}

/// The gates are variables of one process, since simulators limit a chain of signals.
pub fn vhdl(circuit: &Circuit, name: &str, comment: &Comment) -> String {
    let wires = Wires::new(circuit, name, |cell| format!("x({cell})"));
    let row = format!("std_logic_vector({} downto 0)", circuit.cells() - 1);
    let mut text = comment.in_lines("--", &[PORTS.into()]);
    text += &format!(
        "library ieee;\nuse ieee.std_logic_1164.all;\n\n\
         entity {name} is\n    port (x : in {row}; y : out {row});\nend entity;\n\n\
         architecture gates of {name} is\nbegin\n    process (x)\n"
    );
    if circuit.gate_count() > 0 {
        text += &wrapped(
            "        variable ",
            wires.gates().map(|[sum, ..]| sum),
            ",",
            " : std_logic;",
        );
    }
    text += "    begin\n";
    text.extend(
        wires
            .gates()
            .map(|[sum, a, b]| format!("        {sum} := {a} xor {b};\n")),
    );
    text.extend(
        wires
            .outputs("'0'")
            .map(|(cell, value)| format!("        y({cell}) <= {value};\n")),
    );
    text + "    end process;\nend architecture;\n"
}

pub fn bitsliced_c(circuit: &Circuit, name: &str, comment: &Comment) -> String {
    let wires = Wires::new(circuit, name, |cell| format!("in[{cell}]"));
    let word = format!("{name}_WORD");
    let mut text = comment.in_c(&[
        format!(
            "in and out hold {} each, and may overlap. Bit k of word i is cell i of row k.",
            counted(circuit.cells(), "word")
        ),
        format!("Define {word} as any unsigned or vector type."),
    ]);
    text += &format!(
        "#include <stdint.h>\n\n#ifndef {word}\n#define {word} uint64_t\n#endif\n\n\
         static inline void {name}(const {word} *in, {word} *out) {{\n"
    );
    text.extend(
        wires
            .gates()
            .map(|[sum, a, b]| format!("    const {word} {sum} = {a} ^ {b};\n")),
    );
    // All is read before anything is written.
    let mut stores = String::new();
    for ((cell, mut value), output) in wires.outputs("{0}").zip(circuit.outputs()) {
        if output.is_none_or(|signal| (signal as usize) < circuit.cells()) {
            let copy = wires.name((circuit.signal_count() + cell) as Signal);
            text += &format!("    const {word} {copy} = {value};\n");
            value = copy;
        }
        stores += &format!("    out[{cell}] = {value};\n");
    }
    if circuit.outputs().iter().all(Option::is_none) {
        text += "    (void)in;\n";
    }
    text + &stores + "}\n"
}
