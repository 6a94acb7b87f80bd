//! `revca layer`.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::thread;
use std::time::Duration;

use clap::Args;
use revca::{Branch, BranchNumber, ErrorKind, Format, Layer, Nat, Options, Rule};
use revca_emit::Request;
use serde_json::json;

use super::polynomial::{self, Factors};
use crate::arguments::{self, CircuitSearch, Primes};
use crate::failure::{Result, refuse, unless};
use crate::input::given_layer::GivenLayer;
use crate::input::layer::{Constant, LayerArguments};
use crate::output::Output;
use crate::report::{Report, Style};
use crate::{picture, progress, show};

const EXAMPLES: &str = "\
Examples:
  revca layer --cells 64 --code 'x ^ rotr(x,19) ^ rotr(x,28)' --word 8
  revca layer --rule 'rule 150' --boundary periodic --cells 128 --generations 128
  revca layer --hybrid 90,150,90,150 --svg layer.svg
  revca layer --source xoshiro256.c --state s --call 'next()'
  revca layer --matrix aes.txt --field 0x11b --word 8 --json";

/// Measure how well a layer mixes
///
/// Fixed rows are those that stay as they are. A cycle is how many times the layer is applied until a
/// row comes back, and full diffusion how many until every cell can depend on all. The branch number
/// is the fewest nonzero words in a row but 0 and its image together; the linear one is that of the
/// transposed matrix. Round constants whose differences are fewer than the invariant factors leave
/// room for an invariant attack. A row is shown as the integer whose bit i is cell i.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Count the branch numbers in words of this many cells, the size of your S-boxes
    #[arg(long, value_name = "CELLS", default_value_t = 1)]
    word: u32,
    /// Search this long for the two branch numbers, then give bounds; inf for no limit
    #[arg(long, default_value = "2", value_parser = arguments::seconds)]
    seconds: Duration,
    /// Draw the matrix, its inverse and a lone 1 spreading in FILE
    #[arg(long, value_name = "FILE", value_parser = arguments::file)]
    svg: Option<PathBuf>,
    /// Also search for circuits of XOR gates, and give their sizes and depths
    #[arg(long)]
    gates: bool,
    #[command(flatten)]
    search: CircuitSearch,
    #[command(flatten)]
    primes: Primes,
    #[command(flatten)]
    style: Style,
    #[command(flatten)]
    layer: LayerArguments,
}

pub fn run(arguments: &Arguments) -> Result {
    if arguments.search.is_given() && !arguments.gates {
        refuse!("--effort and --depth go with --gates");
    }
    let given = arguments.layer.read(Constant::Dropped)?;
    let (cells, word) = (given.cells, arguments.word);
    if !cells.is_multiple_of(word.into()) {
        refuse!("--word: words of {word} cells do not make up {cells}; give a divisor of {cells}");
    }
    let options = arguments.primes.options()?;
    let layer = given.layer()?;
    let inverse = unless(ErrorKind::Irreversible, layer.inverse())?;
    // Opened now and finished last, so that a bad path fails at once, and Ctrl-C keeps the old file.
    let svg = arguments.svg.as_deref();
    let svg = svg.map(|path| Output::create(path, given.readers(), given.path.as_deref()));
    let mut svg = svg.transpose()?;

    let mut measures = Measures {
        report: Report::new(&arguments.style),
        layer: &layer,
        options: &options,
    };
    given.echo(&mut measures.report);
    let is_reversible = measures.verdict()?;
    let fixed_dimension = measures.fixed_rows()?;
    let minimal = measures.invariant_factors()?;
    let longest_cycle = measures.cycles(&minimal, fixed_dimension)?;
    let diffuses = measures.diffusion()?;
    let ones = measures.ones(inverse.as_ref())?;
    measures.branch_numbers(word, arguments.seconds)?;
    if arguments.gates {
        measures.gates(arguments.search.request(&given, &layer), is_reversible)?;
    }
    if let Some(output) = &mut svg {
        let caption = picture::layer::Caption {
            title: &given.description,
            generations: &given.generations_text(),
            plane: given.plane,
        };
        output.write(picture::layer::draw(&caption, &layer, inverse.as_ref())?.as_bytes())?;
    }

    let mut report = measures.report;
    report.warn(weaknesses(
        &given,
        &Figures {
            is_reversible,
            fixed_dimension,
            longest_cycle,
            diffuses,
            ones,
        },
    ));
    report.finish_before(svg)
}

/// Each method reports one figure or two.
struct Measures<'a> {
    report: Report,
    layer: &'a Layer,
    options: &'a Options,
}

impl Measures<'_> {
    fn verdict(&mut self) -> Result<bool> {
        let (kernel, block_size) = (self.layer.kernel()?, self.layer.block_size());
        let vanishing = kernel.get(..block_size).map(show::row);
        let report = &mut self.report;
        report.value("reversible", vanishing.is_none());
        report.value("kernel_dimension", kernel.len() / block_size);
        report.value(
            "collision",
            vanishing.as_ref().map(|row| json!(["0x0", row])),
        );
        let verdict = match &vanishing {
            Some(row) => format!("no: the rows 0x0 and {row} both become 0x0"),
            None => "yes".into(),
        };
        report.line("reversible", verdict)?;
        Ok(vanishing.is_none())
    }

    fn fixed_rows(&mut self) -> Result<u64> {
        let dimension = self.layer.fixed_rows()?.len() / self.layer.block_size();
        self.report.value("fixed_dimension", dimension);
        self.report
            .line("fixed rows", format!("dimension {dimension}"))?;
        Ok(dimension as u64)
    }

    /// Returns the last, which is the minimal polynomial.
    fn invariant_factors(&mut self) -> Result<Rule> {
        let find = || self.layer.invariant_factors(self.options)?.collect();
        let mut factors: Vec<Rule> =
            progress::during::<revca::Result<_>>("invariant factors", find)?;
        let texts = factors
            .iter()
            .map(|factor| polynomial::text(factor, Format::Polynomial));
        self.report
            .value("invariant_factors", texts.collect::<Result<Vec<_>>>()?);
        let runs = factors.chunk_by(|a, b| a.degree() == b.degree());
        let runs =
            Vec::from_iter(runs.map(|run| format!("{} of degree {}", run.len(), run[0].degree())));
        self.report
            .line("invariant factors", show::one_line(&runs.join(", "), 160))?;
        let needed = show::counted(factors.len(), "difference");
        let meaning = format!("need at least {needed} for their generations to span all rows");
        self.report.line("  round constants", meaning)?;
        Ok(factors.pop().expect("a layer has a cell"))
    }

    /// Reports the minimal polynomial too, from which they follow. Returns the longest, if known.
    fn cycles(&mut self, minimal: &Rule, fixed_dimension: u64) -> Result<Option<Nat>> {
        let (report, layer, options) = (&mut self.report, self.layer, self.options);
        let factors = Factors::of(minimal, options)?;
        report.value(
            "minimal_polynomial",
            polynomial::text(minimal, Format::Polynomial)?,
        );
        report.value("minimal_degree", minimal.degree());
        report.value("minimal_factors", factors.to_json());
        let factored = format!("{}, of degree {}", factors.to_text(), minimal.degree());
        report.line("minimal polynomial", factored)?;

        let longest = progress::during("cycles", || minimal.period_bounds(options))?;
        let is_exact = longest.divisor == longest.multiple;
        let shortest = if fixed_dimension > 0 {
            Some(Nat::from(1u64))
        } else if is_exact {
            let cycles = progress::during("cycles", || layer.cycles(options));
            unless(ErrorKind::Unfactored, cycles)?.map(|cycles| cycles.shortest)
        } else {
            None
        };
        report.value("shortest_cycle", shortest.as_ref().map(Nat::to_string));
        let text = match &shortest {
            Some(_) if factors.is_power_of_x() => "1, of the row 0, at which every row ends".into(),
            Some(shortest) => show::number(shortest),
            None => "unknown without more primes".into(),
        };
        report.line("shortest cycle", text)?;
        polynomial::report_period(report, "longest cycle", "longest_cycle", &longest)?;
        Ok(is_exact.then_some(longest.divisor))
    }

    fn diffusion(&mut self) -> Result<bool> {
        let times = progress::during("diffusion", || self.layer.full_diffusion(self.options));
        let times = unless(ErrorKind::NotFound, times)?;
        self.report.value("full_diffusion", times);
        let text = times.map_or("never".into(), |times| format!("after {times}"));
        self.report.line("full diffusion", text)?;
        Ok(times.is_some())
    }

    fn ones(&mut self, inverse: Option<&Layer>) -> Result<u64> {
        let count = |layer: &Layer| -> Result<u32> {
            Ok(layer
                .to_matrix()?
                .iter()
                .map(|byte| byte.count_ones())
                .sum())
        };
        let (ones, in_inverse) = (count(self.layer)?, inverse.map(count).transpose()?);
        self.report.value("ones", ones);
        self.report.value("inverse_ones", in_inverse);
        let text = match in_inverse {
            Some(in_inverse) => format!("{ones}, and {in_inverse} in the inverse"),
            None => ones.to_string(),
        };
        self.report.line("1s in the matrix", text)?;
        Ok(ones.into())
    }

    /// A depth that cannot be met is an answer too.
    fn gates(&mut self, request: Request, is_reversible: bool) -> Result {
        let request = request.watcher(&|done, total| {
            progress::set(done, Some(total));
            ControlFlow::Continue(())
        });
        for (inverse, label, keys) in [
            (false, "XOR gates", ["gates", "depth"]),
            (true, "  inverse", ["inverse_gates", "inverse_depth"]),
        ] {
            let search = || progress::during("gates", || request.inverse(inverse).circuit());
            let (gates, depth, text) = match (is_reversible || !inverse).then(search).transpose() {
                Ok(Some(circuit)) => {
                    let (gates, depth) = (circuit.gate_count(), circuit.depth());
                    (
                        Some(gates),
                        Some(depth),
                        format!("{gates}, at depth {depth}"),
                    )
                }
                Ok(None) => (None, None, "none".into()),
                Err(revca_emit::Error::Depth { least }) => {
                    (None, None, format!("needs depth {least}"))
                }
                Err(error) => return Err(error.into()),
            };
            self.report.value(keys[0], gates);
            self.report.value(keys[1], depth);
            self.report.line(label, text)?;
        }
        Ok(())
    }

    /// Each may take the whole time.
    fn branch_numbers(&mut self, word: u32, time: Duration) -> Result {
        self.report.value("word", word);
        let (layer, options) = (self.layer, self.options);
        let search = |branch| layer.branch_number(branch, word, Some(time), options);
        // Side by side, since a search cannot be taken up again with time that the other left.
        let (first, second) = progress::during("branch numbers", || {
            thread::scope(|scope| {
                let second = thread::Builder::new().spawn_scoped(scope, || search(Branch::Linear));
                let first = search(Branch::Differential);
                match second {
                    Ok(thread) => (first, thread.join().expect("the search does not panic")),
                    Err(_) => (first, search(Branch::Linear)),
                }
            })
        });
        let first = self.branch_number(Branch::Differential, word, &first?)?;
        let second = self.branch_number(Branch::Linear, word, &second?)?;
        self.report.warn((!first || !second).then_some(
            "the time for the branch numbers ran out, so they are bounds; --seconds allows more",
        ));
        Ok(())
    }

    /// Returns whether it is exact.
    fn branch_number(&mut self, branch: Branch, word: u32, found: &BranchNumber) -> Result<bool> {
        let (label, key) = match branch {
            Branch::Linear => ("  linear", "linear_branch_number"),
            _ => ("branch number", "branch_number"),
        };
        let (at_least, at_most, witness) =
            (found.at_least, found.at_most, show::row(&found.witness));
        let value = json!({"at_least": at_least, "at_most": at_most, "witness": witness});
        self.report.value(key, value);
        let mut text = match found.is_exact() {
            true => at_least.to_string(),
            false => format!("{at_least} to {at_most}"),
        };
        if word > 1 {
            text += &format!(", in words of {word} cells");
        }
        self.report.line(label, text)?;
        Ok(found.is_exact())
    }
}

struct Figures {
    is_reversible: bool,
    fixed_dimension: u64,
    longest_cycle: Option<Nat>,
    diffuses: bool,
    ones: u64,
}

/// What a designer should not overlook, in plain words.
fn weaknesses(given: &GivenLayer, figures: &Figures) -> Vec<String> {
    let (cells, fixed) = (given.cells, figures.fixed_dimension);
    if fixed == cells {
        return vec![match given.is_one_generation() {
            true => "this layer is the identity: it changes nothing".into(),
            false => format!(
                "these {} are the identity: they change nothing",
                given.generations_text()
            ),
        }];
    }
    if figures.is_reversible && figures.ones == cells {
        return vec!["the layer only moves cells, and mixes none".into()];
    }
    let mut warnings = Vec::new();
    let longest = figures.longest_cycle.as_ref().and_then(Nat::to_u64);
    if !figures.is_reversible {
        warnings.push("the layer is not reversible, so it loses data".into());
    } else if let Some(order) = longest.filter(|&longest| longest <= cells) {
        warnings.push(format!(
            "applied {order} times in a row, the layer is the identity"
        ));
    }
    if fixed > 1 && 4 * fixed >= cells {
        warnings.push(format!("2^{fixed} of the 2^{cells} rows never change"));
    }
    if !figures.diffuses {
        warnings.push("repeated by itself, the layer never makes every cell depend on all".into());
    }
    warnings
}
