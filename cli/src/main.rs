//! The `revca` command. `docs/command.md` is its manual.

mod arguments;
mod commands;
mod failure;
mod input;
mod interrupt;
mod output;
mod progress;
mod report;
mod streams;
mod terminal;

use std::process::ExitCode;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;
use revca_display::{bits, picture, show};

use commands::{derive, from_period, jump, layer, recurrence, rule, scan, solve, step};
use failure::Result;

const AFTER_HELP: &str = "\
Examples:
  revca rule 'x^16+x^12+x^5+1'
  revca layer --cells 64 --code 'x ^ rotr(x,19) ^ rotr(x,28)'
  revca emit --cells 32 --code 'x ^= x << 13' --inverse --name undo
  revca layer --source xoshiro256.c --state s --call 'next()'
  revca help layer

Exit status: 0 done, 1 the job failed, 2 the call or its input is wrong.";

/// Look at a rule, measure a linear layer, and write its inverse as source code.
///
/// A rule replaces each bit (cell) of a row by the XOR of some cells near it. A layer is any linear
/// map on a fixed number of cells, such as a xorshift.
#[derive(Parser)]
#[command(name = "revca", version, after_help = AFTER_HELP, max_term_width = 100)]
struct Call {
    #[command(subcommand)]
    command: Command,
    /// Print no warnings and no progress bar
    #[arg(short, long, global = true, display_order = 100)]
    quiet: bool,
}

#[derive(Subcommand)]
enum Command {
    Rule(rule::Arguments),
    Scan(scan::Arguments),
    Layer(layer::Arguments),
    Emit(commands::emit::Arguments),
    Jump(jump::Arguments),
    Solve(solve::Arguments),
    Recurrence(recurrence::Arguments),
    FromPeriod(from_period::Arguments),
    Derive(derive::Arguments),
    Step(step::Arguments),
    /// Print the completion script for a shell
    #[command(after_help = "Example:\n  revca completions bash > revca.bash")]
    Completions {
        /// The shell
        shell: Shell,
    },
}

fn run(command: Command) -> Result {
    interrupt::watch()?;
    match command {
        Command::Rule(arguments) => rule::run(&arguments),
        Command::Scan(arguments) => scan::run(&arguments),
        Command::Layer(arguments) => layer::run(&arguments),
        Command::Emit(arguments) => commands::emit::run(&arguments),
        Command::Jump(arguments) => jump::run(&arguments),
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Recurrence(arguments) => recurrence::run(&arguments),
        Command::FromPeriod(arguments) => from_period::run(&arguments),
        Command::Derive(arguments) => derive::run(&arguments),
        Command::Step(arguments) => step::run(&arguments),
        Command::Completions { shell } => {
            // Into memory first, since `generate` panics if a write fails.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Call::command(), "revca", &mut script);
            terminal::print(&script)
        }
    }
}

/// A shell cuts text at its spaces, so a stray word is most likely the rest of a rule.
fn with_hint_to_quote(mut error: clap::Error) -> clap::Error {
    let word = error.get(ContextKind::InvalidArg).map(ToString::to_string);
    let is_stray = word.is_some_and(|word| word == "-" || !word.starts_with('-'));
    if error.kind() == ErrorKind::UnknownArgument && is_stray {
        let hint = "put quotes round text that has spaces, as in 'x^4 + x + 1'";
        let hints = ContextValue::StyledStrs(vec![hint.into()]);
        error.insert(ContextKind::Suggested, hints);
    }
    error
}

fn main() -> ExitCode {
    let outcome = match Call::try_parse() {
        Ok(call) => {
            if call.quiet {
                terminal::be_quiet();
            }
            run(call.command)
        }
        Err(error) if error.use_stderr() => with_hint_to_quote(error).exit(),
        // Clap would ignore a failed write.
        Err(help) => terminal::print(help.render().to_string()),
    };
    interrupt::end_run();
    let Err(failure) = outcome else {
        return ExitCode::SUCCESS;
    };
    if let Some(message) = failure.message() {
        terminal::error(message);
    }
    failure.status().into()
}
