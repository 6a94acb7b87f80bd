//! `revca recurrence`.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use revca::{ErrorKind, Format, Rule, Zeroizing};
use revca_text::table;
use serde_json::Value;

use super::polynomial;
use crate::arguments::{self, Primes};
use crate::failure::{About, Result, refuse, unless};
use crate::input::file::Input;
use crate::input::text::{MAX_TABLE_BYTES, Text};
use crate::report::{Report, Style};
use crate::{bits, progress, show};

const EXAMPLES: &str = "\
Examples:
  revca recurrence 1000100110101
  revca recurrence --bytes seed.bin --seconds inf --json";

/// Find the shortest LFSR that gives a sequence of bits
///
/// For every n, the XOR of the bits n + k, over the polynomial's terms x^k, is 0. Its degree is the
/// linear complexity. Twice that many bits leave no other polynomial as short.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// 0s and 1s, the first one first; @FILE reads a file, and - standard input
    bits: Option<String>,
    /// Take the bits from the bytes of FILE instead, the lowest of each first
    #[arg(long, value_name = "FILE", conflicts_with = "bits")]
    bytes: Option<PathBuf>,
    /// Look this long for the period, which can take minutes at a high degree; inf for no limit
    #[arg(long, default_value = "2", value_parser = arguments::seconds)]
    seconds: Duration,
    #[command(flatten)]
    primes: Primes,
    #[command(flatten)]
    style: Style,
}

pub fn run(arguments: &Arguments) -> Result {
    let (block, count) = sequence(arguments)?;
    let mut options = arguments.primes.options()?;
    let rule = progress::during("recurrence", || {
        Rule::from_sequence(&block, count, &options)
    })?;
    let (text, degree) = (
        polynomial::text(&rule, Format::Polynomial)?,
        u64::from(rule.degree()),
    );
    // Each factor x is a bit at the start that need not come back.
    let lead = bits::ones(&rule.to_bits()?).next().unwrap_or(0);
    let is_unique = 2 * degree <= count;

    let mut report = Report::new(&arguments.style);
    let is_text =
        arguments.bytes.is_some() && block.iter().all(|byte| b"01, \t\r\n".contains(byte));
    report.warn(
        is_text.then_some("these bytes are the text of 0s and 1s; for those bits, write @FILE"),
    );
    report.line("bits", count)?;
    report.line("polynomial", show::polynomial(&text))?;
    report.line("degree", degree)?;
    let sufficiency = match is_unique {
        true => format!(
            "yes, with {} to spare",
            show::counted(count - 2 * degree, "bit")
        ),
        false => format!(
            "no: others are as short, until there are {} bits",
            2 * degree
        ),
    };
    report.line("unique", sufficiency)?;
    if lead > 0 {
        report.line("periodic after", show::counted(lead, "bit"))?;
    }
    report.value("bits", count);
    report.value("polynomial", text);
    report.value("degree", degree);
    report.value("unique", is_unique);
    report.value("periodic_after", lead);

    options.set_time_limit(Some(arguments.seconds));
    let period = progress::during("period", || rule.period_bounds(&options));
    match unless(ErrorKind::Cancelled, period)? {
        Some(period) => polynomial::report_period(&mut report, "period", "period", &period)?,
        None => {
            report.value("period", Value::Null);
            report.warn(["the time for the period ran out; --seconds allows more"]);
        }
    }
    report.finish()
}

/// As a block, and the count of its cells.
fn sequence(arguments: &Arguments) -> Result<(Zeroizing<Vec<u8>>, u64)> {
    if let Some(path) = &arguments.bytes {
        let bytes = Input::open(path)?.read_all(MAX_TABLE_BYTES)?;
        let count = 8 * bytes.len() as u64;
        return Ok((bytes, count));
    }
    if arguments.bits.is_none() && io::stdin().is_terminal() {
        refuse!("give some bits, such as 1000100110101; --help has examples");
    }
    let text = Text::from_long_argument(
        arguments.bits.as_deref().unwrap_or("-"),
        "BITS",
        MAX_TABLE_BYTES,
    )?;
    let (block, count) = table::sequence(&text.content).about(&text.name)?;
    Ok((block, count as u64))
}
