//! `revca derive`.

use std::ops::ControlFlow;
use std::path::PathBuf;

use clap::{ArgGroup, Args};
use revca::limits::{MAX_STEP_CELLS, MIN_SEED_BYTES};
use revca::{ErrorKind, KeyFile, Options, Rule, RuleSpec};

use crate::arguments::{self, Boundary, Primes};
use crate::failure::{Result, refuse, unless};
use crate::input::seed::Seed;
use crate::output::{Output, is_same_file};
use crate::report::{Report, Style};
use crate::terminal::NOT_ENCRYPTION;
use crate::{progress, show};

const EXAMPLES: &str = "\
Examples:
  revca derive --random --left 64 --right 64 --cells 4096 --out new.key
  revca derive --seed-file seed.bin --left 64 --right 64 --cells 256 --long-cycles --out long.key

A linear step is not encryption: known input and output give the rule away.";

/// Derive a reversible rule from a secret seed, and write it to a key file
///
/// The same seed and flags give the same rule in every release, here and in the library. No flag
/// takes the seed itself, since other users can see a command line.
#[derive(Args)]
#[command(after_help = EXAMPLES, group(ArgGroup::new("seed").required(true)))]
pub struct Arguments {
    /// The seed: every byte of FILE, 16 or more; - is standard input
    #[arg(long, value_name = "FILE", group = "seed")]
    seed_file: Option<PathBuf>,
    /// Take the seed from the system's random bytes
    #[arg(long, group = "seed")]
    random: bool,
    /// How far the rule reaches toward cell 0
    #[arg(long, value_name = "RADIUS")]
    left: u32,
    /// How far it reaches the other way
    #[arg(long, value_name = "RADIUS")]
    right: u32,
    /// The cells (bits) in a block
    #[arg(long, value_name = "COUNT", value_parser = arguments::count)]
    cells: u64,
    /// What lies past the ends
    #[arg(long, value_enum, default_value_t)]
    boundary: Boundary,
    /// Demand that no row but 0 comes back soon, which promises no diffusion; needs the null
    /// boundary and at most 4096 cells
    #[arg(long)]
    long_cycles: bool,
    /// Demand a primitive polynomial. This says nothing of how soon a row comes back
    #[arg(long)]
    maximal_period: bool,
    /// The key file to write, which only you can read
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Replace that file if it exists
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    primes: Primes,
    #[command(flatten)]
    style: Style,
}

pub fn run(arguments: &Arguments) -> Result {
    let (left, right) = (arguments.left, arguments.right);
    let (boundary, cells) = (arguments.boundary, arguments.cells);
    if cells > MAX_STEP_CELLS {
        refuse!("--cells: no step could use a key past the limit of {MAX_STEP_CELLS} cells");
    }
    let spec = RuleSpec::new(left, right, boundary.into(), cells)
        .long_cycles(arguments.long_cycles)
        .maximal_period(arguments.maximal_period);
    check(&spec)?;
    let (seed_file, out) = (arguments.seed_file.as_deref(), &arguments.out);
    if seed_file.is_some_and(|seed_file| is_same_file(seed_file, out)) {
        refuse!("--out would replace the seed; name another file");
    }
    let options = arguments.primes.options()?;
    let mut output = Output::create_key(out, arguments.force)?;
    let seed = seed_file.map(Seed::read).transpose()?;
    let rule = progress::during("deriving", || match &seed {
        Some(seed) => Rule::derive(&seed.bytes, &spec, &options),
        None => Rule::random(&spec, &options),
    })?;
    output.write(
        KeyFile::new(rule, boundary.into(), cells)
            .to_text()?
            .as_bytes(),
    )?;
    report(arguments, seed.and_then(|seed| seed.doubt())).finish_before(Some(output))
}

/// Refuses a wrong call before a file can fail. The library judges a shape before it does any work.
fn check(spec: &RuleSpec) -> Result {
    let mut no_work = Options::new();
    no_work.set_progress(|_, _| ControlFlow::Break(()));
    let outcome = Rule::derive(&[0; MIN_SEED_BYTES as usize], spec, &no_work);
    unless(ErrorKind::Cancelled, outcome).map(drop)
}

fn report(arguments: &Arguments, seed_doubt: Option<&str>) -> Report {
    let &Arguments {
        left,
        right,
        boundary,
        cells,
        ..
    } = arguments;
    let mut report = Report::new(&arguments.style);
    let (name, block_size) = (arguments.out.display().to_string(), cells.div_ceil(8));
    report.queue_line("key file", show::printable(&name));
    report.queue_line(
        "rule",
        format!("left {left}, right {right}, {boundary} boundary"),
    );
    let (row, block) = (
        show::counted(cells, "cell"),
        show::counted(block_size, "byte"),
    );
    report.queue_line("block", format!("{row} in {block}"));
    report.value("key_file", name);
    report.value("left", left);
    report.value("right", right);
    report.value("boundary", boundary.to_string());
    report.value("cells", cells.to_string());
    report.value("block_bytes", block_size.to_string());
    report.warn(seed_doubt);
    report.warn([NOT_ENCRYPTION]);
    report
}
