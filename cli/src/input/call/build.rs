//! Compiles a program round the user's code, in a private folder. No shell takes part.

use std::ffi::OsString;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, ffi::OsStr, fs};

use super::process::Process;
use super::source::Source;
use super::state::State;
use crate::failure::{Failure, Result, refuse};
use crate::{interrupt, show};

const TIME_LIMIT: Duration = Duration::from_secs(60);
/// The file's own `main`, and whatever only that needs, are dropped.
const FLAGS: [&str; 4] = ["-ffunction-sections", "-fdata-sections", "-lm", DROP_UNUSED];
const DROP_UNUSED: &str = match cfg!(target_vendor = "apple") {
    true => "-Wl,-dead_strip",
    false => "-Wl,--gc-sections",
};

/// Warnings that are errors in a call: its result would be lost without a word, or be the compiler's whim.
const MISLEADING: [&str; 5] = [
    "return-type",
    "unused-value",
    "uninitialized",
    "shift-count-overflow",
    "shift-count-negative",
];

/// The folder, which goes with this. It is with [`interrupt::leftovers`], so a run has only one.
pub struct Workshop(PathBuf);

/// What only the compiler can tell of a file.
#[derive(Clone, Copy)]
struct Guess {
    /// Whether it defines the variables that `--state` declares.
    defines_state: bool,
    /// Whether it defines `uint64_t` and its kin in a way of its own.
    defines_integers: bool,
}

impl Workshop {
    pub fn new() -> Result<Self> {
        let mut leftovers = interrupt::leftovers();
        let mut builder = tempfile::Builder::new();
        builder
            .prefix("revca-")
            .permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        let folder =
            (builder.tempdir()).map_err(|error| Failure::writing("a folder in TMPDIR", &error))?;
        Ok(Self(leftovers.folder.insert(folder).path().to_owned()))
    }

    /// The path of the program.
    pub fn build(&self, code: &str, states: &[State], source: Option<&Source>) -> Result<PathBuf> {
        let guesses = [(false, false), (true, false), (false, true)].map(
            |(defines_state, defines_integers)| Guess {
                defines_state,
                defines_integers,
            },
        );
        let mut first_refusal = None;
        for &guess in &guesses[..source.map_or(1, |_| guesses.len())] {
            match self.compile(&unit(code, states, source, guess), source) {
                Err(refusal @ Failure::Call(_)) => _ = first_refusal.get_or_insert(refusal),
                outcome => return outcome,
            }
        }
        Err(first_refusal.expect("there was a guess"))
    }

    fn compile(&self, unit: &[u8], source: Option<&Source>) -> Result<PathBuf> {
        let is_cpp = source.is_some_and(|source| source.is_cpp);
        let (variable, usual, flags, extension) = match is_cpp {
            true => ("CXX", "c++", "CXXFLAGS", "cpp"),
            false => ("CC", "cc", "CFLAGS", "c"),
        };
        let compiler = words_of(variable);
        let name = compiler.first().map_or(usual.as_ref(), OsString::as_os_str);
        let (mut command, program) = (Command::new(name), self.0.join("program"));
        command
            .args(compiler.iter().skip(1))
            .arg("-o")
            .arg(&program);
        for (stem, text) in [
            ("revca-call", unit),
            ("revca-driver", include_bytes!("driver.c")),
        ] {
            let path = self.0.join(stem).with_extension(extension);
            fs::write(&path, text).map_err(|error| Failure::writing(path.display(), &error))?;
            command.arg(path);
        }
        // Without it, a function that is only `inline` has no code.
        command
            .args((!is_cpp).then_some("-fgnu89-inline"))
            .args(FLAGS)
            .args(words_of(flags));
        if let Some(source) = source {
            command.arg("-iquote").arg(&source.folder);
        }
        command
            .env("TMPDIR", &self.0)
            .env("LC_ALL", "C")
            .stdin(Stdio::null());

        let name = name.display();
        let mut process = Process::start(command).map_err(|error| {
            Failure::Job(format!(
                "cannot run the compiler {name}: {error}; install one, or name it in {variable}"
            ))
        })?;
        match process.wait(TIME_LIMIT) {
            Some(status) if status.success() => Ok(program),
            Some(status) => refuse!(
                "the code does not compile: {}",
                first_error(&process.end(), &format!("{name} ended with {status}"))
            ),
            None => Err(Failure::Job(format!(
                "the compiler {name} did not finish in {TIME_LIMIT:?}"
            ))),
        }
    }
}

impl Drop for Workshop {
    fn drop(&mut self) {
        interrupt::leftovers().folder = None;
    }
}

/// An environment variable, cut at its spaces unless it names a file.
fn words_of(variable: &str) -> Vec<OsString> {
    let value = env::var_os(variable).unwrap_or_default();
    if Path::new(&value).is_file() {
        return vec![value];
    }
    let words = value.as_bytes().split(u8::is_ascii_whitespace);
    (words.filter(|word| !word.is_empty()))
        .map(|word| OsStr::from_bytes(word).into())
        .collect()
}

fn first_error(complaints: &str, otherwise: &str) -> String {
    let is_cause = |line: &&str| {
        ["error", "undefined", "Undefined"]
            .iter()
            .any(|word| line.contains(word))
    };
    let line = complaints
        .lines()
        .find(is_cause)
        .or(complaints.lines().next());
    show::one_line(line.unwrap_or(otherwise), 400)
}

/// The file, and after it what `driver.c` needs. Errors are placed in the user's own texts.
fn unit(code: &str, states: &[State], source: Option<&Source>, guess: Guess) -> Vec<u8> {
    let mut unit = Vec::new();
    if !guess.defines_integers {
        unit.extend(b"#include <stdint.h>\n");
    }
    match source {
        Some(source) => {
            let name = show::printable(&source.name).replace(['"', '\\'], "_");
            unit.extend(format!("#define main revca_unused_main\n#line 1 \"{name}\"\n").bytes());
            unit.extend(&source.bytes);
        }
        None => unit.extend(include_bytes!("rotations.h")),
    }
    let class = if guess.defines_state {
        "extern"
    } else {
        "static"
    };
    let declarations = states.iter().filter_map(|state| state.declaration);
    let declarations: String = declarations
        .map(|text| format!("{class} {text};\n"))
        .collect();
    let each = |start: &str| {
        String::from_iter(
            states
                .iter()
                .map(|state| format!("{start}({}), ", state.name)),
        )
    };
    let (starts, sizes) = (each("(void *)&"), each("sizeof"));
    let errors = MISLEADING
        .map(|warning| format!("#pragma GCC diagnostic error \"-W{warning}\"\n"))
        .concat();
    unit.extend(
        format!(
            "\n\n#line 1 \"--state\"\n{declarations}\
             extern void *const revca_starts[]; extern const unsigned long revca_sizes[]; \
             void *const revca_starts[] = {{{starts}0}}; const unsigned long revca_sizes[] = {{{sizes}0}};\n\
             {errors}void revca_call(void) {{\n#line 1 \"--call\"\n{code}\n;}}\n"
        )
        .bytes(),
    );
    unit
}
