//! `revca scan`.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use clap::Args;
use revca::limits::MAX_LAYER_CELLS;
use revca::{Format, Options, Rule};

use super::polynomial;
use crate::arguments::{self, Boundary};
use crate::failure::{Result, refuse};
use crate::input::rule::{GivenRule, RuleArguments};
use crate::output::{Output, Readers};
use crate::picture::scan::{MAX_COUNTS, Verdicts, draw};
use crate::report::{Report, Style};
use crate::{bits, progress};

const EXAMPLES: &str = "\
Examples:
  revca scan 11111 --from 1 --to 4096
  revca scan 'rule 150' --boundary periodic --to '10^6' --count
  revca scan 11001 --to 180 --svg counts.svg";

/// The cell counts in one call of the library, and in one write.
const COUNTS_AT_ONCE: u64 = 1 << 24;
const COUNTS_IN_A_WRITE: usize = 1 << 16;
/// Up to this degree a period takes no time worth a wait, so a picture gives it.
const QUICK_PERIOD_DEGREE: u32 = 512;

/// List the cell counts on which a rule is reversible, or draw them
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    rule: RuleArguments,
    /// The first cell count
    #[arg(long, value_name = "COUNT", default_value = "1", value_parser = arguments::count)]
    from: u64,
    /// The last cell count [default: 99 more than the first]
    #[arg(long, value_name = "COUNT", value_parser = arguments::count)]
    to: Option<u64>,
    /// What lies past the ends
    #[arg(long, value_enum, default_value_t)]
    boundary: Boundary,
    /// Say only how many there are
    #[arg(long)]
    count: bool,
    /// Draw them in FILE, and say only how many there are
    #[arg(long, value_name = "FILE", value_parser = arguments::file)]
    svg: Option<PathBuf>,
    #[command(flatten)]
    style: Style,
}

struct Scan<'a> {
    rule: &'a Rule,
    boundary: Boundary,
    first: u64,
    last: u64,
}

pub fn run(arguments: &Arguments) -> Result {
    let given = arguments.rule.read()?;
    let (rule, boundary, first) = (&given.rule, arguments.boundary, arguments.from);
    given.require_verdicts(boundary)?;
    let last = arguments.to.unwrap_or(first.saturating_add(99));
    if last < first {
        refuse!("--to is {last}, which is less than --from, {first}");
    }
    if is_reflecting(boundary) && last > MAX_LAYER_CELLS {
        refuse!("the {boundary} boundary has a limit of {MAX_LAYER_CELLS} cells; lower --to");
    }
    let scan = Scan {
        rule,
        boundary,
        first,
        last,
    };

    let mut report = Report::new(&arguments.style);
    report.warn(given.doubt());
    report.value("polynomial", polynomial::text(rule, Format::Polynomial)?);
    report.value("right", given.has_centre().then_some(rule.right()));
    report.value("boundary", boundary.to_string());
    report.value("from", first.to_string());
    report.value("to", last.to_string());
    let mut picture = None;
    let found = match &arguments.svg {
        Some(path) => {
            let (found, output) = scan.draw(&given, path)?;
            picture = Some(output);
            found
        }
        None if arguments.count => scan.in_parts(|_, _| Ok(()))?,
        None => scan.list(&mut report)?,
    };
    report.value("count", found.to_string());
    if arguments.count || arguments.svg.is_some() {
        report.line(&found.to_string(), "")?;
    } else if found == 0 {
        report.warn([format!(
            "no cell count from {first} to {last} is reversible"
        )]);
    }
    report.finish_before(picture)
}

fn is_reflecting(boundary: Boundary) -> bool {
    matches!(boundary, Boundary::Reflect | Boundary::Mirror)
}

impl Scan<'_> {
    /// Hands `take` the first cell count and the bitmap of each part. Counts the reversible ones.
    fn in_parts(&self, mut take: impl FnMut(u64, &[u8]) -> Result) -> Result<u128> {
        let total = Some((self.last - self.first).saturating_add(1));
        let (mut found, mut options) = (0, Options::new());
        progress::during("scan", || {
            for first in (self.first..=self.last).step_by(COUNTS_AT_ONCE as usize) {
                let count = (self.last - first).min(COUNTS_AT_ONCE - 1) + 1;
                let before = first - self.first;
                options.set_progress(move |done, _| {
                    progress::set(before.saturating_add(done), total);
                    ControlFlow::Continue(())
                });
                let mut bitmap = vec![0; count.div_ceil(8) as usize];
                self.rule
                    .scan(self.boundary.into(), first, count, &mut bitmap, &options)?;
                found += u128::from(bitmap.iter().map(|byte| byte.count_ones()).sum::<u32>());
                take(first, &bitmap)?;
            }
            Ok(found)
        })
    }

    fn list(&self, report: &mut Report) -> Result<u128> {
        report.open_list("reversible");
        let found = self.in_parts(|first, bitmap| {
            for (index, piece) in bitmap.chunks(COUNTS_IN_A_WRITE / 8).enumerate() {
                let first = first + (index * COUNTS_IN_A_WRITE) as u64;
                bits::ones(piece).for_each(|at| report.item(first + at as u64));
                report.flush()?;
            }
            Ok(())
        })?;
        report.close_list();
        Ok(found)
    }

    fn draw(&self, given: &GivenRule, path: &Path) -> Result<(u128, Output)> {
        if self.last - self.first >= MAX_COUNTS {
            refuse!("a picture has a limit of {MAX_COUNTS} cell counts; narrow the range");
        }
        let mut output = Output::create(path, Readers::Usual, given.text.path.as_deref())?;
        let mut bitmap = Vec::new();
        let found = self.in_parts(|_, part| {
            bitmap.extend(part);
            Ok(())
        })?;
        let repeats = !is_reflecting(self.boundary) && self.rule.degree() <= QUICK_PERIOD_DEGREE;
        let period = repeats
            .then(|| self.rule.period(&Options::new()))
            .transpose()?;
        let picture = draw(&Verdicts {
            rule: &given.description(),
            boundary: &self.boundary.to_string(),
            first: self.first,
            count: (self.last - self.first) as usize + 1,
            bitmap: &bitmap,
            period: period.and_then(|period| period.to_u64()),
        });
        output.write(picture.as_bytes())?;
        Ok((found, output))
    }
}
