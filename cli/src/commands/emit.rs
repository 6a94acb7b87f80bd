//! `revca emit`.

use std::ops::ControlFlow;
use std::path::PathBuf;

use clap::{Args, ValueEnum};

use crate::arguments::CircuitSearch;
use crate::failure::{About, Result, refuse};
use crate::input::given_layer::required_inverse;
use crate::input::layer::{Constant, LayerArguments};
use crate::output::Output;
use crate::{interrupt, progress, terminal};

const EXAMPLES: &str = "\
Examples:
  revca emit --cells 32 --code 'y ^= y >> 11; y ^= (y << 7) & 0x9d2c5680' --inverse --name undo
  revca emit --hybrid 90,150,90,150 --language verilog --name next_state --out next_state.v
  revca emit --cells 8 --code 'x ^ x << 1' --inverse --language vhdl --depth 3 --effort 0.5";

#[derive(Clone, Copy, ValueEnum)]
enum Language {
    /// C99: on a uintN_t for 8, 16, 32 or 64 cells, and else on a block of bytes
    C,
    /// A circuit in C99, on an array of words with one for each cell
    Bitsliced,
    /// A circuit in Verilog-2001: a module from the input x to the output y
    Verilog,
    /// A circuit in VHDL-93: an entity with the same ports
    Vhdl,
}

/// Write a layer, or its inverse, as C, Verilog or VHDL
///
/// The routine needs no library, and has no branch or table look-up on the cells. A circuit is of XOR
/// gates with two inputs. Ctrl-C ends the search for one, and writes the best so far.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Write the routine that undoes the layer
    #[arg(long)]
    inverse: bool,
    /// What to write it in
    #[arg(long, default_value = "c")]
    language: Language,
    /// The routine's name [default: layer, or inverse_layer]
    #[arg(long)]
    name: Option<String>,
    /// The file to write; - is standard output
    #[arg(long, value_name = "FILE", default_value = "-")]
    out: PathBuf,
    #[command(flatten)]
    search: CircuitSearch,
    #[command(flatten)]
    layer: LayerArguments,
}

pub fn run(arguments: &Arguments) -> Result {
    let inverse = arguments.inverse;
    let language = match arguments.language {
        Language::C if arguments.search.is_given() => {
            refuse!(
                "--effort and --depth are for a circuit; give --language verilog, vhdl or bitsliced"
            )
        }
        Language::C => revca_emit::Language::C,
        Language::Bitsliced => revca_emit::Language::BitslicedC,
        Language::Vhdl => revca_emit::Language::Vhdl,
        Language::Verilog => revca_emit::Language::Verilog,
    };
    let usual_name = if inverse { "inverse_layer" } else { "layer" };
    let name = arguments.name.as_deref().unwrap_or(usual_name);
    revca_emit::check_name(name, language).about("--name")?;
    let given = arguments.layer.read(Constant::Refused)?;
    given.warnings.iter().for_each(|text| terminal::warn(text));
    let layer = given.layer()?;
    if inverse {
        required_inverse(&layer)?;
    }
    let mut output = Output::create(&arguments.out, given.readers(), given.path.as_deref())?;
    // The generations come first, since a long text is cut short.
    let description = match given.is_one_generation() {
        true => given.description.clone(),
        false => format!("{} of {}", given.generations_text(), given.description),
    };
    // Those of a key are about its file.
    let warnings = if given.is_key {
        &[]
    } else {
        &given.warnings[..]
    };
    let request = arguments.search.request(&given, &layer).inverse(inverse);
    let request = request.comment(&description, warnings).watcher(&watch);
    let source = progress::during("finding short code", || request.source(language, name))?;
    output.write(source.as_bytes())?;
    output.finish()?;
    if interrupt::has_put_off_ctrl_c() {
        terminal::warn("Ctrl-C ended the search, and the best circuit so far was written");
    }
    if given.is_key {
        terminal::warn("this source holds the key, so keep it as secret");
    }
    Ok(())
}

fn watch(done: u64, total: u64) -> ControlFlow<()> {
    let flow = interrupt::put_off_ctrl_c();
    progress::set(done, Some(total));
    flow
}
