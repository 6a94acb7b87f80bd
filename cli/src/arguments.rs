//! Flags and values that several subcommands take.

use std::fmt;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};
use revca::{Layer, Nat, Options};
use revca_emit::{MAX_EFFORT, Request};

use crate::failure::{About, Result};
use crate::input::given_layer::GivenLayer;
use crate::progress;

/// What lies past the ends of a row.
#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum Boundary {
    /// Zeros
    #[default]
    Null,
    /// The other end: the row is a ring
    #[value(alias = "ring")]
    Periodic,
    /// The row backwards, with the edge cell repeated
    Reflect,
    /// The row backwards, with the edge cell not repeated
    Mirror,
}

impl From<Boundary> for revca::Boundary {
    fn from(boundary: Boundary) -> Self {
        match boundary {
            Boundary::Null => Self::Null,
            Boundary::Periodic => Self::Periodic,
            Boundary::Reflect => Self::Reflect,
            Boundary::Mirror => Self::Mirror,
        }
    }
}

impl From<revca::Boundary> for Boundary {
    fn from(boundary: revca::Boundary) -> Self {
        let mut all = Self::value_variants().iter().copied();
        (all.find(|&ours| boundary == ours.into())).expect("the command has every boundary")
    }
}

impl fmt::Display for Boundary {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = self.to_possible_value().expect("none is skipped");
        formatter.write_str(value.get_name())
    }
}

/// Reads a number below 2^64, as `4096`, `0x1000` or `2^12`.
pub fn count(text: &str) -> std::result::Result<u64, String> {
    let number = Nat::parse(text).map_err(|error| error.to_string())?;
    number.to_u64().ok_or("past the limit of 2^64 - 1".into())
}

pub fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds @ 0.0..) => Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)),
        _ => Err("give a number from 0 up, such as 0.5, or inf"),
    }
}

fn effort(text: &str) -> std::result::Result<f64, String> {
    let effort = text
        .parse()
        .ok()
        .filter(|effort| (0.0..=MAX_EFFORT).contains(effort));
    effort.ok_or_else(|| format!("give a number from 0 to {MAX_EFFORT}, such as 10"))
}

#[derive(Args)]
pub struct CircuitSearch {
    /// Multiply the work of the search for a circuit, which takes a second or two on 32 cells [default: 1]
    #[arg(long, value_name = "N", value_parser = effort)]
    effort: Option<f64>,
    /// Allow at most this many gates on any path through the circuit
    #[arg(long, value_name = "GATES")]
    depth: Option<u32>,
}

impl CircuitSearch {
    pub fn is_given(&self) -> bool {
        self.effort.is_some() || self.depth.is_some()
    }

    /// `layer` is that of `given`.
    pub fn request<'a>(&self, given: &'a GivenLayer, layer: &'a Layer) -> Request<'a> {
        let code = given.code.as_deref().filter(|_| given.is_one_generation());
        let request = Request::new(layer).code(code).max_depth(self.depth);
        request.effort(self.effort.unwrap_or(1.0))
    }
}

#[derive(Args)]
pub struct Primes {
    /// A prime factor of 2^d - 1, or of a period, that revca lacks; may be repeated
    #[arg(long = "prime", value_name = "PRIME", display_order = 90)]
    primes: Vec<Nat>,
}

impl Primes {
    /// Options that hold these primes, and move the progress bar.
    pub fn options(&self) -> Result<Options> {
        let mut options = watched_options();
        for prime in &self.primes {
            progress::during("testing a prime", || options.add_prime(prime)).about("--prime")?;
        }
        Ok(options)
    }
}

/// Options that move the progress bar.
pub fn watched_options() -> Options {
    let mut options = Options::new();
    options.set_progress(|done, total| {
        progress::set(done, total);
        ControlFlow::Continue(())
    });
    options
}

/// Reads the name of a file to write, where standard output is taken by a report.
pub fn file(name: &str) -> std::result::Result<PathBuf, &'static str> {
    match name {
        "" | "-" => Err("name a file; the report goes to standard output"),
        _ => Ok(name.into()),
    }
}
