//! `revca step`.

use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use revca::{ErrorKind, Step};

use crate::arguments::Boundary;
use crate::failure::{Failure, Result, refuse, unless};
use crate::input::file::Input;
use crate::input::given_layer::{GivenLayer, Map, required_inverse};
use crate::input::layer::{Constant, LayerArguments};
use crate::output::{Output, Readers, is_same_file};
use crate::terminal::{self, NOT_ENCRYPTION};
use crate::{progress, show};

const EXAMPLES: &str = "\
Examples:
  revca step --key rule.key in.bin mixed.bin
  revca step --key rule.key --inverse mixed.bin out.bin
  revca step --cells 32 --code 'x ^= x << 13' - - < in.bin > out.bin

A linear step is not encryption: known input and output give the rule away.";

/// Small enough to stay in the cache from the read to the write.
const BYTES_AT_ONCE: usize = 256 << 10;

/// Apply a layer, or its inverse, to each block of a file
///
/// A block is the cells as a little-endian integer, in whole bytes. The output file appears only
/// when it is whole. Other users can see a command line, so give a secret layer as --key,
/// --matrix or @FILE. The text of --code and --call is never secret.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The file to read; - is standard input
    input: PathBuf,
    /// The file to write, which may be the same; - is standard output
    output: PathBuf,
    /// Undo the layer
    #[arg(long)]
    inverse: bool,
    /// If the input ends in less than a block, copy those bytes unmixed instead of failing
    #[arg(long)]
    copy_rest: bool,
    #[command(flatten)]
    layer: LayerArguments,
}

pub fn run(arguments: &Arguments) -> Result {
    if arguments.output == Path::new("-") && io::stdout().is_terminal() {
        refuse!("the output is binary, and would garble the terminal; name a file, or use a pipe");
    }
    let given = arguments.layer.read(Constant::Refused)?;
    given.warnings.iter().for_each(|text| terminal::warn(text));
    let mut input = Input::open(&arguments.input)?;
    let (step, is_reversible) = plan(&given, arguments.inverse)?;
    if let Some(file) = &input.metadata {
        check_rest(arguments, &input, file.len(), &step)?;
    }
    let is_in_place = is_same_file(&arguments.input, &arguments.output);
    if is_in_place && !is_reversible {
        return Err(Failure::Job(format!(
            "the layer is not reversible, so {} would be lost; name another output",
            input.name
        )));
    }
    let readers = input
        .metadata
        .as_ref()
        .map_or(Readers::Usual, Readers::Like);
    let mut output = Output::create(&arguments.output, readers, given.path.as_deref())?;
    if is_in_place && output.is_stream() {
        refuse!("the output is redirected into the input; name the file as the output instead");
    }
    if !is_reversible {
        terminal::warn("the layer is not reversible: nothing can undo this step");
    } else if is_whole_turn(&given) {
        terminal::warn(&format!(
            "on a ring of {} cells, {} of any reversible rule change nothing",
            given.cells,
            given.generations_text()
        ));
    }
    let rest = progress::during("stepping", || {
        stream(arguments, &step, &mut input, &mut output)
    })?;
    // Closed first, since Windows will not replace a file that is open.
    drop(input);
    output.finish()?;
    if rest > 0 {
        terminal::warn(&format!(
            "copied the last {} unmixed",
            show::counted(rest, "byte")
        ));
    }
    terminal::warn(NOT_ENCRYPTION);
    Ok(())
}

/// The step, and whether it can be undone.
fn plan(given: &GivenLayer, inverse: bool) -> Result<(Step, bool)> {
    if let Some((rule, boundary, generations)) = given.for_a_rules_step()? {
        let cells = given.cells;
        return progress::during("planning", || match inverse {
            true => Ok((rule.inverse(boundary, cells, generations)?, true)),
            false => {
                let step = rule.forward(boundary, cells, generations)?;
                Ok((step, rule.is_reversible(boundary, cells)?))
            }
        });
    }
    let layer = given.layer()?;
    match inverse {
        true => Ok((required_inverse(&layer)?.step()?, true)),
        false => {
            let inverse = unless(ErrorKind::Irreversible, layer.inverse())?;
            Ok((layer.step()?, inverse.is_some()))
        }
    }
}

/// Whether a rule runs for a multiple of 2^k generations on a ring of 2^k cells.
fn is_whole_turn(given: &GivenLayer) -> bool {
    let generations = num_bigint::BigUint::from_bytes_be(&given.generations.to_be_bytes());
    matches!(given.map, Map::Rule(_, Boundary::Periodic))
        && given.cells.is_power_of_two()
        && generations.trailing_zeros() >= Some(given.cells.ilog2().into())
}

fn check_rest(arguments: &Arguments, input: &Input, length: u64, step: &Step) -> Result {
    let block_size = step.block_size() as u64;
    match length % block_size {
        0 => Ok(()),
        _ if arguments.copy_rest => Ok(()),
        rest => refuse!(
            "{} ends in {}, less than a block of {block_size}; pad it, or give --copy-rest to copy \
             that part unmixed",
            input.name,
            show::counted(rest, "byte")
        ),
    }
}

/// Steps all whole blocks, and returns how many bytes came after them.
fn stream(
    arguments: &Arguments,
    step: &Step,
    input: &mut Input,
    output: &mut Output,
) -> Result<usize> {
    let block_size = step.block_size();
    let at_once = (BYTES_AT_ONCE / block_size).max(1) * block_size;
    let total = input.metadata.as_ref().map(|file| file.len());
    // It grows as bytes arrive, so a huge block costs nothing on a short input.
    let (mut buffer, mut done) = (Vec::with_capacity(BYTES_AT_ONCE), 0);
    loop {
        buffer.clear();
        let read = (&mut input.reader)
            .take(at_once as u64)
            .read_to_end(&mut buffer);
        let length = read.map_err(|error| Failure::reading(&input.name, &error))?;
        done += length as u64;
        check_rest(arguments, input, done, step)?;
        let rest = length % block_size;
        step.apply_in_place(&mut buffer[..length - rest])?;
        output.write(&buffer)?;
        progress::set(done, total);
        if length < at_once {
            return Ok(rest);
        }
    }
}
