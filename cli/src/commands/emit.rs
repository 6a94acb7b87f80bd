//! `revca emit`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use revca_emit::Request;

use crate::failure::{Result, refuse};
use crate::input::given_layer::required_inverse;
use crate::input::layer::{Constant, LayerArguments};
use crate::output::Output;
use crate::{progress, terminal};

const EXAMPLES: &str = "\
Examples:
  revca emit --cells 32 --code 'y ^= y >> 11; y ^= (y << 7) & 0x9d2c5680' --inverse --name undo
  revca emit --hybrid 90,150,90,150 --language verilog --name next_state --out next_state.v";

#[derive(Clone, Copy, ValueEnum)]
enum Language {
    /// C99: on a uintN_t for 8, 16, 32 or 64 cells, and else on a block of bytes
    C,
    /// Verilog-2001: a module from the input x to the output y
    Verilog,
}

/// Write a layer, or its inverse, as C or Verilog
///
/// The routine needs no library, and has no branch or table look-up on the cells.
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
    layer: LayerArguments,
}

pub fn run(arguments: &Arguments) -> Result {
    let inverse = arguments.inverse;
    let language = match arguments.language {
        Language::C => revca_emit::Language::C,
        Language::Verilog => revca_emit::Language::Verilog,
    };
    let usual_name = if inverse { "inverse_layer" } else { "layer" };
    let name = arguments.name.as_deref().unwrap_or(usual_name);
    if let Err(reason) = revca_emit::check_name(name, language) {
        refuse!("--name: {reason}");
    }
    let given = arguments.layer.read(Constant::Refused)?;
    given.warnings.iter().for_each(|text| terminal::warn(text));
    let layer = given.layer()?;
    if inverse {
        required_inverse(&layer)?;
    }
    let mut output = Output::create(&arguments.out, given.readers(), given.path.as_deref())?;
    // The generations come first, since a long text is cut short.
    let (description, code) = match given.is_one_generation() {
        true => (given.description.clone(), given.code.as_deref()),
        false => (
            format!("{} of {}", given.generations_text(), given.description),
            None,
        ),
    };
    let request = Request {
        layer: &layer,
        code,
        inverse,
        language,
        name,
        description: &description,
        // Those of a key are about its file.
        warnings: if given.is_key { &[] } else { &given.warnings },
    };
    let source = progress::during("finding short code", || revca_emit::source(&request))?;
    output.write(source.as_bytes())?;
    output.finish()?;
    if given.is_key {
        terminal::warn("this source holds the key, so keep it as secret");
    }
    Ok(())
}
