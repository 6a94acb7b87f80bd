//! `revca jump`.

use clap::Args;
use revca::{Format, Nat, Options, Rule};

use super::polynomial;
use crate::arguments::watched_options;
use crate::failure::Result;
use crate::input::layer::{Constant, LayerArguments};
use crate::input::rule::GivenRule;
use crate::input::text::Text;
use crate::report::{Report, Style};
use crate::{progress, show};

const EXAMPLES: &str = "\
Examples:
  revca jump --source xoshiro256.c --state s --call 'next()' --by '2^128'
  revca jump 'x^31+x^3+1' --by 1000000 --json";

/// Print the constants that jump a generator far ahead
///
/// They are x^N modulo the polynomial, or modulo the layer's minimal polynomial. The state N steps on
/// is the XOR of the states k steps on, for each bit k of them that is 1.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// In place of a layer: the generator's characteristic polynomial, such as 'x^31+x^3+1'
    #[arg(group = "layer", conflicts_with_all = ["cells", "transpose", "generations"])]
    polynomial: Option<String>,
    /// The steps to jump, such as 1000 or 2^128
    #[arg(long, value_name = "N")]
    by: Nat,
    #[command(flatten)]
    style: Style,
    #[command(flatten)]
    layer: LayerArguments,
}

pub fn run(arguments: &Arguments) -> Result {
    let (mut report, options) = (Report::new(&arguments.style), watched_options());
    let modulus = modulus(arguments, &options, &mut report)?;
    let (text, degree) = (
        polynomial::text(&modulus, Format::Polynomial)?,
        modulus.degree(),
    );
    report.line(
        "polynomial",
        format!("{}, of degree {degree}", show::polynomial(&text)),
    )?;
    report.value("polynomial", text);
    report.value("degree", degree);
    report.value("by", arguments.by.to_string());

    let mut jump =
        progress::during("jumping", || modulus.x_power(&arguments.by, &options))?.to_vec();
    jump.resize(8 * degree.div_ceil(64).max(1) as usize, 0);
    let words = jump.as_chunks().0.iter();
    let words = Vec::from_iter(words.map(|&word| format!("{:#018x}", u64::from_le_bytes(word))));
    // Neither is cut, since they are there to be copied.
    report.line("jump", show::row(&jump))?;
    report.line(
        "  in C",
        format!("static const uint64_t JUMP[] = {{{}}};", words.join(", ")),
    )?;
    report.value("jump", show::row(&jump));
    report.value("words", words);
    report.finish()
}

fn modulus(arguments: &Arguments, options: &Options, report: &mut Report) -> Result<Rule> {
    if let Some(text) = &arguments.polynomial {
        arguments.layer.refuse_stray_flags()?;
        // A right radius of 0 keeps the factors x.
        let given = GivenRule::parse(Text::from_argument(text, "POLYNOMIAL")?, Some(0))?;
        report.warn(given.doubt());
        return Ok(given.rule);
    }
    let given = arguments.layer.read(Constant::Dropped)?;
    let layer = given.layer()?;
    given.echo(report);
    Ok(progress::during("minimal polynomial", || {
        layer.minimal_polynomial(options)
    })?)
}
