//! `revca rule`.

use clap::Args;
use revca::{Nat, Options, Rule};
use serde_json::{Map, Value};

use super::polynomial::{self, Factors};
use crate::arguments::{Boundary, Primes};
use crate::failure::{About, Result};
use crate::input::rule::{GivenRule, RuleArguments};
use crate::report::{Report, Style};
use crate::{bits, progress, show};

const EXAMPLES: &str = "\
Examples:
  revca rule 11111
  revca rule 'x^16+x^12+x^5+1' --json
  revca rule 1011 --right 1 --cells '10^30'";

const COUNTS_SHOWN: u64 = 40;

/// Show how a rule is read, its reversible cell counts, its period and its factors
///
/// A rule is reversible on a number of cells if a step there can be undone. The pattern of those
/// counts repeats with the period, which is also that of the LFSR or CRC with this polynomial.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    rule: RuleArguments,
    /// Give the verdict for this many cells, such as 1000 or 2^200-1
    #[arg(long, value_name = "COUNT")]
    cells: Option<Nat>,
    /// What lies past the ends [default: both null and periodic]
    #[arg(long)]
    boundary: Option<Boundary>,
    #[command(flatten)]
    primes: Primes,
    #[command(flatten)]
    style: Style,
}

pub fn run(arguments: &Arguments) -> Result {
    let given = arguments.rule.read()?;
    let (rule, options) = (&given.rule, arguments.primes.options()?);
    let boundaries = match arguments.boundary {
        Some(boundary) => given.require_verdicts(boundary).map(|()| vec![boundary])?,
        None => vec![Boundary::Null, Boundary::Periodic],
    };
    // First, so that a count past a limit is refused before anything is printed.
    let verdicts = arguments
        .cells
        .as_ref()
        .map(|cells| verdicts(&given, &boundaries, cells));
    let verdicts = verdicts.transpose()?;

    let mut report = Report::new(&arguments.style);
    report.warn(given.doubt());
    report.warn(trimming_warning(&given)?);
    polynomial::echo(&mut report, rule, given.has_centre())?;
    let counts = reversible_counts(&given, &boundaries, &options)?;
    let heading = format!("reversible on these cell counts, up to {COUNTS_SHOWN}");
    report_each(
        &mut report,
        &heading,
        "reversible_counts",
        counts,
        |counts| show::runs(counts),
    )?;
    if let (Some(cells), Some(verdicts)) = (&arguments.cells, verdicts) {
        let heading = format!(
            "on {}",
            show::counted(show::digits(&cells.to_string()), "cell")
        );
        report.value("cells", cells.to_string());
        report_each(&mut report, &heading, "reversible", verdicts, |&verdict| {
            if verdict {
                "reversible"
            } else {
                "not reversible"
            }
            .into()
        })?;
    }
    // These come last: for a very wide rule they are the slow part.
    report_period_and_factors(&mut report, rule, &options)?;
    report.finish()
}

/// An answer for each boundary, or `None` where that needs a centre which the rule lacks.
type Answers<T> = Vec<(Boundary, Option<T>)>;

fn ask<T>(
    given: &GivenRule,
    boundaries: &[Boundary],
    question: impl Fn(revca::Boundary) -> revca::Result<T>,
) -> revca::Result<Answers<T>> {
    let answer = |&boundary: &Boundary| {
        let answer = given
            .require_verdicts(boundary)
            .ok()
            .map(|()| question(boundary.into()));
        Ok((boundary, answer.transpose()?))
    };
    progress::during("verdicts", || boundaries.iter().map(answer).collect())
}

fn verdicts(given: &GivenRule, boundaries: &[Boundary], cells: &Nat) -> Result<Answers<bool>> {
    let verdict = |boundary| given.rule.is_reversible_nat(boundary, cells);
    ask(given, boundaries, verdict).about("--cells")
}

fn reversible_counts(
    given: &GivenRule,
    boundaries: &[Boundary],
    options: &Options,
) -> revca::Result<Answers<Vec<u64>>> {
    ask(given, boundaries, |boundary| {
        let mut bitmap = [0; COUNTS_SHOWN.div_ceil(8) as usize];
        given
            .rule
            .scan(boundary, 1, COUNTS_SHOWN, &mut bitmap, options)?;
        Ok(bits::ones(&bitmap).map(|at| at as u64 + 1).collect())
    })
}

fn report_each<T: Into<Value>>(
    report: &mut Report,
    heading: &str,
    key: &str,
    answers: Answers<T>,
    text: impl Fn(&T) -> String,
) -> Result {
    report.line(heading, "")?;
    let mut by_boundary = Map::new();
    for (boundary, answer) in answers {
        let shown = answer.as_ref().map_or("needs a centre".into(), &text);
        report.line(&format!("  {boundary}"), shown)?;
        by_boundary.insert(boundary.to_string(), answer.into());
    }
    report.value(key, by_boundary);
    Ok(())
}

fn report_period_and_factors(report: &mut Report, rule: &Rule, options: &Options) -> Result {
    let period = progress::during("period", || rule.period_bounds(options))?;
    polynomial::report_period(report, "period", "period", &period)?;
    let factors = Factors::of(rule, options)?;
    let degree = polynomial::degree(rule)?;
    let is_maximal = |period| show::mersenne_exponent(period) == Some(degree as u64);
    // Unknown if only the upper bound is maximal.
    let primitive = match factors.is_irreducible() && !factors.is_power_of_x() {
        true if is_maximal(&period.divisor) => Some(true),
        true if is_maximal(&period.multiple) => None,
        _ => Some(false),
    };
    report.value("factors", factors.to_json());
    report.value("irreducible", factors.is_irreducible());
    report.value("primitive", primitive);
    let text = match primitive {
        _ if !factors.is_irreducible() => factors.to_text(),
        Some(true) => "irreducible and primitive".into(),
        Some(false) => "irreducible, not primitive".into(),
        None => "irreducible, perhaps primitive".into(),
    };
    report.line("factors", text)
}

/// Says so if the polynomial that is reported has lost factors x of the one that was written.
fn trimming_warning(given: &GivenRule) -> Result<Option<String>> {
    let Ok(written) = Rule::parse(&*given.text.content, Some(0)) else {
        return Ok(None);
    };
    let lost = polynomial::degree(&written)?.saturating_sub(polynomial::degree(&given.rule)?);
    Ok((lost > 0).then(|| {
        format!(
            "the text is x^{lost} times this polynomial, and so is not irreducible itself. Zeros at \
             a rule's border have no effect, and are trimmed; --right 0 keeps them"
        )
    }))
}
